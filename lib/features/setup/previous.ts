// What an upgrade saves first: the program, its units and the community's state.
import { createHash } from "node:crypto";
import { dirname, join } from "node:path";
import * as v from "valibot";
import { NAMED_DROP_IN } from "../../core/dns/named.ts";
import { askServer } from "../../core/health/watch.ts";
import { storedJson } from "../../core/model/schemas.ts";
import { formatTime } from "../../core/model/time.ts";
import type { Settings } from "../../core/settings/settings.ts";
import type { FileStore } from "../../core/store/file_store.ts";
import { STAMP_FILE } from "../../core/store/stamp.ts";
import { run } from "../../core/system/command.ts";
import {
  listIfThere,
  makeFolder,
  readTextIfThere,
  statIfThere,
  writeAtomic,
} from "../../core/system/files.ts";
import { awaitHealth, TRIAL_MS } from "./health.ts";
import type { Machine } from "./machine.ts";
import { APP, MADE_BY_SETUP, tunnelUnit, UNITS } from "./units.ts";

export const PREVIOUS_APP = `${APP}.previous`;
export const SAVED = "/var/backups/wagonet/before-upgrade";

const Previous = v.object({
  version: v.string(),
  saved: v.string(),
  /** The units' texts, by their paths. */
  units: v.record(v.string(), v.string()),
  /** What state/version said. The first two releases have no such file. */
  stamp: v.nullable(v.string()),
  /** The subjects of the problems that it had itself, or null if it did not answer. */
  problems: v.nullable(v.array(v.string())),
  /** The version that replaced it has been seen to work. */
  isReplaced: v.boolean(),
});

export type Previous = v.InferOutput<typeof Previous>;

const ABOUT = join(PREVIOUS_APP, "previous.json");

export function readPrevious(): Previous | undefined {
  return storedJson(Previous, readTextIfThere(ABOUT));
}

export function writePrevious(previous: Previous): Promise<void> {
  return writeAtomic(ABOUT, JSON.stringify(previous), { mode: 0o600 });
}

/** Those that any version's `setup` has written. */
export function installedUnits(settings: Settings): Record<string, string> {
  const own = listIfThere(UNITS).filter(({ name, isFile }) => isFile && name.startsWith("wagonet"));
  const paths = [
    ...own.map(({ name }) => join(UNITS, name)),
    `${UNITS}/${tunnelUnit(settings)}.d/wagonet.conf`,
    NAMED_DROP_IN,
  ];
  return Object.fromEntries(
    paths.map((path) => [path, readTextIfThere(path) ?? ""]).filter(([, text]) =>
      text!.startsWith(MADE_BY_SETUP)
    ),
  );
}

function digestOf(app: string, deno: string): string {
  const hash = createHash("sha256").update(String(statIfThere(deno)?.size));
  for (const name of listIfThere(app).filter(({ isFile }) => isFile).map(({ name }) => name).sort()) {
    hash.update(Deno.readFileSync(join(app, name)));
  }
  return hash.digest("hex");
}

/** Whether the service runs another program than the bundle in this folder. */
export function differsFromInstalled(bundle: string): boolean {
  return digestOf(bundle, Deno.execPath()) !== digestOf(join(APP, "app"), join(APP, "deno"));
}

/** The first two releases both say 0.1.0, and only the second has invitations. */
async function installedVersion(machine: Machine): Promise<string> {
  const said = (await machine.ask(join(APP, "wagonet"), "--version"))?.trim().split(" ")[1] ?? "unknown";
  if (said !== "0.1.0") return said;
  return await machine.ask(join(APP, "wagonet"), "invite", "--help") === undefined ? "0.1" : "0.2";
}

/** After an upgrade that was cut off, what was saved for it is the last version that worked, until the new one does. */
export async function isWorthSaving(settings: Settings, machine: Machine): Promise<boolean> {
  const previous = readPrevious();
  if (previous?.isReplaced !== false) return true;
  const excused = previous.problems ?? [];
  return (await awaitHealth(settings, excused, TRIAL_MS)).length === 0 &&
    (await askServer(settings)).version === await installedVersion(machine);
}

function removeFolder(path: string): void {
  if (statIfThere(path)) Deno.removeSync(path, { recursive: true });
}

/** The copy has the layout of the machine, without the generated files and without members' data. */
async function copyState({ paths }: Settings): Promise<void> {
  const draft = `${SAVED}.new`;
  removeFolder(draft);
  makeFolder(dirname(SAVED), 0o700, false);
  makeFolder(draft, 0o700, false);
  const own = listIfThere(paths.dir).map(({ name }) => join(paths.dir, name))
    .filter((path) => ![paths.run, paths.data].some((left) => `${left}/`.startsWith(`${path}/`)));
  const elsewhere = [paths.wireguard, paths.zones, paths.certs].filter((path) => !own.includes(path));
  await run("cp", ["-a", "--parents", ...own, ...elsewhere.filter(statIfThere), draft], { timeout: 600_000 });
  await run("sync", ["--file-system", draft], { timeout: 600_000 });
  removeFolder(SAVED);
  Deno.renameSync(draft, SAVED);
}

export async function savePrevious(
  store: FileStore,
  machine: Machine,
  problems: Previous["problems"],
): Promise<void> {
  const [{ settings }, version] = [store.read(), await installedVersion(machine)];
  await machine.step(`save the state in ${SAVED}, and wagonet ${version} in ${PREVIOUS_APP}`, async () => {
    await store.locked(() => copyState(settings));
    removeFolder(PREVIOUS_APP);
    // Hard links take no room. The note comes last, so a copy that was cut off counts as none.
    await run("cp", ["-al", APP, PREVIOUS_APP]);
    const stamp = readTextIfThere(join(store.dir, STAMP_FILE)) ?? null;
    const units = installedUnits(settings);
    await writePrevious({
      version,
      saved: formatTime(Date.now()),
      units,
      stamp,
      problems,
      isReplaced: false,
    });
  });
}
