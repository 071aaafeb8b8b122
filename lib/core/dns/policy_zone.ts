// Writes a response policy zone, by which named gives other answers than the true ones.
import { createHash } from "node:crypto";
import { join } from "node:path";
import { isIpv6, prefixLength } from "../model/ip.ts";
import type { Settings } from "../settings/settings.ts";
import { readStart, writeAtomic } from "../system/files.ts";
import { textOf } from "../system/long_work.ts";
import { nextSerial } from "./zone_file.ts";
import type { WrittenZone } from "./zones.ts";

export function policyPath({ paths }: Settings, zone: string): string {
  return join(paths.named ?? paths.run, zone);
}

export function stampOf(madeFrom: string): string {
  return createHash("sha256").update(madeFrom).digest("hex").slice(0, 16);
}

/** The first line holds a stamp of what the zone was made from, which spares making 400,000 lines to compare them. */
export function readHead(path: string): { stamp?: string; serial: number } {
  const [, stamp, serial = "0"] = /^; (\w+) (\d+)/.exec(readStart(path, 64)) ?? [];
  return { stamp, serial: Number(serial) };
}

export async function writePolicy(
  settings: Settings,
  name: string,
  stamp: string,
  lines: () => Iterable<string> | Promise<Iterable<string>>,
  now: number,
  tell?: (count: number) => void,
): Promise<WrittenZone & { serial: number }> {
  const path = policyPath(settings, name);
  const old = readHead(path);
  if (old.stamp === stamp) return { name, path, serial: old.serial };
  const serial = nextSerial(old.serial, now);
  const head =
    `; ${stamp} ${serial}\n$TTL 60\n@ SOA localhost. nobody.localhost. ${serial} 300 60 1209600 5\n@ NS localhost.\n`;
  // Renaming a large file that is not yet on the disk would keep requests waiting until it is.
  await writeAtomic(path, textOf(head, await lines(), tell), { mode: 0o644, durable: tell !== undefined });
  return { name, path, serial, isRewritten: true };
}

/** The line that exempts the clients in this range from the rest of its zone, and from every later zone. */
export function exemption(range: string): string {
  const address = range.split("/")[0]!;
  const parts = isIpv6(address)
    ? address.replace("::", ":zz:").split(":").filter(Boolean)
    : address.split(".");
  return `${prefixLength(range)}.${parts.reverse().join(".")}.rpz-client-ip CNAME rpz-passthru.\n`;
}
