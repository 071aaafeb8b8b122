// Where generated files and sockets lie that need not outlive a boot.
import { join } from "node:path";
import type { Settings } from "./settings.ts";

/** Under /run, where a daemon that has given up root can still reach it. */
export const RUNTIME = "/run/wagonet";

export function runtimeFolder(settings: Settings, name = ""): string {
  return join(RUNTIME, settings.interface, name);
}
