// Facts about the community that belong to no one device. Each is one `# wagonet:` line in wg0.conf.
import type { Settings } from "../settings/settings.ts";
import type { BareFeature } from "./bare_feature.ts";
import { parseRange, prefixLength } from "./ip.ts";
import type { NameChanges } from "./name_changes.ts";
import { isLabel } from "./names.ts";
import type { Phrase } from "./phrases.ts";
import { invalid, quote } from "./refusal.ts";
import { tidyRules } from "./rules.ts";

export interface EntryDefinition<T> {
  /** The first word of the line. The other words are the value. */
  readonly word: string;
  read(words: readonly string[]): T;
  write(value: T): readonly string[];
  /** Of two entries with one key, the later replaces the earlier. */
  key(value: T): string;
  /** What the log calls it, if its key may hold a secret. */
  describe?(value: T): string;
  /** It belongs to this machine, so a copy of wg0.conf leaves it out, unless `copy` says how. */
  readonly isLocal?: true;
  /** What a copy gets in its place, if anything. `level` says how recent the version is that reads the copy. */
  copy?(value: T, level: number): T | undefined;

  /** What the web process may do with such lines. Without this it is not shown them, and a job must change them. */
  readonly web?: "reads" | "changes";
  /** What the web process is shown in its place. */
  withoutSecrets?(value: T): T;
  /** Why the web process may not write this one, if that would give it more of the machine. */
  objectionToWeb?(value: T, old: T | undefined, settings: Settings): string | undefined;

  /** The full name that it has. Whatever mentions that name loses it when the entry goes. */
  name?(value: T): string;
  /** For an entry that brings other names along: notes what a change of it does to them. */
  noteNames?(names: NameChanges, before: T | undefined, after: T | undefined): void;
  /** The entry after the names that it mentions have changed, or nothing if it goes with them. */
  follow?(value: T, names: NameChanges): T | undefined;
  /** What takes its place when it goes in that way. */
  leaves?(value: T, names: NameChanges): readonly EntryEdit[];
  /** What a page warns of before the entry goes, whether that is asked for or follows from something else. */
  loss?(value: T): Phrase | string | undefined;
  /** Why no member can have this name, like "is a mail alias". */
  barsMemberName?(value: T, name: string): string | false;
}

export interface EntryKind<T = unknown> extends EntryDefinition<T> {
  of(community: { readonly entries: Entries }): readonly T[];
  put(value: T): EntryEdit;
  drop(value: T): EntryEdit;
  putOrDrop(isWanted: boolean, value: T): EntryEdit;
}

export interface Entry {
  readonly kind: EntryKind;
  readonly value: unknown;
}

export interface EntryEdit {
  readonly kind: "put" | "drop";
  readonly entry: Entry;
}

export type Entries = ReadonlyMap<EntryKind, readonly unknown[]>;

export function entryKind<T>(definition: EntryDefinition<T>): EntryKind<T> {
  const kind: EntryKind<T> = {
    ...definition,
    of: ({ entries }) => (entries.get(kind) ?? []) as readonly T[],
    put: (value) => ({ kind: "put", entry: { kind, value } }),
    drop: (value) => ({ kind: "drop", entry: { kind, value } }),
    putOrDrop: (isWanted, value) => isWanted ? kind.put(value) : kind.drop(value),
  };
  return kind;
}

export function checkWord(
  word: string | undefined,
  isValid: (word: string) => unknown,
  expected: string,
): string {
  if (word !== undefined && isValid(word)) return word;
  throw invalid(`${quote(word ?? "")} is not ${expected}.`);
}

/** A range of another product's, in which imported devices keep their addresses. */
export const OLD_NETWORK = entryKind<{ readonly range: string }>({
  word: "old-network",
  web: "changes",
  read: ([range]) => ({
    range: parseRange(checkWord(range, (word) => prefixLength(parseRange(word) ?? "/0") >= 8, "a range"))!,
  }),
  write: ({ range }) => [range],
  key: ({ range }) => range,
});

export const ALIAS = entryKind<{ readonly name: string; readonly rules: readonly string[] }>({
  word: "alias",
  web: "changes",
  read([name, ...rules]) {
    for (const rule of rules) {
      checkWord(rule, (word) => !/^[!@]/.test(word), "for an alias, which holds neither denies nor aliases");
    }
    return { name: checkWord(name, isLabel, "a name"), rules: tidyRules(rules) };
  },
  write: ({ name, rules }) => [name, ...rules],
  key: ({ name }) => name,
  follow: (alias, names) => ({ ...alias, rules: names.rules(alias.rules) }),
});

export interface HasEntries extends BareFeature {
  /** Its kinds of line in wg0.conf. Each says which names it holds, and the core has those follow a rename. */
  readonly entries?: readonly EntryKind[];
}

/** In the order in which new lines are put into the file. */
export function entryKinds({ features }: { readonly features: readonly BareFeature[] }): EntryKind[] {
  return [OLD_NETWORK, ALIAS, ...features.flatMap(({ entries }: HasEntries) => entries ?? [])];
}

export function allEntries({ entries }: { readonly entries: Entries }): Entry[] {
  return [...entries].flatMap(([kind, values]) => values.map((value) => ({ kind, value })));
}

const keys = new WeakMap<Entry, string>();

export function entryKey(entry: Entry): string {
  return keys.getOrInsertComputed(entry, ({ kind, value }) => `${kind.word} ${kind.key(value)}`);
}

export function isWrittenAlike(a: Entry, b: Entry): boolean {
  return a.value === b.value || String(a.kind.write(a.value)) === String(b.kind.write(b.value));
}

export function groupEntries(entries: readonly Entry[]): Entries {
  const groups = new Map<EntryKind, unknown[]>();
  for (const { kind, value } of new Map(entries.map((entry) => [entryKey(entry), entry])).values()) {
    groups.getOrInsert(kind, []).push(value);
  }
  return groups;
}
