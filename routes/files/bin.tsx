// The page of the bin.
import { Icon } from "../../islands/icon.tsx";
import { useT } from "../../islands/words.tsx";
import { askFirst } from "../../lib/core/actions/consequences.ts";
import { formatBytes } from "../../lib/core/model/format.ts";
import { phrase } from "../../lib/core/model/phrases.ts";
import { invalid, quote } from "../../lib/core/model/refusal.ts";
import { formatLocalTime, formatTime } from "../../lib/core/model/time.ts";
import {
  type BinItem,
  eraseItems,
  listBin,
  type Restored,
  restoreItem,
} from "../../lib/features/files/bin.ts";
import { forEachEntry } from "../../lib/features/files/folders.ts";
import { isLitter } from "../../lib/features/files/litter.ts";
import { noSuchFile, shownFileName } from "../../lib/features/files/places.ts";
import type { ServiceVisit } from "../../lib/features/services/mod.ts";
import { Day } from "../frame/parts/bits.tsx";
import { firstFew } from "../frame/parts/notes.tsx";
import { page, PostForm } from "../frame/parts/page.tsx";
import type { Call } from "../frame/route.ts";
import type { Said } from "../frame/said.ts";
import { answerForm } from "../frame/sending.ts";
import {
  type FilesForm,
  notesOfTally,
  paged,
  PickBox,
  placeName,
  requirePicked,
  requireSameCount,
  Selection,
  someNames,
  toFolder,
  Trail,
} from "./parts.tsx";

/** Emptying the bin erases the rest too. */
function isShown({ names }: BinItem): boolean {
  return !isLitter(names.at(-1)!);
}

function BinRow({ item }: { item: BinItem }) {
  const t = useT();
  const { names, isFolder, isVersion, size, deleted, by } = item;
  const shown = shownFileName(names.at(-1)!);
  const folder = placeName(t, names.slice(0, -1));
  const clock = `${formatLocalTime(deleted, t.timeZone).slice(11, 19)}${t.timeZone ? "" : " UTC"}`;
  return (
    <li class="entry">
      <PickBox value={item.id} shown={shown} />
      <div>
        <Icon name={isFolder ? "folder" : "file"} />
        <bdi>{shown}</bdi>
        <span class="hint">
          <bdi>{folder}</bdi> · {!isFolder && `${formatBytes(size)} · `}
          <Day time={formatTime(deleted)} />
          {isVersion && ` · ${t("Earlier version, replaced at {time}", { time: clock })}`}
          {names[0] === "shared" && by && ` · ${t("Put here by {name}", { name: by })}`}
        </span>
      </div>
    </li>
  );
}

export async function binPage(call: Call, visit: ServiceVisit): Promise<Response> {
  const { t } = call;
  const all = await listBin(visit);
  const items = all.filter(isShown);
  const { shown, pager } = paged(call, items);
  const newest = all.find(({ isOwn }) => isOwn);
  return page(
    call,
    { title: t("Bin"), tab: "" },
    <>
      <Trail names={[]} />
      <h1>{t("Bin")}</h1>
      <p class="lead">
        {t("What is deleted stays here for 30 days.")}{" "}
        {t("So does the earlier version of a file that is saved again.")}{" "}
        {t("What is in the bin counts against the quota, until you empty the bin.")}{" "}
        {items.length > 0 && <strong>{t("Tick what you want to get back.")}</strong>}
      </p>
      {items.length === 0
        ? <p class="card hint">{t("The bin is empty.")}</p>
        : (
          <PostForm action="/?bin" class="stack picking">
            <Selection count={items.length} />
            <ul class="card flush">{shown.map((item) => <BinRow key={item.id} item={item} />)}</ul>
            <div class="actions">
              <button type="submit" class="button primary" name="do" value="restore">{t("Restore")}</button>
              <button type="submit" class="button danger" name="do" value="erase">
                {t("Erase for good")}
              </button>
            </div>
          </PostForm>
        )}
      {pager}
      {newest && (
        <PostForm action="/?bin" values={[["to", newest.deleted]]}>
          <button type="submit" class="button danger" name="do" value="empty">
            <Icon name="bin" />
            {t("Empty the bin")}
          </button>
        </PostForm>
      )}
    </>,
  );
}

const MOST_NAMED = 10;

async function erase({ actor }: Call, visit: ServiceVisit, items: readonly BinItem[]): Promise<Said> {
  const shownFirst = items.toSorted((a, b) => Number(isShown(b)) - Number(isShown(a)));
  const named = firstFew(
    shownFirst,
    MOST_NAMED,
    ({ names, deleted }) =>
      phrase("{name}, in the bin since {time}, will be erased. Nobody can bring it back.", {
        name: quote(shownFileName(names.at(-1)!)),
        time: { time: formatTime(deleted) },
      }),
  );
  await eraseItems(visit, items, () => askFirst(actor, named));
  return { kind: "good", sentences: [phrase("Erased for good: {amount}.", { amount: items.length })] };
}

async function restore({ t }: Call, visit: ServiceVisit, items: readonly BinItem[]): Promise<Said[]> {
  const places: Restored[] = [];
  const tally = await forEachEntry(
    items.map(({ names }) => names.at(-1)!),
    async (_, at) => places.push(await restoreItem(visit, items[at]!)),
  );
  const folders = [...Map.groupBy(places, ({ names }) => names.slice(0, -1).join("/")).values()];
  const restored = folders.slice(0, MOST_NAMED).map((some): Said => {
    const [folder, names] = [
      some[0]!.names.slice(0, -1),
      someNames(t, some.map(({ names }) => names.at(-1)!)),
    ];
    return {
      kind: "good",
      sentences: [
        phrase("Restored to {place}: {names}.", { place: placeName(t, folder), names }),
        ...some.some(({ isInNewFolder }) => isInNewFolder)
          ? [phrase("That folder had been renamed, moved or deleted, so it was made again.")]
          : [],
      ],
      next: toFolder(t, folder),
    };
  });
  const rest = folders.slice(MOST_NAMED).flat().length;
  return notesOfTally(t, tally, [
    ...restored,
    ...rest > 0 ? [{ kind: "good" as const, sentences: [phrase("{count} more", { count: rest })] }] : [],
  ]);
}

export function binForm(call: Call, visit: ServiceVisit, form: FilesForm): Promise<Response> {
  async function notesOf(call: Call): Promise<Said[]> {
    const all = await listBin(visit);
    if (form.wish === "empty") {
      // `to` is the time of the newest that the page has shown, so nothing goes that came later.
      const erased = await erase(
        call,
        visit,
        all.filter(({ isOwn, deleted }) => isOwn && deleted <= Number(form.to)),
      );
      const stay = phrase("What others have put into the bin from the shared folder stays there.");
      return all.every(({ isOwn }) => isOwn) ? [erased] : [erased, { kind: "plain", sentences: [stay] }];
    }
    requirePicked(form);
    if (form.all) requireSameCount(form, all.filter(isShown).length);
    const picked = new Set(form.picked);
    const items = all.filter((item) => form.all ? isShown(item) : picked.has(item.id));
    if (items.length === 0) throw noSuchFile();
    if (form.wish === "erase") return [await erase(call, visit, items)];
    if (form.wish === "restore") return await restore(call, visit, items);
    throw invalid(`This form has no button ${quote(form.wish)}.`);
  }
  return answerForm(call, {
    pairs: form.pairs,
    page: "/?bin",
    act: async (call) => ({ to: "/?bin", notes: await notesOf(call) }),
    render: (call) => binPage(call, visit),
  });
}
