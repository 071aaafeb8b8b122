// Makes the zip as it is read, so its size costs neither memory nor room on the disk. Nothing in it is compressed.
import { makeZip } from "client-zip";
import { createTarDecoder } from "modern-tar";
import type { Actor } from "../../core/model/permissions.ts";
import type { Translator } from "../../core/model/phrases.ts";
import { unavailable } from "../../core/model/refusal.ts";
import type { JobRunner } from "../../core/store/store.ts";
import { collectionEntries } from "./collections.ts";
import type { Stored, Zipped } from "./entries.ts";
import { readPart } from "./jobs.ts";
import { mailEntries } from "./mbox.ts";
import type { Contents, Part, Piece } from "./reading.ts";

async function* fileEntries(stored: AsyncIterable<Stored>): AsyncGenerator<Zipped> {
  for await (const { names, isFolder, time, body } of stored) {
    // On Windows, a backslash would lead into another folder.
    const name = ["Files", ...names].join("/").replaceAll("\\", "\ufffd");
    yield isFolder ? { name: `${name}/`, lastModified: time } : { name, lastModified: time, input: body };
  }
}

const ENTRIES: Record<Part, (stored: AsyncIterable<Stored>) => AsyncIterable<Zipped>> = {
  mail: mailEntries,
  calendar: collectionEntries,
  files: fileEntries,
};

/** Links are left out, since they are served to nobody. */
async function* unpacked(tar: ReadableStream<Uint8Array>, signal: AbortSignal): AsyncGenerator<Stored> {
  for await (
    const { header: { name, type, mtime }, body } of tar.pipeThrough(createTarDecoder(), { signal })
  ) {
    const names = name.split("/").filter((part) => !["", ".", ".."].includes(part));
    if (type !== "file") await body.cancel();
    if (type === "file" || type === "directory") {
      yield { names, isFolder: type === "directory", time: mtime ?? new Date(), body };
    }
  }
}

/** Two calendars may have one name, and so may two files whose names are not in UTF-8. */
function numberer(): (name: string) => string {
  const taken = new Set<string>();
  return (name) => {
    if (name.startsWith("Files/") && !name.includes("\ufffd")) return name;
    let free = name;
    for (let count = 2; taken.has(free.toLowerCase()) && !name.endsWith("/"); count++) {
      free = name.replace(/(\.\w+)?$/, ` (${count})$1`);
    }
    taken.add(free.toLowerCase());
    return free;
  };
}

export interface Exporting {
  readonly t: Translator;
  /** Is called for each piece, and may throw to end the export. */
  progress(bytes: number): void;
  /** Hears that something changed while it was read. The zip then says so too. */
  changed?(sentence: string): void;
}

/** If anything cannot be read, the stream fails before the zip's index, so that it does not open as if it were whole. */
export function zipOfMember(
  store: JobRunner,
  actor: Actor,
  { id, parts }: Contents,
  { t, progress, changed }: Exporting,
): ReadableStream<Uint8Array> {
  const [stop, numbered] = [new AbortController(), numberer()];
  let [isChanged, bytes] = [false, 0];
  async function* entries(): AsyncGenerator<Zipped> {
    for (const part of parts) {
      const { readable, writable } = new TransformStream<Piece, Uint8Array>({
        transform(piece, controller) {
          if (piece === "failed") throw unavailable(`Not all of the ${part} could be read.`);
          if (piece === "changed") isChanged = true;
          else controller.enqueue(piece);
        },
      });
      // The archive's end comes before the word on whether it is whole.
      const read = (await readPart(store, actor, id!, part)).pipeTo(writable, { signal: stop.signal });
      read.catch(() => {});
      for await (const entry of ENTRIES[part](unpacked(readable, stop.signal))) {
        yield { ...entry, name: numbered(entry.name) };
      }
      await read;
    }
    if (!isChanged) return;
    const sentence = t(
      "Something was changed while this was downloaded, and may be missing here. Download it again.",
    );
    changed?.(sentence);
    yield { name: "INCOMPLETE.txt", input: new Blob([`${sentence}\n`]).stream() };
  }
  const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>({
    transform(piece, controller) {
      progress(bytes += piece.length);
      controller.enqueue(piece);
    },
  });
  makeZip(entries() as Parameters<typeof makeZip>[0]).pipeTo(writable).catch(() => stop.abort());
  return readable;
}
