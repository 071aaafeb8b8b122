// Requests that only read go from nginx straight to Apache. These are the ones whose path has more than ASCII, and so may
// be stored in another spelling.
import { namesIn, pathOf, type ServiceVisit } from "../services/mod.ts";
import { askApache, STORED_LOCATION } from "./apache.ts";
import { isWithin } from "./places.ts";
import { storedNames } from "./spellings.ts";
import { type DavRequest, headersForApache, readSmallBody } from "./write_request.ts";

/** Has nginx fetch the file itself, so that none of its bytes pass through this process. */
export async function sendStored(visit: ServiceVisit, names: readonly string[]): Promise<Response> {
  const path = pathOf(await storedNames(visit, names));
  return new Response(null, { headers: { "x-accel-redirect": STORED_LOCATION, "stored-path": path } });
}

/** A client knows the answer about its own folder by the path that it asked for. Apache gives each path a line. */
function asAsked(stored: readonly string[], asked: readonly string[]): TransformStream<string, string> {
  const respell = (text: string) =>
    text.replace(/(?<=<D:href>)\/[^<]*/g, (href) => {
      const names = namesIn(href.replaceAll("&amp;", "&"));
      if (!names || !isWithin(names, stored)) return href;
      return pathOf([...asked, ...names.slice(stored.length)]) + (href.endsWith("/") ? "/" : "");
    });
  let rest = "";
  return new TransformStream({
    transform(chunk, controller) {
      const end = (rest += chunk).lastIndexOf("\n") + 1;
      controller.enqueue(respell(rest.slice(0, end)));
      rest = rest.slice(end);
    },
    flush: (controller) => controller.enqueue(respell(rest)),
  });
}

export async function findProperties(
  visit: ServiceVisit,
  names: readonly string[],
  request: DavRequest,
): Promise<Response> {
  const [stored, headers] = [await storedNames(visit, names), headersForApache(request, names)];
  if (!headers.has("depth")) headers.set("depth", "0");
  const answer = await askApache(visit, stored, {
    method: "PROPFIND",
    headers,
    body: await readSmallBody(request),
  });
  if (!answer.body || pathOf(stored) === pathOf(names)) return answer;
  const body = answer.body.pipeThrough(new TextDecoderStream()).pipeThrough(asAsked(stored, names))
    .pipeThrough(new TextEncoderStream());
  return new Response(body, answer);
}
