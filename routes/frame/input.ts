// Reads a request's body, as JSON, a form or a file, and checks it against the route's schema.
import { Buffer } from "node:buffer";
import * as v from "valibot";
import { formValues } from "../../lib/core/model/form_values.ts";
import { invalid, quote, Refusal } from "../../lib/core/model/refusal.ts";
import { withDeadline } from "../../lib/core/system/waiting.ts";
import type { Route } from "./route.ts";

const MAX_BODY_BYTES = 64 * 1024;

async function collect(request: Request, most: number): Promise<Buffer> {
  const tooLarge = () =>
    new Refusal("too-large", `The body is larger than ${most / 1024} KiB. Send less at once.`);
  if (Number(request.headers.get("content-length")) > most) throw tooLarge();
  const chunks = [];
  let size = 0;
  for await (const chunk of request.body ?? []) {
    if ((size += chunk.length) > most) throw tooLarge();
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

export function readBytes(request: Request, most: number): Promise<Buffer> {
  const late = () => invalid("The body did not arrive within 20 seconds. Send it again.");
  return withDeadline(collect(request, most), 20_000, late);
}

/** A file in a multipart form comes as base64. */
export async function readBody(
  request: Request,
  { upload, maxBytes = MAX_BODY_BYTES }: Pick<Route, "upload" | "maxBytes">,
): Promise<unknown> {
  const bytes = await readBytes(request, maxBytes);
  const type = request.headers.get("content-type") ?? "";
  const text = new TextDecoder().decode(bytes).trim();
  try {
    if (type.startsWith("multipart/form-data")) {
      const form = await new Response(new Uint8Array(bytes), { headers: { "content-type": type } })
        .formData();
      const fields = [...form].map(async (
        [name, value],
      ) => [name, typeof value === "string" ? value : (await value.bytes()).toBase64()]);
      return Object.fromEntries(await Promise.all(fields));
    }
    // `curl -d` calls everything a form, so the body itself is the better witness.
    if (text.startsWith("{") || (type.includes("json") && text !== "")) return JSON.parse(text);
  } catch {
    throw invalid('The body is neither valid JSON nor a form. Send {"name": "phone"} or name=phone.');
  }
  if (upload && text.includes("-----BEGIN ") && !text.startsWith(`${upload.field}=`)) {
    return { [upload.field]: text };
  }
  // DER starts with a SEQUENCE.
  if (upload && bytes[0] === 0x30) return { [upload.field]: bytes.toString("base64") };
  return formValues(new URLSearchParams(new TextDecoder().decode(bytes)));
}

export function checked<T>(schema: v.GenericSchema<unknown, T>, input: unknown): T {
  const result = v.safeParse(schema, input);
  if (result.success) return result.output;
  const issue = result.issues.find((issue) => issue.expected === "never") ?? result.issues[0];
  const field = issue.path?.map(({ key }) => String(key)).join(".");
  if (field === undefined) throw invalid("The body must be a JSON object or a form.");
  // Values are never echoed: one may be a key in the wrong field.
  if (issue.expected === "never") throw invalid(`${quote(field)} is not a field here. See /openapi.json.`);
  throw invalid(`${field} ${issue.input === undefined ? "is missing" : issue.message}.`, field);
}
