// More servers: each follows the first one, and answers DNS and shows the dashboard while that is away.
import { describeSeen } from "../../core/actions/views.ts";
import { command, JSON_OPTION, usage } from "../../core/cli/command.ts";
import {
  CARRIED_JSON,
  concludeChange,
  printForCarrying,
  readFileArgument,
  say,
} from "../../core/cli/output.ts";
import { changeCommand, listCommand, showCommand } from "../../core/cli/plain_commands.ts";
import type { Feature } from "../../core/feature.ts";
import { tidy } from "../../core/model/names.ts";
import type { KeepsCopy } from "../backup/mod.ts";
import { addServer, joinCommunity, listServers, removeServer } from "./actions.ts";
import { serversInConfig } from "./client_config.ts";
import { broughtUpToDate } from "./copy.ts";
import { SERVER, serverHosts } from "./entries.ts";
import { followFirst } from "./follow.ts";
import * as jobs from "./jobs.ts";
import { FOLLOWS } from "./settings.ts";
import { transferPart } from "./transfers.ts";

const commands = [
  command({
    name: "server add",
    isThere: (store, { args: [typed] }) =>
      SERVER.of(store.read().community).some(({ name }) => name === tidy(typed!)),
    args: "NAME",
    summary: "Print what a second machine needs to join",
    examples: ["server add two --endpoint two.example.org > two.json"],
    options: {
      endpoint: { value: "HOST[:PORT]", help: "Where devices find that machine on the internet" },
      ...CARRIED_JSON,
    },
    async run({ args: [name], flags, open }) {
      if (!flags.endpoint) throw usage("server add needs --endpoint HOST[:PORT].");
      return printForCarrying(
        await addServer(open(), name!, flags.endpoint),
        "This holds keys. Carry it over in private, and run there: wagonet server join FILE",
        flags,
      );
    },
  }),
  command({
    name: "server join",
    args: "FILE",
    summary: "Make this machine a second server, from what `server add` printed",
    options: JSON_OPTION,
    async run({ args: [file], flags, open }) {
      const store = open({ filesOnly: true });
      const domain = await joinCommunity(store, await readFileArgument(file!), file!);
      say(`This is ${domain} now. Delete ${file}, and run \`wagonet setup\` or \`wagonet up\`.`);
      return concludeChange(
        "domain",
        { result: domain, notices: [], warnings: await store.reconcile() },
        flags,
      );
    },
  }),
  changeCommand({
    name: "server remove",
    args: "NAME",
    summary: "Remove a second server",
    act: (store, { args: [name] }) => removeServer(store, name!),
  }),
  showCommand({
    group: "server",
    summary: "Show all about another server",
    list: (store) => listServers(store, "operator"),
    names: ({ domain }) => [domain],
  }),
  listCommand({
    name: "server list",
    summary: "List the other servers",
    field: "servers",
    list: (store) => listServers(store, "operator"),
    table: {
      heads: ["SERVER", "IPV4", "ENDPOINT", "HANDSHAKE"],
      row: (server) => [server.domain, server.ipv4, server.endpoint, describeSeen(server)],
    },
  }),
];

export const moreServersFeature: Feature & KeepsCopy = {
  name: "more_servers",
  jobs: Object.values(jobs),
  runsOnCopy: true,
  entries: [SERVER],
  settings: FOLLOWS,
  hosts: (community) => serverHosts(community).map((server) => ({ ...server, isNameServer: true })),
  configPart: serversInConfig,
  broughtUpToDate,
  named: transferPart,
  chores: (store) => [followFirst(store)],
  commands,
};
