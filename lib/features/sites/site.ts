// A site: its line in wg0.conf, and where it leads.
import type { Community, Device } from "../../core/model/community.ts";
import { checkWord, entryKind } from "../../core/model/entries.ts";
import type { ClosedPort } from "../../core/model/hosts.ts";
import { deviceNamed } from "../../core/model/lookup.ts";
import { isDomain, isWho } from "../../core/model/names.ts";
import type { Network } from "../../core/model/network.ts";
import { phrase } from "../../core/model/phrases.ts";
import { reworded } from "../../core/model/remarks.ts";
import { parseWhole } from "../../core/model/values.ts";

export interface Site {
  readonly domain: string;
  /** A device's domain, or the server's. */
  readonly to: string;
  readonly port: number;
  /** Full names, beside the device's owner, or for the server beside the admins. Null is the whole community. */
  readonly audience: readonly string[] | null;
  /** The app's port is closed to everyone but the gateway, and the site's audience replaces the device's visitors. */
  readonly site_only: boolean;
  /** For a site on the server: it also reaches an app that listens on 127.0.0.1 alone. Only the operator can allow that. */
  readonly loopback: boolean;
}

export function hostOfSite(community: Community, { to }: Site): Device | Network["server"] | undefined {
  return to === community.network.server.domain ? community.network.server : deviceNamed(community, to);
}

/** An app that was reached only through its site may have no sign-in of its own. So its port stays closed when the site goes. */
export const CLOSED_PORT = entryKind<ClosedPort>({
  word: "closed-port",
  read([target = ""]) {
    const [domain, port = ""] = target.split(":");
    return { domain: checkWord(domain, isDomain, "a device"), port: parseWhole(port, "the port", 1, 65535) };
  },
  write: ({ domain, port }) => [`${domain}:${port}`],
  key: ({ domain, port }) => `${domain}:${port}`,
  copy: (closed, level) => level < 6 ? undefined : closed,
  follow(closed, names) {
    const domain = names.followTarget(closed.domain);
    return domain ? { ...closed, domain } : undefined;
  },
});

const SITE_ONLY = "site-only";

export const SITE = entryKind<Site>({
  word: "site",
  read([domain, target = "", ...words]) {
    const [to, port = ""] = target.split(":");
    const names = words.filter((word) => !["me", SITE_ONLY, "loopback"].includes(word))
      .map((name) => checkWord(name, isWho, "a name"));
    return {
      domain: checkWord(domain, isDomain, "a name"),
      to: checkWord(to, isDomain, "a device"),
      port: parseWhole(port, "the port", 1, 65535),
      audience: names.includes("community") ? null : names,
      site_only: words.includes(SITE_ONLY),
      loopback: words.includes("loopback"),
    };
  },
  write: ({ domain, to, port, audience, site_only, loopback }) => [
    domain,
    `${to}:${port}`,
    ...audience ? ["me", ...audience] : ["community"],
    ...site_only ? [SITE_ONLY] : [],
    ...loopback ? ["loopback"] : [],
  ],
  key: ({ domain }) => domain,
  name: ({ domain }) => domain,
  loss: ({ domain }) =>
    phrase("The site {name} will be removed, and nobody can visit it any more.", { name: domain }),
  // A server below level 2 cannot read these two words.
  copy: (site, level) => level < 2 ? { ...site, site_only: false, loopback: false } : site,
  follow(site, names) {
    const [domain, to] = [names.followSubdomain(site.domain), names.followGrantee(site.to)];
    if (domain && to) return { ...site, domain, to, audience: names.audience(site.audience) };
    if (!names.handedOver.has(site.to)) return undefined;
    const closed = site.site_only ? ` Port ${site.port} stays closed until they open it.` : "";
    names.notice(
      reworded(`The site ${site.domain} was removed, since its device has a new owner.${closed}`, [
        phrase("The site {name} was removed.", { name: site.domain }),
        ...site.site_only
          ? [
            phrase("Port {port} of {domain} stays closed until you open it.", {
              port: site.port,
              domain: site.to,
            }),
          ]
          : [],
      ]),
    );
  },
  leaves({ to, port, site_only }, names) {
    const domain = site_only && names.followTarget(to);
    return domain ? [CLOSED_PORT.put({ domain, port })] : [];
  },
});
