// What the pages of files share.
import type { ComponentChildren } from "preact";
import { useT } from "../../islands/words.tsx";
import { phrase, type Translator } from "../../lib/core/model/phrases.ts";
import { explain, invalid, Refusal } from "../../lib/core/model/refusal.ts";
import { shownFileName } from "../../lib/features/files/places.ts";
import { decodeName, encodeName, pathOf } from "../../lib/features/services/mod.ts";
import { readBytes } from "../frame/input.ts";
import { type DoneKey, Note } from "../frame/parts/page.tsx";
import { statusOf } from "../frame/problem.ts";
import { reply, TEXT } from "../frame/reply.ts";
import type { Call } from "../frame/route.ts";

export const PER_PAGE = 200;

export function folderUrl(names: readonly string[]): string {
  return names.length > 0 ? `${pathOf(names)}/` : "/";
}

export function titleOf(t: Translator, names: readonly string[]): string {
  if (names.length > 1) return shownFileName(names.at(-1)!);
  return names.length === 0 ? t("Files") : names[0] === "shared" ? t("Shared folder") : t("Your folder");
}

/** Links to the folders above, and to this one too if `names` is not the page's own. */
export function Trail({ names }: { names: readonly string[] }) {
  const t = useT();
  const above = Array.from({ length: names.length + 1 }, (_, length) => names.slice(0, length));
  return (
    <nav class="trail" aria-label={t("Folders above")}>
      {above.map((folder) => (
        <a key={folder.length} href={folderUrl(folder)}>
          <bdi>{titleOf(t, folder)}</bdi>
        </a>
      ))}
    </nav>
  );
}

/** Why a form was refused. */
export function RefusalNote({ call: { again } }: { call: Call }) {
  return again ? <Note kind="warn" role="status">{again.message}</Note> : null;
}

/** The part of a long list that the address asks for, and links to the other parts. */
export function paged<Item>(
  { request, t }: Call,
  items: readonly Item[],
): { shown: readonly Item[]; pager: ComponentChildren } {
  const query = new URL(request.url).searchParams;
  const count = Math.ceil(items.length / PER_PAGE);
  const number = Math.min(count, Math.max(1, Math.floor(Number(query.get("page"))) || 1));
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
  return { shown: items.slice((number - 1) * PER_PAGE, number * PER_PAGE), pager };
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

export function Picked({ names }: { names: readonly string[] }) {
  return <>{names.map((name) => <input key={name} type="hidden" name="pick" value={encodeName(name)} />)}</>;
}

export interface FilesForm {
  /** The button that was pressed. */
  readonly wish: string;
  readonly picked: readonly string[];
  readonly name: string;
  /** A folder's path. */
  readonly to: string;
}

export async function readFilesForm(request: Request): Promise<FilesForm> {
  const fields = new URLSearchParams((await readBytes(request, 512 * 1024)).toString());
  const text = (name: string) => fields.getAll(name).at(-1) ?? "";
  return {
    wish: text("do"),
    picked: fields.getAll("pick").slice(0, PER_PAGE).map(decodeName),
    name: text("name"),
    to: text("to"),
  };
}

/** Runs a form's change. If it is refused, `showAgain` gives the page with the reason. */
export async function orAgain(
  call: Call,
  act: () => Promise<Response>,
  showAgain: (call: Call) => Promise<Response>,
): Promise<Response> {
  try {
    return await act();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return await showAgain({
      ...call,
      again: { action: "", status: statusOf(error), values: {}, message: explain(call.t, error) },
    });
  }
}

export function backTo(url: string, key: DoneKey): Response {
  return reply(null, TEXT, 303, { location: `${url}${url.includes("?") ? "&" : "?"}done=${key}` });
}

export function requirePicked({ picked }: FilesForm): void {
  if (picked.length === 0) throw invalid(phrase("Select something first."));
}
