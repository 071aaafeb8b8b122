import { listDevices } from "../../actions/devices.ts";
import type { MemberField } from "../../actions/fields.ts";
import { addUsers, changeUsers, listUsers, removeUsers, showUser } from "../../actions/users.ts";
import { describeStanding, deviceRows, type UserView, withDisplayNames } from "../../actions/views.ts";
import { formatTable } from "../../model/format.ts";
import { tidy } from "../../model/names.ts";
import { command, JSON_OPTION } from "../command.ts";
import { fieldFlags, fieldOptions } from "../field_options.ts";
import { print, printFields, printJson } from "../output.ts";
import { delegatedCommand, handoverCommand, listCommand, requireAnOption } from "../plain_commands.ts";
import { DEVICE_OPTIONS, DISPLAY_NAME_OPTION } from "./devices.ts";

function userRows(users: readonly UserView[], featureFields: readonly MemberField[]): string[][] {
  const rows = users.map((user) => {
    const { name, admin, device_count, ipv4_range, ipv6_range } = user;
    return [
      name,
      admin ? "admin" : "member",
      `${device_count}`,
      ipv4_range,
      ipv6_range,
      describeStanding(user, featureFields),
    ];
  });
  return withDisplayNames([["MEMBER", "ROLE", "DEVICES", "IPV4", "IPV6", "STATE"], ...rows], users);
}

export const userCommands = (featureFields: readonly MemberField[]) => [
  handoverCommand({
    name: "user add",
    isThere: (store, { args: [name] }) => store.read().community.members.has(tidy(name!)),
    args: "NAME...",
    summary: "Add members, each with a first device, and print the configs",
    examples: ["user add bob --device phone --qr", "user add carol dave erin --out configs"],
    options: {
      device: { value: "NAME", help: "The first device's name. Default: pc" },
      admin: { help: "Make them admins" },
      ...DEVICE_OPTIONS,
    },
    act(store, { args, flags }) {
      const requests = args.map((name) => ({
        name,
        admin: flags.admin,
        device: { ...flags, name: flags.device ?? "pc" },
      }));
      return addUsers(store, "operator", requests);
    },
  }),
  listCommand({
    name: "user list",
    summary: "List members",
    field: "users",
    list: (store) => listUsers(store, "operator"),
    table: (users) => userRows(users, featureFields),
  }),
  command({
    name: "user show",
    args: "MEMBER",
    summary: "Show all about a member, and their devices",
    options: JSON_OPTION,
    run({ args: [typed], flags, open }) {
      const store = open();
      const [user, devices] = [showUser(store, "operator", typed!), listDevices(store, "operator", [typed!])];
      if (flags.json) return printJson({ user, devices });
      printFields(user);
      print(`\n${formatTable(deviceRows(devices))}`);
    },
  }),
  delegatedCommand({
    name: "user rename",
    args: "MEMBER NAME",
    summary: "Rename a member; their configs keep working, and their certificates are revoked",
    field: "users",
    act: (store, { args: [member, name] }) => changeUsers(store, "operator", [member!], { name }),
  }),
  ...[true, false].map((enabled) =>
    delegatedCommand({
      name: enabled ? "user enable" : "user disable",
      args: "MEMBER...",
      summary: enabled
        ? "Let disabled members in again; a device that was disabled by itself stays so"
        : "Shut members out with all their devices; they keep their names and data",
      field: "users",
      act: (store, { args }) => changeUsers(store, "operator", args, { enabled }),
    })
  ),
  delegatedCommand({
    name: "user set",
    args: "MEMBER...",
    summary: "Change members' role, display name, internet access or limits",
    examples: ["user set bob --admin", "user set alice --no-admin"],
    options: {
      ...DISPLAY_NAME_OPTION,
      admin: { negatable: true, help: "Give or take the admin role" },
      internet: { negatable: true, help: "Their devices may reach the internet through the server" },
      ...fieldOptions(featureFields),
    },
    field: "users",
    act(store, { args, flags }) {
      requireAnOption("user set", flags);
      const renamed = { ...fieldFlags(featureFields, flags), display_name: flags["display-name"] };
      return changeUsers(store, "operator", args, { ...flags, ...renamed });
    },
  }),
  delegatedCommand({
    name: "user remove",
    args: "MEMBER...",
    summary: "Delete members with all their devices",
    field: "users",
    act: (store, { args }) => removeUsers(store, "operator", args),
  }),
];
