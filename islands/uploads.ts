// Sends files to a folder over WebDAV. It never replaces one: a file whose name is taken gets a number.
import { numberedName } from "../lib/core/model/file_names.ts";

export interface Upload {
  readonly file: File;
  /** The folders that it lies in, below the page's own. */
  readonly folders: readonly string[];
}

/** Carries the server's own words, which are in the reader's language. It is empty if the server gave none. */
export class UploadFailure extends Error {}

/** fetch cannot tell how far an upload is. */
function put(url: string, file: File, onProgress: (bytes: number) => void): Promise<XMLHttpRequest> {
  return new Promise((resolve) => {
    const request = new XMLHttpRequest();
    request.open("PUT", url);
    request.responseType = "json";
    request.setRequestHeader("If-None-Match", "*");
    request.setRequestHeader("X-OC-Mtime", String(file.lastModified / 1000));
    request.upload.onprogress = ({ loaded }) => onProgress(loaded);
    request.onloadend = () => resolve(request);
    request.send(file);
  });
}

/** `made` has the folders that are known to be there. */
export async function send(
  base: string,
  { file, folders }: Upload,
  made: Set<string>,
  onProgress: (bytes: number) => void,
): Promise<void> {
  let folder = base;
  for (const name of folders) {
    folder += `${encodeURIComponent(name)}/`;
    // If this fails for another reason than that the folder is there, the upload says so.
    if (!made.has(folder)) await fetch(folder, { method: "MKCOL" });
    made.add(folder);
  }
  for (let number = 1;; number++) {
    const url = folder + encodeURIComponent(numberedName(file.name, number));
    // Asking first spares sending a large file in vain.
    const { ok, type } = await fetch(url, { method: "HEAD", redirect: "manual", cache: "no-store" });
    if (ok || type === "opaqueredirect") continue;
    const { status, response } = await put(url, file, onProgress);
    if (status === 201) return;
    if (status !== 412) throw new UploadFailure(response?.detail ?? "");
  }
}

async function filesOf(entry: FileSystemEntry, folders: readonly string[]): Promise<Upload[]> {
  if (entry.isFile) {
    return [{
      file: await new Promise((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject)),
      folders,
    }];
  }
  const [reader, found] = [(entry as FileSystemDirectoryEntry).createReader(), [] as Upload[]];
  for (;;) {
    // A browser gives a large folder in several parts.
    const part = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, reject)
    );
    if (part.length === 0) return found;
    for (const inner of part) found.push(...await filesOf(inner, [...folders, entry.name]));
  }
}

/** The files and whole folders that were dropped onto the page. */
export async function droppedFiles({ items }: DataTransfer): Promise<Upload[]> {
  const lists = [...items].filter(({ kind }) => kind === "file").map((item) => {
    const entry = item.webkitGetAsEntry();
    return entry ? filesOf(entry, []) : [{ file: item.getAsFile()!, folders: [] }];
  });
  return (await Promise.all(lists)).flat();
}
