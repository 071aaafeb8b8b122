// Errors, as RFC 9457 problem documents.
import { inEnglish, type Translator } from "../../lib/core/model/phrases.ts";
import { explain, type Refusal, type RefusalKind, withoutKeys } from "../../lib/core/model/refusal.ts";
import { Store } from "../../lib/core/store/store.ts";
import { reply } from "./reply.ts";

const STATUS: Record<RefusalKind, [number, string]> = {
  "usage": [400, "Bad Request"],
  "invalid": [400, "Bad Request"],
  "forbidden": [403, "Forbidden"],
  "not-found": [404, "Not Found"],
  "conflict": [409, "Conflict"],
  "too-large": [413, "Content Too Large"],
  "too-many": [429, "Too Many Requests"],
  "no-room": [507, "Insufficient Storage"],
  "broken-file": [503, "Service Unavailable"],
  "unavailable": [503, "Service Unavailable"],
};

export function statusOf(refusal: Refusal): number {
  return STATUS[refusal.kind][0];
}

export function problem(
  status: number,
  title: string,
  detail: string,
  field?: string,
  headers?: Record<string, string>,
) {
  const document = { type: "about:blank", title, status, detail, field };
  return reply(`${JSON.stringify(document)}\n`, "application/problem+json", status, headers);
}

export function refusalProblem(refusal: Refusal, t: Translator = inEnglish): Response {
  return problem(
    ...STATUS[refusal.kind],
    explain(t, refusal),
    refusal.field,
    refusal.kind === "too-many" ? { "retry-after": "60" } : {},
  );
}

/** For a fault in wagonet itself. The visitor learns nothing of it. */
export function internalError(store: Store, error: Error): Response {
  store.log(`internal error: ${withoutKeys(error.stack ?? error.message)}`);
  return problem(
    500,
    "Internal Server Error",
    "Something went wrong in wagonet. The server's log says what.",
  );
}
