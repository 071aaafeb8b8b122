// DNS records that members add under their own names, and admins anywhere in the zone.
import { changeCommand, listCommand } from "../../core/cli/plain_commands.ts";
import type { Feature } from "../../core/feature.ts";
import { addRecord, hasRecord, listRecords, removeRecords } from "./actions.ts";
import { RECORD } from "./record.ts";

const commands = [
  changeCommand({
    name: "record add",
    isThere: (store, { args: [name, type, ...value] }) =>
      hasRecord(store.read().community, { name: name!, type: type!, value: value.join(" ") }),
    args: "NAME TYPE VALUE...",
    summary: "Add a DNS record: A, AAAA, CNAME, TXT, SRV or MX",
    field: "record",
    examples: ["record add www.alice CNAME pc.alice", "record add alice MX 10 pc.alice"],
    act: (store, { args: [name, type, ...value] }) =>
      addRecord(store, "operator", { name: name!, type: type!, value: value.join(" ") }),
  }),
  changeCommand({
    name: "record remove",
    args: "NAME [TYPE] [VALUE...]",
    summary: "Remove the records at a name",
    field: "records",
    act: (store, { args: [name, type, ...value] }) =>
      removeRecords(store, "operator", { name: name!, type, value: value.join(" ") }),
  }),
  listCommand({
    name: "record list",
    summary: "List the records that were added",
    field: "records",
    list: (store) => listRecords(store, "operator", true),
    table: { heads: ["NAME", "TYPE", "VALUE"], row: ({ name, type, value }) => [name, type, value] },
  }),
];

export const recordsFeature: Feature = { name: "records", entries: [RECORD], records: RECORD.of, commands };
