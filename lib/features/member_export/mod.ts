// A member's export: their files, mail, calendars and contacts in one zip, in formats that other programs import.
import { join } from "node:path";
import { removeUsers } from "../../core/actions/users.ts";
import { type Command, command, JSON_OPTION, usage } from "../../core/cli/command.ts";
import { keepOutputPrivate, printJson, say } from "../../core/cli/output.ts";
import { delegatedCommand } from "../../core/cli/plain_commands.ts";
import { ask } from "../../core/cli/terminal.ts";
import type { Feature } from "../../core/feature.ts";
import { loadLanguage } from "../../core/languages/languages.ts";
import { formatBytes } from "../../core/model/format.ts";
import { conflict, unavailable } from "../../core/model/refusal.ts";
import type { FileStore } from "../../core/store/file_store.ts";
import { makeFolder, statIfThere, writeAtomic } from "../../core/system/files.ts";
import { unprivileged } from "../../core/system/privilege.ts";
import * as jobs from "./jobs.ts";
import { beginExport, contentsOf } from "./reading.ts";

/** `-` is standard output. */
async function exportTo(store: FileStore, typed: string, file: string) {
  if (file !== "-" && statIfThere(file)) throw conflict(`${file} exists, and is not overwritten.`);
  const contents = await beginExport(store, "operator", typed);
  const { zipOfMember } = await unprivileged(() => import("./zip.ts"));
  let [bytes, isWhole] = [0, true];
  const zip = zipOfMember(store, "operator", contents, {
    t: await loadLanguage("en", undefined),
    progress: (done) =>
      store.progress(`Exporting: ${formatBytes(bytes = done)} of about ${formatBytes(contents.bytes)}`),
    changed: () => isWhole = false,
  });
  if (file === "-") {
    keepOutputPrivate();
    await zip.pipeTo(Deno.stdout.writable, { preventClose: true });
  } else await writeAtomic(file, zip, { mode: 0o600 });
  say(`Wrote ${formatBytes(bytes)} of ${contents.user}'s${file === "-" ? "" : ` to ${file}`}.`);
  if (!isWhole) {
    throw unavailable("Something was changed meanwhile, and may be missing in that file. Export it again.");
  }
  return { user: contents.user, file, bytes };
}

const exportCommand = command({
  name: "user export",
  args: "MEMBER",
  summary: "Write a member's files, mail, calendars and contacts into one zip file",
  details: "Mail is in mbox files, calendars in .ics files, and contacts in .vcf files. The bin is left out.",
  examples: ["user export bob --out bob.zip"],
  options: { out: { value: "FILE", help: "The zip file, or - for standard output" }, ...JSON_OPTION },
  async run({ args: [member], flags, open }) {
    if (!flags.out) throw usage("user export needs --out FILE.zip.");
    if (flags.out === "-" && (flags.json || Deno.stdout.isTerminal())) {
      throw usage("With --out -, the zip goes to standard output. Redirect that, and leave out --json.");
    }
    const written = await exportTo(open(), member!, flags.out);
    if (flags.json) printJson(written);
  },
});

const removal = delegatedCommand({
  name: "user remove",
  args: "MEMBER...",
  summary: "Delete members with all their devices",
  details: "On a terminal, it first offers to export the data of each who has some.",
  options: { export: { value: "DIR", help: "First write each one's data to DIR/MEMBER.zip" } },
  field: "users",
  act: (store, { args }) => removeUsers(store, "operator", args),
});

const removeCommand: Command = {
  ...removal,
  async run(call) {
    const given = call.flags.export as unknown as string | undefined;
    const store = call.open();
    for (const typed of given || (Deno.stdin.isTerminal() && !call.flags.json) ? call.args : []) {
      // Trouble with the data must not keep the operator from shutting someone out.
      const contents = await contentsOf(store, "operator", typed).catch((error) =>
        given ? Promise.reject(error) : undefined
      );
      if (!contents?.parts.length) continue;
      const question = `${contents.user} has ${
        formatBytes(contents.bytes)
      } of data. To export it first, name a folder, or else press Enter: `;
      const folder = given ?? ask(question);
      if (!folder) continue;
      makeFolder(folder, 0o700, false);
      await exportTo(store, typed, join(folder, `${contents.user}.zip`));
    }
    return await removal.run(call);
  },
};

export const memberExportFeature: Feature = {
  name: "member export",
  jobs: Object.values(jobs),
  commands: [exportCommand, removeCommand],
};
