// Whom nginx may pass on. nginx's config and the links to members' folders can be out of date when a step of the
// reconcile has failed, so each is compared with wg0.conf here, and a visitor is refused while they differ.
import { decide, worldOf } from "../../core/model/decision.ts";
import { type Visitor, visitorAt } from "../../core/model/visitors.ts";
import type { State } from "../../core/state.ts";
import { servedHost, type WebRequest } from "./host.ts";

export interface Visit {
  readonly address: string;
  /** The name of a site or a service. */
  readonly domain: string;
  /** For a site: where nginx's config sends the request. */
  readonly upstream: string;
}

/** The visitor, if they may visit this site or service, and make this request if one is given. */
export function admit(
  { settings, community }: State,
  visit: Visit,
  now: number,
  request?: WebRequest,
): Visitor | undefined {
  const visitor = visitorAt(community, visit.address, now);
  const host = servedHost(community, visit.domain);
  if (
    host?.upstream(settings) !== visit.upstream ||
    !decide(worldOf(settings, community), visitor, host).allowed
  ) {
    return undefined;
  }
  return !request || (host.allows?.(settings, visitor!, request) ?? true) ? visitor : undefined;
}

export function visitorHeaders({ user, domain }: Visitor): Record<string, string> {
  return { "remote-user": user, "remote-device": domain };
}
