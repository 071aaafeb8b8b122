// What the pages of files share.
import type { ComponentChildren } from "preact";
import { SelectAll } from "../../islands/select_all.tsx";
import { useT } from "../../islands/words.tsx";
import { phrase, type Translator } from "../../lib/core/model/phrases.ts";
import { conflict, explain, invalid, quote } from "../../lib/core/model/refusal.ts";
import type { NextStep } from "../../lib/core/model/remarks.ts";
import type { Tally } from "../../lib/features/files/folders.ts";
import { shownFileName } from "../../lib/features/files/places.ts";
import { decodeName, encodeName, pathOf } from "../../lib/features/services/mod.ts";
import { readBytes } from "../frame/input.ts";
import { Island } from "../frame/parts/document.tsx";
import { pageNumberOf } from "../frame/parts/lists.tsx";
import { fewNames } from "../frame/parts/notes.tsx";
import type { Call } from "../frame/route.ts";
import type { Said } from "../frame/said.ts";

export const PER_PAGE = 200;

export function folderUrl(names: readonly string[]): string {
  return names.length > 0 ? `${pathOf(names)}/` : "/";
}

export function titleOf(t: Translator, names: readonly string[]): string {
  if (names.length > 1) return shownFileName(names.at(-1)!);
  return names.length === 0 ? t("Files") : names[0] === "shared" ? t("Shared folder") : t("Your folder");
}

/** Links to the folders above, and to this one too if `names` is not the page's own. The last one's address gets the `ending`. */
export function Trail({ names, ending = "" }: { names: readonly string[]; ending?: string }) {
  const t = useT();
  const above = Array.from({ length: names.length + 1 }, (_, length) => names.slice(0, length));
  return (
    <nav class="trail" aria-label={t("Folders above")}>
      {above.map((folder) => (
        <a key={folder.length} href={folderUrl(folder) + (folder.length === names.length ? ending : "")}>
          <bdi>{titleOf(t, folder)}</bdi>
        </a>
      ))}
    </nav>
  );
}

export function pageQuery(number: number): string {
  return number > 1 ? `?page=${number}` : "";
}

/** The part of a long list that the address asks for, and links to the other parts. */
export function paged<Item>(
  { request, t }: Call,
  items: readonly Item[],
): { shown: readonly Item[]; number: number; pager: ComponentChildren } {
  const query = new URL(request.url).searchParams;
  const count = Math.ceil(items.length / PER_PAGE);
  const number = Math.min(count, pageNumberOf(request));
  const link = (to: number, label: string) => (
    <a class="button" href={`?${query.has("bin") ? "bin&" : ""}page=${to}`}>{label}</a>
  );
  const pager = count > 1 && (
    <div class="pager">
      <span class="hint">{number} / {count}</span>
      {number > 1 && link(number - 1, t("Previous"))}
      {number < count && link(number + 1, t("Next"))}
    </div>
  );
  return { shown: items.slice((number - 1) * PER_PAGE, number * PER_PAGE), number, pager };
}

export function PickBox({ value, shown }: { value: string; shown: string }) {
  const t = useT();
  return (
    <label class="tick">
      <input
        type="checkbox"
        name="pick"
        value={encodeName(value)}
        aria-label={t("Select {name}", { name: shown })}
      />
    </label>
  );
}

/** A box for all on this page. With several pages there is another, for all on all of them. */
export function Selection({ count }: { count: number }) {
  const t = useT();
  const label = count > PER_PAGE ? t("Select all on this page") : t("Select all");
  return (
    <div class="actions">
      <Island name="SelectAll" of={SelectAll} props={{ label }} />
      {count > PER_PAGE && (
        <label class="pick select-all">
          <input type="checkbox" name="all" value={count} />
          {t("Select all on every page ({amount})", { amount: count.toLocaleString(t.locale) })}
        </label>
      )}
    </div>
  );
}

/** The selection, as the hidden values of a next form. */
export function selectionOf({ all, picked }: Pick<FilesForm, "all" | "picked">): [string, string][] {
  return all ? [["all", all]] : picked.map((name) => ["pick", encodeName(name)]);
}

export interface FilesForm {
  /** The button that was pressed. */
  readonly wish: string;
  readonly picked: readonly string[];
  /** In place of those: how many there were in all, when the page was shown. */
  readonly all: string;
  readonly pairs: readonly [string, string][];
  readonly name: string;
  /** A folder's path. */
  readonly to: string;
}

export async function readFilesForm(request: Request): Promise<FilesForm> {
  const fields = new URLSearchParams((await readBytes(request, 512 * 1024)).toString());
  const text = (name: string) => fields.getAll(name).at(-1) ?? "";
  return {
    pairs: [...fields],
    all: text("all"),
    wish: text("do"),
    picked: fields.getAll("pick").slice(0, PER_PAGE).map(decodeName),
    name: text("name"),
    to: text("to"),
  };
}

export function requirePicked({ picked, all }: FilesForm): void {
  if (picked.length === 0 && !all) throw invalid(phrase("Select something first."));
}

/** "All" means all that the reader was told of, and nothing that has come since. */
export function requireSameCount({ all }: FilesForm, count: number): void {
  if (all === String(count)) return;
  throw conflict(phrase("Something was added or removed here meanwhile, so nothing was done. Select again."));
}

/** The first few of these names, and how many more there are. */
export function someNames(t: Translator, names: readonly string[], most = 3): string {
  return fewNames(t, names, most, (name) => quote(shownFileName(name)));
}

export function placeName(t: Translator, names: readonly string[]): string {
  return names.map((_, at) => titleOf(t, names.slice(0, at + 1))).join(" › ");
}

export function toFolder(t: Translator, names: readonly string[]): NextStep {
  return { href: folderUrl(names), label: phrase("Open {name}", { name: titleOf(t, names) }) };
}

const MOST_FAILURES = 20;

/** Each failure with its reason, and then what did work. If nothing did, and for one reason, that is a plain refusal. */
export function notesOfTally(t: Translator, { done, failed }: Tally, success: readonly Said[]): Said[] {
  if (done.length === 0 && failed.length === 1) throw failed[0]!.refusal;
  const reasons = [...Map.groupBy(failed, ({ refusal }) => explain(t, refusal))];
  const failures = reasons.slice(0, MOST_FAILURES).map(([reason, some]): Said => ({
    kind: "warn",
    sentences: [
      phrase("{names}: {reason}", {
        names: someNames(t, some.map(({ name }) => name), MOST_FAILURES),
        reason,
      }),
    ],
  }));
  const counts = { failed: failed.length, all: failed.length + done.length };
  const summary: Said = {
    kind: "warn",
    sentences: [phrase("This did not work for {failed} of {all}, which are still where they were.", counts)],
  };
  return [...failed.length > 0 ? [summary] : [], ...done.length > 0 ? success : [], ...failures];
}
