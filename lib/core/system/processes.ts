// Daemons that outlive the call that started them.
import { listIfThere, readTextIfThere } from "./files.ts";
import { eventually } from "./waiting.ts";

export interface Account {
  readonly name: string;
  readonly uid: number;
  readonly gid: number;
}

export function accounts(): Account[] {
  const rows = (readTextIfThere("/etc/passwd") ?? "").split("\n").map((row) => row.split(":"));
  return rows.map(([name = "", , uid, gid]) => ({ name, uid: Number(uid), gid: Number(gid) }));
}

/** Empty for a process that has ended, reaped or not. */
function argumentsOf(pid: number): string[] {
  try {
    return Deno.readTextFileSync(`/proc/${pid}/cmdline`).split("\0").filter(Boolean);
  } catch {
    return [];
  }
}

/** A pid from a file may be someone else's by now. This tells ours by an argument that only ours has. */
export function runsWith(pid: number, argument: string): boolean {
  return argumentsOf(pid).includes(argument);
}

export async function endProcess(pid: number, patience = 3000): Promise<void> {
  for (const signal of ["SIGTERM", "SIGKILL"] as const) {
    if (argumentsOf(pid).length === 0) return;
    try {
      Deno.kill(pid, signal);
    } catch (error) {
      if (!(error instanceof Deno.errors.NotFound)) throw error;
    }
    await eventually(() => argumentsOf(pid).length === 0, patience);
  }
}

/** Drains a daemon's output, and gives its last lines once it has ended. `hear` gets the lines as they come. */
export async function lastWords(
  output: ReadableStream<Uint8Array>,
  hear: (lines: string[]) => void,
): Promise<string[]> {
  const decoder = new TextDecoder();
  let [last, unfinished] = [[] as string[], ""];
  for await (const chunk of output) {
    const lines = (unfinished + decoder.decode(chunk, { stream: true })).split("\n");
    unfinished = lines.pop()!.slice(0, 4000);
    hear(lines);
    last = [...last, ...lines].slice(-20);
  }
  return [...last, unfinished].filter(Boolean);
}

/** The fields of /proc/PID/stat after the name, or nothing if the process has ended. */
function statusOf(pid: number): string[] | undefined {
  try {
    const fields = Deno.readTextFileSync(`/proc/${pid}/stat`).replace(/^.*\) /s, "").split(" ");
    return fields[0] === "Z" ? undefined : fields;
  } catch {
    return undefined;
  }
}

/** When a process started, in the kernel's ticks, or nothing if it has ended. */
export function startTimeOf(pid: number): string | undefined {
  return statusOf(pid)?.[19];
}

/** What the children of a process call themselves, as `ps` shows it. */
export function titlesOfChildren(parent: number): string[] {
  // Not every kernel keeps this list.
  const listed = readTextIfThere(`/proc/${parent}/task/${parent}/children`)?.split(" ");
  return (listed ?? listIfThere("/proc").map(({ name }) => name)).map(Number)
    .filter((pid) => pid > 0 && statusOf(pid)?.[1] === String(parent))
    .map((pid) => argumentsOf(pid).join(" "));
}

export const NOBODY = { uid: 65_534, gid: 65_534 };

/** In a user namespace with a single account, root is not root to the machine, and has no other account to give. */
export function hasAccount(id: number): boolean {
  const rows = (readTextIfThere("/proc/self/uid_map") ?? "").trim().split("\n");
  return Deno.uid() === 0 &&
    rows.map((row) => row.trim().split(/ +/).map(Number)).some(([first, , count]) =>
      id >= first! && id < first! + count!
    );
}
