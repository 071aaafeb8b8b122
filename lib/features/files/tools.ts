// Runs ordinary Unix tools on members' files, as the account that owns them. Root never works inside those folders,
// so a link that is planted there gains nothing.
import { isUtf8 } from "node:buffer";
import { attempt, start } from "../../core/system/command.ts";
import { accountOf, diskIsFull, UNFINISHED } from "../services/mod.ts";
import { type FilePlace, OWNER } from "./places.ts";

/** The operator's own PATH may have folders that no other account can enter. */
export const TOOL_ENV = { PATH: "/usr/bin:/bin", LC_ALL: "C.UTF-8" };

/** The arguments go through standard input, which takes any bytes, where Deno itself would pass only UTF-8. */
function asOwner(script: string, args: readonly string[]) {
  return {
    args: ["-0", "-x", "sh", "-ec", script, "sh"],
    input: Buffer.from(args.map((arg) => `${arg}\0`).join(""), "latin1"),
    account: accountOf(OWNER),
    env: TOOL_ENV,
    cwd: "/",
  };
}

/** Runs a fixed script with these arguments, which are bytes. Gives its output as bytes, or nothing if it fails. */
export async function runAsOwner(script: string, ...values: readonly string[]): Promise<string | undefined> {
  const { args, ...options } = asOwner(script, values);
  const { ok, stdout, stderr } = await attempt("xargs", args, {
    ...options,
    encoding: "latin1",
    timeout: 3_600_000,
  });
  if (!ok && /No space left|quota exceeded/.test(stderr)) throw diskIsFull();
  return ok ? stdout : undefined;
}

/** The same for output of any length. The tool ends when the reader goes away. */
export function streamAsOwner(
  script: string,
  ...values: readonly string[]
): { output: ReadableStream<Uint8Array>; ended: Promise<unknown> } {
  const { args, input, account: { uid, gid }, ...options } = asOwner(script, values);
  const child = start("xargs", {
    args,
    uid,
    gid,
    ...options,
    stdin: "piped",
    stdout: "piped",
    stderr: "null",
  });
  new Blob([input]).stream().pipeTo(child.stdin).catch(() => {});
  // A download that could not be finished must not look whole.
  const checked = new TransformStream<Uint8Array, Uint8Array>({
    async flush(controller) {
      if (!(await child.status).success) controller.error(new Error("The files could not all be read."));
    },
  });
  return { output: child.stdout.pipeThrough(checked), ended: child.status };
}

/** The room that a file or folder takes on the disk, or 0 if it is not there. */
export async function sizeOnDisk({ path }: FilePlace): Promise<number> {
  return parseInt(await runAsOwner('du -sD -B1 "$1" || true', path) || "0");
}

/** What is at a place. Deno cannot ask about a name that is not UTF-8, and for any other it spares starting a program. */
export async function kindAt({ path }: FilePlace): Promise<"nothing" | "file" | "link" | "other"> {
  const bytes = Buffer.from(path, "latin1");
  if (!isUtf8(bytes)) return await runAsOwner('[ -L "$1" ]', path) === undefined ? "other" : "link";
  try {
    const { isFile, isSymlink } = Deno.lstatSync(bytes.toString());
    return isFile ? "file" : isSymlink ? "link" : "other";
  } catch (error) {
    return error instanceof Deno.errors.NotFound ? "nothing" : "other";
  }
}

/** Whether any path at or below this place has more bytes than that. */
export async function hasPathOver(place: FilePlace, bytes: number): Promise<boolean> {
  const { path } = place;
  if (await kindAt(place) === "file") return path.length > bytes;
  const script = 'LC_ALL=C find -H "$1" -path "$2" -printf found -quit || true';
  return await runAsOwner(script, path, `${"?".repeat(Math.max(0, bytes + 1))}*`) === "found";
}

/** Removes the unfinished uploads below a path. Call it only where none can be under way. */
export async function clearUnfinished(path: string): Promise<void> {
  await runAsOwner(
    `[ ! -d "$1" ] || find -H "$1" -ignore_readdir_race -type f -name '${UNFINISHED}' -delete`,
    path,
  );
}
