// Writes the script that starts a child: as its own account, with no capability but for its ports, and with Deno's
// permissions narrowed to its job.
import { join } from "node:path";
import { runtimeFolder, type Settings } from "../settings/settings.ts";
import { linkTarget, makeFolder } from "../system/files.ts";
import { SMALL_HEAP, TRIM_BY_SIGNAL } from "../system/memory.ts";
import { hasAccount } from "../system/processes.ts";
import { type Child, CHILD_WORD, guardFolder } from "./child.ts";

function quoted(word: string): string {
  return `'${word.replaceAll("'", "'\\''")}'`;
}

/** A comma would separate two paths. */
function pathList(paths: readonly string[]): string {
  return paths.map((path) => path.replaceAll(",", ",,")).join();
}

/** The server's own code, where every account can read it. A checkout or npm's cache may be root's alone. */
export function appFolder(settings: Settings): string {
  return runtimeFolder(settings, "app");
}

function dropRoot({ id, daemon }: Child): string[] {
  if (!hasAccount(id)) return [];
  const kept = daemon.confinement.capabilities.includes("NET_BIND_SERVICE")
    ? "-all,+net_bind_service"
    : "-all";
  const account = [`--reuid=${id}`, `--regid=${id}`, "--clear-groups", "--no-new-privs"];
  return ["setpriv", ...account, `--inh-caps=${kept}`, `--ambient-caps=${kept}`];
}

export function startScript(settings: Settings, child: Child): string {
  const [runtime, folder] = [runtimeFolder(settings), runtimeFolder(settings, child.daemon.name)];
  const { read = [], write = [], more = [] } = child.permissions(settings);
  const own = [folder, runtimeFolder(settings, "sockets")];
  const command = [
    ...dropRoot(child),
    ...["env", "-i", "PATH=/usr/sbin:/usr/bin:/sbin:/bin", "NO_COLOR=1", "DENO_NO_UPDATE_CHECK=1"],
    // The C library would otherwise keep a pool of free memory for each thread.
    ...["MALLOC_ARENA_MAX=1", TRIM_BY_SIGNAL, `DENO_DIR=${folder}/work/deno`, `TMPDIR=${folder}/work`],
    ...[`${folder}/wagonet-${child.role}`, "run", SMALL_HEAP, "--no-config", "--no-prompt", "--no-remote"],
    `--allow-read=${pathList([appFolder(settings), ...own, ...read])}`,
    `--allow-write=${pathList([...own, ...write])}`,
    ...more,
    ...[join(appFolder(settings), "main.js"), CHILD_WORD, child.role, runtime],
  ];
  return `# Made by wagonet. Changes here are overwritten.
cd /
# Deno may lie in a folder that only root can enter. So root opens it, and the link wagonet-${child.role} leads to that open file.
exec 3< ${quoted(Deno.execPath())}
exec ${command.map(quoted).join(" \\\n  ")}
`;
}

/** Only root can write to the folder itself, since root runs the script in it. */
export function prepareChild(settings: Settings, child: Child): void {
  const [{ id, role, daemon }, folder] = [child, runtimeFolder(settings, child.daemon.name)];
  makeFolder(runtimeFolder(settings, "sockets"), 0o755, false);
  guardFolder(folder, 0, id, 0o750);
  guardFolder(join(folder, "work"), id, id, 0o700);
  if (!linkTarget(join(folder, `wagonet-${role}`))) {
    Deno.symlinkSync("/proc/self/fd/3", join(folder, `wagonet-${role}`));
  }
  Deno.writeTextFileSync(daemon.command(folder)[1]!, startScript(settings, child), { mode: 0o600 });
  child.prepare?.(settings);
}
