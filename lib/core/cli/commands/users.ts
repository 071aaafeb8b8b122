import { addUsers, changeUsers, listUsers, removeUsers } from "../../actions/users.ts";
import { describeStanding, withDisplayNames } from "../../actions/views.ts";
import { command, JSON_OPTION, usage } from "../command.ts";
import {
  concludeChange,
  handOver,
  HANDOVER_OPTIONS,
  prepareHandover,
  printJson,
  printTable,
} from "../output.ts";
import { DEVICE_OPTIONS, DISPLAY_NAME_OPTION } from "./devices.ts";

export const userCommands = [
  command({
    name: "user add",
    args: "NAME...",
    summary: "Add members, each with a first device, and print the configs",
    examples: ["user add bob --device phone --qr", "user add carol dave erin --out configs"],
    options: {
      device: { value: "NAME", help: "The first device's name. Default: pc" },
      admin: { help: "Make them admins" },
      ...DEVICE_OPTIONS,
      ...HANDOVER_OPTIONS,
    },
    async run({ args, flags, open }) {
      prepareHandover(flags, args.length);
      const requests = args.map((name) => ({
        name,
        admin: flags.admin,
        device: { ...flags, name: flags.device ?? "pc" },
      }));
      return handOver(await addUsers(open(), "operator", requests), flags);
    },
  }),
  command({
    name: "user list",
    summary: "List members",
    options: JSON_OPTION,
    run({ flags, open }) {
      const users = listUsers(open(), "operator");
      if (flags.json) return printJson({ users });
      const rows = users.map((
        u,
      ) => [
        u.name,
        u.admin ? "admin" : "member",
        String(u.device_count),
        u.ipv4_range,
        u.ipv6_range,
        describeStanding(u),
      ]);
      printTable(withDisplayNames([["MEMBER", "ROLE", "DEVICES", "IPV4", "IPV6", "STATE"], ...rows], users));
    },
  }),
  command({
    name: "user rename",
    args: "MEMBER NAME",
    summary: "Rename a member; their configs keep working, and their certificates are revoked",
    options: JSON_OPTION,
    run: async ({ args: [member, name], flags, open }) =>
      concludeChange("users", await changeUsers(open(), "operator", [member!], { name }), flags),
  }),
  ...[true, false].map((enabled) =>
    command({
      name: enabled ? "user enable" : "user disable",
      args: "MEMBER...",
      summary: enabled
        ? "Let disabled members in again; a device that was disabled by itself stays so"
        : "Shut members out with all their devices; they keep their names and data",
      options: JSON_OPTION,
      run: async ({ args, flags, open }) =>
        concludeChange("users", await changeUsers(open(), "operator", args, { enabled }), flags),
    })
  ),
  command({
    name: "user set",
    args: "MEMBER...",
    summary: "Change members' role, display name, internet access, DNS filter or services",
    examples: ["user set bob --admin", "user set alice --no-admin"],
    options: {
      ...DISPLAY_NAME_OPTION,
      admin: { negatable: true, help: "Give or take the admin role" },
      internet: { negatable: true, help: "Their devices may reach the internet through the server" },
      "filter-locked": { negatable: true, help: "They cannot turn the DNS filter off for their devices" },
      services: { negatable: true, help: "They may use the services, as members do by default" },
      ...JSON_OPTION,
    },
    async run({ args, flags, open }) {
      if (Object.keys(flags).every((name) => name === "dir" || name === "json")) {
        throw usage("user set needs an option to set.");
      }
      return concludeChange(
        "users",
        await changeUsers(open(), "operator", args, {
          ...flags,
          filter_locked: flags["filter-locked"],
          display_name: flags["display-name"],
        }),
        flags,
      );
    },
  }),
  command({
    name: "user remove",
    args: "MEMBER...",
    summary: "Delete members with all their devices",
    options: JSON_OPTION,
    run: async ({ args, flags, open }) =>
      concludeChange("users", await removeUsers(open(), "operator", args), flags),
  }),
];
