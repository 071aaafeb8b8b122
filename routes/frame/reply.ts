// Every answer is made here, so that none lacks the headers that guard an ambient credential.
import { Buffer } from "node:buffer";
import { Memo } from "../../lib/core/system/memo.ts";

const GUARDS = {
  "cache-control": "no-store",
  "x-content-type-options": "nosniff",
  "content-security-policy": "default-src 'none'; frame-ancestors 'none'",
  // Other sites cannot even embed an answer as a script or an image.
  "cross-origin-resource-policy": "same-origin",
};

export const TEXT = "text/plain; charset=utf-8";

/** For what a page on plain HTTP fetches over HTTPS, to learn whether the browser trusts the certificate. */
export const ACROSS_SCHEMES = { "cross-origin-resource-policy": "cross-origin" };

export function reply(
  body: BodyInit | null,
  type: string,
  status = 200,
  headers?: Record<string, string>,
): Response {
  return new Response(body, { status, headers: { "content-type": type, ...GUARDS, ...headers } });
}

export function json(value: unknown, status = 200, headers?: Record<string, string>): Response {
  return reply(`${JSON.stringify(value)}\n`, "application/json", status, headers);
}

const serialized = new WeakMap<object, Memo<string>>();

/** `{"NAME": [ITEM…]}`, for items that never change and come again and again. */
export function jsonList(name: string, items: readonly object[]): Response {
  const serialize = () => `${JSON.stringify({ [name]: items })}\n`;
  const memo = items[0] && serialized.getOrInsertComputed(items[0], () => new Memo());
  return reply(memo?.get(items, serialize) ?? serialize(), "application/json");
}

/** The same for a long list, as bytes. */
export function jsonBytes(name: string, items: Iterable<object>): Uint8Array<ArrayBuffer> {
  const pieces = [Buffer.from(`{"${name}":[`)];
  const rest = Iterator.from(items);
  for (
    let batch;
    (batch = Array.from({ length: 250 }, () => rest.next().value).filter(Boolean)).length > 0;
  ) {
    pieces.push(Buffer.from((pieces.length > 1 ? "," : "") + JSON.stringify(batch).slice(1, -1)));
  }
  return Buffer.concat([...pieces, Buffer.from("]}\n")]);
}

/** File names here are made of DNS labels, so they need no quoting. */
export function download(body: BodyInit, type: string, filename: string, status = 200): Response {
  return reply(body, type, status, { "content-disposition": `attachment; filename="${filename}"` });
}

export function accepts(request: Request, type: string): boolean {
  return request.headers.get("accept")?.includes(type) ?? false;
}

export function takesGzip(request: Request): boolean {
  return /\bgzip\b(?!;\s*q=0(?![.\d]))/.test(request.headers.get("accept-encoding") ?? "");
}
