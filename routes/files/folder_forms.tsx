// What the buttons on a folder's page do. Renaming and moving first ask on a page of their own.
import { Icon } from "../../islands/icon.tsx";
import { type Phrase, phrase } from "../../lib/core/model/phrases.ts";
import { invalid, quote, Refusal } from "../../lib/core/model/refusal.ts";
import type { NextStep } from "../../lib/core/model/remarks.ts";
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
  isWithin,
  noSuchFile,
  placeAt,
  shownFileName,
  topFolders,
  typedFileName,
} from "../../lib/features/files/places.ts";
import { encodeName, namesIn, pathOf, type ServiceVisit } from "../../lib/features/services/mod.ts";
import { pageNumberOf } from "../frame/parts/lists.tsx";
import { page, PostForm } from "../frame/parts/page.tsx";
import { reply } from "../frame/reply.ts";
import type { Call } from "../frame/route.ts";
import type { Said } from "../frame/said.ts";
import { answerForm, type Outcome, refusedOf } from "../frame/sending.ts";
import { folderPage } from "./folder.tsx";
import {
  type FilesForm,
  folderUrl,
  notesOfTally,
  pageQuery,
  placeName,
  requirePicked,
  requireSameCount,
  selectionOf,
  someNames,
  titleOf,
  toFolder,
  Trail,
} from "./parts.tsx";

/** The folder, at the page of it that the form came from. */
function hereOf({ request }: Call, { names }: FilePlace): string {
  return folderUrl(names) + pageQuery(pageNumberOf(request));
}

function namePage(call: Call, place: FilePlace, name: string, typed = shownFileName(name)): Response {
  const { t } = call;
  return page(
    call,
    { title: t("Rename"), tab: "" },
    <>
      <Trail names={place.names} />
      <h1>{t("Rename")}</h1>
      <PostForm
        action={hereOf(call, place)}
        class="card form"
        values={selectionOf({ all: "", picked: [name] })}
      >
        <div class="field">
          <label for="name">{t("Name")}</label>
          <input id="name" name="name" value={typed} required autofocus />
        </div>
        <div class="actions">
          <button type="submit" class="button primary" name="do" value="rename">{t("Rename")}</button>
          <a class="button" href={hereOf(call, place)}>{t("Cancel")}</a>
        </div>
      </PostForm>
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
  { picked, all }: Pick<FilesForm, "picked" | "all">,
  to: readonly string[],
): Promise<Response> {
  const { t } = call;
  const inside = to.length === 0
    ? topFolders(visit)
    : (await listFolder(visit.store, placeAt(visit, to))).filter(({ isFolder }) => isFolder).map(({ name }) =>
      name
    );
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
    <PostForm
      action={hereOf(call, from)}
      class="stack"
      values={[...selectionOf({ all, picked }), ["do", "ask-place"], ["to", pathOf(to)]]}
    >
      <h1>{t("Choose a folder")}</h1>
      <p class="lead">
        <bdi>{someNames(t, picked)}</bdi>
      </p>
      <h2>
        <bdi>{titleOf(t, to)}</bdi>
      </h2>
      <ul class="card flush">
        {to.length > 0 && goTo(to.slice(0, -1), t("Back to {name}", { name: titleOf(t, to.slice(0, -1)) }))}
        {inside.slice(0, MOST_FOLDERS).filter((name) => !isHere || all || !picked.includes(name)).map((
          name,
        ) => goTo([...to, name], titleOf(t, [...to, name])))}
      </ul>
      <div class="actions">
        {to.length > 0 && !isHere && (
          <button type="submit" class="button primary" name="do" value="move">{t("Move here")}</button>
        )}
        <a class="button" href={hereOf(call, from)}>{t("Cancel")}</a>
      </div>
    </PostForm>,
  );
}

/** One file comes as it is. Several, or a folder, come as a zip file. */
async function downloadOf(
  call: Call,
  visit: ServiceVisit,
  place: FilePlace,
  { picked, all }: Pick<FilesForm, "picked" | "all">,
): Promise<Response> {
  const wanted = new Set(picked);
  const entries = (await listFolder(visit.store, place)).filter(({ name }) => wanted.has(name));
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
  return reply(
    await zipOfEntries(visit.store, place, all ? [] : picked, call.openStream),
    "application/zip",
    200,
    headers,
  );
}

async function carryOut(
  call: Call,
  visit: ServiceVisit,
  place: FilePlace,
  form: FilesForm,
): Promise<Outcome | Response> {
  const [{ t, store }, { wish, name, all }] = [call, form];
  const [now, here] = [store.now(), hereOf(call, place)];
  const to = form.to ? namesIn(form.to) ?? [] : place.names;
  const good = (sentence: Phrase, next?: NextStep): Said[] => [{ kind: "good", sentences: [sentence], next }];
  if (wish === "add-folder") {
    await addFolder(visit, place, name, now);
    const made = phrase("The folder {name} was made.", { name: quote(name.trim()) });
    return { to: here, notes: good(made, toFolder(t, [...place.names, typedFileName(name)])) };
  }
  requirePicked(form);
  const picked = all ? (await listFolder(visit.store, place)).map(({ name }) => name) : form.picked;
  if (all) requireSameCount(form, picked.length);
  // A name that would lead out of this folder is refused here.
  for (const one of form.picked) placeAt(visit, [...place.names, one]);
  switch (wish) {
    case "download":
      return await downloadOf(call, visit, place, { picked, all });
    case "ask-name":
      if (picked.length > 1) throw invalid(phrase("To rename something, select only that."));
      return namePage(call, place, picked[0]!);
    case "rename":
      try {
        await renameEntry(visit, place, picked[0]!, name, now);
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        return namePage({ ...call, again: refusedOf(call, form, error) }, place, picked[0]!, name);
      }
      return {
        to: here,
        notes: good(
          phrase("{name} was renamed to {other}.", { name: someNames(t, picked), other: quote(name.trim()) }),
        ),
      };
    case "ask-place":
      return await placePage(call, visit, place, { picked, all }, to);
    case "move": {
      // All that a folder holds may be moved into one of its own folders.
      const moving = picked.filter((one) => !all || !isWithin(to, [...place.names, one]));
      const tally = await moveEntries(visit, place, moving, placeAt(visit, to), now);
      const moved = phrase("Moved to {place}: {names}.", {
        place: placeName(t, to),
        names: someNames(t, tally.done),
      });
      return tally.failed.length > 0
        ? { to: here, notes: notesOfTally(t, tally, good(moved, toFolder(t, to))) }
        : { to: folderUrl(to), notes: notesOfTally(t, tally, good(moved)) };
    }
    case "delete": {
      const tally = await deleteEntries(visit, place, picked, now);
      const sentences = [
        phrase("Moved to the bin, for 30 days: {names}.", { names: someNames(t, tally.done) }),
        phrase("What is in the bin counts against the quota, until you empty the bin."),
      ];
      const next = { href: "/?bin", label: phrase("Bin") };
      return { to: here, notes: notesOfTally(t, tally, [{ kind: "good", sentences, next }]) };
    }
  }
  throw invalid(`This form has no button ${quote(wish)}.`);
}

export function folderForm(
  call: Call,
  visit: ServiceVisit,
  place: FilePlace,
  form: FilesForm,
): Promise<Response> {
  return answerForm(call, {
    pairs: form.pairs,
    page: hereOf(call, place),
    act: (call) => carryOut(call, visit, place, form),
    render: (call) => folderPage(call, visit, place),
  });
}
