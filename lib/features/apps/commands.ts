// The `app` commands. Unlike the pages, they wait until the container has followed.
import { type Command, command, JSON_OPTION } from "../../core/cli/command.ts";
import {
  concludeChange,
  print,
  printFields,
  printJson,
  printTable,
  readFileArgument,
  say,
} from "../../core/cli/output.ts";
import { changeCommand, listCommand } from "../../core/cli/plain_commands.ts";
import { formatBytes } from "../../core/model/format.ts";
import { parseName } from "../../core/model/names.ts";
import { tidy } from "../../core/model/names.ts";
import { unavailable } from "../../core/model/refusal.ts";
import { parseWhole } from "../../core/model/values.ts";
import type { FileStore } from "../../core/store/file_store.ts";
import type { Done } from "../../core/store/store.ts";
import { installApp, removeApp, switchApp, updateApp } from "./actions.ts";
import { APP } from "./app.ts";
import { findOffer, NOT_RUN, type Offer, offerOf } from "./catalogue.ts";
import { readRecord } from "./record.ts";
import { syncApp } from "./sync.ts";
import { appLog, type AppView, listApps, showApp, showCatalogue } from "./views.ts";

/** A word with a dot or a slash is a file, and any other a name in the catalogue. */
async function readOffer(store: FileStore, word: string): Promise<Offer> {
  if (!/[./]|^-$/.test(word)) return await findOffer(store.read().settings, word);
  return offerOf(await readFileArgument(word), word, "file");
}

/** Waits for the container, and fails unless the app is then as it should be. */
async function follow(
  store: FileStore,
  done: Done<string>,
  flags: { json?: boolean },
  failure?: string,
): Promise<number> {
  const { result: name } = done;
  if (store.isLive(store.current.settings)) await syncApp(store, name);
  const app = await showApp(store, "operator", name);
  const code = concludeChange("app", { ...done, result: app }, flags);
  if (app.state === "healthy") say(`${name} is running at ${app.url}`);
  const problem = failure ?? (app.problem && `${name} is not healthy. ${app.problem}`);
  if (!problem) return code;
  say([`${problem} The end of its log:`, ...appLog(store, "operator", name, 10)].join("\n  "));
  return 1;
}

function appRow({ name, state, url, image, data_bytes, image_bytes }: AppView): string[] {
  const sizes = [data_bytes, image_bytes].map((bytes) => bytes === null ? "-" : formatBytes(bytes));
  return [name, state, url, ...sizes, image ?? "-"];
}

export const commands: readonly Command[] = [
  command({
    name: "app catalog",
    aliases: ["app catalogue"],
    args: "[NAME]",
    summary: "List the apps that can be installed by name, or print one's manifest",
    options: JSON_OPTION,
    async run({ open, args: [name], flags }) {
      if (name) {
        const { text } = await findOffer(open().read().settings, name);
        return flags.json ? printJson({ manifest: text }) : print(text);
      }
      const { apps, problems } = await showCatalogue(open(), "operator");
      if (flags.json) printJson({ apps, problems, notices: [NOT_RUN] });
      else {
        const rows = apps.map((app) => [app.name, app.image.split(":").at(-1)!, app.from, app.summary]);
        printTable([["APP", "VERSION", "FROM", ""], ...rows]);
        print(`\n${NOT_RUN}\n`);
      }
      problems.forEach(say);
      return problems.length > 0 ? 1 : 0;
    },
  }),
  command({
    name: "app install",
    async isThere(store, { args: [word], flags }) {
      const offer = flags.name || await readOffer(store, word!);
      const name = typeof offer === "string" ? offer : offer.manifest.name;
      return APP.of(store.read().community).some((app) => app.name === tidy(name));
    },
    aliases: ["app add"],
    args: "NAME|FILE",
    summary: "Run an app, with a site, a data folder and its sign-in",
    examples: ["app install navidrome --name music", "app install ./wiki.toml --audience alice,bob"],
    options: {
      name: { value: "NAME", help: "Its name here, and so its site's. Default: the manifest's name" },
      audience: {
        value: "WHO",
        help: "community (the default), me for the admins, or names with commas between",
      },
      ...JSON_OPTION,
    },
    async run({ open, args: [word], flags }) {
      const store = open();
      const done = await installApp(store, "operator", { ...flags, app: await readOffer(store, word!) });
      await syncApp(store, done.result);
      const { imageBytes, problem } = readRecord(store.current.settings, done.result);
      if (imageBytes !== undefined) return await follow(store, done, flags);
      await removeApp(store, "operator", done.result);
      await syncApp(store, done.result);
      throw unavailable(`${done.result} was not installed. ${problem}`);
    },
  }),
  listCommand({
    name: "app list",
    summary: "List the installed apps, their health and their disk use",
    field: "apps",
    list: (store) => listApps(store, "operator"),
    table: { heads: ["APP", "STATE", "SITE", "DATA", "IMAGE", ""], row: appRow },
  }),
  command({
    name: "app show",
    args: "NAME",
    summary: "Show all about an installed app",
    options: JSON_OPTION,
    async run({ open, args: [name], flags }) {
      const app = await showApp(open(), "operator", name!);
      return flags.json ? printJson({ app }) : printFields(app);
    },
  }),
  command({
    name: "app logs",
    aliases: ["app log"],
    args: "NAME",
    summary: "Print what an app has written since the last boot",
    options: { lines: { value: "N", help: "How many of the last lines. Default: 200" }, ...JSON_OPTION },
    run({ open, args: [name], flags }) {
      const lines = appLog(open(), "operator", name!, parseWhole(flags.lines ?? 200, "--lines", 1, 100_000));
      return flags.json ? printJson({ lines }) : print(lines.map((line) => `${line}\n`).join(""));
    },
  }),
  ...([["start", "Start a stopped app, or try a failed one again"], [
    "stop",
    "Stop an app. It stays stopped after a reboot",
  ]] as const)
    .map(([verb, summary]) =>
      command({
        name: `app ${verb}`,
        args: "NAME",
        summary,
        options: JSON_OPTION,
        async run({ open, args: [name], flags }) {
          const store = open();
          return await follow(store, await switchApp(store, "operator", name!, verb === "start"), flags);
        },
      })
    ),
  command({
    name: "app update",
    args: "NAME [NAME|FILE]",
    summary: "Update an app, and go back to the old image if the new one is not healthy",
    details:
      "The second argument is the new manifest. Without it, the app's manifest is taken from the catalogue again. " +
      "If it came from a file, it is kept, and its image is fetched again.",
    examples: [
      "app update music",
      "app update wiki ./wiki.toml",
      "app update music --image docker.io/deluan/navidrome:0.65.0",
    ],
    options: { image: { value: "IMAGE", help: "In place of the manifest's image" }, ...JSON_OPTION },
    async run({ open, args: [name, word], flags }) {
      const store = open();
      const manifest = word ? await readOffer(store, word) : undefined;
      const done = await updateApp(store, "operator", name!, { manifest, image: flags.image });
      await syncApp(store, done.result);
      const { update } = readRecord(store.current.settings, done.result);
      if (update?.outcome === "same") say(update.text);
      return await follow(store, done, flags, update?.outcome === "failed" ? update.text : undefined);
    },
  }),
  command({
    name: "app remove",
    args: "NAME",
    summary: "Remove an app with its site and its images. Its data stays",
    options: JSON_OPTION,
    async run({ open, args: [name], flags }) {
      const store = open();
      const done = await removeApp(store, "operator", name!);
      await syncApp(store, done.result);
      const { problem } = readRecord(store.current.settings, done.result);
      return concludeChange(
        undefined,
        { ...done, warnings: [...done.warnings, ...problem ? [problem] : []] },
        flags,
      );
    },
  }),
  changeCommand({
    name: "app sync",
    args: "NAME",
    summary: "Make an app's container follow wg0.conf. A running server does this by itself",
    async act(store, { args: [name] }) {
      await syncApp(store, parseName(name!));
      return { result: undefined, notices: [], warnings: [] };
    },
  }),
];
