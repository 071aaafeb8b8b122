// A child is a process that talks to members or strangers, under an account of its own.
import { dirname, join } from "node:path";
import type { Program } from "../cli/command.ts";
import type { Daemon } from "../daemons/daemon.ts";
import { runtimeFolder, type Settings } from "../settings/settings.ts";
import type { State } from "../state.ts";
import { makeFolder } from "../system/files.ts";
import { hasAccount } from "../system/processes.ts";
import type { JobDefinition } from "./job.ts";
import type { ParentLink } from "./parent_link.ts";

export interface Child {
  readonly role: JobDefinition["askedBy"];
  /** Its user and its group. No account in /etc/passwd has these numbers: Debian and systemd both leave them unused. */
  readonly id: number;
  /** What starts it, and what its unit allows. */
  readonly daemon: Daemon;
  isWanted(state: State): boolean;
  /** Deno's flags for all that it may do beside reading its own code and using its own folders. */
  permissions(settings: Settings): Partial<Record<"read" | "write" | "more", readonly string[]>>;
  /** Runs in the privileged process, before each start. */
  prepare?(settings: Settings): void;
  /** Runs in the child, and returns once that serves. */
  serve(link: ParentLink, program: Program, runtime: string): Promise<void>;
}

/** The first argument of a child's command line. */
export const CHILD_WORD = "--child";

export function childDaemon(name: string, bindsPorts: boolean): Daemon {
  return {
    name,
    program: "setpriv",
    packages: {},
    standsAlone: true,
    reloads: false,
    command: (folder) => ["sh", `${folder}/start`],
    confinement: {
      // The script starts as root, and gives up all but the last of these before wagonet's code runs.
      capabilities: ["SETGID", "SETUID", ...bindsPorts ? ["NET_BIND_SERVICE"] : []],
      writable: (settings) => [runtimeFolder(settings, "sockets")],
      needsNoCertificates: true,
    },
    probe: () => Promise.resolve(),
  };
}

export function controlSocket(runtime: string, { daemon }: Pick<Child, "daemon">): string {
  return join(runtime, daemon.name, "control.sock");
}

/** Where a child listens for a daemon. */
export function childSocket(runtime: string, name: string): string {
  return join(runtime, "sockets", name, "socket");
}

/** Makes a folder with this owner, group and mode, or gives them to one that is there. */
export function guardFolder(path: string, uid: number, gid: number, mode: number): void {
  makeFolder(path, 0o700, false);
  if (!hasAccount(gid)) return;
  Deno.chmodSync(path, mode);
  Deno.chownSync(path, uid, gid);
}

/** The child can make the socket there, and only the daemon's account can reach it. */
export function makeSocketFolder(settings: Settings, name: string, daemonUid: number, childId: number): void {
  guardFolder(dirname(childSocket(runtimeFolder(settings), name)), daemonUid, childId, 0o570);
}
