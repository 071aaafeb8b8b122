// A WebDAV request that changes something, on its way to Apache.
import { Refusal } from "../../core/model/refusal.ts";
import { readAnswer } from "../../core/system/http.ts";
import { type Claim, pathOf, type ServiceVisit } from "../services/mod.ts";
import { APACHE_ORIGIN, askApache } from "./apache.ts";
import { destinationOf, type FilePlace } from "./places.ts";

export interface DavRequest {
  readonly method: string;
  readonly headers: Headers;
  readonly body?: ReadableStream<Uint8Array> | null;
}

/** What a new folder or an empty file takes on the disk. */
export const BLOCK = 4096;

/** A client that crashes never gives its lock back. Those that live on renew it. */
const LONGEST_LOCK_S = 600;

export function headersForApache({ method, headers }: DavRequest, names: readonly string[]): Headers {
  const passed = [...headers].filter(([name]) =>
    /^(if(-.*)?|depth|overwrite|lock-token|content-type)$/.test(name)
  );
  const all = new Headers(passed);
  if (all.has("if")) all.set("if", all.get("if")!.replace(/<https?:\/\/[^/>]*/gi, `<${APACHE_ORIGIN}`));
  if (method === "COPY" || method === "MOVE") {
    all.set("destination", APACHE_ORIGIN + pathOf(destinationOf(headers)!));
    // A condition without a URL is about the source (RFC 4918, 10.4.2). Apache would hold the destination to it too.
    if (all.get("if")?.startsWith("(")) all.set("if", `<${APACHE_ORIGIN}${pathOf(names)}> ${all.get("if")}`);
  }
  if (method === "LOCK") {
    const asked = Number(/^Second-(\d+)/i.exec(headers.get("timeout") ?? "")?.[1]) || Infinity;
    all.set("timeout", `Second-${Math.min(asked, LONGEST_LOCK_S)}`);
  }
  return all;
}

export interface WriteRequest {
  readonly visit: ServiceVisit;
  readonly place: FilePlace;
  readonly request: DavRequest;
  /** In the space where it stores something. */
  readonly claim: Claim;
  readonly now: number;
}

export function passOn(
  { visit, place, request }: WriteRequest,
  body?: BodyInit,
  signal?: AbortSignal,
): Promise<Response> {
  return askApache(visit, place.names, {
    method: request.method,
    headers: headersForApache(request, place.names),
    body,
    signal,
  });
}

/** Nothing if it is empty. */
export async function readSmallBody({ body }: DavRequest): Promise<string | undefined> {
  const tooLarge = () => Promise.reject(new Refusal("too-large", "The body is larger than 16 KiB."));
  return await readAnswer(body ?? null, 16_384).catch(tooLarge) || undefined;
}
