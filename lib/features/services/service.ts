// What a service is: a feature with these further fields. docs/services.md tells how to add one.
import type { Daemon } from "../../core/daemons/daemon.ts";
import type { DnsRecord } from "../../core/dns/records.ts";
import type { System } from "../../core/model/apps.ts";
import type { Community, Member } from "../../core/model/community.ts";
import { checkWord, entryKind } from "../../core/model/entries.ts";
import { isDomain, isLabel } from "../../core/model/names.ts";
import type { Ports } from "../../core/model/own_addresses.ts";
import { type Phrase, phrase } from "../../core/model/phrases.ts";
import type { TrustedName } from "../../core/server/trusted_names.ts";
import type { Settings } from "../../core/settings/settings.ts";
import type { State } from "../../core/state.ts";
import type { GatewayFeature, WebRequest } from "../gateway/mod.ts";

/** A member who is served. */
export interface Tenant extends Member {
  /** The name of their folder. It survives a rename, and no newcomer has it. */
  readonly id: string;
}

export interface ServiceContext {
  readonly settings: Settings;
  readonly community: Community;
  /** The service's name on the gateway, like mail.mynet. */
  readonly domain: string;
  readonly tenants: readonly Tenant[];
  /** Paths that a daemon can open while it is still root. `expires` changes when they are renewed. */
  readonly tls: { readonly certificate: string; readonly key: string; readonly expires: number };
  /** Its name under the public domain, if it has one, with the full path of that certificate. */
  readonly trusted?: TrustedName;
  /** A daemon's folder for config and sockets, which is empty after a boot. */
  folderOf(daemon: Daemon): string;
}

/** A member, and the name by which they are to reach a service. */
export interface ServiceUser {
  readonly member: Member;
  readonly community: Community;
  readonly host: string;
}

/** One payload of a configuration profile, with Apple's own keys. */
export type AppleAccount =
  & { readonly PayloadType: string }
  & Readonly<Record<string, string | number | boolean>>;

export interface Service extends GatewayFeature {
  /** One DNS label. */
  readonly name: string;
  readonly title: Phrase;
  readonly summary: Phrase;
  /** It serves the server's LAN, and not the members. So it has no name on the gateway, and keeps its daemons itself. */
  readonly forLan?: { requireRunnable(state: State): Promise<void> };
  /** It has a page of its own, which the home page links to. */
  readonly opensInBrowser?: true;
  /** What it runs, beside nginx if it has `web`. */
  readonly daemons: readonly Daemon[];
  /** More Debian packages, each with a file that shows it to be installed. */
  readonly needs?: Readonly<Record<string, string>>;
  /** The ports on the gateway that members may reach. */
  readonly ports?: Ports;
  /** With this, each member has a folder, which this Unix account owns. */
  readonly account?: string;
  /** The name of its folder for all members, within `paths.data`. */
  readonly sharedFolder?: string;
  /** What a member's new folder starts with: texts by path. */
  readonly starter?: Readonly<Record<string, string>>;
  /** Makes the folders and links that the daemons need. It runs whenever the members or the services may have changed. */
  prepare?(context: ServiceContext): void;
  /** A daemon's config files by name. When one changes, that daemon is reloaded. `version` is what it says of itself. */
  config?(context: ServiceContext, daemon: Daemon, version: string): Record<string, string>;
  /** Its part of nginx's config: in `http`, and in its own `server`, which only members get into. */
  web?(context: ServiceContext): { readonly http?: string; readonly body: string };
  /** One more DNS label at which its `documents` are served, unless someone else has that name. */
  readonly secondName?: string;
  /** What apps fetch to set themselves up, by path. */
  readonly documents?: Readonly<Record<string, (user: ServiceUser) => { type: string; text: string }>>;
  /** The DNS records by which apps find it. */
  discovery?(tld: string): readonly DnsRecord[];
  /** Whether a member's request goes on to it. Keeping members apart is still the daemon's job. */
  allows?(user: string, request: WebRequest): boolean;
  /** Whose quota this request adds to, if any. It is refused once that has no room. */
  stores?(request: WebRequest): "member" | "shared" | undefined;
  /** What its part of nginx's config gets as $visitor_pass, for the member whose folder has this name. */
  passFor?(settings: Settings, id: string): string | undefined;
  /** Where the daemon finds a member's folder by their name. While that link leads elsewhere, the member is refused. */
  nameLink?(settings: Settings, user: string): string;
  /** For a service with `ports`: what a member's session may act as. Losing any of it ends the session. */
  identitiesOf?(member: Member, community: Community): readonly string[];
  /** What a member types into a client. `host` is the name by which they are to reach it. */
  settingsFor(member: Member, community: Community, host: string): [label: Phrase, value: string][];
  /** How to set it up on each system. A step may use {host}, {url}, {tld}, {user}, {address}, {profile} and {certificate}. */
  readonly steps?: Readonly<Partial<Record<System, readonly Phrase[]>>>;
  /** A page of the dashboard that belongs to it. */
  readonly page?: { readonly href: string; readonly label: Phrase };
  /** Its accounts in the profile for iPhones and Macs. */
  appleAccounts?(user: ServiceUser): readonly AppleAccount[];
}

export const SERVICE = entryKind<{ readonly name: string }>({
  word: "service",
  web: "reads",
  read: ([name]) => ({ name: checkWord(name, isLabel, "a service's name") }),
  write: ({ name }) => [name],
  key: ({ name }) => name,
});

/** `to` has members' full names. */
export const MAIL_ALIAS = entryKind<{ readonly name: string; readonly to: readonly string[] }>({
  word: "mail-alias",
  web: "changes",
  read: ([name, ...to]) => ({
    name: checkWord(name, (name) => isDomain(name) && name.length <= 64, "a name like board or first.last"),
    to: to.map((name) => checkWord(name, isDomain, "a member's full name")),
  }),
  write: ({ name, to }) => [name, ...to],
  key: ({ name }) => name,
  follow(alias, names) {
    const to = alias.to.flatMap((name) => names.followTarget(name) ?? []);
    return to.length > 0 ? { ...alias, to } : undefined;
  },
  loss: ({ name }) => `The mail alias ${name} will be removed, and mail to it will be refused.`,
  barsMemberName: (alias, name) => alias.name === name && "is a mail alias",
});

export function allServices({ features }: Pick<Community, "features">): Service[] {
  return features.filter((feature): feature is Service => "settingsFor" in feature);
}

export function enabledServices(community: Community): Service[] {
  return allServices(community).filter(({ name }) => isEnabled(community, name));
}

export function memberServices(community: Community): Service[] {
  return enabledServices(community).filter(({ forLan }) => !forLan);
}

export function isEnabled(community: Community, name: string): boolean {
  return SERVICE.of(community).some((entry) => entry.name === name);
}

/** A record that leads apps from the TLD to a service. Its priority is low, so that a record of the operator's comes first. */
export function serviceRecord(labels: string, service: string, port: number, tld: string): DnsRecord {
  return { name: `${labels}.${tld}`, type: "SRV", value: `50 1 ${port} ${service}.${tld}` };
}

/** No service reads a password, but apps insist on having one. */
export const ANY_PASSWORD = "unused";

/** A step that names {certificate} is left out under a public domain. */
export const THUNDERBIRD_TRUSTS = phrase(
  "Thunderbird has its own list of certificates. Download {certificate}. In **Settings › Privacy & Security › Manage Certificates › Authorities**, choose **Import**, and tick **Trust this CA to identify websites**.",
);
