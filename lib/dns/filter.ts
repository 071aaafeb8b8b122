// Filtering, as two response policy zones: a small one of exceptions, and behind it the large one of blocked names.
import { createHash } from "node:crypto";
import { join } from "node:path";
import type { Community } from "../model/community.ts";
import { isIpv6 } from "../model/ip.ts";
import { addressesOf } from "../model/network.ts";
import type { Settings } from "../settings/settings.ts";
import { statIfThere, writeAtomic } from "../system/files.ts";
import { joinLines } from "./join_lines.ts";
import { copyPath, readCopies } from "./lists/copies.ts";
import { blockedLines, exceptionLines, PASS } from "./policy_lines.ts";
import { zonesOf } from "./records.ts";
import { nextSerial } from "./zone_file.ts";

export const POLICY_ZONES = ["exceptions.rpz", "blocked.rpz"] as const;
/** Raise it when the same lists are to give other records, so that an upgrade writes the zone anew. */
const BLOCKED_ZONE_VERSION = 2;

export function policyPath({ paths }: Settings, zone: string): string {
  return join(paths.named ?? paths.run, zone);
}

/** The first line holds a stamp of what the zone was made from, which spares making 400,000 lines to compare them. */
async function writePolicy(
  settings: Settings,
  name: string,
  madeFrom: string,
  lines: () => Iterable<string>,
  now: number,
) {
  const path = policyPath(settings, name);
  const stamp = createHash("sha256").update(madeFrom).digest("hex").slice(0, 16);
  const start = new Uint8Array(64);
  if (statIfThere(path)) {
    using file = Deno.openSync(path);
    file.readSync(start);
  }
  const [, old, serial = "0"] = /^; (\w+) (\d+)/.exec(new TextDecoder().decode(start)) ?? [];
  if (old === stamp) return { name, path, serial: Number(serial) };
  const next = nextSerial(Number(serial), now);
  const head =
    `; ${stamp} ${next}\n$TTL 60\n@ SOA localhost. nobody.localhost. ${next} 300 60 1209600 5\n@ NS localhost.\n`;
  await writeAtomic(path, await joinLines(head, lines()), { mode: 0o644, durable: false });
  return { name, path, serial: next };
}

function clientTrigger(address: string): string {
  const parts = isIpv6(address)
    ? address.replace("::", ":zz:").split(":").filter(Boolean)
    : address.split(".");
  return `${isIpv6(address) ? 128 : 32}.${parts.reverse().join(".")}.rpz-client-ip`;
}

export function isFiltering({ entries }: Pick<Community, "entries">): boolean {
  return entries.blocklist.length + entries.filter.length > 0;
}

/** Nothing while there is nothing to filter. */
export async function writePolicyZones(settings: Settings, community: Community, now: number) {
  const { entries, devices, members, network } = community;
  if (!isFiltering({ entries })) return [];
  const answers = new Map([
    ...zonesOf(network).map(({ name }) => [name, "allow"] as const),
    ...entries.filter.filter(({ name }) => name !== network.tld).map(({ name, answer }) =>
      [name, answer] as const
    ),
  ]);
  const exceptions = [
    ...devices.filter(({ unfiltered, user }) => unfiltered && !members.get(user)!.filterLocked).flatMap(
      addressesOf,
    ).map((address) => `${clientTrigger(address)} ${PASS}\n`),
    ...exceptionLines(answers),
  ];
  const copies = entries.blocklist.map(({ source }) => copyPath(settings, source));
  const stamps = copies.map((path) => [path, statIfThere(path)?.mtime?.getTime()]);
  return await Promise.all([
    writePolicy(settings, POLICY_ZONES[0], exceptions.join(""), () => exceptions, now),
    writePolicy(
      settings,
      POLICY_ZONES[1],
      `${BLOCKED_ZONE_VERSION} ${stamps}`,
      () => blockedLines(readCopies(copies)),
      now,
    ),
  ]);
}
