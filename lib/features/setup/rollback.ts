// The way back from an upgrade. It never touches members' data.
import { Buffer } from "node:buffer";
import { basename, join } from "node:path";
import { conflict, notFound, unavailable } from "../../core/model/refusal.ts";
import { SETTINGS_FILE } from "../../core/settings/settings.ts";
import type { FileStore } from "../../core/store/file_store.ts";
import { STAMP_FILE } from "../../core/store/stamp.ts";
import { listIfThere, removeIfThere, statIfThere, writeAtomic } from "../../core/system/files.ts";
import { SMALL_HEAP } from "../../core/system/memory.ts";
import { fitFiles, type Fitted } from "./fitting.ts";
import { awaitHealth } from "./health.ts";
import type { Machine } from "./machine.ts";
import { installedUnits, type Previous, PREVIOUS_APP, readPrevious, SAVED } from "./previous.ts";
import { APP, UNITS } from "./units.ts";

/** Its own launcher would start the program that is installed now. */
const PREVIOUS_PROGRAM = [
  `${PREVIOUS_APP}/deno`,
  "run",
  SMALL_HEAP,
  "--no-config",
  "-A",
  `${PREVIOUS_APP}/app/main.js`,
];

function fitted(store: FileStore, stamp: Previous["stamp"]): Promise<Fitted> {
  const { snapshot, fault } = store.readOrLastGood();
  if (fault) {
    throw conflict(`${fault.message} Correct that first. The files from before the upgrade are in ${SAVED}.`);
  }
  return fitFiles(snapshot, PREVIOUS_PROGRAM, stamp !== null);
}

export function requirePrevious(): Previous {
  const previous = readPrevious();
  if (previous) return previous;
  throw notFound(
    "No earlier version is saved here. One is saved by each upgrade, and is used up by a rollback.",
  );
}

/** What a rollback would do, in sentences. */
export async function describeRollback(
  store: FileStore,
  { version, saved, stamp }: Previous,
): Promise<string[]> {
  const { losses } = await fitted(store, stamp);
  return [
    `This goes back to wagonet ${version}, which ran here until ${saved}.`,
    "Members, devices, rules and data stay as they are now, and no removed device comes back.",
    ...losses.length === 0 ? ["No later change is lost."] : [
      "That version does not know the following, so they no longer hold. The settings and lines become comments.",
      ...losses.map((loss) => `  ${loss}`),
    ],
  ];
}

async function putFilesBack(store: FileStore, { stamp }: Previous): Promise<void> {
  const { settingsText, confText, losses } = await fitted(store, stamp);
  const { paths } = store.read().settings;
  if (losses.length > 0) {
    await writeAtomic(paths.wireguard, Buffer.from(confText, "latin1"), { mode: 0o600 });
    await writeAtomic(join(paths.dir, SETTINGS_FILE), settingsText, { mode: 0o644 });
  }
  if (stamp !== null) return await writeAtomic(join(paths.dir, STAMP_FILE), stamp, { mode: 0o600 });
  removeIfThere(join(paths.dir, STAMP_FILE));
  // The first two releases keep these in run/, from where the next upgrade fetches them.
  for (const { name } of listIfThere(join(paths.dir, "state"))) {
    if (!statIfThere(join(paths.dir, "run", name))) {
      Deno.renameSync(join(paths.dir, "state", name), join(paths.dir, "run", name));
    }
  }
}

function swapPrograms(): void {
  const replaced = `${APP}.old`;
  if (statIfThere(replaced)) Deno.removeSync(replaced, { recursive: true });
  if (statIfThere(APP)) Deno.renameSync(APP, replaced);
  Deno.renameSync(PREVIOUS_APP, APP);
  removeIfThere(join(APP, "previous.json"));
  if (statIfThere(replaced)) Deno.removeSync(replaced, { recursive: true });
}

/** The tunnel and named run on throughout. */
export async function rollBack(store: FileStore, machine: Machine, previous: Previous): Promise<void> {
  const { settings } = store.current;
  const present = installedUnits(settings);
  const unitsAmong = (paths: readonly string[]) =>
    paths.filter((path) => path === join(UNITS, basename(path)) && !path.includes("@")).map((path) =>
      basename(path)
    );
  const added = Object.keys(present).filter((path) => !(path in previous.units));
  const changed = Object.keys(previous.units).filter((path) => present[path] !== previous.units[path]);
  await machine.run("systemctl", "stop", "wagonet", ...unitsAmong(added));
  try {
    await machine.step(
      `make the files readable to wagonet ${previous.version}, and put it back into ${APP}`,
      () =>
        store.locked(async () => {
          await putFilesBack(store, previous);
          swapPrograms();
        }),
    );
  } catch (error) {
    await machine.run("systemctl", "start", "wagonet");
    throw error;
  }
  for (const path of added) await machine.remove(path);
  for (const path of changed) await machine.write(path, previous.units[path]!);
  await machine.run("systemctl", "daemon-reload");
  await machine.run("systemctl", "restart", "wagonet-firewall");
  await machine.run("systemctl", "restart", "wagonet");
  const daemons = unitsAmong(changed).filter((unit) => !/^wagonet(-firewall|-backup)?\.service$/.test(unit));
  if (daemons.length > 0) await machine.run("systemctl", "try-restart", ...daemons);
  await machine.step("wait until the dashboard answers", async () => {
    const problems = await awaitHealth(settings, previous.problems ?? []);
    if (problems.length > 0) {
      throw unavailable(
        `wagonet ${previous.version} is back, but: ${problems.join(" ")} See: journalctl -u wagonet -u named`,
      );
    }
  });
}
