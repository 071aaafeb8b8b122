// named reads a changed zone file whole, which takes over a second for the largest. So a large zone is served from a
// copy in named's own folder, and a change is sent as a dynamic update. named writes to that copy and its journal, and
// never to the operator's file. Whenever an update cannot say what changed, the copy is replaced.
import { Buffer } from "node:buffer";
import { closeSync, fchmodSync, fsyncSync, futimesSync, openSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { addressBytes } from "../model/ip.ts";
import { goneAndCome } from "../model/lists.ts";
import type { Network } from "../model/network.ts";
import { unavailable } from "../model/refusal.ts";
import type { Settings } from "../settings/settings.ts";
import { readStart, removeIfThere, statIfThere, writeFailure } from "../system/files.ts";
import { withLock } from "../system/lock.ts";
import { eventually } from "../system/waiting.ts";
import { type Control, serialOf, talkToNamed, tellOfZone } from "./control.ts";
import { namedPaths } from "./named_conf.ts";
import { numbers, sendUpdate, type Update, type UpdateRecord, wireName } from "./update_message.ts";
import { soaFields, ZONE_TTL } from "./zone_file.ts";
import { absolute } from "./zone_syntax.ts";
import type { ZoneVersion } from "./zones.ts";

/** About 1,000 devices. named loads a smaller file in a few milliseconds. */
export const LARGE_ZONE_BYTES = 100_000;
/** With names of the greatest length, this many still fit into one message. */
const MOST_RECORDS = 120;

export interface LargeZone extends ZoneVersion {
  readonly name: string;
  readonly path: string;
}

export function workingCopyPath(settings: Settings, zone: string): string {
  return join(namedPaths(settings).work, `wagonet-${zone}.live`);
}

/** The folder is named's, so nothing here follows a link that named may have put there. */
export function renewWorkingCopy(settings: Settings, { name, path }: LargeZone): void {
  const copy = workingCopyPath(settings, name);
  const draft = `${copy}.new`;
  try {
    removeIfThere(draft);
    const file = openSync(draft, "wx");
    try {
      fchmodSync(file, 0o644);
      writeFileSync(file, Deno.readFileSync(path));
      // File times are coarse, and named passes over a file that looks no newer than its last load.
      futimesSync(file, new Date(), new Date(Date.now() + 10));
      // After a power cut named starts from this copy, and one that was cut short could still have the right serial.
      fsyncSync(file);
    } finally {
      closeSync(file);
    }
    // named loads no zone whose journal does not fit its file.
    removeIfThere(`${copy}.jnl`);
    Deno.renameSync(draft, copy);
  } catch (error) {
    throw writeFailure(copy, error);
  }
}

/** It reads the SOA as wagonet writes it, and as named does. */
function serialIn(path: string): number {
  return Number(/^[^;\n]*\sSOA\s+\S+\s+\S+[\s(]+(\d+)/m.exec(readStart(path, 65_536))?.[1]);
}

function recordOf(line: string, zone: string): UpdateRecord | undefined {
  const [name = "", type, value = ""] = line.split(" ");
  const owner = absolute(name, zone);
  if (type === "A" || type === "AAAA") return { owner, type, data: Buffer.from(addressBytes(value)) };
  return type === "CNAME" || type === "PTR"
    ? { owner, type, data: wireName(absolute(value, zone)) }
    : undefined;
}

function soaOf(zone: string, network: Network, serial: number): UpdateRecord {
  const { primary, mailbox, timers } = soaFields(network);
  return {
    owner: zone,
    type: "SOA",
    data: Buffer.concat([wireName(primary), wireName(mailbox), numbers(4, serial, ...timers)]),
  };
}

/** Nothing if the step is too large for one message, or concerns other records than those of hosts. */
function updateFor({ name, serial, step }: LargeZone, network: Network): Update | undefined {
  if (!step) return undefined;
  const linesOf = (pieces: readonly Buffer[]) =>
    pieces.flatMap((piece) => piece.toString("latin1").split("\n").slice(0, -1));
  const [before, after] = goneAndCome(step.before, step.after);
  const lines = goneAndCome(linesOf(before), linesOf(after));
  if (lines.flat().length > MOST_RECORDS) return undefined;
  const [remove, add] = lines.map((some) => some.map((line) => recordOf(line, name)));
  if (!remove!.every((record) => record !== undefined) || !add!.every((record) => record !== undefined)) {
    return undefined;
  }
  return {
    zone: name,
    requires: soaOf(name, network, step.from),
    remove: remove as UpdateRecord[],
    add: [...add as UpdateRecord[], soaOf(name, network, serial)],
    ttl: ZONE_TTL,
  };
}

/** Has named serve this version of each zone, or a later one. */
export function serveLargeZones(
  settings: Settings,
  control: Control,
  zones: readonly LargeZone[],
): Promise<void> {
  // The server and a command must not replace a copy at the same time, and a server's updates must go out in order.
  return withLock(join(settings.paths.run, "zones.lock"), async () => {
    await Promise.all(zones.map(async (zone) => {
      const update = updateFor(zone, settings.network);
      const key = { name: "wagonet", secret: control.secret };
      // Whatever went wrong, the serial below shows it.
      if (update) {
        await sendUpdate(settings.network.server.ipv4, key, update, control.patience).catch(() => {});
      }
    }));
    await talkToNamed(control, async (tell) => {
      const isServed = async ({ name, serial, path }: LargeZone) => {
        const served = await serialOf(tell, name) ?? -1;
        // named is ahead of the file if an older file has been put back.
        return served === serial || (served > serial && served <= serialIn(path));
      };
      for (const zone of zones) {
        const isNewFile = zone.isRewritten && !zone.step;
        if (!isNewFile && await isServed(zone)) continue;
        // It refuses if the zone is frozen already or not loaded, and both are as good.
        await tellOfZone(tell, "freeze", zone.name).catch(() => {});
        // named now writes its updates into the copy, in the background. That must not overwrite the new one.
        const [frozen, copy] = [await serialOf(tell, zone.name), workingCopyPath(settings, zone.name)];
        await eventually(
          () => !frozen || !statIfThere(`${copy}.jnl`) || serialIn(copy) === frozen,
          control.patience,
        );
        renewWorkingCopy(settings, zone);
        await tellOfZone(tell, "thaw", zone.name);
        await requireLoaded(zone.name, eventually(() => isServed(zone), 3000 + control.patience));
      }
    });
  });
}

export async function requireLoaded(zone: string, loading: Promise<boolean>): Promise<void> {
  if (await loading) return;
  throw unavailable(`named has not loaded the zone ${zone}. Run named-checkzone on its file to see why.`);
}
