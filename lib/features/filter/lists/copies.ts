// Each list's last good copy, in filter/. Its first line says how the list was read, and the rest are its rules.
import { Buffer } from "node:buffer";
import { createHash } from "node:crypto";
import { join } from "node:path";
import type { Settings } from "../../../core/settings/settings.ts";
import {
  makeFolder,
  readStart,
  removeIfThere,
  statIfThere,
  writeAtomic,
} from "../../../core/system/files.ts";
import { inBatches } from "../../../core/system/long_work.ts";
import { NameTable } from "./name_table.ts";
import type { ParsedList } from "./parser.ts";
import { addRule, hasException, type Marks, type Rules, rulesIn } from "./rules.ts";
import { countSkipped } from "./skipped.ts";

const HEAD = /^# names=(\d+) skipped=(\d+) subdomains=(true|false)$/m;

/** The first release kept bare names, in a `.txt` file. It would misread today's copies, so they have another ending. */
function pathsOf({ paths }: Settings, source: string): { current: string; old: string } {
  const stem = join(paths.dir, "filter", createHash("sha256").update(source).digest("hex").slice(0, 16));
  return { current: `${stem}.rules`, old: `${stem}.txt` };
}

export function copyPath(settings: Settings, source: string): string {
  const { current, old } = pathsOf(settings, source);
  return statIfThere(current) ? current : old;
}

/** A list with an old copy, or with none, has the first release's meaning: each name stands for all below it too. */
export function describeCopy(
  settings: Settings,
  source: string,
): { names: number; skipped: number; subdomains: boolean } {
  const path = copyPath(settings, source);
  const [, names, skipped = 0, subdomains] = HEAD.exec(readStart(path, 100)) ?? [];
  return {
    names: names ? Number(names) : rulesInFile(path).reduce((count) => count + 1, 0),
    skipped: Number(skipped),
    subdomains: subdomains !== "false",
  };
}

/** This uses the list up. */
export async function keepCopy(settings: Settings, source: string, list: ParsedList): Promise<void> {
  const { current, old } = pathsOf(settings, source);
  const head = `# names=${list.names} skipped=${countSkipped(list.skipped)} subdomains=${list.subdomains}\n`;
  makeFolder(join(settings.paths.dir, "filter"), 0o755);
  async function* text() {
    yield head;
    yield* list.lines;
  }
  await writeAtomic(current, text(), { mode: 0o644 });
  removeIfThere(old);
}

export function removeCopy(settings: Settings, source: string): void {
  Object.values(pathsOf(settings, source)).forEach(removeIfThere);
}

function* rulesInFile(path: string): Generator<[name: string, marks: Marks]> {
  if (!statIfThere(path)) return;
  using file = Deno.openSync(path);
  const block = Buffer.alloc(1 << 16);
  let rest = "";
  for (let count; (count = file.readSync(block)) !== null;) {
    const text = rest + block.toString("latin1", 0, count);
    const end = text.lastIndexOf("\n") + 1;
    yield* rulesIn(text.slice(0, end));
    rest = text.slice(end);
  }
  yield* rulesIn(rest);
}

async function hasExceptions(path: string): Promise<boolean> {
  for await (const batch of inBatches(rulesInFile(path))) {
    if (batch.some(([, marks]) => hasException(marks))) return true;
  }
  return false;
}

/** Lists without exceptions become one, which means the same, and holds a name that they share only once. */
export async function readCopies(paths: readonly string[]): Promise<Rules[]> {
  const plain = new NameTable();
  const lists = [plain];
  for (const path of paths) {
    const rules = paths.length > 1 && await hasExceptions(path) ? new NameTable() : plain;
    for await (const batch of inBatches(rulesInFile(path))) {
      for (const [name, marks] of batch) addRule(rules, name, marks);
    }
    if (rules !== plain) lists.push(rules);
  }
  return lists;
}
