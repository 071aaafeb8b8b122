// Small clients that ask a daemon what a real client would ask first. Each throws if the answer is not the right one.
import type { Settings } from "../settings/settings.ts";
import { withDeadline } from "../system/waiting.ts";

export interface Asking {
  readonly settings: Settings;
  /** The community's root certificate, as PEM. */
  readonly root: string;
}

export const PATIENCE_MS = 4000;

/** The daemon took the question, and gave no answer. That is the one failure that a restart cures. */
export class Hangs extends Error {
  constructor(sign = `it gave no answer within ${PATIENCE_MS / 1000} seconds`) {
    super(sign);
  }
}

export function patiently<T>(work: Promise<T>): Promise<T> {
  return withDeadline(work, PATIENCE_MS, () => new Hangs());
}

/** A Unix socket, or an address. With `tls`, the certificate must be valid for that name under that root. */
export type Place =
  | { readonly path: string }
  | { readonly address: string; readonly port: number; readonly tls?: { name: string; root: string } };

async function connect(place: Place): Promise<Deno.Conn> {
  if ("path" in place) return await Deno.connect({ transport: "unix", path: place.path });
  const signal = AbortSignal.timeout(2 * PATIENCE_MS);
  const plain = await Deno.connect({ hostname: place.address, port: place.port, signal });
  return place.tls
    ? await Deno.startTls(plain, { hostname: place.tls.name, caCerts: [place.tls.root] })
    : plain;
}

/** Says the opening, reads until the answer fits the pattern, and says the farewell. Returns the answer. */
export async function converse(
  place: Place,
  opening: string,
  expected: RegExp,
  farewell = "",
): Promise<string> {
  using connection = await patiently(connect(place));
  const say = (text: string) => text && connection.write(new TextEncoder().encode(text));
  const talk = async () => {
    await say(opening);
    const buffer = new Uint8Array(4096);
    let heard = "";
    while (!expected.test(heard)) {
      const count = heard.length < buffer.length && await connection.read(buffer);
      if (!count) {
        throw new Error(
          heard ? `it answered ${JSON.stringify(heard.split("\r")[0]!.slice(0, 80))}` : "it hung up",
        );
      }
      heard += new TextDecoder().decode(buffer.subarray(0, count));
    }
    await say(farewell);
    return heard;
  };
  return await patiently(talk());
}

export function expectHttp(place: Place, path: string, expected: RegExp): Promise<string> {
  const host = "path" in place ? "wagonet" : place.tls?.name ?? place.address;
  return converse(place, `GET ${path} HTTP/1.1\r\nHost: ${host}\r\nConnection: close\r\n\r\n`, expected);
}
