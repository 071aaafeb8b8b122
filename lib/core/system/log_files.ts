// Files that grow by lines, and never beyond a size.
import { giveToFolderOwner, readTextIfThere, removeIfThere, statIfThere } from "./files.ts";

/** Appends lines, and drops the file's older half once it is full. */
export function appendBounded(path: string, lines: readonly string[], maxBytes: number): void {
  // A crash or a full disk may have torn the last line, which must not spoil the next.
  const isTorn = /[^\n]/.test(readEnd(path, 1));
  Deno.writeTextFileSync(path, `${isTorn ? "\n" : ""}${lines.join("\n")}\n`, { append: true, mode: 0o600 });
  giveToFolderOwner(path);
  if (Deno.statSync(path).size <= maxBytes) return;
  const rest = readEnd(path, maxBytes / 2);
  replaceLog(path, rest.slice(rest.indexOf("\n") + 1));
}

/** If this fails, the old file stays. */
export function replaceLog(path: string, text: string): void {
  const draft = `${path}.new`;
  try {
    Deno.writeTextFileSync(draft, text, { mode: 0o600 });
    giveToFolderOwner(draft);
    Deno.renameSync(draft, path);
  } finally {
    removeIfThere(draft);
  }
}

/** The last bytes of a file, as text. It is empty if there is no file. */
export function readEnd(path: string, length = Infinity): string {
  const size = statIfThere(path)?.size ?? 0;
  if (size <= length) return readTextIfThere(path) ?? "";
  using file = Deno.openSync(path);
  file.seekSync(size - length, Deno.SeekMode.Start);
  const end = new Uint8Array(length);
  return new TextDecoder().decode(end.subarray(0, file.readSync(end) ?? 0));
}

/** For a daemon's log under /run. A log is never a reason to fail. */
export function keepLogLines(path: string, lines: readonly string[]): void {
  try {
    if (lines.length > 0) appendBounded(path, lines, 1 << 20);
  } catch {
    // The folder is not there yet, or is not this account's.
  }
}
