// Asks the time server as a client would.
import { createSocket } from "node:dgram";
import { patiently } from "../../core/health/probing.ts";

export async function expectTime(address: string): Promise<void> {
  // An NTP request of version 4 in client mode (RFC 5905). The server repeats its last eight bytes.
  const request = new Uint8Array(48);
  request[0] = 0b00_100_011;
  crypto.getRandomValues(request.subarray(40));
  const socket = createSocket("udp4");
  try {
    await patiently(
      new Promise((resolve, reject) =>
        socket.on("message", resolve).on("error", reject).send(request, 123, address)
      ),
    );
  } finally {
    socket.close();
  }
}
