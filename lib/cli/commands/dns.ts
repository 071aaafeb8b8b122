// DNS records and filtering, and the diagnostic tools.
import {
  addList,
  refreshLists,
  removeList,
  setException,
  setQueryLog,
  showFilter,
} from "../../actions/filter.ts";
import { addRecord, listRecords, removeRecords } from "../../actions/records.ts";
import { command, JSON_OPTION, usage } from "../command.ts";
import { conclude, print, printJson, printTable, say } from "../output.ts";

export const dnsCommands = [
  command({
    name: "record add",
    args: "NAME TYPE VALUE...",
    summary: "Add a DNS record: A, AAAA, CNAME, TXT, SRV or MX",
    examples: ["record add www.alice CNAME pc.alice", "record add alice MX 10 pc.alice"],
    run: async ({ args: [name, type, ...value], open }) =>
      conclude(await addRecord(open(), "operator", { name: name!, type: type!, value: value.join(" ") })),
  }),
  command({
    name: "record remove",
    args: "NAME [TYPE] [VALUE...]",
    summary: "Remove the records at a name",
    run: async ({ args: [name, type, ...value], open }) =>
      conclude(await removeRecords(open(), "operator", { name: name!, type, value: value.join(" ") })),
  }),
  command({
    name: "record list",
    summary: "List the records that were added",
    options: JSON_OPTION,
    run({ flags, open }) {
      const records = listRecords(open(), "operator", true);
      if (flags.json) return printJson({ records });
      printTable([["NAME", "TYPE", "VALUE"], ...records.map(({ name, type, value }) => [name, type, value])]);
    },
  }),
  command({
    name: "filter add",
    args: "SOURCE",
    summary: "Block the names in a list, from a URL or a path",
    details: "It reads hosts files, lists of domains, and Adblock, dnsmasq, unbound and RPZ syntax.",
    options: { subdomains: { negatable: true, help: "Hosts lines also block what is below them" } },
    run: async ({ args: [source], flags, open }) =>
      conclude(await addList(open(), "operator", source!, flags.subdomains)),
  }),
  command({
    name: "filter remove",
    args: "SOURCE",
    summary: "Remove a blocklist",
    run: async ({ args: [source], open }) => conclude(await removeList(open(), "operator", source!)),
  }),
  command({
    name: "filter refresh",
    summary: "Fetch the blocklists now; a running server does so daily",
    run: async ({ open }) => conclude(await refreshLists(open(), "operator")),
  }),
  command({
    name: "filter answer",
    args: "NAME [ANSWER]",
    summary: "Make an exception for a name: allow, block, or an address; with no answer, remove it",
    examples: ["filter answer ads.example.com allow", "filter answer printer.example.com 192.168.1.9"],
    run: async ({ args: [name, answer = ""], open }) =>
      conclude(await setException(open(), "operator", name!, answer)),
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
        `${names} names, fetched ${fetched ?? "never"}${subdomains ? ", with subdomains" : ""}${
          skipped > 0 ? `, lines passed over: ${skipped}` : ""
        }`,
      ]);
      printTable([
        ["LIST OR NAME", "STATE"],
        ...lists,
        ...found.exceptions.map(({ name, answer }) => [name, answer]),
      ]);
    },
  }),
  command({
    name: "filter log",
    args: "[on|off]",
    summary: "Show the latest DNS queries, or turn their log on or off",
    options: JSON_OPTION,
    async run({ args: [word], flags, open }) {
      if (word && word !== "on" && word !== "off") throw usage("filter log takes on, off or nothing.");
      if (word) return conclude(await setQueryLog(open(), "operator", word === "on"));
      const found = await (await import("../../server/watchers.ts")).askForQueries(open());
      if (flags.json) return printJson(found);
      if (!found.enabled) return say("The query log is off. Turn it on with `wagonet filter log on`.");
      printTable([
        ["TIME", "DEVICE", "TYPE", "NAME"],
        ...found.queries.map(({ time, device, type, name }) => [time, device, type, name]),
      ]);
    },
  }),
  command({
    name: "diagnose",
    args: "TOOL [TARGET...]",
    summary: "Run ping, trace, dig, http, iperf3 or capture from the server",
    examples: ["diagnose ping pc.bob", "diagnose dig alice.mynet MX"],
    async run({ args: [tool, ...target], open }) {
      const { runTool } = await import("../../actions/diagnostics.ts");
      for await (const text of await runTool(open({ log: () => {} }), "operator", tool!, target.join(" "))) {
        print(text);
      }
    },
  }),
  command({
    name: "device why",
    args: "DEVICE",
    summary: "Say why a device is not connecting",
    options: JSON_OPTION,
    async run({ args: [device], flags, open }) {
      const found = await (await import("../../actions/diagnostics.ts")).explainDevice(
        open(),
        "operator",
        device!,
      );
      if (flags.json) printJson(found);
      else print(`${found.findings.join("\n")}\n`);
    },
  }),
];
