// Each list's last good copy, in filter/. Its first line says how the list was read, and the rest are its rules.
import { createHash } from "node:crypto";
import { join } from "node:path";
import type { Settings } from "../../../core/settings/settings.ts";
import {
  makeFolder,
  readTextIfThere,
  removeIfThere,
  statIfThere,
  writeAtomic,
} from "../../../core/system/files.ts";
import { joinLines } from "../policy_lines.ts";
import type { FetchedList } from "./fetch.ts";
import { countSkipped } from "./reader.ts";
import { addRule, hasException, ruleLines, type Rules, rulesIn } from "./rules.ts";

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
  const text = readTextIfThere(copyPath(settings, source)) ?? "";
  const [, names, skipped = 0, subdomains] = HEAD.exec(text) ?? [];
  return {
    names: names ? Number(names) : rulesIn(text).reduce((count) => count + 1, 0),
    skipped: Number(skipped),
    subdomains: subdomains !== "false",
  };
}

export async function keepCopy(settings: Settings, source: string, list: FetchedList): Promise<void> {
  const { current, old } = pathsOf(settings, source);
  const head = `# names=${list.names} skipped=${countSkipped(list.skipped)} subdomains=${list.subdomains}\n`;
  makeFolder(join(settings.paths.dir, "filter"), 0o755);
  await writeAtomic(current, await joinLines(head, ruleLines(list.rules)), { mode: 0o644 });
  removeIfThere(old);
}

export function removeCopy(settings: Settings, source: string): void {
  Object.values(pathsOf(settings, source)).forEach(removeIfThere);
}

/** Lists without exceptions become one, which means the same, and holds a name that they share only once. */
export function readCopies(paths: readonly string[]): Rules[] {
  const plain: Rules = new Map();
  const lists = [plain];
  for (const path of paths) {
    const text = readTextIfThere(path) ?? "";
    const rules: Rules = rulesIn(text).some(([, marks]) => hasException(marks)) ? new Map() : plain;
    for (const [name, marks] of rulesIn(text)) addRule(rules, name, marks);
    if (rules !== plain) lists.push(rules);
  }
  return lists;
}
