// The privileged process's part in members' files. It starts ordinary Unix tools as the account that owns them, and passes
// their output on unread. Root never works inside those folders, so a link that is planted there gains nothing.
import { Buffer, isUtf8 } from "node:buffer";
import { messageOf } from "../../core/model/refusal.ts";
import type { FileStore } from "../../core/store/file_store.ts";
import { MissingProgram, start } from "../../core/system/command.ts";
import { lastWords, NOBODY } from "../../core/system/processes.ts";
import { findProgram } from "../../core/system/versions.ts";
import { isReadOnly } from "../data/mod.ts";
import { accountOf, makeOwned } from "../services/mod.ts";
import { LARGEST_PICTURE, pictureFormatOf } from "./pictures.ts";
import { OWNER } from "./places.ts";
import { isBin, isInFiles, requireArguments, type ScriptName, SCRIPTS } from "./scripts.ts";

/** The operator's own PATH may have folders that no other account can enter. */
const TOOL_ENV = { PATH: "/usr/bin:/bin", LC_ALL: "C.UTF-8" };

/** The last piece of a script's output says so if the script failed. */
export type Piece = Uint8Array | "failed" | "disk is full";

/** The arguments go through standard input, which takes any bytes, where Deno itself would pass only UTF-8. */
function startScript({ current }: FileStore, name: ScriptName, args: readonly string[]): Deno.ChildProcess {
  requireArguments(current.settings, SCRIPTS[name], args);
  const { uid, gid } = accountOf(OWNER);
  const child = start("xargs", {
    args: ["-0", "-x", "sh", "-ec", SCRIPTS[name].text, "sh"],
    ...{ uid, gid, cwd: "/", clearEnv: true, env: TOOL_ENV },
    ...{ stdin: "piped", stdout: "piped", stderr: "piped" } as const,
  });
  new Blob([Buffer.from(args.map((arg) => `${arg}\0`).join(""), "latin1")]).stream().pipeTo(child.stdin)
    .catch(() => {});
  return child;
}

/** The script ends when the reader goes away. */
export function runScript(
  store: FileStore,
  name: ScriptName,
  args: readonly string[],
): ReadableStream<Piece> {
  if (name === "zip" && !findProgram("bsdtar")) throw new MissingProgram("bsdtar", "libarchive-tools");
  const child = startScript(store, name, args);
  let isFull = false;
  const complaints = lastWords(
    child.stderr,
    (lines) => isFull ||= lines.some((line) => /No space left|quota exceeded/.test(line)),
  );
  return child.stdout.pipeThrough(
    new TransformStream<Uint8Array, Piece>({
      async flush(controller) {
        const [{ success }] = await Promise.all([child.status, complaints]);
        if (!success) controller.enqueue(isFull ? "disk is full" : "failed");
      },
    }),
  );
}

/** What is at a place. Deno cannot ask about a name that is not UTF-8, and for any other it spares starting a program. */
export async function kindAt(store: FileStore, path: string): Promise<"nothing" | "file" | "link" | "other"> {
  requireArguments(store.current.settings, { takes: [isInFiles] }, [path]);
  const bytes = Buffer.from(path, "latin1");
  if (!isUtf8(bytes)) return (await startScript(store, "isLink", [path]).output()).success ? "link" : "other";
  try {
    const { isFile, isSymlink } = Deno.lstatSync(bytes.toString());
    return isFile ? "file" : isSymlink ? "link" : "other";
  } catch (error) {
    return error instanceof Deno.errors.NotFound ? "nothing" : "other";
  }
}

export function isOnReadOnlyDisk({ current }: FileStore, folder: string): boolean {
  requireArguments(current.settings, { takes: [isInFiles] }, [folder]);
  return isReadOnly(folder);
}

export function makeBin({ current }: FileStore, folder: string): "made" | "failed" | "disk is full" {
  requireArguments(current.settings, { takes: [isBin] }, [folder]);
  try {
    makeOwned(folder, accountOf(OWNER));
    return "made";
  } catch (error) {
    return /No space/.test(messageOf(error)) ? "disk is full" : "failed";
  }
}

/**
 * A JPEG that fits into a square of this size, or nothing if the picture cannot be read. Decoders have faults, so
 * this one runs as nobody, with bounded memory and time, and gets only the picture.
 */
export async function shrinkPicture(
  store: FileStore,
  path: string,
  pixels: number,
): Promise<Uint8Array<ArrayBuffer> | undefined> {
  const format = pictureFormatOf(path);
  if (!format || !findProgram("gm")) return undefined;
  const [source, size] = [startScript(store, "read", [path, String(LARGEST_PICTURE)]), `${pixels}x${pixels}`];
  source.stderr.cancel();
  const child = start("prlimit", {
    args: [
      ...[
        "--as=1000000000",
        `--fsize=${LARGEST_PICTURE}`,
        "--cpu=20",
        "--core=0",
        "timeout",
        "-s",
        "KILL",
        "60",
      ],
      ...["gm", "convert", "-limit", "threads", "1", "-size", size, `${format}:-[0]`, "-auto-orient"],
      ...["-thumbnail", `${size}>`, "-background", "white", "-extent", "0x0"],
      ...["-strip", "-quality", "80", "jpeg:-"],
    ],
    ...{ ...NOBODY, cwd: "/", clearEnv: true, env: TOOL_ENV },
    ...{ stdin: "piped", stdout: "piped", stderr: "null" } as const,
  });
  source.stdout.pipeTo(child.stdin).catch(() => {});
  const { success, stdout } = await child.output();
  return success ? stdout : undefined;
}
