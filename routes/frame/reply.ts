// Every answer is made here, so that none lacks the headers that guard an ambient credential.

const GUARDS = {
  "cache-control": "no-store",
  "x-content-type-options": "nosniff",
  "content-security-policy": "default-src 'none'; frame-ancestors 'none'",
  // Other sites cannot even embed an answer as a script or an image.
  "cross-origin-resource-policy": "same-origin",
};

export const TEXT = "text/plain; charset=utf-8";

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

const serialized = new WeakMap<object, string>();

/** `{"NAME": [ITEM…]}`, for items that never change and come again and again. */
export function jsonList(name: string, items: readonly object[]): Response {
  const texts = items.map((item) => serialized.getOrInsertComputed(item, (item) => JSON.stringify(item)));
  return reply(`{"${name}":[${texts.join(",")}]}\n`, "application/json");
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
