// DNS records that members add under their own names, and admins anywhere in the zone.
import { command, JSON_OPTION } from "../../core/cli/command.ts";
import { conclude, printJson, printTable } from "../../core/cli/output.ts";
import type { Feature } from "../../core/feature.ts";
import { addRecord, listRecords, removeRecords } from "./actions.ts";
import { RECORD } from "./record.ts";

const commands = [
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
];

export const recordsFeature: Feature = { name: "records", entries: [RECORD], records: RECORD.of, commands };
