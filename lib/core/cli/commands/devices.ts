import { changeDevices } from "../../actions/change_devices.ts";
import { addDevices, listDevices, rekeyDevices, removeDevices, showDevice } from "../../actions/devices.ts";
import { deviceRows } from "../../actions/views.ts";
import { splitDeviceName, tidy } from "../../model/names.ts";
import { invalid } from "../../model/refusal.ts";
import { command } from "../command.ts";
import { handOver, HANDOVER_OPTIONS, prepareHandover } from "../output.ts";
import { changeCommand, listCommand, requireAnOption } from "../plain_commands.ts";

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
  command({
    name: "device add",
    args: "DEVICE...",
    summary: "Add devices, and print their configs",
    details: "A config holds the device's private key, which is kept nowhere else: it is shown this once.",
    examples: [
      "device add phone.bob --qr",
      "device add tv.bob nas.bob --limited --out configs",
      "device add guest.bob --expires 7d > mynet.conf",
    ],
    options: { ...DEVICE_OPTIONS, ...HANDOVER_OPTIONS },
    async run({ args, flags, open }) {
      const store = open();
      const requests = args.map((typed) => ({
        ...flags,
        ...splitDeviceName(typed, store.read().settings.tld),
      }));
      prepareHandover(flags, args.length);
      return handOver(await addDevices(store, "operator", requests), flags);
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
  changeCommand({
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
  command({
    name: "device rekey",
    args: "DEVICE...",
    summary: "Give devices new keys, and print their configs; the old ones stop working",
    options: HANDOVER_OPTIONS,
    async run({ args, flags, open }) {
      prepareHandover(flags, args.length);
      return handOver(await rekeyDevices(open(), "operator", args, flags.pubkey), flags);
    },
  }),
  ...[true, false].map((enabled) =>
    changeCommand({
      name: enabled ? "device enable" : "device disable",
      args: "DEVICE...",
      summary: enabled
        ? "Let disabled devices in again"
        : "Shut devices out; they keep their names and addresses",
      field: "devices",
      act: (store, { args }) => changeDevices(store, "operator", args, { enabled }),
    })
  ),
  changeCommand({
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
  changeCommand({
    name: "device remove",
    args: "DEVICE...",
    summary: "Delete devices: tunnel, name and certificates",
    field: "devices",
    act: (store, { args }) => removeDevices(store, "operator", args),
  }),
];
