import { deviceLive } from "../../actions/browse.ts";
import { changeDevices } from "../../actions/change_devices.ts";
import { addDevices, listDevices, rekeyDevices, removeDevices, showDevice } from "../../actions/devices.ts";
import type { DeviceField } from "../../actions/fields.ts";
import { type ConfigState, listOutdated, showConfigState } from "../../actions/outdated_configs.ts";
import { reachOf } from "../../actions/reach.ts";
import { describeState, deviceRows } from "../../actions/views.ts";
import { shownIn } from "../../model/fields.ts";
import { formatBytes } from "../../model/format.ts";
import { hasDevice } from "../../model/lookup.ts";
import { splitDeviceName, tidy } from "../../model/names.ts";
import { invalid } from "../../model/refusal.ts";
import { command, JSON_OPTION } from "../command.ts";
import { fieldFlags, fieldOptions } from "../field_options.ts";
import { print, printFields, printJson, printTable } from "../output.ts";
import { delegatedCommand, handoverCommand, requireAnOption } from "../plain_commands.ts";

export const DEVICE_OPTIONS = {
  kind: {
    value: "KIND",
    help:
      "personal; shared, like a TV, which never acts as its owner; or guest, for 7 days unless you say otherwise",
  },
  reach: {
    value: "TARGETS",
    help: "All that a guest may reach: sites, devices or rules, with commas between",
  },
  expires: { value: "WHEN", help: "2027-03-01, 30d, 12h or never. A device with an expiry is limited" },
  limited: { negatable: true, help: "It never acts as its owner, and sees only itself on the pages" },
  mtu: { value: "BYTES", help: 'For its config: 1280 to 9000, or "default"' },
  keepalive: { value: "SECONDS", help: 'For its config: 0 for none, or "default"' },
  dns: { value: "ADDRESSES", help: 'For its config: other resolvers, "none", or "default"' },
} as const;

export const DISPLAY_NAME_OPTION = {
  "display-name": { value: "TEXT", help: 'Shown beside the name, in any script. "" removes it' },
} as const;

function configAdvice(domain: string, state: ConfigState): string {
  const { endpoint, mtu, allowed_ips, dns, hooks, peers } = state;
  if (!state.editable) {
    return `\nIts config is out of date. Make a new one with \`wagonet device rekey ${domain}\`.\n`;
  }
  return [
    `\nIts config is out of date. Make a new one with \`wagonet device rekey ${domain}\`, or edit it.`,
    hooks && `Add to its [Interface]:\n${hooks}`,
    endpoint && `In its first [Peer], replace the Endpoint line with:\n${endpoint}`,
    mtu && `In its [Interface], set:\n${mtu}`,
    allowed_ips && `In its first [Peer], replace the AllowedIPs line with:\n${allowed_ips}`,
    dns && `In its [Interface], replace the DNS line with:\n${dns}`,
    peers &&
    `Replace every later [Peer] with these, and give each the first one's PresharedKey line:\n${peers}`,
    peers === "" && "Delete every [Peer] after the first.",
    `Then run: wagonet device set ${domain} --config-updated\n`,
  ].filter(Boolean).join("\n\n");
}

export const deviceCommands = (featureFields: readonly DeviceField[]) => [
  handoverCommand({
    name: "device add",
    isThere: (store, { args: [typed] }) =>
      hasDevice(store.read().community, splitDeviceName(typed!, store.readSettings().tld)),
    args: "DEVICE...",
    summary: "Add devices, and print their configs",
    details: "A config holds the device's private key, which is kept nowhere else: it is shown this once.",
    examples: [
      "device add phone.bob --qr",
      "device add tv.bob nas.bob --kind shared --out configs",
      "device add visitor.bob --kind guest --expires 3d --reach photos.bob --qr",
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
  command({
    name: "device list",
    args: "[MEMBER...]",
    summary: "List devices",
    options: { outdated: { help: "Only those whose config is out of date" }, ...JSON_OPTION },
    run({ args: members, flags, open }) {
      const store = open();
      const outdated = flags.outdated &&
        new Set(listOutdated(store, "operator", true).map(({ domain }) => domain));
      const devices = listDevices(store, "operator", members).filter(({ domain }) =>
        !outdated || outdated.has(domain)
      );
      return flags.json ? printJson({ devices }) : printTable(deviceRows(devices));
    },
  }),
  command({
    name: "device show",
    args: "DEVICE",
    summary: "Show all about a device, and what its config lacks",
    options: JSON_OPTION,
    async run({ args: [typed], flags, open }) {
      const store = open();
      const { rates: _, ...device } = (await deviceLive(store, "operator", typed!)).device;
      const [config, reach] = [
        showConfigState(store, "operator", typed!),
        reachOf(store, "operator", typed!),
      ];
      if (flags.json) return printJson({ device, reach, config });
      const {
        domain,
        kind,
        ipv4,
        ipv6,
        audience,
        admin_bounds,
        online,
        last_seen,
        endpoint,
        expires,
        created,
      } = device;
      const { display_name, routes, mtu, keepalive, dns, imported, pubkey } = device;
      const fields = {
        full_name: domain,
        display_name,
        kind,
        state: online ? "online" : device.enabled ? "offline" : describeState(device),
        expires,
        may_reach: reach.allowed.join(", ") || "nothing but DNS and the dashboard",
        may_not_reach: reach.denied.join(", "),
        visitors: audience ? [device.user, ...audience].join(", ") : "everyone",
        only_an_admin_can_lift: admin_bounds.map((bound) =>
          bound === "expires" ? "the expiry" : "the disabling"
        ).join(", "),
        ...{
          ipv4,
          ipv6,
          networks_behind_it: routes.join(", "),
          mtu,
          keepalive,
          dns: dns && (dns.join(", ") || "none"),
        },
        ...{
          ...Object.fromEntries(featureFields.map((field) => [field.name, shownIn(device, field)])),
          imported,
          last_seen,
          seen_from: endpoint,
          added: created,
          public_key: pubkey,
        },
        traffic: last_seen &&
          `${formatBytes(device.sent_bytes)} sent, ${formatBytes(device.received_bytes)} received`,
      };
      printFields(Object.fromEntries(Object.entries(fields).filter(([, value]) => value || value === 0)));
      if (config.outdated) print(configAdvice(device.domain, config));
    },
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
    summary: "Change its kind, its expiry, who reaches it, or what goes into its config",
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
      ...fieldOptions(featureFields),
      "config-updated": { help: "Its config has been brought up to date by hand" },
      owner: { value: "MEMBER", help: "Hand an imported device to this member" },
    },
    field: "devices",
    act(store, { args, flags }) {
      requireAnOption("device set", flags);
      const renamed = {
        user: flags.owner,
        display_name: flags["display-name"],
        config_updated: flags["config-updated"],
      };
      return changeDevices(store, "operator", args, {
        ...flags,
        ...renamed,
        ...fieldFlags(featureFields, flags),
      });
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
