// What all services share: their switch, members' folders, and who gets in. Each service is a feature of its own.
import { command, JSON_OPTION } from "../../core/cli/command.ts";
import { print, printJson, printTable, say } from "../../core/cli/output.ts";
import { changeCommand, showCommand } from "../../core/cli/plain_commands.ts";
import { showProgress } from "../../core/cli/progress.ts";
import { formatBytes } from "../../core/model/format.ts";
import type { SocketHandler } from "../../core/processes/socket_keeper.ts";
import type { FileStore } from "../../core/store/file_store.ts";
import type { DataFeature } from "../data/mod.ts";
import type { GatewayFeature } from "../gateway/mod.ts";
import { Machine } from "../setup/mod.ts";
import * as actions from "./actions.ts";
import { dataFolders, foldersAreInPlace, noteKeptData, storesData, syncData } from "./data.ts";
import { MAY_USE_SERVICES, QUOTA } from "./fields.ts";
import { serviceHosts, serviceRecords } from "./hosts.ts";
import * as jobs from "./jobs.ts";
import { measureSpace } from "./measure_job.ts";
import { measuringChore } from "./measuring.ts";
import { PAGES_SOCKET } from "./pages.ts";
import { enabledServices, MAIL_ALIAS, SERVICE } from "./service.ts";
import { SERVICE_SETTINGS } from "./settings.ts";
import { checkRoom, describeDisk, listStorage, type StorageView } from "./storage_views.ts";
import { checkStrays } from "./strays.ts";

export { MAY_USE_SERVICES } from "./fields.ts";
export { measureSpace } from "./spaces.ts";
export {
  accountOf,
  homeOf,
  makeOwned,
  servedAddresses,
  storesData,
  syncLinks,
  tenantNamed,
  tenantsOf,
  uploadsOf,
} from "./data.ts";
export { ownService } from "./actions.ts";
export { APPLE_STEPS } from "./apple_profile.ts";
export { onlyPages, PAGES_PREFIX, type ServiceVisit, TO_PAGES, visitOf } from "./pages.ts";
export { decodeName, encodeName, isPlainName, namesIn, pathOf, withoutOrigin } from "./paths.ts";
export {
  ANY_PASSWORD,
  type AppleAccount,
  isEnabled,
  MAIL_ALIAS,
  type Service,
  type ServiceContext,
  serviceRecord,
  type ServiceUser,
  type Tenant,
  THUNDERBIRD_TRUSTS,
} from "./service.ts";
export { type StorageView, storageView } from "./storage_views.ts";
export { limitedSpaces, memberSpace, sharedSpace, type Space, UNFINISHED } from "./spaces.ts";
export { Claim, diskIsFull, diskOf, forgetUsage, holdDiskRoom, knownUsage, roomIn } from "./storage.ts";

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
  command({
    name: "service storage",
    summary: "Show how much each member stores, and their quota",
    options: JSON_OPTION,
    async run({ flags, open }) {
      const storage = await listStorage(open(), "operator");
      if (flags.json) return printJson(storage);
      const row = (
        name: string,
        { files_bytes, bin_bytes, mail_bytes, calendar_bytes, used_bytes, quota_bytes }: StorageView,
      ) => [
        name,
        ...[files_bytes, bin_bytes, mail_bytes, calendar_bytes, used_bytes].map(formatBytes),
        quota_bytes === null ? "none" : formatBytes(quota_bytes),
      ];
      printTable([
        ["MEMBER", "FILES", "BIN", "MAIL", "CALENDARS", "IN ALL", "QUOTA"],
        ...storage.members.map((member) => row(member.name, member)),
        row("(shared)", storage.shared),
      ]);
      if (storage.disk) print(`\n${describeDisk(storage.disk)}\n`);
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

/** `loadPages` gives what answers the requests that nginx passes to wagonet itself. */
export function servicesFeature(
  loadPages: (store: FileStore) => Promise<SocketHandler>,
): GatewayFeature & DataFeature {
  return {
    name: "services",
    jobs: [...Object.values(jobs), measureSpace],
    entries: [SERVICE, MAIL_ALIAS],
    settings: SERVICE_SETTINGS,
    files: ({ settings: { paths: { data } }, community }) =>
      storesData(community)
        ? [{ path: data, notInBackup: `members' files, calendars and mail, in ${data}` }]
        : [],
    packages: ({ community }) => enabledServices(community).map(actions.packagesOf),
    dataFolders,
    beforeChange: noteKeptData,
    check: checkStrays,
    concerns: (store) => checkRoom(store.current),
    hosts: serviceHosts,
    records: serviceRecords,
    prepareGateway(pass) {
      if (!foldersAreInPlace(pass)) syncData(pass.snapshot);
    },
    memberFields: [MAY_USE_SERVICES, QUOTA],
    sockets: [{ ...PAGES_SOCKET, handler: loadPages }],
    chores: (store) => [{ name: "members", every: 60_000, run: () => actions.dateNewMembers(store) }],
    webChores: (store) => [measuringChore(store)],
    commands,
  };
}
