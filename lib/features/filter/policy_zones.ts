// Filtering, as two response policy zones: a small one of exceptions, and behind it the large one of blocked names.
import { createHash } from "node:crypto";
import { join } from "node:path";
import type { WrittenZone } from "../../core/dns/dns.ts";
import type { NamedPart } from "../../core/dns/named_conf.ts";
import { zonesOf } from "../../core/dns/records.ts";
import { nextSerial } from "../../core/dns/zone_file.ts";
import type { State } from "../../core/feature.ts";
import { isIpv6 } from "../../core/model/ip.ts";
import { addressesOf } from "../../core/model/network.ts";
import type { Settings } from "../../core/settings/settings.ts";
import { statIfThere, writeAtomic } from "../../core/system/files.ts";
import { BLOCKLIST, EXCEPTION } from "./entries.ts";
import { copyPath, readCopies } from "./lists/copies.ts";
import { blockedLines, exceptionLines, joinLines, PASS } from "./policy_lines.ts";

const [EXCEPTIONS_ZONE, BLOCKED_ZONE] = ["exceptions.rpz", "blocked.rpz"];
/** Raise it when the same lists are to give other records, so that an upgrade writes the zone anew. */
const BLOCKED_ZONE_VERSION = 2;

function policyPath({ paths }: Settings, zone: string): string {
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

function writeExceptions({ settings, community }: State, now: number): Promise<WrittenZone> {
  const { devices, members, network } = community;
  const answers = new Map([
    ...zonesOf(network).map(({ name }) => [name, "allow"] as const),
    ...EXCEPTION.of(community).filter(({ name }) => name !== network.tld).map(({ name, answer }) =>
      [name, answer] as const
    ),
  ]);
  const exceptions = [
    ...devices.filter(({ unfiltered, user }) => unfiltered && !members.get(user)!.filterLocked).flatMap(
      addressesOf,
    ).map((address) => `${clientTrigger(address)} ${PASS}\n`),
    ...exceptionLines(answers),
  ];
  return writePolicy(settings, EXCEPTIONS_ZONE, exceptions.join(""), () => exceptions, now);
}

function writeBlocked({ settings, community }: State, now: number): Promise<WrittenZone> {
  const copies = BLOCKLIST.of(community).map(({ source }) => copyPath(settings, source));
  const stamps = copies.map((path) => [path, statIfThere(path)?.mtime?.getTime()]);
  const madeFrom = `${BLOCKED_ZONE_VERSION} ${stamps}`;
  return writePolicy(settings, BLOCKED_ZONE, madeFrom, () => blockedLines(readCopies(copies)), now);
}

/** Nothing while there is nothing to filter. */
export function policyZones(state: State, now: number): NamedPart {
  if (BLOCKLIST.of(state.community).length + EXCEPTION.of(state.community).length === 0) return {};
  return {
    zones: [
      { name: EXCEPTIONS_ZONE, write: () => writeExceptions(state, now) },
      { name: BLOCKED_ZONE, write: () => writeBlocked(state, now) },
    ],
    options: `response-policy { zone "${EXCEPTIONS_ZONE}" log no; zone "${BLOCKED_ZONE}" log no; }
    break-dnssec yes qname-wait-recurse no min-update-interval 0;`,
  };
}
