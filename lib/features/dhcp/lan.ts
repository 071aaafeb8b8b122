// The LAN as the settings and the interface describe it, and its lines in wg0.conf.
import { knownRanges } from "../../core/model/access.ts";
import { checkWord, entryKind } from "../../core/model/entries.ts";
import { addressBytes, addressFrom, contains, maskBytes, overlap, parseRange } from "../../core/model/ip.ts";
import { isAtOrBelow, isLabel } from "../../core/model/names.ts";
import { invalid, Refusal } from "../../core/model/refusal.ts";
import { tidyRules } from "../../core/model/rules.ts";
import { settingsOf } from "../../core/settings/settings.ts";
import type { State } from "../../core/state.ts";
import { isEnabled } from "../services/mod.ts";
import { DHCP_SETTINGS, parseIpv4 } from "./settings.ts";

export const MAC = /^[\da-f]{2}(:[\da-f]{2}){5}$/;

export interface Reservation {
  readonly name: string;
  readonly mac: string;
  readonly address: string;
}

export const RESERVATION = entryKind<Reservation>({
  word: "reservation",
  web: "changes",
  read: ([name, mac, address]) => ({
    name: checkWord(name, isLabel, "a name"),
    mac: checkWord(mac, (word) => MAC.test(word), "a hardware address like 02:1a:2b:3c:4d:5e"),
    address: parseIpv4(checkWord(address, parseIpv4, "an IPv4 address"))!,
  }),
  write: ({ name, mac, address }) => [name, mac, address],
  key: ({ name }) => name,
  isLocal: true,
});

/** What the LAN's hosts may reach in the community. */
export const LAN_RULES = entryKind<{ readonly rules: readonly string[] }>({
  word: "lan-rules",
  web: "changes",
  read: (rules) => ({ rules: tidyRules(rules) }),
  write: ({ rules }) => rules,
  key: () => "",
  describe: () => "of the LAN",
  isLocal: true,
  follow: ({ rules }, names) => ({ rules: names.rules(rules, (name) => names.followGrantee(name)) }),
});

export function lanRules({ community }: Pick<State, "community">): readonly string[] {
  return LAN_RULES.of(community)[0]?.rules.filter((rule) => rule !== "nobody") ?? [];
}

export interface Lan {
  readonly interface: string;
  /** This machine's address there, and the whole subnet. */
  readonly address: string;
  readonly subnet: string;
  readonly range: readonly [first: string, last: string];
  readonly router?: string;
  readonly lease: number;
  readonly domain: string;
}

const numberOf = (address: string) =>
  new DataView(Uint8Array.from(addressBytes(address)).buffer).getUint32(0);

/** Whether a host can have this address: it is in the subnet, and is neither its first nor its last. */
export function isHostIn(subnet: string, address: string): boolean {
  const [start, mask] = [subnet.split("/")[0]!, maskBytes(subnet)];
  const end = addressFrom(addressBytes(start).map((byte, at) => byte | ~mask[at]!));
  return contains(subnet, address) && address !== start && address !== end;
}

/** It refuses with what is wrong in the settings. */
export function requireLan({ settings, community }: State): Lan {
  const { interface: name, range, ...rest } = settingsOf(settings, DHCP_SETTINGS);
  if (!name || !range) {
    throw invalid(
      'First name the LAN in wagonet.toml: under [dhcp], set interface = "eth0" and range = "192.168.1.100-192.168.1.199".',
    );
  }
  const own = Deno.networkInterfaces().find((one) =>
    one.name === name && one.family === "IPv4" &&
    range.every((address) => isHostIn(parseRange(one.cidr)!, address))
  );
  if (!own) {
    throw invalid(
      `${name} is down, or has no address in a subnet that holds ${range.join(" to ")}. Give it a fixed one.`,
    );
  }
  const subnet = parseRange(own.cidr)!;
  if (numberOf(range[0]) > numberOf(range[1])) {
    throw invalid("The range under [dhcp] must start with its lower address.");
  }
  if (rest.router && !isHostIn(subnet, rest.router)) {
    throw invalid(`The router ${rest.router} is not in the LAN, ${subnet}.`);
  }
  const clash = knownRanges(community).find((known) => overlap(known, subnet));
  if (clash) throw invalid(`The LAN ${subnet} overlaps ${clash}, which is reached through the tunnel.`);
  if (isAtOrBelow(rest.domain, settings.tld) || isAtOrBelow(settings.tld, rest.domain)) {
    throw invalid(`The LAN's names must lie apart from the community's. Set another domain under [dhcp].`);
  }
  return { ...rest, interface: name, address: own.address, subnet, range };
}

export function isOn({ settings, community }: State): boolean {
  return !settings.copyOf && isEnabled(community, "dhcp");
}

/** Nothing while the service is off or its settings are wrong. Its chore says what is wrong. */
export function servedLan(state: State): Lan | undefined {
  try {
    return isOn(state) ? requireLan(state) : undefined;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
  }
}
