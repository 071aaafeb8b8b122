// The commands for invitations.
import { dirname, join } from "node:path";
import { command, JSON_OPTION } from "../../core/cli/command.ts";
import { conclude, keepOutputPrivate, print, printJson, say, terminalQr } from "../../core/cli/output.ts";
import { changeCommand, listCommand, showCommand } from "../../core/cli/plain_commands.ts";
import { loadLanguage, parseLanguage } from "../../core/languages/languages.ts";
import type { Translator } from "../../core/model/phrases.ts";
import { conflict, messageOf } from "../../core/model/refusal.ts";
import { zipOf } from "../../core/model/zip.ts";
import { dashboardUrl } from "../../core/server/trusted_names.ts";
import { makeFolder, statIfThere, writeAtomic } from "../../core/system/files.ts";
import { unprivileged } from "../../core/system/privilege.ts";
import { invite, type NewInvitation } from "./inviting.ts";
import { describeInvitation, listInvitations } from "./views.ts";
import { withdraw } from "./withdrawing.ts";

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

const ADD = {
  name: "invite add",
  summary: "Invite new members, or a member's next device, and print a link for each",
  details:
    "NAME is a new member, or a device like tablet.bob. Without a url under [public] in wagonet.toml, an invitation " +
    "is a config, whose device is removed unless it connects in time. A new member's name that is invited already is refused.",
  examples: [
    "invite add carol",
    "invite add carol dave erin --out invitations.zip",
    "invite add tablet.bob --expires 1d --qr",
  ],
};

const RENEW = {
  name: "invite renew",
  summary: "Replace invitations that were lost or have run out",
  details:
    "The earlier link or config stops working. The person keeps their name, their role and their address.",
  examples: ["invite renew carol"],
};

export const commands = [
  ...[ADD, RENEW].map((verb) =>
    command({
      ...verb,
      args: "NAME...",
      options: {
        device: { value: "NAME", help: "A new member's first device. Default: phone" },
        expires: { value: "WHEN", help: "A span like 2d, or a date. Default: 7d" },
        admin: { help: "Make the new members admins" },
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
      },
      async run({ args: names, flags, open }) {
        const store = open();
        const folder = flags.out?.endsWith(".zip") ? dirname(flags.out) : flags.out;
        if (flags.out?.endsWith(".zip")) requireNoFile(flags.out);
        if (folder) makeFolder(folder, 0o700, false);
        const done = await invite(store, "operator", {
          ...flags,
          names,
          as_config: flags.config,
          renew: verb === RENEW,
        });
        const { invitations } = done.result;
        const isSaved = flags.out &&
          await save(
            await filesOf(
              await loadLanguage(parseLanguage(flags.language), open().readSettings().timezone),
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
      },
    })
  ),
  showCommand({
    group: "invite",
    summary: "Show all about an invitation, but not its link",
    list: async (store) => (await listInvitations(store, "operator", true)).toReversed(),
    names: ({ id, user, device }) => [id, user, device],
  }),
  listCommand({
    name: "invite list",
    summary: "List who was invited, has joined and has connected",
    field: "invitations",
    list: (store) => listInvitations(store, "operator", true),
    table: {
      heads: ["ID", "FOR", "STATE", "INVITED BY", "UNTIL"],
      row: (
        one,
      ) => [
        one.id,
        one.device,
        describeInvitation(one),
        one.invited_by ?? "-",
        one.state === "invited" ? one.expires : "-",
      ],
    },
  }),
  changeCommand({
    name: "invite remove",
    args: "NAME...",
    summary: "Withdraw invitations, by their names or ids",
    field: "invitations",
    act: (store, { args }) => withdraw(store, "operator", args),
  }),
];
