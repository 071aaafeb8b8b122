// A device's name without its member's, like `nas`, where it can mean only one device.
import type { Community } from "./community.ts";
import { tidy } from "./names.ts";
import { invalid, quote } from "./refusal.ts";

/**
 * Completes `nas` to the full name of this member's device. Without a member, the name must be the only one of its kind
 * in the community. Anything else comes back as it was typed.
 */
export function completeName(community: Community, typed: string, user?: string, field = "name"): string {
  if (typed.includes(".")) return typed;
  const wanted = tidy(typed);
  const devices = user === undefined ? community.devices : community.members.get(user)?.devices ?? [];
  const [first, second] = devices.filter(({ name }) => name === wanted);
  if (!first || !second) return first?.domain ?? typed;
  const cause = `More than one device is called ${quote(typed)}. ` +
    `Add its member, like ${wanted}.${first.user} or ${wanted}.${second.user}.`;
  throw invalid(cause, field);
}
