// The page of the bin.
import { Icon } from "../../islands/icon.tsx";
import { SelectAll } from "../../islands/select_all.tsx";
import { useT } from "../../islands/words.tsx";
import { formatBytes } from "../../lib/core/model/format.ts";
import { invalid, quote } from "../../lib/core/model/refusal.ts";
import { formatTime } from "../../lib/core/model/time.ts";
import { type BinItem, eraseItems, listBin, restoreItem } from "../../lib/features/files/bin.ts";
import { noSuchFile, shownFileName } from "../../lib/features/files/places.ts";
import type { ServiceVisit } from "../../lib/features/services/mod.ts";
import { Day } from "../frame/parts/bits.tsx";
import { Island } from "../frame/parts/document.tsx";
import { page } from "../frame/parts/page.tsx";
import type { Call } from "../frame/route.ts";
import {
  backTo,
  type FilesForm,
  orAgain,
  paged,
  PickBox,
  Picked,
  RefusalNote,
  requirePicked,
  titleOf,
  Trail,
} from "./parts.tsx";

function versionNote(t: Call["t"], { isVersion, deleted }: BinItem): string {
  return isVersion
    ? ` · ${t("Earlier version, replaced at {time} UTC", { time: formatTime(deleted).slice(11, 19) })}`
    : "";
}

function BinRow({ item }: { item: BinItem }) {
  const t = useT();
  const { names, isFolder, size, deleted, by } = item;
  const shown = shownFileName(names.at(-1)!);
  const folder = names.slice(0, -1).map((_, at) => titleOf(t, names.slice(0, at + 1))).join(" › ");
  return (
    <li class="entry">
      <PickBox value={item.id} shown={shown} />
      <div>
        <Icon name={isFolder ? "folder" : "file"} />
        <bdi>{shown}</bdi>
        <span class="hint">
          <bdi>{folder}</bdi> · {!isFolder && `${formatBytes(size)} · `}
          <Day time={formatTime(deleted)} />
          {versionNote(t, item)}
          {names[0] === "shared" && by && ` · ${by}`}
        </span>
      </div>
    </li>
  );
}

export async function binPage(call: Call, visit: ServiceVisit): Promise<Response> {
  const { t } = call;
  const items = await listBin(visit);
  const { shown, pager } = paged(call, items);
  return page(
    call,
    { title: t("Bin"), tab: "" },
    <>
      <Trail names={[]} />
      <h1>{t("Bin")}</h1>
      <p class="lead">
        {t("What is deleted stays here for 30 days.")}{" "}
        {t("So does the earlier version of a file that is saved again.")}{" "}
        {t("Until then, it still takes up room.")}
      </p>
      <RefusalNote call={call} />
      {items.length === 0
        ? <p class="card hint">{t("The bin is empty.")}</p>
        : (
          <form method="post" action="/?bin" class="stack picking">
            <Island name="SelectAll" of={SelectAll} props={{}} />
            <ul class="card flush">{shown.map((item) => <BinRow key={item.id} item={item} />)}</ul>
            <div class="actions">
              <button type="submit" class="button primary" name="do" value="restore">{t("Restore")}</button>
              <button type="submit" class="button danger" name="do" value="ask-erase">
                {t("Erase for good")}
              </button>
            </div>
          </form>
        )}
      {pager}
      {items.some(({ isOwn }) => isOwn) && (
        <form method="post" action="/?bin">
          <button type="submit" class="button danger" name="do" value="ask-empty">
            <Icon name="bin" />
            {t("Empty the bin")}
          </button>
        </form>
      )}
    </>,
  );
}

/** With `until`, all is erased that was deleted up to then. So nothing goes that was put into the bin after the question. */
function confirmPage(call: Call, items: readonly BinItem[], until?: number): Response {
  const { t } = call;
  return page(
    call,
    { title: t("Erase for good"), tab: "" },
    <form method="post" action="/?bin" class="stack">
      <h1>{t("Erase for good")}</h1>
      <p class="lead">{t("Nobody can bring these back afterwards:")}</p>
      <ul class="card stack">
        {items.slice(0, 10).map((item) => (
          <li key={item.id}>
            <bdi>{shownFileName(item.names.at(-1)!)}</bdi>
            <span class="hint">{versionNote(t, item)}</span>
          </li>
        ))}
        {items.length > 10 && <li>+ {(items.length - 10).toLocaleString(t.locale)}</li>}
      </ul>
      {until ? <input type="hidden" name="to" value={until} /> : <Picked names={items.map(({ id }) => id)} />}
      <div class="actions">
        <button type="submit" class="button danger" name="do" value={until ? "empty" : "erase"}>
          {t("Erase for good")}
        </button>
        <a class="button" href="/?bin">{t("Cancel")}</a>
      </div>
    </form>,
  );
}

export function binForm(call: Call, visit: ServiceVisit, form: FilesForm): Promise<Response> {
  async function act(): Promise<Response> {
    const all = await listBin(visit);
    const own = all.filter(({ isOwn }) => isOwn);
    if (form.wish === "ask-empty") return confirmPage(call, own, own[0]?.deleted ?? 1);
    if (form.wish === "empty") {
      await eraseItems(visit, own.filter(({ deleted }) => deleted <= Number(form.to)));
      return backTo("/?bin", "deleted");
    }
    requirePicked(form);
    const picked = new Set(form.picked);
    const items = all.filter(({ id }) => picked.has(id));
    if (items.length === 0) throw noSuchFile();
    if (form.wish === "ask-erase") return confirmPage(call, items);
    if (form.wish === "erase") return await eraseItems(visit, items).then(() => backTo("/?bin", "deleted"));
    if (form.wish !== "restore") throw invalid(`This form has no button ${quote(form.wish)}.`);
    for (const item of items) await restoreItem(visit, item);
    return backTo("/?bin", "restored");
  }
  return orAgain(call, act, (again) => binPage(again, visit));
}
