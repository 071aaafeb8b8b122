// The chains that hold each member's and device's rules and visitors, and the maps that lead a packet to its chain.
import { audienceRanges, type Clause, policyOf, rangesOfName } from "../model/access.ts";
import {
  type Community,
  type Device,
  internetFields,
  type Member,
  unusualDevices,
} from "../model/community.ts";
import { ALIAS } from "../model/entries.ts";
import { closedPortsOf, hostsWithClosedPorts } from "../model/hosts.ts";
import { sameItems } from "../model/lists.ts";
import { deviceNamed } from "../model/lookup.ts";
import { addressesOf, type Host, memberRanges } from "../model/network.ts";
import { parseRule } from "../model/rules.ts";
import type { State } from "../state.ts";
import { anyOf, block, both, chainMaps, hostMaps, policyChain } from "./syntax.ts";
import type { Table } from "./table.ts";

/** Refuses the ports of a host that are reached only through its sites. */
export function closedLines(community: Community, host: Host, addresses: readonly string[]): string[] {
  const ports = [...new Set(closedPortsOf(community, host).map(({ port }) => port))];
  return both(({ ip, has }) =>
    addresses.filter((address) => has(address) && ports.length > 0).map((address) =>
      `ct original ${ip} daddr ${address} meta l4proto tcp ct original proto-dst ${anyOf(ports)} goto refuse`
    )
  );
}

/** What a device lets in: nobody on the ports behind its sites, and on the others its visitors. */
export function guardLines(community: Community, device: Device): string[] {
  const closed = closedLines(community, device, addressesOf(device));
  const visitors = audienceRanges(community, device);
  if (!visitors) return [...closed, "accept"];
  const lets = both(({ ip, has }) => `ct original ${ip} saddr ${anyOf(visitors.filter(has))} accept`);
  return [...closed, ...lets, "goto refuse"];
}

function leavesTunnel(clauses: readonly Clause[]): boolean {
  return clauses.some(({ deny, to }) => !deny && to !== "community");
}

function namesIn(rules: readonly string[]): string[] {
  return rules.map(parseRule).filter(({ kind }) => kind === "name").map(({ target }) => target);
}

/** An element of the maps of this name, for IPv4 and for IPv6. */
type Lead = readonly [
  map: "device" | "member" | "target",
  addresses: readonly (string | null)[],
  chain: string,
];

const MAPS = ["device", "member", "target"];
const MAP_NAMES = MAPS.flatMap((map) => [`${map}4`, `${map}6`]);

/** The share of the table that one device has, one member, or everyone. */
interface Part {
  readonly chains: readonly string[];
  /** A list for each of `MAP_NAMES`. */
  readonly elements: readonly (readonly string[])[];
  readonly routedSenders: readonly (readonly [range: string, chain: string])[];
  readonly routedTargets: readonly (readonly [range: string, chain: string])[];
  readonly leavesTunnel: boolean;
}

function elementsOf(leads: readonly Lead[]): Part["elements"] {
  return MAPS.flatMap((name) =>
    [0, 1].map((family) =>
      leads.filter(([map, addresses]) => map === name && addresses[family])
        .map(([, addresses, chain]) => `${addresses[family]} : goto ${chain}`)
    )
  );
}

function joined(parts: readonly Part[]): Part {
  const all = <T>(listOf: (part: Part) => readonly T[]) => ([] as T[]).concat(...parts.map(listOf));
  return {
    chains: all(({ chains }) => chains),
    elements: MAP_NAMES.map((_, at) => all(({ elements }) => elements[at]!)),
    routedSenders: all(({ routedSenders }) => routedSenders),
    routedTargets: all(({ routedTargets }) => routedTargets),
    leavesTunnel: parts.some((part) => part.leavesTunnel),
  };
}

/** A chain that several devices share. */
function sharedPart(chain: string, clauses: readonly Clause[], leads: readonly Lead[]): Part {
  return {
    chains: [policyChain(chain, clauses)],
    elements: elementsOf(leads),
    routedSenders: [],
    routedTargets: [],
    leavesTunnel: leavesTunnel(clauses),
  };
}

/** `shared` is the chain for a device of this member that has no rules of its own. */
function devicePart({ settings, community }: State, member: Member, device: Device, shared: string): Part {
  const id = device.ipv4.replaceAll(".", "_");
  const hasOwn = device.rules.length > 0 || device.internet || internetFields(device).length > 0;
  const isGuarded = device.audience !== null || closedPortsOf(community, device).length > 0;
  const clauses = hasOwn ? policyOf(community, settings.access.default, member, device) : [];
  const [from, to] = [hasOwn ? `from_${id}` : shared, `to_${id}`];
  const addresses = [device.ipv4, device.ipv6];
  // A network behind a device has that device's rights.
  const routes = (chain: string) => device.routes.map((range) => [range, chain] as const);
  return {
    chains: [
      ...hasOwn ? [policyChain(from, clauses)] : [],
      ...isGuarded ? [block(`chain ${to}`, guardLines(community, device))] : [],
    ],
    elements: elementsOf([
      ...hasOwn || device.imported ? [["device", addresses, from] as const] : [],
      ...isGuarded ? [["target", addresses, to] as const] : [],
    ]),
    routedSenders: routes(from),
    routedTargets: isGuarded ? routes(to) : [],
    leavesTunnel: leavesTunnel(clauses),
  };
}

function namesMentionedBy(device: Device, tld: string): string[] {
  return [...namesIn(device.rules), ...device.audience ? [`${device.user}.${tld}`, ...device.audience] : []];
}

/**
 * The part of each device, and of each member's list of devices, with all else that it was made from: the member's rules
 * and the defaults, the closed ports, and the addresses of the names that it mentions. A change makes only the parts
 * anew that it concerns.
 */
const made = new WeakMap<object, { names: readonly string[]; sources: readonly string[]; part: Part }>();

export function policyParts(state: State): Omit<Table, "name"> & { leavesTunnel: boolean } {
  const { settings: { access: { default: defaults } }, community } = state;
  const meanings = new Map<string, string>();
  const meaningOf = (name: string) =>
    meanings.getOrInsertComputed(name, () => String(rangesOfName(community, name)));
  const describe = (rules: readonly string[]) => `${rules} ${namesIn(rules).map(meaningOf)}`;
  const common = [
    describe(defaults),
    ...ALIAS.of(community).map(({ name, rules }) => `${name} ${describe(rules)}`),
  ].join(";");
  const closed = Map.groupBy(
    hostsWithClosedPorts(community).flatMap((domain) => deviceNamed(community, domain) ?? []),
    ({ user }) => user,
  );
  const portsOf = (device: Device) =>
    `${device.name}:${closedPortsOf(community, device).map(({ port }) => port)}`;

  function kept(key: object, devices: readonly Device[], others: readonly string[], make: () => Part): Part {
    const old = made.get(key);
    const names = old?.names ??
      [...new Set(devices.flatMap((device) => namesMentionedBy(device, community.network.tld)))];
    const sources = [...others, ...names.map(meaningOf)];
    if (old && sameItems(sources, old.sources)) return old.part;
    const part = make();
    made.set(key, { names, sources, part });
    return part;
  }

  function memberParts(member: Member): Part[] {
    const isSpecial = member.rules.length > 0 || member.internet;
    const shared = isSpecial ? `from_member_${member.number}` : "from_default";
    const ofMember = `${shared} ${member.internet} ${describe(member.rules)};${common}`;
    const behindSites = closed.get(member.name) ?? [];
    const partOf = (device: Device) =>
      kept(device, [device], [ofMember, portsOf(device)], () => devicePart(state, member, device, shared));
    const ofDevices = kept(
      member.devices,
      unusualDevices(member),
      [ofMember, ...behindSites.map(portsOf)],
      () => joined(Array.from(new Set([...unusualDevices(member), ...behindSites]), partOf)),
    );
    if (!isSpecial) return [ofDevices];
    const ranges = Object.values(memberRanges(community.network, member.number));
    const lead = ["member", ranges.map((range) => range.split("/")[0]!), shared] as const;
    return [sharedPart(shared, policyOf(community, defaults, member), [lead]), ofDevices];
  }

  const all = joined([
    sharedPart("from_default", policyOf(community, defaults), []),
    ...community.members.values().flatMap(memberParts),
  ]);
  return {
    blocks: [
      ...MAPS.flatMap(hostMaps),
      ...chainMaps("routed_sender", all.routedSenders),
      ...chainMaps("routed_target", all.routedTargets),
    ].concat(all.chains),
    elements: Object.fromEntries(MAP_NAMES.map((name, at) => [name, all.elements[at]!])),
    leavesTunnel: all.leavesTunnel,
  };
}
