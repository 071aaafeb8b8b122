// Filtering, as two response policy zones: a small one of exceptions, and behind it the large one of blocked names.
import { join } from "node:path";
import type { NamedPart } from "../../core/dns/named_conf.ts";
import { exemption, policyPath, readHead, stampOf, writePolicy } from "../../core/dns/policy_zone.ts";
import { zonesOf } from "../../core/dns/records.ts";
import type { WrittenZone } from "../../core/dns/zones.ts";
import { hostRange } from "../../core/model/ip.ts";
import { addressesOf } from "../../core/model/network.ts";
import type { State } from "../../core/state.ts";
import { removeIfThere, statIfThere } from "../../core/system/files.ts";
import { withLock } from "../../core/system/lock.ts";
import { counted, type Progress } from "../../core/system/long_work.ts";
import { BLOCKLIST, EXCEPTION, fixedAnswers } from "./entries.ts";
import { skipsFilter } from "./fields.ts";
import { copyPath, readCopies } from "./lists/copies.ts";
import { blockedLines, exceptionLines } from "./policy_lines.ts";

const [EXCEPTIONS_ZONE, BLOCKED_ZONE] = ["exceptions.rpz", "blocked.rpz"];
/** Raise it when the same lists are to give other records, so that an upgrade writes the zone anew. */
const BLOCKED_ZONE_VERSION = 2;

function writeExceptions({ settings, community }: State, now: number): Promise<WrittenZone> {
  const { devices, network } = community;
  const answers = new Map([
    ...zonesOf(network).map(({ name }) => [name, "allow"] as const),
    ...fixedAnswers(community).entries().filter(([name]) => name !== network.tld),
  ]);
  const exceptions = [
    ...devices.filter((device) => skipsFilter(community, device)).flatMap(
      addressesOf,
    ).map((address) => exemption(hostRange(address))),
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
  };
}
