// DNS filtering: blocklists, and exceptions that come before them.
import { join } from "node:path";
import { command, JSON_OPTION } from "../../core/cli/command.ts";
import { printJson, printTable } from "../../core/cli/output.ts";
import { changeCommand } from "../../core/cli/plain_commands.ts";
import type { Feature } from "../../core/feature.ts";
import type { Chore } from "../../core/server/schedule.ts";
import type { FileStore } from "../../core/store/file_store.ts";
import {
  addList,
  isListAdded,
  LIST_LIFETIME,
  refreshLists,
  removeList,
  setException,
  showFilter,
} from "./actions.ts";
import { BLOCKLIST, EXCEPTION } from "./entries.ts";
import { FILTER_LOCKED, UNFILTERED } from "./fields.ts";
import * as jobs from "./jobs.ts";
import { blockAds, KNOWN_LISTS } from "./known_lists.ts";
import { LIST_PARSER } from "./lists/parser.ts";
import { isUrl } from "./lists/source.ts";
import { policyZones } from "./policy_zones.ts";

const commands = [
  changeCommand({
    name: "filter enable",
    args: "[LIST]",
    summary: "Block ads and trackers with a well-known list",
    details: `LIST is one of ${
      KNOWN_LISTS.map(({ name }) => name).join(", ")
    }; the first is the default. The server fetches it from its publisher now, and again each day.`,
    act: (store, { args: [name = KNOWN_LISTS[0].name] }) => blockAds(store, "operator", name),
  }),
  changeCommand({
    name: "filter disable",
    summary: "Stop using the well-known lists; those that you added yourself stay",
    act: (store) => blockAds(store, "operator", "off"),
  }),
  changeCommand({
    name: "filter add",
    isThere: (store, { args: [source] }) => isListAdded(store, source!),
    args: "SOURCE",
    summary: "Block the names in a list, from a URL or a path",
    details: "It reads hosts files, lists of domains, and Adblock, dnsmasq, unbound and RPZ syntax.",
    options: { subdomains: { negatable: true, help: "Hosts lines also block what is below them" } },
    act: (store, { args: [source], flags }) => addList(store, "operator", source!, flags.subdomains),
  }),
  changeCommand({
    name: "filter remove",
    args: "SOURCE",
    summary: "Remove a blocklist",
    act: (store, { args: [source] }) => removeList(store, "operator", source!),
  }),
  changeCommand({
    name: "filter refresh",
    summary: "Fetch the blocklists now; a running server does so daily",
    act: (store) => refreshLists(store, "operator"),
  }),
  changeCommand({
    name: "filter set",
    aliases: ["filter answer"],
    args: "NAME [ANSWER]",
    summary: "Make an exception for a name: allow, block, or an address; with no answer, remove it",
    examples: ["filter set ads.example.com allow", "filter set printer.example.com 192.168.1.9"],
    act: (store, { args: [name, answer = ""] }) => setException(store, "operator", name!, answer),
  }),
  command({
    name: "filter list",
    summary: "List the blocklists and the exceptions",
    options: JSON_OPTION,
    run({ flags, open }) {
      const found = showFilter(open(), "operator");
      if (flags.json) return printJson(found);
      const lists = found.lists.map(({ source, names, fetched, subdomains, skipped }) => [
        source,
        `${names} name${names === 1 ? "" : "s"}, fetched ${fetched ?? "never"}${
          subdomains ? ", with subdomains" : ""
        }${skipped > 0 ? `, lines skipped: ${skipped}` : ""}`,
      ]);
      printTable([
        ["LIST OR NAME", "STATE"],
        ...lists,
        ...found.exceptions.map(({ name, answer }) => [name, answer]),
      ]);
    },
  }),
];

function refreshBlocklists(store: FileStore): Chore {
  let notBefore = 0;
  return {
    name: "blocklists",
    every: 60_000,
    async run() {
      const { fault } = store.readOrLastGood();
      if (performance.now() < notBefore || fault) return;
      notBefore = performance.now() + 3_600_000;
      // An old list still filters, so this is for the log and not for /healthz.
      (await refreshLists(store, "operator", LIST_LIFETIME)).warnings.forEach((warning) =>
        store.log(warning)
      );
    },
  };
}

export const filterFeature: Feature = {
  name: "filter",
  jobs: Object.values(jobs),
  parsers: [LIST_PARSER],
  entries: [BLOCKLIST, EXCEPTION],
  deviceFields: [UNFILTERED],
  memberFields: [FILTER_LOCKED],
  files: ({ settings, community }) => [
    { path: join(settings.paths.dir, "filter") },
    ...BLOCKLIST.of(community).filter(({ source }) => !isUrl(source))
      .map(({ source }) => ({ path: source, notInBackup: `the source of the blocklist ${source}` })),
  ],
  named: policyZones,
  chores: (store) => [refreshBlocklists(store)],
  commands,
};
