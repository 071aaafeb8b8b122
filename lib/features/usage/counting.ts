// Reads the interface's counters into today.json. That file holds the totals together with the counters that they were
// made from. So any process can take the next reading, and one that cannot be written is made up for by the next.
import { dirname } from "node:path";
import { isNew } from "../../core/model/community.ts";
import { dayOf } from "../../core/model/time.ts";
import { type Chore, Pace } from "../../core/server/schedule.ts";
import type { Settings } from "../../core/settings/settings.ts";
import type { State } from "../../core/state.ts";
import type { FileStore } from "../../core/store/file_store.ts";
import { readJsonLines } from "../../core/store/history.ts";
import type { FileSnapshot } from "../../core/store/reader.ts";
import { CachedFile } from "../../core/system/cached_file.ts";
import { makeFolder, readStart, statIfThere, writeIfChanged } from "../../core/system/files.ts";
import { interfaceBytes } from "../../core/system/host.ts";
import { tryLock } from "../../core/system/lock.ts";
import { showOwnInterface } from "../../core/wireguard/live.ts";
import type { LastSeen } from "../../core/wireguard/monitor.ts";
import { forgetBefore, readMonth, withTally, writeMonth } from "./months.ts";
import { oldestDay, usagePath, usageSettings } from "./settings.ts";
import { advanced, identifier, type Reading, Tally } from "./tally.ts";

const TODAY = "today.json";

const files = new Map<string, CachedFile>();
const parsed = new WeakMap<Buffer, Tally | undefined>();

/** Nothing if the file is missing, torn, or not this account's to read. */
export function storedTally(settings: Settings): Tally | undefined {
  try {
    const bytes = files.getOrInsertComputed(usagePath(settings, TODAY), (path) => new CachedFile(path))
      .read();
    return bytes && parsed.getOrInsertComputed(bytes, () => readJsonLines(bytes.toString(), Tally)[0]);
  } catch {
    return undefined;
  }
}

/**
 * The kernel gives an interface a new number each time that it is made. Only a boot or a new container starts again at 1.
 * It is empty if there is no such interface, and missing in a task whose narrow permissions do not let it look.
 */
function lifeOf(name: string): string | undefined {
  try {
    const index = /^ifIndex\s+(\d+)/.exec(readStart(`/proc/self/net/dev_snmp6/${name}`, 100))?.[1];
    const boot = Deno.readTextFileSync("/proc/sys/kernel/random/boot_id").trim();
    return index ? `${boot} ${Deno.readLinkSync("/proc/self/ns/net")} ${index}` : "";
  } catch {
    return undefined;
  }
}

/** An interface that has lost an address still has its counters, and so is read too. */
async function readInterface(
  { settings, conf }: FileSnapshot,
  old: Tally | undefined,
  now: number,
): Promise<Reading> {
  const life = lifeOf(settings.interface);
  const peers = life === "" ? new Map() : (await showOwnInterface(settings, conf)).peers;
  // After a change of the time zone, a day that was put away is not begun again.
  const day = old?.day === dayOf(now, settings.timezone, 1) ? old.day : dayOf(now, settings.timezone);
  return { day, life: life ?? old?.life ?? "", peers };
}

/** The stored tally, and what it would be after a reading now. Nothing is written. */
export async function presentTallies(store: FileStore, snapshot: FileSnapshot): Promise<Tally[]> {
  const old = storedTally(snapshot.settings);
  const reading = store.isLive(snapshot.settings) &&
    await readInterface(snapshot, old, store.now()).catch(() => undefined);
  return [old, reading ? advanced(old, reading, snapshot.conf) : undefined].filter((tally) =>
    tally !== undefined
  );
}

async function count(snapshot: FileSnapshot, now: number): Promise<void> {
  const { settings } = snapshot;
  for (const folder of [dirname(usagePath(settings)), usagePath(settings)]) makeFolder(folder, 0o700);
  // Shutting a device out must not wait long for history.
  using lock = await tryLock(usagePath(settings, "lock"), 1000);
  if (!lock) return;
  const old = storedTally(settings);
  const tally = advanced(old, await readInterface(snapshot, old, now), snapshot.conf);
  const oldest = oldestDay(settings, now);
  if (old && old.day !== tally.day) {
    const month = old.day.slice(0, 7);
    await writeMonth(settings, month, withTally(readMonth(settings, month), old));
  }
  if (old?.day !== tally.day) await forgetBefore(settings, oldest);
  const text = `${
    JSON.stringify({
      ...tally,
      accounts: tally.accounts.filter(({ seen }) => dayOf(seen, settings.timezone) >= oldest),
    })
  }\n`;
  await writeIfChanged(usagePath(settings, TODAY), text, { mode: 0o600 });
}

/** A failure, such as a full disk, costs only history. */
export async function takeReading(snapshot: FileSnapshot, now = Date.now()): Promise<void> {
  if (usageSettings(snapshot.settings).enabled) await count(snapshot, now).catch(() => {});
}

const visits = new WeakMap<Tally, LastSeen>();

export function lastSeen({ settings }: State): LastSeen | undefined {
  if (!usageSettings(settings).enabled) return undefined;
  const tally = storedTally(settings);
  if (!tally) return () => undefined;
  return visits.getOrInsertComputed(tally, () => {
    const [idOf, seen] = [
      identifier(tally.accounts),
      new Map(tally.accounts.map(({ id, seen }) => [id, seen])),
    ];
    return (device) => seen.get(idOf(device));
  });
}

/**
 * What was moved since the last reading is lost if the interface goes without notice, as in a power cut. So the server
 * reads often while much is moved, and seldom while little is. Its share of the time, and of the disk's writes, stays small at any size.
 */
export function countingChore(store: FileStore): Chore {
  const [busy, calm] = [new Pace(200, 1500, 120_000), new Pace(5000, 60_000, 900_000)];
  let last: { bytes: number; day: string; size: number } | undefined;
  const looking = new Pace(200, 1500, 120_000);
  let lookedAt: number | undefined;

  /** A first connection is written down at once. Otherwise a power cut would leave that device as one that never connected. */
  async function hasNewcomer(snapshot: FileSnapshot, bytes: number): Promise<boolean> {
    lookedAt = bytes;
    let isThere = false;
    await looking.time(async () => {
      const seen = lastSeen(snapshot);
      const awaited = snapshot.community.devices.filter((device) =>
        isNew(device, store.now()) && !seen?.(device)
      );
      const sample = awaited.length > 0 ? await store.monitor.sample(0) : undefined;
      isThere = awaited.some(({ pubkey }) => sample?.peers?.get(pubkey)?.handshake);
    });
    return isThere;
  }

  return {
    name: "usage",
    get every() {
      return last ? 2000 : 3_600_000;
    },
    async run() {
      const [snapshot, now] = [store.current, store.now()];
      const { settings } = snapshot;
      if (!usageSettings(settings).enabled) {
        last = undefined;
        return statIfThere(usagePath(settings)) && Deno.removeSync(usagePath(settings), { recursive: true });
      }
      if (store.isFilesOnly) return;
      const { received, sent } = interfaceBytes(settings.interface);
      const bytes = received + sent;
      const moved = Math.abs(bytes - (last?.bytes ?? 0));
      const day = dayOf(now, settings.timezone);
      const isDue = last?.day !== day || (moved > 0 && calm.isDue) ||
        (moved > Math.max(250_000, 1000 * last.size) && busy.isDue) ||
        (bytes !== lookedAt && looking.isDue && await hasNewcomer(snapshot, bytes));
      if (!isDue) return;
      await calm.time(() => busy.time(() => takeReading(snapshot, now)));
      last = { bytes, day, size: statIfThere(usagePath(settings, TODAY))?.size ?? 0 };
    },
  };
}
