// Asks whether another DHCP server answers on the LAN, as a new host would (RFC 2131). It takes no lease.
import { randomBytes } from "node:crypto";
import { createSocket, type Socket } from "node:dgram";
import { conflict, messageOf, unavailable } from "../../core/model/refusal.ts";
import { eventually } from "../../core/system/waiting.ts";
import type { Lan } from "./lan.ts";

/** A server may ping an address for three seconds before it offers that. */
const PATIENCE_MS = 5000;

function discovery(id: Buffer): Buffer {
  const packet = Buffer.alloc(300);
  // A request from an Ethernet host, which wants its answer broadcast.
  packet.set([1, 1, 6, 0, ...id, 0, 0, 0x80, 0]);
  // Its hardware address is a made-up, local one.
  packet.set([2, 0, ...id], 28);
  // The mark that options follow, the message type DISCOVER, and their end.
  packet.set([99, 130, 83, 99, 53, 1, 1, 255], 236);
  return packet;
}

function bind(socket: Socket, address: string): Promise<void> {
  return new Promise((resolve, reject) => socket.on("error", reject).bind(68, address, resolve));
}

export async function requireNoRival(lan: Lan): Promise<void> {
  const id = randomBytes(4);
  // Only a socket on every address hears a broadcast, and only one on the LAN's address sends it there.
  const [hearing, asking] = [0, 1].map(() => createSocket({ type: "udp4", reuseAddr: true })) as [
    Socket,
    Socket,
  ];
  let rival: string | undefined;
  hearing.on("message", (packet, { address }) => {
    if (packet[0] === 2 && packet.subarray(4, 8).equals(id)) rival = address;
  });
  try {
    await Promise.all([bind(hearing, "0.0.0.0"), bind(asking, lan.address)]);
    asking.setBroadcast(true);
    for (const patience of [1000, PATIENCE_MS - 1000]) {
      await new Promise((resolve, reject) =>
        asking.send(discovery(id), 67, "255.255.255.255", (error) => error ? reject(error) : resolve(null))
      );
      if (await eventually(() => rival !== undefined, patience)) break;
    }
  } catch (error) {
    throw unavailable(`Cannot ask whether ${lan.interface} has a DHCP server already: ${messageOf(error)}.`);
  } finally {
    for (const socket of [hearing, asking]) socket.close();
  }
  if (rival) {
    throw conflict(
      `Another DHCP server answers on ${lan.interface}, at ${rival}. Turn that one off first. It is often the router.`,
    );
  }
}
