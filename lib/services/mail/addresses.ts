// Who has which mail address, and from where they may use it.
import { type Community, isLimited, type Member } from "../../model/community.ts";
import { addressesOf } from "../../model/network.ts";

/** A member's own name comes first. postmaster is the admins, unless an alias or a member has that name. */
export function mailNamesOf(member: Member, { entries, members, network }: Community): string[] {
  const aliases = entries["mail-alias"];
  const admins = aliases.some(({ name }) => name === "postmaster") || !member.admin ? [] : ["postmaster"];
  const named = aliases.filter(({ to }) => to.includes(`${member.name}.${network.tld}`)).map(({ name }) =>
    name
  );
  return [member.name, ...[...named, ...admins].filter((name) => !members.has(name))];
}

export function sourcesOf({ devices }: Member): string[] {
  return devices.filter((device) => device.enabled && !isLimited(device)).flatMap(addressesOf);
}
