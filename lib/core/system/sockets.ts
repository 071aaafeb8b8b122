// Reading and writing on sockets and pipes, where one call may take only a part of the bytes.
import { Buffer } from "node:buffer";

export async function writeAll(connection: Pick<Deno.Conn, "write">, bytes: Uint8Array): Promise<void> {
  for (let done = 0; done < bytes.length;) done += await connection.write(bytes.subarray(done));
}

/** The function that it returns takes the next bytes, and gives the lines that these complete. */
export function lineSplitter(maxBytes: number): (bytes: Uint8Array) => Generator<string> {
  let [begun, size] = [[] as Buffer[], 0];
  return function* (bytes) {
    for (let rest = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length); rest.length > 0;) {
      const end = rest.indexOf(10);
      if ((size += end < 0 ? rest.length : end) > maxBytes) throw new Error("A message is too long");
      if (end < 0) return void begun.push(Buffer.from(rest));
      const line = begun.length > 0
        ? Buffer.concat([...begun, rest.subarray(0, end)])
        : rest.subarray(0, end);
      [begun, size, rest] = [[], 0, rest.subarray(end + 1)];
      yield line.toString();
    }
  };
}
