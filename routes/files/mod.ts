// All that wagonet answers at files.TLD: the pages, their forms, and WebDAV's changes.
import { escapeHtml } from "../../lib/core/model/format.ts";
import { quote } from "../../lib/core/model/refusal.ts";
import { textOf } from "../../lib/core/system/long_work.ts";
import { changeFiles, CHANGING_METHODS, requireWritable } from "../../lib/features/files/dav.ts";
import { listFolder } from "../../lib/features/files/folders.ts";
import { kindAt, shrinkPicture } from "../../lib/features/files/jobs.ts";
import { type FilePlace, noSuchFile, placeAt, topFolders } from "../../lib/features/files/places.ts";
import { findProperties, sendStored } from "../../lib/features/files/reading.ts";
import { describeRoot } from "../../lib/features/files/root.ts";
import { storedNames } from "../../lib/features/files/spellings.ts";
import {
  Claim,
  decodeName,
  encodeName,
  namesIn,
  pathOf,
  type ServiceVisit,
  visitOf,
  withoutOrigin,
} from "../../lib/features/services/mod.ts";
import { Limits } from "../frame/limits.ts";
import { problem } from "../frame/problem.ts";
import { accepts, reply, TEXT } from "../frame/reply.ts";
import type { Call } from "../frame/route.ts";
import type { ServiceWeb } from "../services/mod.ts";
import { binForm, binPage } from "./bin.tsx";
import { folderPage, picturePage } from "./folder.tsx";
import { folderForm } from "./folder_forms.tsx";
import { readFilesForm } from "./parts.tsx";
import { startPage } from "./start.tsx";

/** Each request starts a program or two. A member's run one after another, so that nobody can crowd the others out. */
const turns = new Limits(Date.now);

/** Apache's answer, without the origin by which only wagonet knows it. */
function passedOn({ status, headers, body }: Response): Response {
  const kept = [...headers].filter(([name]) => /^(content-type|etag|lock-token|location|allow)$/.test(name));
  return new Response(body, {
    status,
    headers: kept.map(([name, value]): [string, string] => [name, withoutOrigin(value)]),
  });
}

/** For curl, wget and scripts: links with times and sizes, as nginx's own index has them. */
async function bareIndex(visit: ServiceVisit, names: readonly string[]): Promise<Response> {
  const entries = names.length > 0
    ? await listFolder(visit.store, placeAt(visit, names), { withLitter: true })
    : topFolders(visit).map((name) => ({ name, shown: name, isFolder: true, size: 0, changed: Date.now() }));
  const links = entries.values().map(({ name, shown, isFolder, size, changed }) => {
    const slash = isFolder ? "/" : "";
    const time = new Date(changed).toUTCString().replace(/^\w+, (\d+) (\w+) (\d+ \d+:\d+).*/, "$1-$2-$3");
    return `<a href="${encodeName(name)}${slash}">${escapeHtml(shown)}${slash}</a>  ${time}  ${
      isFolder ? "-" : size
    }\n`;
  });
  // The whole text can have tens of megabytes, and joining or encoding that at once would hold up everyone.
  const pieces = textOf(
    '<html><body><pre><a href="../">../</a>\n',
    [links, ["</pre></body></html>\n"]].values().flatMap((part) => part),
  );
  return reply(ReadableStream.from(pieces).pipeThrough(new TextEncoderStream()), "text/html; charset=utf-8");
}

async function thumbnail(
  { request }: Call,
  visit: ServiceVisit,
  place: FilePlace,
  isLarge: boolean,
): Promise<Response> {
  const bytes = request.signal.aborted
    ? undefined
    : await shrinkPicture(visit.store, place.path, isLarge ? 1600 : 320);
  // The browser may be able to show what the server could not shrink.
  if (!bytes) return reply(null, TEXT, 302, { location: pathOf(place.names) });
  // The page puts the picture's time and size into this address, so a changed picture has another.
  return reply(bytes, "image/jpeg", 200, { "cache-control": "private, max-age=2592000" });
}

/** A browser does not read a refusal that comes while it is still sending a file. So the page's script asks first. */
async function askForRoom({ store }: ServiceVisit, place: FilePlace, bytes: number): Promise<Response> {
  await requireWritable(store, place);
  if (await kindAt(store, place.path) === "nothing") throw noSuchFile();
  using claim = new Claim(store, place.space);
  await claim.expect(bytes);
  return reply(null, TEXT, 204);
}

function read(call: Call, visit: ServiceVisit, names: readonly string[]): Promise<Response> {
  const query = new URL(call.request.url).searchParams;
  const inTurn = (lane: string, work: () => Promise<Response>) =>
    turns.inTurn(`${visit.member.id} ${lane}`, "reading", work);
  if (query.has("picture")) {
    const place = placeAt(visit, [...names, decodeName(query.get("picture")!)]);
    return inTurn("pictures", () => thumbnail(call, visit, place, query.has("large")));
  }
  if (query.has("room")) {
    return inTurn("pages", () => askForRoom(visit, placeAt(visit, names), Number(query.get("room")) || 0));
  }
  return inTurn("pages", () => {
    if (!accepts(call.request, "text/html")) return bareIndex(visit, names);
    if (names.length === 0) return query.has("bin") ? binPage(call, visit) : startPage(call, visit);
    const place = placeAt(visit, names);
    return query.has("view")
      ? picturePage(call, place, decodeName(query.get("view")!))
      : folderPage(call, visit, place);
  });
}

async function answer(call: Call): Promise<Response> {
  const { request, store } = call;
  const visit = visitOf(store, request);
  const [{ method }, names] = [request, namesIn(visit.target)!];
  const inTurn = (work: () => Promise<Response>) => turns.inTurn(visit.member.id, "changing", work);
  if (method === "GET" || method === "HEAD") {
    const isFile = names.length > 1 && !visit.target.split("?")[0]!.endsWith("/");
    return isFile ? await sendStored(visit, names) : await read(call, visit, await storedNames(visit, names));
  }
  if (method === "PROPFIND") {
    if (names.length > 0) return passedOn(await findProperties(visit, names, request));
    return reply(await describeRoot(visit, request), "text/xml; charset=utf-8", 207);
  }
  if (method === "POST") {
    const form = await readFilesForm(request);
    const stored = await storedNames(visit, names);
    return await inTurn(() =>
      names.length > 0 ? folderForm(call, visit, placeAt(visit, stored), form) : binForm(call, visit, form)
    );
  }
  if (!CHANGING_METHODS.includes(method)) {
    return problem(405, "Method Not Allowed", `Files do not take ${quote(method)}.`);
  }
  const change = () => changeFiles(visit, names, request, store.now()).then(passedOn);
  return await (["DELETE", "COPY", "MOVE"].includes(method) ? inTurn(change) : change());
}

export const filesWeb: ServiceWeb = { gatewayPages: { files: answer } };
