// A site: its line in wg0.conf, and where it leads.
import type { Community, Device } from "../../core/model/community.ts";
import { checkWord, entryKind } from "../../core/model/entries.ts";
import type { ClosedPort } from "../../core/model/hosts.ts";
import { bracketed, parseAddress } from "../../core/model/ip.ts";
import { deviceNamed } from "../../core/model/lookup.ts";
import { isDomain, isWho } from "../../core/model/names.ts";
import type { Network } from "../../core/model/network.ts";
import { phrase } from "../../core/model/phrases.ts";
import { reworded } from "../../core/model/remarks.ts";
import { parseWhole } from "../../core/model/values.ts";
import { ownPorts } from "./own_ports.ts";

/** What the app speaks. gRPC is HTTP/2 without TLS. */
export const SCHEMES = ["http", "https", "grpc"] as const;
export type Scheme = typeof SCHEMES[number];

export interface Site {
  readonly domain: string;
  /** A device's domain, or the server's. */
  readonly to: string;
  /** Where the app is, if it is in a network behind that device. */
  readonly address: string | null;
  readonly port: number;
  readonly scheme: Scheme;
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

export type Target = Pick<Site, "to" | "address" | "port" | "scheme">;

export function hostAndPort(host: string, port: number): string {
  return `${bracketed(host)}:${port}`;
}

/** As it is typed. */
export function targetText({ to, address, port, scheme }: Target): string {
  return (scheme === "http" ? "" : `${scheme}://`) + hostAndPort(address ?? to, port);
}

/** Whether the site leads to this port of that very device, or of the server. */
export function leadsTo(site: Site | undefined, domain: string, port: number): boolean {
  return site?.to === domain && site.port === port && site.address === null;
}

/** An app that was reached only through its site may have no sign-in of its own. So its port stays closed when the site goes. */
export const CLOSED_PORT = entryKind<ClosedPort>({
  word: "closed-port",
  web: "changes",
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

const [SITE_ONLY, BEHIND] = ["site-only", "address="];

export const SITE = entryKind<Site>({
  word: "site",
  web: "changes",
  read([domain, target = "", ...words]) {
    const scheme = SCHEMES.find((one) => target.startsWith(`${one}://`));
    const [to, port = ""] = target.slice(scheme ? scheme.length + 3 : 0).split(":");
    const behind = words.find((word) => word.startsWith(BEHIND));
    const names = words.filter((word) => !["me", SITE_ONLY, "loopback", behind].includes(word))
      .map((name) => checkWord(name, isWho, "a name"));
    return {
      domain: checkWord(domain, isDomain, "a name"),
      to: checkWord(to, isDomain, "a device"),
      port: parseWhole(port, "the port", 1, 65535),
      scheme: scheme ?? "http",
      address: behind
        ? checkWord(behind.slice(BEHIND.length), (text) => parseAddress(text) === text, "an address")
        : null,
      audience: names.includes("community") ? null : names,
      site_only: words.includes(SITE_ONLY) && !behind,
      loopback: words.includes("loopback"),
    };
  },
  write: ({ domain, to, address, port, scheme, audience, site_only, loopback }) => [
    domain,
    targetText({ to, address: null, port, scheme }),
    ...address ? [BEHIND + address] : [],
    ...audience ? ["me", ...audience] : ["community"],
    ...site_only ? [SITE_ONLY] : [],
    ...loopback ? ["loopback"] : [],
  ],
  key: ({ domain }) => domain,
  objectionToWeb(site, old, settings) {
    const { server } = settings.network;
    const isUnmoved = old !== undefined && targetText(old) === targetText(site) && old.to === site.to;
    if (site.loopback && !(isUnmoved && old.loopback)) {
      return "only the operator can lead a site to 127.0.0.1";
    }
    if (site.domain === server.domain) return "that name is the server's";
    const isOwnPort = !isUnmoved && site.to === server.domain && ownPorts(settings).has(site.port);
    return isOwnPort ? "that port is wagonet's own" : undefined;
  },
  name: ({ domain }) => domain,
  loss: ({ domain }) =>
    phrase("The site {name} will be removed, and nobody can visit it any more.", { name: domain }),
  copy(site, level) {
    if (level >= 6) return site;
    // A server below level 6 cannot read a scheme or an address, and one below level 2 cannot read the last two words.
    const plain = { ...site, scheme: "http" as const, ...level < 2 && { site_only: false, loopback: false } };
    return site.address ? undefined : plain;
  },
  follow(site, names) {
    const [domain, to] = [names.followSubdomain(site.domain), names.followGrantee(site.to)];
    if (domain && to) return { ...site, domain, to, audience: names.audience(site.audience) };
    if (!names.changedOwner.has(site.to)) return undefined;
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
