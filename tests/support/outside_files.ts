// What a parser's process does with a file from outside, done in the test's own process.
import { openList, readList } from "../../lib/features/filter/lists/fetch.ts";
import { gatherFiles, readSource } from "../../lib/features/import/detect.ts";

export async function fetchList(source, subdomains = false) {
  const reading = readList(source, openList(source), subdomains);
  for (;;) {
    const { done, value } = await reading.next();
    if (done) return value;
  }
}

export function readPath(path) {
  const { files, name } = gatherFiles(path);
  return readSource(files, name, []);
}
