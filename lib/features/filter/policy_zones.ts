// Filtering, as two response policy zones: a small one of exceptions, and behind it the large one of blocked names.
import { createHash } from "node:crypto";
import { join } from "node:path";
import type { NamedPart } from "../../core/dns/named_conf.ts";
import { zonesOf } from "../../core/dns/records.ts";
import { nextSerial } from "../../core/dns/zone_file.ts";
import type { WrittenZone } from "../../core/dns/zones.ts";
import { isIpv6 } from "../../core/model/ip.ts";
import { addressesOf } from "../../core/model/network.ts";
import type { Settings } from "../../core/settings/settings.ts";
import type { State } from "../../core/state.ts";
import { readStart, removeIfThere, statIfThere, writeAtomic } from "../../core/system/files.ts";
import { withLock } from "../../core/system/lock.ts";
import { counted, type Progress, textOf } from "../../core/system/long_work.ts";
import { BLOCKLIST, EXCEPTION, fixedAnswers } from "./entries.ts";
import { skipsFilter } from "./fields.ts";
import { copyPath, readCopies } from "./lists/copies.ts";
import { blockedLines, exceptionLines, PASS } from "./policy_lines.ts";

const [EXCEPTIONS_ZONE, BLOCKED_ZONE] = ["exceptions.rpz", "blocked.rpz"];
/** Raise it when the same lists are to give other records, so that an upgrade writes the zone anew. */
const BLOCKED_ZONE_VERSION = 2;

function policyPath({ paths }: Settings, zone: string): string {
  return join(paths.named ?? paths.run, zone);
}

function stampOf(madeFrom: string): string {
  return createHash("sha256").update(madeFrom).digest("hex").slice(0, 16);
}

/** The first line holds a stamp of what the zone was made from, which spares making 400,000 lines to compare them. */
function readHead(path: string): { stamp?: string; serial: number } {
  const [, stamp, serial = "0"] = /^; (\w+) (\d+)/.exec(readStart(path, 64)) ?? [];
  return { stamp, serial: Number(serial) };
}

async function writePolicy(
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

function clientTrigger(address: string): string {
  const parts = isIpv6(address)
    ? address.replace("::", ":zz:").split(":").filter(Boolean)
    : address.split(".");
  return `${isIpv6(address) ? 128 : 32}.${parts.reverse().join(".")}.rpz-client-ip`;
}

function writeExceptions({ settings, community }: State, now: number): Promise<WrittenZone> {
  const { devices, network } = community;
  const answers = new Map([
    ...zonesOf(network).map(({ name }) => [name, "allow"] as const),
    ...fixedAnswers(community).entries().filter(([name]) => name !== network.tld),
  ]);
  const exceptions = [
    ...devices.filter((device) => skipsFilter(community, device)).flatMap(
      addressesOf,
    ).map((address) => `${clientTrigger(address)} ${PASS}\n`),
    ...exceptionLines(answers),
  ];
  return writePolicy(settings, EXCEPTIONS_ZONE, stampOf(exceptions.join("")), () => exceptions, now);
}

/** By the zone's path: the lock for writing it, and the stamps of the versions that were last asked for and begun. */
const writers = new Map<string, { wanted?: string; begun?: string }>();

/** Millions of names take many seconds. They are written after the store's lock, so that no other change waits for them. */
async function writeBlocked(
  { settings, community }: State,
  now: number,
  progress: Progress,
): Promise<WrittenZone> {
  const copies = BLOCKLIST.of(community).map(({ source }) => copyPath(settings, source));
  const stamp = stampOf(
    `${BLOCKED_ZONE_VERSION} ${copies.map((path) => [path, statIfThere(path)?.mtime?.getTime()])}`,
  );
  const [name, path] = [BLOCKED_ZONE, policyPath(settings, BLOCKED_ZONE)];
  // named's config is about to name the file.
  if (!statIfThere(path)) {
    await writePolicy(settings, name, copies.length > 0 ? "empty" : stamp, () => [], now);
  }
  const writer = writers.getOrInsert(path, {});
  const head = readHead(path);
  writer.wanted = stamp;
  if ((writer.begun ?? head.stamp) === stamp) return { name, path, serial: head.serial };
  const lines = async () => {
    progress("Merging the lists");
    return blockedLines(await readCopies(copies));
  };
  const tell = (count: number) => progress(`Writing the blocked names: ${counted(count)}`);
  const finish = () =>
    withLock(join(settings.paths.run, "filter.lock"), async () => {
      // A later change has overtaken this one.
      if (writer.wanted !== stamp) return readHead(path).serial;
      writer.begun = stamp;
      return (await writePolicy(settings, name, stamp, lines, now, tell).finally(() =>
        writer.begun = undefined
      )).serial;
    });
  return { name, path, serial: head.serial, finish };
}

/** Nothing while there is nothing to filter. */
export function policyZones(state: State, now: number): NamedPart {
  if (BLOCKLIST.of(state.community).length + EXCEPTION.of(state.community).length === 0) {
    // With the next list, named would first load these old names again.
    removeIfThere(policyPath(state.settings, BLOCKED_ZONE));
    return {};
  }
  return {
    zones: [
      { name: EXCEPTIONS_ZONE, write: () => writeExceptions(state, now) },
      { name: BLOCKED_ZONE, write: (progress) => writeBlocked(state, now, progress) },
    ],
    policy: `response-policy { zone "${EXCEPTIONS_ZONE}" log no; zone "${BLOCKED_ZONE}" log no; }
    break-dnssec yes qname-wait-recurse no min-update-interval 0;`,
  };
}
