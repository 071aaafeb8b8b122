// What the server has done and must remember, since a later decision depends on it. It is in the folder state/.
import { dirname, join } from "node:path";
import type { Settings } from "../settings/settings.ts";
import { makeFolder, statIfThere, writeAtomic } from "../system/files.ts";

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
