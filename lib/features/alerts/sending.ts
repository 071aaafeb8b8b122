// Has a process of its own make a call, and keeps a list of what was sent.
import * as v from "valibot";
import { messageOf } from "../../core/model/refusal.ts";
import { formatTime } from "../../core/model/time.ts";
import { parseOnce, type Parser, Printable } from "../../core/processes/parser.ts";
import { destinationOf } from "../../core/server/destinations.ts";
import { appendHistory, historyPath, readJsonLines } from "../../core/store/history.ts";
import type { Snapshot } from "../../core/store/store.ts";
import { readTextIfThere } from "../../core/system/files.ts";
import { readEnd } from "../../core/system/log_files.ts";
import { unprivileged } from "../../core/system/privilege.ts";
import type { Call, Target } from "./call.ts";
import { alertSettings } from "./settings.ts";
import type { Message } from "./wording.ts";

export const CALLER: Parser<[Call], string | null> = {
  of: "answers to alerts",
  fetches: true,
  gives: v.nullable(v.pipe(Printable, v.maxLength(500))),
  async prepare(call) {
    const { makeCall } = await unprivileged(() => import("./calling.ts"));
    return async function* () {
      yield await makeCall(call).then(() => null, messageOf);
    };
  },
};

function secretIn(path: string | undefined): string | undefined {
  if (path === undefined) return undefined;
  const secret = readTextIfThere(path)?.split(/\r?\n/)[0];
  if (!secret) throw new Error(`${path} is missing or empty`);
  return secret;
}

const LOG = "alerts.log";

/** Without a message, a channel is only tried. Gives the reason if it fails. */
export async function send(snapshot: Snapshot, target: Target, message?: Message): Promise<string | null> {
  const values = alertSettings(snapshot.settings);
  const { to = [], from, ntfy_token_file, smtp_password_file } = values;
  try {
    const failure = await parseOnce(CALLER, {
      target,
      url: values[target]!,
      to: await destinationOf(snapshot, values[target]!),
      secret: secretIn({ ntfy: ntfy_token_file, smtp: smtp_password_file, heartbeat: undefined }[target]),
      mail: { to, from, server: snapshot.settings.network.server.domain },
      message,
    });
    if (message && !failure) {
      const { title, text } = message;
      appendHistory(snapshot.settings.paths.dir, LOG, [
        JSON.stringify({ time: formatTime(Date.now()), channel: target, title, text }),
      ]);
    }
    return failure;
  } catch (error) {
    return messageOf(error).replace(/\.$/, "");
  }
}

export const Sent = v.object({ time: v.string(), channel: v.string(), title: v.string(), text: v.string() });
export type Sent = v.InferOutput<typeof Sent>;

/** The oldest first. */
export function sentAlerts(dir: string): Sent[] {
  return readJsonLines(readEnd(historyPath(dir, LOG)), Sent);
}
