import { statIfThere } from "../../core/system/files.ts";
import { roomIn, type ServiceVisit, storageView } from "../services/mod.ts";
import { placeAt, topFolders } from "./places.ts";
import { type DavRequest, readSmallBody } from "./write_request.ts";

/** The root is no folder on the disk, so wagonet describes it. It also tells a client that asks how much room is left (RFC 4331). */
export async function describeRoot(visit: ServiceVisit, request: DavRequest): Promise<string> {
  const wantsQuota = (await readSmallBody(request))?.includes("quota-") ?? false;
  const tops = topFolders(visit);
  const describe = async (path: string, top: string) => {
    const { space, path: folder } = placeAt(visit, [top]);
    const used = wantsQuota && (await storageView(visit.store, space)).used_bytes;
    const quota = used === false ? "" : `<D:quota-used-bytes>${used}</D:quota-used-bytes>` +
      `<D:quota-available-bytes>${await roomIn(visit.store, space)}</D:quota-available-bytes>`;
    const changed = (statIfThere(folder)?.mtime ?? new Date(0)).toUTCString();
    return `<D:response><D:href>${path}</D:href><D:propstat><D:prop><D:resourcetype><D:collection/></D:resourcetype>` +
      `<D:displayname>${
        path.replaceAll("/", "")
      }</D:displayname><D:getlastmodified>${changed}</D:getlastmodified>${quota}` +
      "</D:prop><D:status>HTTP/1.1 200 OK</D:status></D:propstat></D:response>\n";
  };
  const below = (request.headers.get("depth") ?? "0") === "0" ? [] : tops;
  const parts = await Promise.all([
    describe("/", tops[0]!),
    ...below.map((top) => describe(`/${top}/`, top)),
  ]);
  return `<?xml version="1.0" encoding="utf-8"?>\n<D:multistatus xmlns:D="DAV:">\n${
    parts.join("")
  }</D:multistatus>\n`;
}
