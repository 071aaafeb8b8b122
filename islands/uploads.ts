// Sends files to a folder over WebDAV. It never replaces one: a file whose name is taken gets a number.
import { numberedName } from "../lib/core/model/file_names.ts";

export interface Upload {
  readonly file: File;
  /** The folders that it lies in, below the page's own. */
  readonly folders: readonly string[];
  /** Where it was last sent, if no answer came. It may well have arrived. */
  unanswered?: string;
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

async function requireRoom(folder: string, { size }: File): Promise<void> {
  const response = await fetch(`${folder}?room=${size}`, { headers: { accept: "application/json" } });
  if (!response.ok) throw new UploadFailure((await response.json()).detail);
}

/** The server keeps a file's time, to the second. So one that has this size and time is the same, sent before. */
function isSame({ file, unanswered }: Upload, url: string, headers: Headers): boolean {
  const isAsOld = Date.parse(headers.get("last-modified")!) === Math.floor(file.lastModified / 1000) * 1000;
  return Number(headers.get("content-length")) === file.size && (isAsOld || url === unanswered);
}

/** It tells whether the file was sent, and was not there already. `made` has the folders that are known to be there. */
export async function send(
  base: string,
  upload: Upload,
  made: Set<string>,
  onProgress: (bytes: number) => void,
): Promise<boolean> {
  const { file, folders } = upload;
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
    const { ok, type, headers } = await fetch(url, { method: "HEAD", redirect: "manual", cache: "no-store" });
    if (ok && isSame(upload, url, headers)) return false;
    if (ok || type === "opaqueredirect") continue;
    await requireRoom(base, file);
    const { status, response } = await put(url, file, onProgress);
    if (status === 201) return true;
    if (status === 0 || status === 502 || status === 504) {
      upload.unanswered = url;
      await requireRoom(base, file);
    }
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
