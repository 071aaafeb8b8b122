// The answer that holds a device's config.
import * as v from "valibot";
import type { Handover } from "../../../lib/core/actions/new_devices.ts";
import type { Done } from "../../../lib/core/store/store.ts";
import { accepts, download, json, TEXT } from "../../frame/reply.ts";
import type { Route } from "../../frame/route.ts";
import { Device, Remarks } from "../../frame/schemas.ts";

export const DeviceConfig = v.object({
  device: Device,
  config: v.string(),
  filename: v.string(),
  ...Remarks,
});

export function configAnswer(status: number): Route["answer"] {
  return {
    status,
    description: "The config, which is shown only once. It is JSON only for `Accept: application/json`.",
    types: ["text/plain"],
    json: DeviceConfig,
  };
}

/** The config as a file that works as it is: remarks ride along as comments. */
export function replyConfig(
  request: Request,
  { result, notices, warnings }: Done<Handover[]>,
  status: number,
): Response {
  const handover = result[0]!;
  if (accepts(request, "application/json")) return json({ ...handover, notices, warnings }, status);
  const remarks = [...warnings.map((text) => `Warning: ${text}`), ...notices.map(String)];
  const comments = remarks.map((text) => `# ${text.replace(/[\p{Cc}\p{Zl}\p{Zp}]+/gu, " ")}\n`).join("");
  return download(comments + handover.config, TEXT, handover.filename, status);
}
