// Whether a server runs for this community. It holds a lock for as long as it lives, so a crash leaves no false sign.
import { conflict } from "../model/refusal.ts";
import { runtimeFolder, type Settings } from "../settings/settings.ts";
import { isLockHeld, tryLock } from "../system/lock.ts";

let held: Deno.FsFile | undefined;

function lockPath(settings: Settings): string {
  return runtimeFolder(settings, "server.lock");
}

export async function announceServer(settings: Settings): Promise<void> {
  held = await tryLock(lockPath(settings), 5000);
  if (!held) throw conflict(`A server runs already on the interface ${settings.interface}.`);
}

export function isThisTheServer(): boolean {
  return held !== undefined;
}

export function serverRuns(settings: Settings): boolean {
  return isThisTheServer() || isLockHeld(lockPath(settings));
}
