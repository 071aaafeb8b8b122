// What the buttons on a folder's page do. Renaming and moving first ask on a page of their own.
import { Icon } from "../../islands/icon.tsx";
import { phrase } from "../../lib/core/model/phrases.ts";
import { invalid, quote } from "../../lib/core/model/refusal.ts";
import { askApache } from "../../lib/features/files/apache.ts";
import {
  addFolder,
  deleteEntries,
  listFolder,
  moveEntries,
  renameEntry,
  zipOfEntries,
} from "../../lib/features/files/folders.ts";
import {
  type FilePlace,
  noSuchFile,
  placeAt,
  shownFileName,
  topFolders,
} from "../../lib/features/files/places.ts";
import { encodeName, namesIn, pathOf, type ServiceVisit } from "../../lib/features/services/mod.ts";
import { page } from "../frame/parts/page.tsx";
import { reply } from "../frame/reply.ts";
import type { Call } from "../frame/route.ts";
import { folderPage } from "./folder.tsx";
import {
  backTo,
  type FilesForm,
  folderUrl,
  orAgain,
  Picked,
  RefusalNote,
  requirePicked,
  titleOf,
  Trail,
} from "./parts.tsx";

function namePage(call: Call, place: FilePlace, name: string, typed = shownFileName(name)): Response {
  const { t } = call;
  return page(
    call,
    { title: t("Rename"), tab: "" },
    <>
      <Trail names={place.names} />
      <h1>{t("Rename")}</h1>
      <RefusalNote call={call} />
      <form method="post" action={folderUrl(place.names)} class="card form">
        <Picked names={[name]} />
        <div class="field">
          <label for="name">{t("Name")}</label>
          <input id="name" name="name" value={typed} required autofocus />
        </div>
        <div class="actions">
          <button type="submit" class="button primary" name="do" value="rename">{t("Rename")}</button>
          <a class="button" href={folderUrl(place.names)}>{t("Cancel")}</a>
        </div>
      </form>
    </>,
  );
}

/** Rendering more would hold up everyone, and nobody would scroll through them. */
const MOST_FOLDERS = 1000;

/** Each folder is a button, so that the selection travels in the form, where an address could not hold it. */
async function placePage(
  call: Call,
  visit: ServiceVisit,
  from: FilePlace,
  picked: readonly string[],
  to: readonly string[],
): Promise<Response> {
  const { t } = call;
  const inside = to.length === 0
    ? topFolders(visit)
    : (await listFolder(placeAt(visit, to))).filter(({ isFolder }) => isFolder).map(({ name }) => name);
  const isHere = pathOf(to) === pathOf(from.names);
  const goTo = (names: readonly string[], label: string) => (
    <li key={pathOf(names)} class="entry">
      <button type="submit" name="to" value={pathOf(names)}>
        <Icon name={names.length < to.length ? "upload" : "folder"} />
        <bdi>{label}</bdi>
      </button>
    </li>
  );
  return page(
    call,
    { title: t("Move"), tab: "" },
    <form method="post" action={folderUrl(from.names)} class="stack">
      <h1>{t("Choose a folder")}</h1>
      <p class="lead">
        <bdi>{picked.slice(0, 3).map(shownFileName).join(", ")}{picked.length > 3 && ", …"}</bdi>
      </p>
      <RefusalNote call={call} />
      <Picked names={picked} />
      <input type="hidden" name="do" value="ask-place" />
      <input type="hidden" name="to" value={pathOf(to)} />
      <h2>
        <bdi>{titleOf(t, to)}</bdi>
      </h2>
      <ul class="card flush">
        {to.length > 0 && goTo(to.slice(0, -1), t("Back to {name}", { name: titleOf(t, to.slice(0, -1)) }))}
        {inside.slice(0, MOST_FOLDERS).filter((name) => !isHere || !picked.includes(name)).map((name) =>
          goTo([...to, name], titleOf(t, [...to, name]))
        )}
      </ul>
      <div class="actions">
        {to.length > 0 && !isHere && (
          <button type="submit" class="button primary" name="do" value="move">{t("Move here")}</button>
        )}
        <a class="button" href={folderUrl(from.names)}>{t("Cancel")}</a>
      </div>
    </form>,
  );
}

/** One file comes as it is. Several, or a folder, come as a zip file. */
async function downloadOf(
  call: Call,
  visit: ServiceVisit,
  place: FilePlace,
  picked: readonly string[],
): Promise<Response> {
  const wanted = new Set(picked);
  const entries = (await listFolder(place)).filter(({ name }) => wanted.has(name));
  const [first, second] = entries;
  if (!first || entries.length < picked.length) throw noSuchFile();
  const isPlain = !second && !first.isFolder;
  const filename = isPlain ? first.shown : `${second ? shownFileName(place.names.at(-1)!) : first.shown}.zip`;
  const headers = {
    "content-disposition": `attachment; filename*=UTF-8''${
      encodeName(Buffer.from(filename).toString("latin1"))
    }`,
  };
  if (isPlain) {
    const { ok, body } = await askApache(visit, [...place.names, first.name], {});
    if (ok) return reply(body, "application/octet-stream", 200, headers);
    await body?.cancel();
    throw noSuchFile();
  }
  return reply(zipOfEntries(place, picked, call.openStream), "application/zip", 200, headers);
}

export function folderForm(
  call: Call,
  visit: ServiceVisit,
  place: FilePlace,
  form: FilesForm,
): Promise<Response> {
  const { wish, picked, name } = form;
  const [now, here] = [call.store.now(), folderUrl(place.names)];
  const to = form.to ? namesIn(form.to) ?? [] : place.names;
  // A name that would lead out of this folder is refused here.
  for (const one of picked) placeAt(visit, [...place.names, one]);

  async function act(): Promise<Response> {
    if (wish === "add-folder") {
      return await addFolder(visit, place, name, now).then(() => backTo(here, "saved"));
    }
    requirePicked(form);
    switch (wish) {
      case "download":
        return await downloadOf(call, visit, place, picked);
      case "ask-name":
        if (picked.length > 1) throw invalid(phrase("To rename something, select only that."));
        return namePage(call, place, picked[0]!);
      case "rename":
        return await renameEntry(visit, place, picked[0]!, name, now).then(() => backTo(here, "saved"));
      case "ask-place":
        return await placePage(call, visit, place, picked, to);
      case "move":
        return await moveEntries(visit, place, picked, placeAt(visit, to), now).then(() =>
          backTo(folderUrl(to), "moved")
        );
      case "delete":
        return await deleteEntries(visit, place, picked, now).then(() => backTo(here, "binned"));
    }
    throw invalid(`This form has no button ${quote(wish)}.`);
  }

  return orAgain(
    call,
    act,
    async (again) =>
      wish === "rename" && picked[0]
        ? namePage(again, place, picked[0], name)
        : await folderPage(again, visit, place),
  );
}
