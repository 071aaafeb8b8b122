// Plans new devices: names, numbers, keys and the config that is handed over once.
import { allocateDevices, type Allocation } from "../model/allocate.ts";
import type { Device, Member } from "../model/community.ts";
import { displayNameFor, refuseHarmfulText } from "../model/display_names.ts";
import { commandsIn } from "../model/handover.ts";
import { parseName } from "../model/names.ts";
import { deviceAddresses } from "../model/network.ts";
import { requireEnabled } from "../model/permissions.ts";
import { phrase } from "../model/phrases.ts";
import { conflict } from "../model/refusal.ts";
import { remark, reworded } from "../model/remarks.ts";
import { expiryNotices, formatTime, parseExpiry, parseTime, wholeSeconds } from "../model/time.ts";
import { parseKeepalive, parseMtu, parsePublicKey, parseResolvers } from "../model/values.ts";
import { clientConfig, configFileName } from "../wireguard/client_config.ts";
import { withCurrentConfig } from "../wireguard/config_contents.ts";
import { NO_NOTES } from "../wireguard/device_notes.ts";
import { newKeyPair, newPresharedKey } from "../wireguard/keys.ts";
import { admitGuest, type KindChoice, withKind } from "./device_kinds.ts";
import { type Draft, putMember } from "./draft.ts";
import { reviewed } from "./fields.ts";
import { allocateNewDevices } from "./numbers.ts";
import { noteTidied } from "./plan.ts";
import { requireUnclaimed } from "./unclaimed.ts";
import { type DeviceView, deviceView } from "./views.ts";

/** As typed. Undefined leaves a value as it is; null or an empty text clears it. */
export interface DeviceOptions extends KindChoice {
  readonly expires?: string | null;
  readonly limited?: boolean;
  readonly mtu?: string | number | null;
  readonly keepalive?: string | number | null;
  readonly dns?: string | readonly string[] | null;
}

export interface NewDevice extends DeviceOptions {
  readonly name: string;
  /** Given when the device made its own key pair. */
  readonly pubkey?: string;
}

export interface Handover {
  readonly device: DeviceView;
  /** Holds the private key, if one was made here. It exists nowhere else. */
  readonly config: string;
  readonly filename: string;
}

export function withOptions(device: Device, options: DeviceOptions, draft: Draft): Device {
  const { now, notices, settings: { timezone } } = draft;
  notices.push(...expiryNotices(options.expires));
  const pick = <Typed, T>(
    typed: Typed | null | undefined,
    old: T | null,
    parse: (typed: Typed) => T | null,
  ) =>
    typed === undefined ? old : typed === null || typed === "" || typed === "default" ? null : parse(typed);
  const after = {
    ...device,
    limited: options.limited ?? device.limited,
    expires: pick(
      options.expires,
      device.expires,
      (typed) =>
        parseTime(typed, timezone) === device.expires ? device.expires : parseExpiry(typed, now, timezone),
    ),
    mtu: pick(options.mtu, device.mtu, parseMtu),
    keepalive: pick(options.keepalive, device.keepalive, parseKeepalive),
    dns: pick(options.dns, device.dns, (typed) => parseResolvers([typed].flat().join(" ") || "none")),
  };
  return withKind(draft, after, options);
}

/** Tidies a device's name, and refuses one that is taken, also by an earlier part of the same change. */
export function freeDeviceName(draft: Draft, member: Member, typed: string, field = "name") {
  const name = parseName(typed, field);
  refuseHarmfulText(typed, field);
  const domain = `${name}.${member.name}.${draft.community.network.tld}`;
  if (
    member.devices.some((device) => device.name === name) || planned(draft).some((d) => d.domain === domain)
  ) {
    throw conflict(
      phrase(
        "{domain} is taken. Choose another name. If you mean that same device, get a new config on its page.",
        { domain },
      ),
      field,
    );
  }
  requireUnclaimed(draft, domain, field);
  noteTidied(draft, typed, name);
  return { name, domain };
}

function planned(draft: Draft): Device[] {
  return draft.edits.flatMap((edit) => edit.kind === "device" && edit.after ? [edit.after] : []);
}

/** Checks the key that was brought, or makes a pair. */
export function keysFor(draft: Draft, brought: string | undefined) {
  if (!brought) return { ...newKeyPair(), presharedKey: newPresharedKey() };
  const pubkey = parsePublicKey(brought);
  if (
    pubkey === draft.surroundings.serverKey() || draft.community.keys.has(pubkey) ||
    planned(draft).some((d) => d.pubkey === pubkey)
  ) {
    throw conflict("That public key is in use already. Each device needs a key pair of its own.", "pubkey");
  }
  return { pubkey, privateKey: undefined, presharedKey: newPresharedKey() };
}

export function handover(
  draft: Draft,
  device: Device,
  privateKey: string | undefined,
): Handover {
  if (!privateKey) {
    // On a page, the browser has made the key, and fills it in.
    draft.notices.push(
      reworded(`The config of ${device.domain} needs the device's own PrivateKey filled in.`, []),
    );
  }
  const config = clientConfig(
    draft.settings,
    draft.community,
    draft.surroundings.serverKey(),
    device,
    privateKey,
  );
  if (commandsIn(config).length > 0) {
    draft.notices.push(
      reworded(
        `The config of ${device.domain} has hooks, which run as root on it: read them first. Phone apps take none.`,
        phrase("These commands will run as root on the device. Read them before you download."),
      ),
    );
  }
  return {
    device: deviceView(device, draft),
    config,
    filename: configFileName(draft.settings.tld),
  };
}

export function noteReuse(draft: Draft, { reused }: Allocation, what: string): void {
  if (!reused) return;
  draft.edits.push({ kind: "reuse", retired: reused });
  draft.notices.push(
    remark(
      phrase(
        "No fresh number was left, so {what} is given out again. It was retired at {time}: check firewalls that still allow it.",
        { what, time: { time: formatTime(reused.at) } },
      ),
    ),
  );
}

export function planDevices(
  draft: Draft,
  member: Member,
  requests: readonly NewDevice[],
  nameField = "name",
): Handover[] {
  const { community, now } = draft;
  requireEnabled(member);
  const allocations = allocateNewDevices(draft, member, requests.length);
  const handovers: Handover[] = [];
  for (const [index, request] of requests.entries()) {
    const { number } = allocations[index]!;
    const names = freeDeviceName(draft, member, request.name, nameField);
    const { privateKey, ...keys } = keysFor(draft, request.pubkey);
    const plain: Device = {
      ...NO_NOTES,
      ...names,
      displayName: displayNameFor(request.name, names.name),
      ...keys,
      ...deviceAddresses(community.network, member.number, number),
      user: member.name,
      memberNumber: member.number,
      number,
      routes: [],
      enabled: true,
      created: wholeSeconds(now),
    };
    const device = withCurrentConfig(
      draft,
      reviewed(draft, member, plain, withOptions(plain, request, draft)),
    );
    draft.edits.push({ kind: "device", after: device });
    noteReuse(draft, allocations[index]!, device.ipv4);
    draft.did(
      reworded(
        `added device ${device.domain} (${device.ipv4})`,
        phrase("The device {name} was added.", { name: device.name }),
      ),
      device.user,
    );
    admitGuest(draft, device.domain, request.reach);
    handovers.push(handover(draft, device, privateKey));
  }
  const highest = Math.max(member.highest, ...allocations.map(({ number }) => number));
  putMember(draft, member, { highest });
  return handovers;
}

/** The same device with addresses in its owner's range, which an imported one gets with its first new config. */
export function withOwnAddresses(draft: Draft, device: Device): Device {
  const member = draft.community.members.get(device.user)!;
  const earlier = planned(draft).filter(({ user, ipv4 }) =>
    user === member.name && !draft.community.byAddress.has(ipv4)
  );
  const allocation = allocateDevices(draft.community, member, earlier.length + 1).at(-1)!;
  const addresses = deviceAddresses(draft.community.network, member.number, allocation.number);
  noteReuse(draft, allocation, addresses.ipv4);
  putMember(draft, member, { highest: Math.max(member.highest, allocation.number) });
  draft.notices.push(
    remark(
      phrase("{domain} moves from {old} to {address}.", {
        domain: device.domain,
        old: device.ipv4,
        address: addresses.ipv4,
      }),
    ),
  );
  return { ...device, ...addresses, imported: false, memberNumber: member.number, number: allocation.number };
}

/** `device` is what else is to change about it. */
export function planRekey(
  draft: Draft,
  before: Device,
  pubkey: string | undefined,
  device = before,
): Handover {
  const { privateKey, ...keys } = keysFor(draft, pubkey);
  const after = withCurrentConfig(draft, {
    ...device.imported ? withOwnAddresses(draft, device) : device,
    ...keys,
  });
  draft.edits.push({ kind: "device", before, after });
  draft.did(
    reworded(
      `re-keyed device ${before.domain} (${before.ipv4})`,
      phrase("{name} got a new config.", { name: before.name }),
    ),
    before.user,
  );
  return handover(draft, after, privateKey);
}
