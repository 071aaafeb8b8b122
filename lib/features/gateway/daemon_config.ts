// Gives a daemon its config, after the daemon itself has checked it.
import { createHash } from "node:crypto";
import { join } from "node:path";
import { type Daemon, stopDaemon, versionOf } from "../../core/daemons/daemon.ts";
import { unavailable } from "../../core/model/refusal.ts";
import { runtimeFolder, type Settings } from "../../core/settings/settings.ts";
import { attempt } from "../../core/system/command.ts";
import { readTextIfThere, removeIfThere, statIfThere, writeIfChanged } from "../../core/system/files.ts";
import { tellDaemon } from "./in_force.ts";

/** Texts by file name. */
export type Config = Readonly<Record<string, string>>;

const GENERATED = { mode: 0o644, durable: false };
const SECRET = { mode: 0o600, durable: false };

/** Refuses with the daemon's own words if it would not run with this config. */
export async function requireAccepted(settings: Settings, daemon: Daemon, config: Config): Promise<void> {
  if (!daemon.check) return;
  const draft = Deno.makeTempDirSync({ dir: runtimeFolder(settings), prefix: `${daemon.name}-draft-` });
  try {
    for (const [name, text] of Object.entries(config)) Deno.writeTextFileSync(join(draft, name), text);
    const [program, ...args] = daemon.check(draft);
    const { ok, stderr } = await attempt(program!, args);
    if (ok) return;
    const words = stderr.trim().split("\n").at(-1)!.replaceAll(`${draft}/`, "").slice(0, 300) ||
      "no reason given";
    throw unavailable(`The installed ${daemon.name} refuses wagonet's config: ${words}`);
  } finally {
    Deno.removeSync(draft, { recursive: true });
  }
}

/** The stamp is written last: a daemon is started only once it is there, and a crash before it repeats the reload. */
export async function configure(settings: Settings, daemon: Daemon, config: Config): Promise<void> {
  const folder = runtimeFolder(settings, daemon.name);
  const digest = createHash("sha256").update(JSON.stringify(config)).digest("hex");
  if (readTextIfThere(join(folder, "configured")) === digest) return;
  const changed = Object.entries(config).filter(([name, text]) =>
    readTextIfThere(join(folder, name)) !== text
  );
  const onlyLists = changed.every(([name]) => daemon.lists?.includes(name));
  if (!onlyLists) await requireAccepted(settings, daemon, config);
  for (const [name, text] of changed) {
    const [path, before] = [join(folder, name), statIfThere(join(folder, name))?.mtime];
    await writeIfChanged(path, text, daemon.hasSecrets ? SECRET : GENERATED);
    // A daemon that looks by itself goes by the file's time in whole seconds, so each version needs a later one.
    if (before && daemon.readsLists === "each-second") {
      Deno.utimeSync(path, new Date(), new Date(Math.max(Date.now(), before.getTime() + 1000)));
    }
  }
  // With no file changed, an earlier process has crashed here, and what it had changed is not known.
  await tellDaemon(settings, daemon, onlyLists && changed.length > 0);
  Deno.writeTextFileSync(join(folder, "configured"), digest);
}

/** Without its folder, a daemon counts as not configured, and so the server does not start it again. */
export async function retire(settings: Settings, daemon: Daemon): Promise<void> {
  const folder = runtimeFolder(settings, daemon.name);
  if (!statIfThere(folder)) return;
  removeIfThere(join(folder, "configured"));
  await stopDaemon(settings, daemon);
  Deno.removeSync(folder, { recursive: true });
}

/**
 * A package's upgrade restarts only its own unit. wagonet's daemon would run on as the old version, with new
 * helpers. Tells whether it was retired, which takes all that was in its folder.
 */
export async function retireIfUpgraded(settings: Settings, daemon: Daemon): Promise<boolean> {
  const [path, version] = [runtimeFolder(settings, `${daemon.name}.version`), await versionOf(daemon)];
  const known = readTextIfThere(path);
  if (known === version) return false;
  if (known !== undefined) await retire(settings, daemon);
  await writeIfChanged(path, version, GENERATED);
  return known !== undefined;
}
