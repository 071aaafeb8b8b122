// Whether a server runs for this community. It holds a lock for as long as it lives, so a crash leaves no false sign.
import { runtimeFolder, type Settings } from "../settings/settings.ts";
import { isLockHeld, openLockFile } from "../system/lock.ts";

let held: Deno.FsFile | undefined;

function lockPath(settings: Settings): string {
  return runtimeFolder(settings, "server.lock");
}

export function announceServer(settings: Settings): void {
  held = openLockFile(lockPath(settings));
  held.lockSync(true);
}

export function isThisTheServer(): boolean {
  return held !== undefined;
}

export function serverRuns(settings: Settings): boolean {
  return isThisTheServer() || isLockHeld(lockPath(settings));
}
