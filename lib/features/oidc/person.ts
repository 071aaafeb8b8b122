// Who a visitor is to an app.
import { createHash } from "node:crypto";
import { type Community, isLimited, personId } from "../../core/model/community.ts";
import type { Visitor } from "../../core/model/visitors.ts";
import type { Client } from "./client.ts";

export interface Person {
  /** It survives a rename, and nobody else ever has it. */
  readonly sub: string;
  readonly name: string;
  readonly preferred_username: string;
  readonly email?: string;
  readonly groups: readonly string[];
}

export function digest(text: string): string {
  return createHash("sha256").update(text).digest("base64url");
}

/** Nothing for a visitor from a linked community who is none of its members, or a member without a time of creation. */
export function personOf(
  community: Community,
  { user, device, neighbour }: Visitor,
  { lasting }: Client,
): Person | undefined {
  const plain = { name: user, preferred_username: user, groups: [] };
  if (neighbour) {
    const member = neighbour.members.find(({ name }) => user === `${name}@${neighbour.tld}`);
    // The TLD and the ranges may pass to another community. The link's key does not.
    return member &&
      {
        ...plain,
        sub: `linked_${digest(neighbour.pubkey).slice(0, 16)}_${member.number}_${member.created ?? ""}`,
      };
  }
  const member = community.members.get(device!.user)!;
  const id = personId(member);
  if (!id) return undefined;
  if (isLimited(device!)) {
    const own = digest(device!.created === null ? device!.pubkey : `${device!.ipv4} ${device!.created}`);
    return { ...plain, sub: `device_${id}_${own.slice(0, 16)}`, name: device!.displayName ?? user };
  }
  return {
    ...plain,
    sub: `member_${id}`,
    name: member.displayName ?? user,
    // Apps want a dot after the @, and some know people by this address alone.
    email: `${lasting ? `${id.replace("_", "-")}@members.` : `${user}@`}${community.network.tld}`,
    groups: member.admin ? ["admin"] : [],
  };
}

/** Many apps want the groups and cannot be told to ask for them, so `profile` has them too. */
export function claimsOf(
  { sub, name, preferred_username, email, groups }: Person,
  scopes: readonly string[],
) {
  return {
    sub,
    ...scopes.includes("profile") && { name, preferred_username, groups },
    ...scopes.includes("groups") && { groups },
    ...scopes.includes("email") && email && { email, email_verified: true },
  };
}
