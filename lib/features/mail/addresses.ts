// Who has which mail address.
import type { Community, Member } from "../../core/model/community.ts";
import { MAIL_ALIAS } from "../services/mod.ts";

/** A member's own name comes first. postmaster is the admins, unless an alias or a member has that name. */
export function mailNamesOf(member: Member, community: Community): string[] {
  const { members, network } = community;
  const aliases = MAIL_ALIAS.of(community);
  const admins = aliases.some(({ name }) => name === "postmaster") || !member.admin ? [] : ["postmaster"];
  const named = aliases.filter(({ to }) => to.includes(`${member.name}.${network.tld}`)).map(({ name }) =>
    name
  );
  return [member.name, ...[...named, ...admins].filter((name) => !members.has(name))];
}
