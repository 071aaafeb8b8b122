// Finds members and devices by their names, as people type them.
import { membersCalled } from "./display_names.ts";
import { contains } from "./ip.ts";
import {
  hasTwoParts,
  isAtOrBelow,
  isTransliterated,
  latinLabel,
  onlySoundAlike,
  spelling,
  splitDeviceName,
  tidy,
} from "./names.ts";
import type { Host } from "./network.ts";
import { phrase } from "./phrases.ts";
import { invalid, notFound, quote } from "./refusal.ts";

import type { Community, Device, Member } from "./community.ts";

function memberCalled({ members }: Community, typed: string): Member | undefined {
  const member = members.get(tidy(typed));
  return member && !onlySoundAlike(typed, member.displayName) ? member : undefined;
}

function deviceCalled(devices: readonly Device[], typed: string): Device | undefined {
  const label = tidy(typed);
  const labelled = devices.find(({ name }) => name === label);
  if (labelled && !onlySoundAlike(typed, labelled.displayName)) return labelled;
  if (!isTransliterated(typed)) return undefined;
  // An import numbers names that share a label, and they can still be typed as they were.
  const [spelled, rival] = devices.filter(({ name, displayName }) =>
    name.startsWith(`${label}-`) && displayName !== null && spelling(displayName) === spelling(typed)
  );
  if (spelled) return rival ? undefined : spelled;
  // Version 0.1 left other scripts out of a label, and kept no display name.
  return devices.find(({ name, displayName }) => displayName === null && name === latinLabel(typed));
}

/** A name with the labels of its member and device in place of their display names: `www.Пётр` gives `www.petr`. */
export function withLabels(community: Community, typed: string): string {
  if (!/[^\x20-\x7e]/.test(typed)) return typed;
  const ending = typed.endsWith(`.${community.network.tld}`) ? [community.network.tld] : [];
  const labels = typed.split(".").slice(
    0,
    ending.length > 0 ? -community.network.tld.split(".").length : undefined,
  );
  const member = memberCalled(community, labels.pop()!);
  const device = member && labels.length > 0 ? deviceCalled(member.devices, labels.at(-1)!) : undefined;
  return member
    ? [...device ? labels.with(-1, device.name) : labels, member.name, ...ending].join(".")
    : typed;
}

export function findMember(community: Community, typed: string): Member {
  const { network } = community;
  const short = typed.toLowerCase().endsWith(`.${network.tld}`)
    ? typed.slice(0, -network.tld.length - 1)
    : typed;
  const member = memberCalled(community, short);
  if (member) return member;
  throw notFound(
    phrase("There is no member {name}. Check the spelling, or add them first.", { name: quote(typed) }),
    "user",
  );
}

/** For searches, which grant nothing: it also finds a member by a display name that does not spell their label. */
export function searchMember(community: Community, typed: string): Member {
  const [called, namesake] = membersCalled(community, typed);
  return findMember(community, called && !namesake ? called.name : typed);
}

export function findDevice(community: Community, typed: string): Device {
  const { name, user } = splitDeviceName(typed, community.network.tld);
  const device = deviceCalled(memberCalled(community, user)?.devices ?? [], name);
  if (device) return device;
  throw notFound(
    phrase("There is no device {name}. Check the spelling against the list.", { name: quote(typed) }),
  );
}

/** The device with exactly this full name, if there is one. */
export function deviceNamed(community: Community, domain: string): Device | undefined {
  return community.members.get(domain.split(".")[1] ?? "")?.devices.find((device) =>
    device.domain === domain
  );
}

/** The member below whose name this full name lies, as bob for blog.bob.mynet. */
export function memberOfName({ network }: Community, domain: string): string | undefined {
  return domain.slice(0, -network.tld.length - 1).split(".")[1];
}

/** Domains are unique, so a device that keeps its domain and addresses keeps its records and certificates. */
export function sameHost(a: Host, b: Host | undefined): boolean {
  return a === b || (a.domain === b?.domain && a.ipv4 === b.ipv4 && a.ipv6 === b.ipv6);
}

/** `www.alice` and `www.alice.mynet` are the same name, and `@` is the TLD itself. */
export function withTld(community: Community, typed: string): string {
  const { tld } = community.network;
  const name = withLabels(community, typed.trim().toLowerCase().replace(/\.$/, ""));
  return name === "@" ? tld : isAtOrBelow(name, tld) ? name : `${name}.${tld}`;
}

/**
 * Completes `nas` to the full name of this member's device. Without a member, the name must be the only one of its kind
 * in the community. Anything else comes back as it was typed.
 */
export function completeName(community: Community, typed: string, user?: string, field = "name"): string {
  if (typed.includes(".")) return typed;
  const wanted = tidy(typed);
  const devices = user === undefined ? community.devices : community.members.get(user)?.devices ?? [];
  const [first, second] = devices.filter((device) =>
    device.name === wanted && !onlySoundAlike(typed, device.displayName)
  );
  if (!first || !second) return first?.domain ?? typed;
  const cause = `More than one device is called ${quote(typed)}. ` +
    `Add its member, like ${wanted}.${first.user} or ${wanted}.${second.user}.`;
  throw invalid(cause, field);
}

/** The device behind which the network with this address lies. */
export function routerOf({ routed }: Community, address: string): Device | undefined {
  return routed.find(({ routes }) => routes.some((range) => contains(range, address)));
}

/** The two parts of what is written like a device with its member. It is nothing for what is a person's name. */
export function partsIfDevice(
  { members, network }: Community,
  typed: string,
): { name: string; user: string } | undefined {
  return hasTwoParts(typed, (name) => members.has(name)) ? splitDeviceName(typed, network.tld) : undefined;
}

/** By the two names as they were typed. */
export function hasDevice({ members }: Community, { user, name }: { user: string; name: string }): boolean {
  return members.get(tidy(user))?.devices.some((device) => device.name === tidy(name)) ?? false;
}
