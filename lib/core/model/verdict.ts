// What a decision about access is made from, and what comes of it.
import type { Community } from "./community.ts";

/** All that the decision depends on. */
export interface World {
  readonly community: Community;
  /** The rules for devices that have no allow rule of their own. */
  readonly defaults: readonly string[];
  /** What counts as the server's own and its LAN's although it is public. */
  readonly nearby: readonly string[];
}

export interface Verdict {
  readonly allowed: boolean;
  /** The rule that decides and whose it is, if one does. */
  readonly rule: string | null;
  readonly owner: string | null;
  readonly reason: string;
}

export function verdict(allowed: boolean, reason: string): Verdict {
  return { allowed, rule: null, owner: null, reason };
}
