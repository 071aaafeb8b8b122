// A folder's page, and the page of one picture in it.
import { Icon } from "../../islands/icon.tsx";
import { Uploader } from "../../islands/uploader.tsx";
import { Viewer } from "../../islands/viewer.tsx";
import { useT } from "../../islands/words.tsx";
import { formatBytes } from "../../lib/core/model/format.ts";
import { formatTime } from "../../lib/core/model/time.ts";
import { inBatches } from "../../lib/core/system/long_work.ts";
import { type FileEntry, listFolder } from "../../lib/features/files/folders.ts";
import { isPicture } from "../../lib/features/files/pictures.ts";
import { type FilePlace, noSuchFile } from "../../lib/features/files/places.ts";
import { encodeName, roomIn, type ServiceVisit, storageView } from "../../lib/features/services/mod.ts";
import { Day } from "../frame/parts/bits.tsx";
import { Island } from "../frame/parts/document.tsx";
import { Note } from "../frame/parts/notes.tsx";
import { page, PostForm } from "../frame/parts/page.tsx";
import type { Call } from "../frame/route.ts";
import {
  folderUrl,
  paged,
  pageQuery,
  PER_PAGE,
  PickBox,
  Selection,
  selectionOf,
  titleOf,
  Trail,
} from "./parts.tsx";

function pictureUrl({ name, changed, size }: FileEntry): string {
  return `?picture=${encodeURIComponent(encodeName(name))}&v=${changed}-${size}`;
}

function viewUrl({ name }: FileEntry): string {
  return `?view=${encodeURIComponent(encodeName(name))}`;
}

function anchorOf({ name }: FileEntry): string {
  return `picture-${Buffer.from(name, "latin1").toString("base64url")}`;
}

function Row({ entry }: { entry: FileEntry }) {
  const { name, shown, isFolder, size, changed } = entry;
  return (
    <li class="entry">
      <PickBox value={name} shown={shown} />
      <a href={`./${encodeName(name)}${isFolder ? "/" : ""}`}>
        <Icon name={isFolder ? "folder" : "file"} />
        <bdi>{shown}</bdi>
        <span class="hint">
          {!isFolder && `${formatBytes(size)} · `}
          <Day time={formatTime(changed)} />
        </span>
      </a>
    </li>
  );
}

function Photo({ entry }: { entry: FileEntry }) {
  return (
    <li id={anchorOf(entry)}>
      <a href={viewUrl(entry)} title={entry.shown}>
        <img src={pictureUrl(entry)} alt="" loading="lazy" />
        <bdi>{entry.shown}</bdi>
      </a>
      <PickBox value={entry.name} shown={entry.shown} />
    </li>
  );
}

/** For what is selected. */
function Actions() {
  const t = useT();
  return (
    <div class="actions">
      <button type="submit" class="button" name="do" value="download">{t("Download")}</button>
      <button type="submit" class="button" name="do" value="ask-name">{t("Rename")}</button>
      <button type="submit" class="button" name="do" value="ask-place">{t("Move")}</button>
      <button type="submit" class="button danger" name="do" value="delete">{t("Delete")}</button>
    </div>
  );
}

export async function folderPage(call: Call, visit: ServiceVisit, place: FilePlace): Promise<Response> {
  const { t } = call;
  const entries = await listFolder(visit.store, place);
  const { shown, number, pager } = paged(call, entries);
  const [rows, photos] = [shown.filter((entry) => !isPicture(entry)), shown.filter(isPicture)];
  const [title, folder] = [titleOf(t, place.names), folderUrl(place.names)];
  const refusedName = call.again?.values.do === "add-folder" ? call.again.values.name : undefined;
  const room = await roomIn(visit.store, place.space);
  const inBin = place.space.limit === Infinity ? 0 : (await storageView(visit.store, place.space)).bin_bytes;
  return page(
    call,
    { title, tab: "" },
    <>
      <Trail names={place.names.slice(0, -1)} />
      <h1>
        <bdi>{title}</bdi>
      </h1>
      <div class="file-tools">
        <Island name="Uploader" of={Uploader} props={{ folder }} />
        <details class="new-folder" open={refusedName !== undefined}>
          <summary class="button">
            <Icon name="plus" />
            {t("New folder")}
          </summary>
          <PostForm action={folder} class="search">
            <input name="name" aria-label={t("Name")} placeholder={t("Name")} value={refusedName} required />
            <button type="submit" class="button" name="do" value="add-folder">{t("Create")}</button>
          </PostForm>
        </details>
      </div>
      <noscript>
        <Note>{t("To upload files here, allow scripts for this page.")}</Note>
      </noscript>
      <div id="listing" class="stack">
        {entries.length === 0
          ? <p class="card hint">{t("This folder is empty.")}</p>
          : (
            <PostForm action={folder + pageQuery(number)} class="stack picking">
              <Selection count={entries.length} />
              {rows.length > 0 && (
                <ul class="card flush">{rows.map((entry) => <Row key={entry.name} entry={entry} />)}</ul>
              )}
              {photos.length > 0 && (
                <ul class="photos">{photos.map((entry) => <Photo key={entry.name} entry={entry} />)}</ul>
              )}
              <Actions />
            </PostForm>
          )}
        {pager}
        <p class="hint">
          {t("There is room for {size} more.", { size: formatBytes(room) })}{" "}
          {inBin > 0 && `${t("The bin takes up {size}.", { size: formatBytes(inBin) })} `}
          <a href="/?bin">{t("Bin")}</a>
        </p>
      </div>
    </>,
  );
}

export async function picturePage(call: Call, place: FilePlace, name: string): Promise<Response> {
  const { t } = call;
  const pictures: FileEntry[] = [];
  const entries = await listFolder(call.store, place);
  for await (const batch of inBatches(entries)) pictures.push(...batch.filter(isPicture));
  const at = pictures.findIndex((entry) => entry.name === name);
  const [before, entry, after] = [pictures[at - 1], pictures[at], pictures[at + 1]];
  if (!entry) throw noSuchFile();
  const query = pageQuery(Math.floor(entries.indexOf(entry) / PER_PAGE) + 1);
  return page(
    call,
    { title: entry.shown, tab: "" },
    <>
      <Trail names={place.names} ending={`${query}#${anchorOf(entry)}`} />
      <h1 class="picture-name">
        <bdi>{entry.shown}</bdi>
      </h1>
      <a class="picture" href={`./${encodeName(name)}`}>
        <img src={`${pictureUrl(entry)}&large`} alt={entry.shown} />
      </a>
      <div class="pager">
        <span class="hint">{at + 1} / {pictures.length} · {formatBytes(entry.size)}</span>
        <Island
          name="Viewer"
          of={Viewer}
          props={{
            previous: before && { href: viewUrl(before), label: t("Previous") },
            next: after && { href: viewUrl(after), label: t("Next") },
          }}
        />
      </div>
      <PostForm action={folderUrl(place.names) + query} values={selectionOf({ all: "", picked: [name] })}>
        <Actions />
      </PostForm>
    </>,
  );
}
