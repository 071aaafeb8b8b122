// The ports that only a site leads to, or once did.
import type { Draft } from "../../core/actions/draft.ts";
import { change, readAs } from "../../core/actions/plan.ts";
import type { Community } from "../../core/model/community.ts";
import type { ClosedPort } from "../../core/model/hosts.ts";
import { completeName, deviceNamed, withTld } from "../../core/model/lookup.ts";
import {
  type Actor,
  ownsName,
  requireAdmin,
  requireOwnName,
  requireUnlimited,
} from "../../core/model/permissions.ts";
import { type Phrase, phrase } from "../../core/model/phrases.ts";
import { conflict, notFound, quote } from "../../core/model/refusal.ts";
import { remark, reworded, toDevice } from "../../core/model/remarks.ts";
import { parseWhole } from "../../core/model/values.ts";
import type { Done, Store } from "../../core/store/store.ts";
import { CLOSED_PORT, leadsTo, SITE, type Site } from "./site.ts";

export function closedPorts(community: Community): ClosedPort[] {
  return [
    ...SITE.of(community).filter(({ site_only }) => site_only).map(({ domain, to, port }) => ({
      domain: to,
      port,
      site: domain,
    })),
    ...CLOSED_PORT.of(community),
  ];
}

export interface PortView {
  readonly device: string;
  readonly port: number;
  /** Null once no site leads there. */
  readonly site: string | null;
}

export function listClosedPorts(store: Store, actor: Actor, all: boolean): PortView[] {
  const { community, caller } = readAs(store, actor);
  (all ? requireAdmin : requireUnlimited)(caller);
  return closedPorts(community).filter(({ domain }) => ownsName(community, { ...caller, admin: all }, domain))
    .map(({ domain, port, site = null }) => ({ device: domain, port, site }));
}

function opening({ domain, port }: ClosedPort): Phrase {
  return phrase(
    "The visitors of {domain} will reach the app on port {port} directly, with no sign-in before it.",
    { domain, port },
  );
}

/** For a change of a site. Only turning `site_only` off, with the site left where it is, opens the port. */
export function keepPortClosed(
  { community, edits, notices, consequences }: Draft,
  before: Site | undefined,
  after: Site | undefined,
): void {
  const isAt = (site: Site | undefined, { domain, port }: ClosedPort) => leadsTo(site, domain, port);
  // A site that closes the port takes over from the line that did.
  const stored = after?.site_only && CLOSED_PORT.of(community).find((closed) => isAt(after, closed));
  if (stored) edits.push(CLOSED_PORT.drop(stored));
  if (!before?.site_only) return;
  const closed = { domain: before.to, port: before.port };
  const others = [...SITE.of(community).filter((site) => site !== before), after];
  if (others.some((site) => site?.site_only && isAt(site, closed))) return;
  if (isAt(after, closed)) {
    consequences.push(opening(closed));
    notices.push(
      remark(
        phrase(
          "Port {port} of {domain} can be reached without the site again. Stop the app if that is not wanted.",
          closed,
        ),
      ),
    );
    return;
  }
  edits.push(CLOSED_PORT.put(closed));
  const device = deviceNamed(community, closed.domain);
  notices.push(
    reworded(
      `Port ${closed.port} of ${closed.domain} stays closed. The device's page opens it, and so does \`wagonet site open ${closed.domain}:${closed.port}\`.`,
      phrase("Port {port} of {domain} stays closed until you open it.", closed),
      device && toDevice(device, "/access"),
    ),
  );
}

/** `typed` is like pc.alice:8080. */
export function openPort(store: Store, actor: Actor, typed: string): Promise<Done<PortView>> {
  return change(store, actor, (draft) => {
    const { community, caller } = draft;
    requireUnlimited(caller);
    const [name = "", number = ""] = typed.trim().split(":");
    const isServer = withTld(community, name) === community.network.server.domain;
    const domain = withTld(
      community,
      isServer ? name : completeName(community, name, caller.device?.user, "port"),
    );
    requireOwnName(community, caller, domain);
    const port = parseWhole(number, "port", 1, 65535);
    const closed = closedPorts(community).find((one) => one.domain === domain && one.port === port);
    if (!closed) throw notFound(phrase("{name} is not a closed port.", { name: quote(typed) }), "port");
    if (closed.site) {
      throw conflict(
        phrase("The site {name} keeps this port closed. Change that site first.", { name: closed.site }),
        "port",
      );
    }
    draft.edits.push(CLOSED_PORT.drop(closed));
    draft.consequences.push(opening(closed));
    draft.did(
      reworded(
        `opened port ${port} of ${domain}`,
        phrase("Port {port} of {domain} was opened.", { port, domain }),
      ),
      domain,
    );
    return { device: domain, port, site: null };
  });
}
