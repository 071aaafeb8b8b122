// Hands new invitations to the operator: as links or configs on the screen, or as files with sheets to print.
import { dirname, join } from "node:path";
import { type Invocation, JSON_OPTION } from "../../core/cli/command.ts";
import { conclude, keepOutputPrivate, print, printJson, say, terminalQr } from "../../core/cli/output.ts";
import { loadLanguage, parseLanguage } from "../../core/languages/languages.ts";
import type { Translator } from "../../core/model/phrases.ts";
import { conflict, messageOf } from "../../core/model/refusal.ts";
import { zipOf } from "../../core/model/zip.ts";
import { dashboardUrl } from "../../core/server/trusted_names.ts";
import type { FileStore } from "../../core/store/file_store.ts";
import type { Done } from "../../core/store/store.ts";
import { makeFolder, statIfThere, writeAtomic } from "../../core/system/files.ts";
import { unprivileged } from "../../core/system/privilege.ts";
import type { NewInvitation } from "./inviting.ts";

export const SHOWING_OPTIONS = {
  language: {
    value: "CODE",
    help: "Of the message and the sheet: en (the default), de, es, fr, pt, ru, zh or ja",
  },
  config: { help: "Give configs, although there could be links" },
  qr: { help: "Also show each as a QR code" },
  out: {
    value: "PATH",
    help: "Write the messages, configs and sheets to print into this folder, or this .zip file",
  },
  ...JSON_OPTION,
} as const;

type Flags = Invocation<typeof SHOWING_OPTIONS>["flags"];

/** For each invitation: its message, and if it is a config, that and a sheet to print. */
async function filesOf(
  t: Translator,
  invitations: readonly NewInvitation[],
  dashboard: string,
): Promise<Record<string, string>> {
  const { sheetOf } = await unprivileged(() => import("./sheet.ts"));
  return Object.fromEntries(invitations.flatMap((one) => {
    const stem = one.filename?.replace(/\.conf$/, "") ?? one.device;
    const message = [`${stem}.txt`, `${one.message}\n`];
    return one.config
      ? [message, [one.filename, one.config], [`${stem}.html`, sheetOf(t, one, dashboard)]]
      : [message];
  }));
}

/** It may be the only copy of an earlier batch's keys. */
function requireNoFile(path: string): void {
  if (statIfThere(path)) throw conflict(`${path} exists, and is not overwritten.`);
}

/** Tells whether all was written. */
async function save(files: Record<string, string>, out: string): Promise<boolean> {
  try {
    for (const name of Object.keys(files)) requireNoFile(out.endsWith(".zip") ? out : join(out, name));
    if (out.endsWith(".zip")) await writeAtomic(out, await zipOf(files), { mode: 0o600 });
    for (const [name, text] of out.endsWith(".zip") ? [] : Object.entries(files)) {
      await writeAtomic(join(out, name), text, { mode: 0o600 });
    }
    say(
      `Wrote ${Object.keys(files).length} file${
        Object.keys(files).length === 1 ? "" : "s"
      } into ${out}. Send them privately and then delete it, since they let their holder in.`,
    );
    return true;
  } catch (error) {
    say(`warning: ${messageOf(error)} The invitations are printed instead.`);
    return false;
  }
}

/** Refuses beforehand what would spoil it, since an invitation is shown only once. */
export function prepareShowing(flags: Flags): void {
  const folder = flags.out?.endsWith(".zip") ? dirname(flags.out) : flags.out;
  if (flags.out?.endsWith(".zip")) requireNoFile(flags.out);
  if (folder) makeFolder(folder, 0o700, false);
}

export async function showInvitations(
  store: FileStore,
  done: Done<{ readonly invitations: readonly NewInvitation[] }>,
  flags: Flags,
): Promise<number> {
  const { invitations } = done.result;
  const isSaved = flags.out &&
    await save(
      await filesOf(
        await loadLanguage(parseLanguage(flags.language), store.readSettings().timezone),
        invitations,
        dashboardUrl(store.current),
      ),
      flags.out,
    );
  keepOutputPrivate();
  if (flags.json) {
    printJson({
      ...invitations.length === 1 && invitations[0],
      invitations,
      notices: done.notices,
      warnings: done.warnings,
    });
  }
  for (const { device, link, config, filename, message } of invitations) {
    // Standard error often goes into a log, where no link belongs.
    if (!isSaved && !flags.json && (!link || Deno.stderr.isTerminal())) {
      say(`\nSend this ${link ? "" : `with the config as ${filename} `}for ${device}:\n\n${message}\n`);
    }
    if (flags.qr) say(`${device}\n${await terminalQr(link ?? config!)}`);
    if (!flags.json && (link || !isSaved)) print(link ? `${link}\n` : config!);
  }
  return conclude(done);
}
