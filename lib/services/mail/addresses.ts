// Who has which mail address.
import type { Community, Member } from "../../model/community.ts";

/** A member's own name comes first. postmaster is the admins, unless an alias or a member has that name. */
export function mailNamesOf(member: Member, { entries, members, network }: Community): string[] {
  const aliases = entries["mail-alias"];
  const admins = aliases.some(({ name }) => name === "postmaster") || !member.admin ? [] : ["postmaster"];
  const named = aliases.filter(({ to }) => to.includes(`${member.name}.${network.tld}`)).map(({ name }) =>
    name
  );
  return [member.name, ...[...named, ...admins].filter((name) => !members.has(name))];
}
