import { changeDevices } from "../../actions/change_devices.ts";
import { addDevices, listDevices, rekeyDevices, removeDevices, showDevice } from "../../actions/devices.ts";
import { deviceRows } from "../../actions/views.ts";
import { splitDeviceName, tidy } from "../../model/names.ts";
import { invalid } from "../../model/refusal.ts";
import { delegatedCommand, handoverCommand, listCommand, requireAnOption } from "../plain_commands.ts";

export const DEVICE_OPTIONS = {
  expires: { value: "WHEN", help: "2027-03-01, 30d, 12h or never. A device with an expiry is limited" },
  limited: { negatable: true, help: "It sees only itself, and is never an admin: a guest, a TV" },
  mtu: { value: "BYTES", help: 'For its config: 1280 to 9000, or "default"' },
  keepalive: { value: "SECONDS", help: 'For its config: 0 for none, or "default"' },
  dns: { value: "ADDRESSES", help: 'For its config: other resolvers, "none", or "default"' },
} as const;

export const DISPLAY_NAME_OPTION = {
  "display-name": { value: "TEXT", help: 'Shown beside the name, in any script. "" removes it' },
} as const;

export const deviceCommands = [
  handoverCommand({
    name: "device add",
    args: "DEVICE...",
    summary: "Add devices, and print their configs",
    details: "A config holds the device's private key, which is kept nowhere else: it is shown this once.",
    examples: [
      "device add phone.bob --qr",
      "device add tv.bob nas.bob --limited --out configs",
      "device add guest.bob --expires 7d > mynet.conf",
    ],
    options: DEVICE_OPTIONS,
    act(store, { args, flags }) {
      const { tld } = store.readSettings();
      return addDevices(
        store,
        "operator",
        args.map((typed) => ({ ...flags, ...splitDeviceName(typed, tld) })),
      );
    },
  }),
  listCommand({
    name: "device list",
    args: "[MEMBER...]",
    summary: "List devices",
    field: "devices",
    list: (store, members) => listDevices(store, "operator", members),
    table: deviceRows,
  }),
  delegatedCommand({
    name: "device rename",
    args: "DEVICE NAME",
    summary: "Rename a device; its config keeps working, and its certificates are revoked",
    examples: ["device rename phone.bob old-phone"],
    field: "devices",
    act(store, { args: [device, typed] }) {
      const { user } = showDevice(store, "operator", device!);
      const wanted = typed!.includes(".")
        ? splitDeviceName(typed!, store.read().settings.tld)
        : { name: typed!, user };
      if (tidy(wanted.user) !== tidy(user)) {
        throw invalid(
          "A name has no dot, and a rename keeps the owner. For another owner, add a new device.",
        );
      }
      return changeDevices(store, "operator", [device!], { name: wanted.name });
    },
  }),
  handoverCommand({
    name: "device rekey",
    args: "DEVICE...",
    summary: "Give devices new keys, and print their configs; the old ones stop working",
    act: (store, { args, flags }) => rekeyDevices(store, "operator", args, flags.pubkey),
  }),
  ...[true, false].map((enabled) =>
    delegatedCommand({
      name: enabled ? "device enable" : "device disable",
      args: "DEVICE...",
      summary: enabled
        ? "Let disabled devices in again"
        : "Shut devices out; they keep their names and addresses",
      field: "devices",
      act: (store, { args }) => changeDevices(store, "operator", args, { enabled }),
    })
  ),
  delegatedCommand({
    name: "device set",
    args: "DEVICE...",
    summary: "Change the expiry, the limit, who reaches it, or what goes into its config",
    examples: ["device set guest.bob --expires 2027-03-01", "device set tv.bob --no-limited"],
    options: {
      ...DEVICE_OPTIONS,
      ...DISPLAY_NAME_OPTION,
      audience: {
        value: "WHO",
        help: "Who may reach it: me, everyone, or members' names with commas between",
      },
      internet: {
        negatable: true,
        help: "It may reach the internet through the server, and its next config does",
      },
      routes: { value: "RANGES", help: 'Networks behind it, with commas between, or "none"' },
      exit: { value: "NAME", help: "Send its internet traffic through this exit or link, or none" },
      unfiltered: { negatable: true, help: "The DNS filter does not apply to it" },
      owner: { value: "MEMBER", help: "Hand an imported device to this member" },
    },
    field: "devices",
    act(store, { args, flags }) {
      requireAnOption("device set", flags);
      const renamed = { user: flags.owner, display_name: flags["display-name"] };
      return changeDevices(store, "operator", args, { ...flags, ...renamed });
    },
  }),
  delegatedCommand({
    name: "device remove",
    args: "DEVICE...",
    summary: "Delete devices: tunnel, name and certificates",
    field: "devices",
    act: (store, { args }) => removeDevices(store, "operator", args),
  }),
];
