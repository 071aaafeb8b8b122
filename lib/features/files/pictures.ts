// Small copies of pictures, so that a phone need not load every photo whole. None is stored: the browser keeps them.
import { start } from "../../core/system/command.ts";
import { findProgram } from "../../core/system/versions.ts";
import { accountOf, type ServiceVisit } from "../services/mod.ts";
import { askApache } from "./apache.ts";
import type { FileEntry } from "./folders.ts";
import type { FilePlace } from "./places.ts";
import { TOOL_ENV } from "./tools.ts";

/** GraphicsMagick is told the format. Left to guess, it would also read formats that can name other files. */
const FORMATS = new Map([
  ["jpg", "jpeg"],
  ["jpeg", "jpeg"],
  ["png", "png"],
  ["gif", "gif"],
  ["webp", "webp"],
  ["heic", "heic"],
]);

const LARGEST = 100_000_000;

function formatOf(name: string): string | undefined {
  return FORMATS.get(/\.(\w+)$/.exec(name)?.[1]?.toLowerCase() ?? "");
}

export function isPicture({ name, isFolder, size }: FileEntry): boolean {
  return !isFolder && size <= LARGEST && formatOf(name) !== undefined;
}

/**
 * A JPEG that fits into a square of this size, or nothing if the picture cannot be read. Decoders have faults, so
 * this one runs as nobody, with bounded memory and time, and gets only the picture.
 */
export async function shrinkPicture(
  visit: ServiceVisit,
  { names }: FilePlace,
  pixels: number,
): Promise<Uint8Array<ArrayBuffer> | undefined> {
  const format = formatOf(names.at(-1)!);
  if (!format || !findProgram("gm")) return undefined;
  const { ok, body, headers } = await askApache(visit, names, {});
  if (!ok || Number(headers.get("content-length")) > LARGEST) return void await body?.cancel();
  const [{ uid, gid }, size] = [accountOf("nobody"), `${pixels}x${pixels}`];
  const child = start("prlimit", {
    args: [
      ...["--as=1000000000", `--fsize=${LARGEST}`, "--cpu=20", "--core=0", "timeout", "-s", "KILL", "60"],
      ...["gm", "convert", "-limit", "threads", "1", "-size", size, `${format}:-[0]`, "-auto-orient"],
      ...["-thumbnail", `${size}>`, "-background", "white", "-extent", "0x0"],
      ...["-strip", "-quality", "80", "jpeg:-"],
    ],
    ...{ uid, gid, cwd: "/", clearEnv: true, env: TOOL_ENV },
    ...{ stdin: "piped", stdout: "piped", stderr: "null" } as const,
  });
  body!.pipeTo(child.stdin).catch(() => {});
  const { success, stdout } = await child.output();
  return success ? stdout : undefined;
}
