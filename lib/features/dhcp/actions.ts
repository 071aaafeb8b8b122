// The LAN's leases, reservations and rules.
import { checkRules } from "../../core/actions/access.ts";
import { changeAsAdmin, noteTidied, readAsAdmin } from "../../core/actions/plan.ts";
import { communityRanges, sharePolicy } from "../../core/model/access.ts";
import { overlap } from "../../core/model/ip.ts";
import { parseName, tidy } from "../../core/model/names.ts";
import type { Actor } from "../../core/model/permissions.ts";
import { conflict, invalid, notFound, quote } from "../../core/model/refusal.ts";
import { splitWords, type Words } from "../../core/model/rules.ts";
import { settingsOf } from "../../core/settings/settings.ts";
import type { FileStore } from "../../core/store/file_store.ts";
import type { Done, Store } from "../../core/store/store.ts";
import { isHostIn, LAN_RULES, lanRules, MAC, requireLan, RESERVATION } from "./lan.ts";
import { readLeases } from "./leases.ts";
import { DHCP_SETTINGS, parseIpv4 } from "./settings.ts";

export interface LanHost {
  readonly name: string | null;
  /** Its name in DNS. */
  readonly domain: string | null;
  readonly address: string;
  readonly mac: string;
  readonly reserved: boolean;
  /** When its lease ends. It is null for a reservation that has none. */
  readonly expires: string | null;
}

export function showLan(store: FileStore, actor: Actor): { hosts: LanHost[]; rules: readonly string[] } {
  const { settings, community, now } = readAsAdmin(store, actor);
  const [leases, reservations] = [readLeases(settings, now), RESERVATION.of(community)];
  const isSame = (a: { mac: string; address: string }) => (b: typeof a) =>
    a.mac === b.mac && a.address === b.address;
  const hosts = [
    ...reservations.map((one) => ({
      ...one,
      reserved: true,
      expires: leases.find(isSame(one))?.expires ?? null,
    })),
    ...leases.filter((lease) => !reservations.some(isSame(lease))).map((lease) => ({
      ...lease,
      reserved: false,
    })),
  ].map((host) => ({
    ...host,
    domain: host.name && `${host.name}.${settingsOf(settings, DHCP_SETTINGS).domain}`,
  }));
  return {
    hosts: hosts.sort((a, b) => a.address.localeCompare(b.address, "en", { numeric: true })),
    rules: lanRules({ community }),
  };
}

/** `arp` on a Mac leaves out each pair's leading zero. */
function tidyMac(typed: string): string {
  const groups = typed.trim().toLowerCase().split(/[\s:.-]+/);
  return groups.map((group) => groups.length === 6 ? group.padStart(2, "0") : group).join("").replace(
    /..(?!$)/g,
    "$&:",
  );
}

/** With only one of the two addresses, the other is taken from that host's lease. */
export function reserve(
  store: FileStore,
  actor: Actor,
  typed: { name: string; mac?: string; address?: string },
): Promise<Done<void>> {
  return changeAsAdmin(store, actor, (draft) => {
    const { settings, community, now } = draft;
    const [lan, name] = [requireLan(draft), parseName(typed.name)];
    noteTidied(draft, typed.name, name);
    const givenMac = typed.mac && tidyMac(typed.mac);
    const lease = readLeases(settings, now).find((lease) =>
      givenMac ? lease.mac === givenMac : lease.address === parseIpv4(typed.address ?? "")
    );
    const [mac = "", address] = [givenMac || lease?.mac, parseIpv4(typed.address || lease?.address || "")];
    if (!MAC.test(mac)) throw invalid("Give the host's hardware address, like 02:1a:2b:3c:4d:5e.", "mac");
    if (!address || !isHostIn(lan.subnet, address) || [lan.address, lan.router].includes(address)) {
      throw invalid(
        `Give an address in ${lan.subnet} that is neither this server's nor the router's.`,
        "address",
      );
    }
    const rival = RESERVATION.of(community).find((other) =>
      other.name !== name && (other.mac === mac || other.address === address)
    );
    if (rival) {
      throw conflict(
        `${rival.name} has the reservation of ${rival.address} for ${rival.mac}. Remove that first.`,
        "address",
      );
    }
    if (lease?.address !== address) {
      draft.notices.push(`${name} gets that address when it next asks for one, and the address is free.`);
    }
    draft.edits.push(RESERVATION.put({ name, mac, address }));
    draft.did(`reserved ${address} on the LAN for ${name}`);
  });
}

export function unreserve(store: Store, actor: Actor, name: string): Promise<Done<void>> {
  return changeAsAdmin(store, actor, (draft) => {
    const all = RESERVATION.of(draft.community);
    const label = tidy(
      name.trim().toLowerCase().replace(`.${settingsOf(draft.settings, DHCP_SETTINGS).domain}`, ""),
    );
    const found = all.find((one) => one.name === tidy(name) || one.name === label) ??
      all.find(({ mac, address }) => mac === tidyMac(name) || address === parseIpv4(name));
    if (!found) throw notFound(`There is no reservation for ${quote(name)}.`, "name");
    draft.edits.push(RESERVATION.drop(found));
    draft.did(`removed the reservation of ${found.name} on the LAN`);
  });
}

export function setLanRules(store: Store, actor: Actor, typed: Words): Promise<Done<void>> {
  return changeAsAdmin(store, actor, (draft) => {
    const rules = checkRules(draft.community, splitWords(typed).filter((word) => word !== "none"));
    const inside = communityRanges(draft.community);
    const leadsOutside = sharePolicy(draft.community, { tld: "lan", shares: rules })
      .some(({ to }) =>
        typeof to === "string" || !to.some((range) => inside.some((own) => overlap(own, range)))
      );
    if (leadsOutside || rules.some((rule) => /^!?@/.test(rule))) {
      throw invalid(
        "The LAN's rules name members, devices or addresses of the community, and no alias.",
        "rules",
      );
    }
    draft.edits.push(LAN_RULES.putOrDrop(rules.length > 0, { rules }));
    draft.did(`set what the LAN may reach to ${rules.join(" ") || "nothing"}`);
    draft.urgent = rules.length === 0;
  });
}
