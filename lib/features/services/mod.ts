// What all services share: their switch, members' folders, and who gets in. Each service is a feature of its own.
import { command, JSON_OPTION } from "../../core/cli/command.ts";
import { print, printJson, printTable, say } from "../../core/cli/output.ts";
import { changeCommand, showCommand } from "../../core/cli/plain_commands.ts";
import { showProgress } from "../../core/cli/progress.ts";
import type { GatewayFeature } from "../gateway/mod.ts";
import { Machine } from "../setup/mod.ts";
import * as actions from "./actions.ts";
import { foldersAreInPlace, syncData, tenantsOf } from "./data.ts";
import { serviceHosts } from "./hosts.ts";
import { enabledServices, MAIL_ALIAS, SERVICE } from "./service.ts";

export { accountOf, homeOf, makeOwned, servedAddresses, syncLinks, uploadsOf } from "./data.ts";
export { MAIL_ALIAS, type Service, type ServiceContext } from "./service.ts";

const commands = [
  ...[true, false].map((on) =>
    changeCommand({
      name: on ? "service enable" : "service disable",
      args: "NAME",
      summary: on ? "Turn a service on for every member" : "Turn a service off, and keep its data",
      examples: on ? ["service enable files"] : undefined,
      act: (store, { args: [name] }) => actions.switchService(store, "operator", name!, on),
    })
  ),
  changeCommand({
    name: "service install",
    args: "NAME",
    summary: "Install a service's Debian packages, without starting them",
    async act(store, { args: [name] }) {
      await actions.installService(store, new Machine(false, say, showProgress), name!);
      return { result: undefined, notices: [], warnings: [] };
    },
  }),
  showCommand({
    group: "service",
    summary: "Show one service, its health and its last log lines",
    list: (store) => actions.listServices(store, "operator"),
    names: ({ name }) => [name],
  }),
  command({
    name: "service list",
    summary: "List the services, their health and their last log lines",
    options: JSON_OPTION,
    async run({ flags, open }) {
      const store = open();
      const [found, aliases] = [
        await actions.listServices(store, "operator"),
        actions.listMailAliases(store, "operator"),
      ];
      if (flags.json) return printJson({ services: found, mail_aliases: aliases });
      printTable([
        ["SERVICE", "STATE", ""],
        ...found
          .map((
            { name, enabled, running, summary },
          ) => [name, running ? "running" : enabled ? "not running" : "off", summary]),
      ]);
      const more = [aliases.map(({ name, to }) => `${name}@ goes to ${to.join(", ") || "nobody"}`), [
        ...new Set(found.flatMap(({ log }) => log)),
      ]];
      for (const lines of more) if (lines.length > 0) print(`\n${lines.join("\n")}\n`);
    },
  }),
  changeCommand({
    name: "service alias",
    args: "NAME [MEMBER...]",
    summary: "Give members another mail address; with none, remove it",
    examples: ["service alias board alice bob"],
    act: (store, { args: [name, ...members] }) => actions.setMailAlias(store, "operator", name!, members),
  }),
];

export const servicesFeature: GatewayFeature = {
  name: "services",
  entries: [SERVICE, MAIL_ALIAS],
  files: ({ settings: { paths: { data } }, community }) =>
    enabledServices(community).some(({ account }) => account)
      ? [{ path: data, notInBackup: `members' files, calendars and mail, in ${data}` }]
      : [],
  hosts: serviceHosts,
  prepareGateway(pass) {
    if (!foldersAreInPlace(pass)) syncData(pass.snapshot.settings, tenantsOf(pass.snapshot.community));
  },
  chores: (store) => [{ name: "members", every: 60_000, run: () => actions.dateNewMembers(store) }],
  commands,
};
