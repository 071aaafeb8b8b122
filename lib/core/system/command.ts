// The one command runner: an argument list and never a shell, secrets on standard input, a time limit.
import { Refusal, unavailable, withoutKeys } from "../model/refusal.ts";
import { withDeadline } from "./waiting.ts";

const PACKAGES: Record<string, string> = {
  "wg": "wireguard-tools",
  "wg-quick": "wireguard-tools",
  "named": "bind9",
  "named-checkconf": "bind9-utils",
  "named-checkzone": "bind9-utils",
  "nsupdate": "bind9-dnsutils",
  "dig": "bind9-dnsutils",
  "ping": "iputils-ping",
  "nft": "nftables",
  "ip": "iproute2",
  "ss": "iproute2",
};

export class MissingProgram extends Refusal {
  constructor(program: string, packages = PACKAGES[program] ?? program) {
    const remedy = `apt install --no-install-recommends ${packages}`;
    super("unavailable", `${program} is not installed, or not on the PATH. Install it: ${remedy}`);
  }
}

export interface RunOptions {
  readonly input?: string | Uint8Array;
  readonly env?: Record<string, string>;
  readonly timeout?: number;
  readonly cwd?: string;
  /** It runs as this account, without root's rights. */
  readonly account?: { readonly uid: number; readonly gid: number };
  /** With latin1, each byte of the output becomes one character, so that a file name in any encoding survives. */
  readonly encoding?: "utf8" | "latin1";
}

export interface Outcome {
  readonly ok: boolean;
  readonly code: number;
  readonly stdout: string;
  readonly stderr: string;
}

export function mayRunAll(): boolean {
  return Deno.permissions.querySync({ name: "run" }).state === "granted";
}

export function start(program: string, options: Deno.CommandOptions): Deno.ChildProcess {
  // A program that Deno may not run, as under `deno task start`, is as good as absent.
  if (Deno.permissions.querySync({ name: "run", command: program }).state !== "granted") {
    throw new MissingProgram(program);
  }
  try {
    return new Deno.Command(program, options).spawn();
  } catch (error) {
    throw error instanceof Deno.errors.NotFound ? new MissingProgram(program) : error;
  }
}

/** Runs a program to its end, whatever its exit code. */
export async function attempt(
  program: string,
  args: readonly string[],
  options: RunOptions = {},
): Promise<Outcome> {
  const { input, env, cwd, account, encoding = "utf8", timeout = 30_000 } = options;
  const stdin = input === undefined ? "null" : "piped";
  const child = start(program, {
    args: [...args],
    env,
    cwd,
    uid: account?.uid,
    gid: account?.gid,
    stdin,
    stdout: "piped",
    stderr: "piped",
  });
  if (input !== undefined) {
    const writer = child.stdin.getWriter();
    const bytes = typeof input === "string" ? new TextEncoder().encode(input) : input;
    // A program that exits without reading tells why on stderr; the broken pipe adds nothing.
    writer.write(bytes).then(() => writer.close()).catch(() => {});
  }
  const output = await withDeadline(child.output(), timeout, () => {
    signal(child, "SIGKILL");
    return unavailable(`${program} did not finish within ${timeout / 1000} seconds, and was stopped.`);
  });
  const decode = (bytes: Uint8Array) =>
    Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString(encoding);
  return {
    ok: output.success,
    code: output.code,
    stdout: decode(output.stdout),
    stderr: withoutKeys(decode(output.stderr)),
  };
}

/** Runs a program and returns its output, or refuses with its last words. */
export async function run(
  program: string,
  args: readonly string[],
  options: RunOptions = {},
): Promise<string> {
  const { ok, stdout, stderr } = await attempt(program, args, options);
  if (ok) return stdout;
  const words = stderr.split("\n").map((line) => line.trim()).filter((line) =>
    line && !line.startsWith("[#]")
  );
  throw unavailable(`${program} ${args[0] ?? ""} failed: ${words.slice(-3).join(" ") || "no reason given"}`);
}

export function signal(child: Deno.ChildProcess, name: Deno.Signal): void {
  try {
    child.kill(name);
  } catch {
    // It has ended already.
  }
}
