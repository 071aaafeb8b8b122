// What the server has done and must remember, since a later decision depends on it. It is in the folder state/.
import { createHash } from "node:crypto";
import { dirname, join } from "node:path";
import { makeRuntimeFolder, runtimeFolder, type Settings } from "../settings/settings.ts";
import { makeFolder, readTextIfThere, removeIfThere, statIfThere, writeAtomic } from "../system/files.ts";

/** Earlier versions kept these in run/, and each is moved when it is first asked for. Until that works, it is used there. */
export function rememberedPath({ paths }: Settings, name: string): string {
  const [path, earlier] = [join(paths.dir, "state", name), join(paths.dir, "run", name)];
  if (statIfThere(path) || !statIfThere(earlier)) return path;
  try {
    makeFolder(join(paths.dir, "state"), 0o700);
    Deno.renameSync(earlier, path);
  } catch {
    // The disk is full or read-only, or another process has moved it just now.
  }
  return statIfThere(path) ? path : earlier;
}

export async function remember(settings: Settings, name: string, value: unknown): Promise<void> {
  const path = rememberedPath(settings, name);
  makeFolder(dirname(path), 0o700);
  await writeAtomic(path, JSON.stringify(value), { mode: 0o600 });
}

/** Two communities' folders may name the same interface. */
function sparePath(settings: Settings, name: string): string {
  return runtimeFolder(
    settings,
    `${createHash("sha256").update(settings.paths.dir).digest("hex").slice(0, 8)}-${name}`,
  );
}

/** For what matters most when the disk is full or read-only. It is then kept in memory, until the machine restarts. */
export async function rememberSomehow(settings: Settings, name: string, value: unknown): Promise<void> {
  try {
    await remember(settings, name, value);
    removeIfThere(sparePath(settings, name));
  } catch {
    await Promise.try(() => {
      makeRuntimeFolder(settings);
      return writeAtomic(sparePath(settings, name), JSON.stringify(value), { mode: 0o600, durable: false });
    }).catch(() => {});
  }
}

/** The text that `rememberSomehow` has kept. */
export function recall(settings: Settings, name: string): string | undefined {
  return readTextIfThere(sparePath(settings, name)) ?? readTextIfThere(rememberedPath(settings, name));
}
