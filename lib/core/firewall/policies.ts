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

/** One device's share of the table. */
interface DevicePart {
  readonly chains: readonly string[];
  /** Its elements in the maps of senders and of targets, for IPv4 and IPv6. */
  readonly sender: readonly (string | undefined)[];
  readonly target: readonly (string | undefined)[];
  readonly routedSenders: readonly (readonly [range: string, chain: string])[];
  readonly routedTargets: readonly (readonly [range: string, chain: string])[];
  readonly leavesTunnel: boolean;
}

/** `shared` is the chain for a device of this member that has no rules of its own. */
function partOf({ settings, community }: State, member: Member, device: Device, shared: string): DevicePart {
  const id = device.ipv4.replaceAll(".", "_");
  const hasOwn = device.rules.length > 0 || device.internet || internetFields(device).length > 0;
  const isGuarded = device.audience !== null || closedPortsOf(community, device).length > 0;
  const clauses = hasOwn ? policyOf(community, settings.access.default, member, device) : [];
  const [from, to] = [hasOwn ? `from_${id}` : shared, `to_${id}`];
  const elements = (chain: string) =>
    [device.ipv4, device.ipv6].map((address) => address ? `${address} : goto ${chain}` : undefined);
  // A network behind a device has that device's rights.
  const routes = (chain: string) => device.routes.map((range) => [range, chain] as const);
  return {
    chains: [
      ...hasOwn ? [policyChain(from, clauses)] : [],
      ...isGuarded ? [block(`chain ${to}`, guardLines(community, device))] : [],
    ],
    sender: hasOwn || device.imported ? elements(from) : [],
    target: isGuarded ? elements(to) : [],
    routedSenders: routes(from),
    routedTargets: isGuarded ? routes(to) : [],
    leavesTunnel: leavesTunnel(clauses),
  };
}

/**
 * Each device's part, with all that it was made from beside the device itself: its member's rules and the defaults, its
 * closed ports, and the addresses of the names that it mentions. A change makes only the parts anew that it concerns.
 */
const made = new WeakMap<
  Device,
  { names: readonly string[]; sources: readonly string[]; part: DevicePart }
>();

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

  const keptPart = (member: Member, device: Device, shared: string, ofMember: string): DevicePart => {
    const kept = made.get(device);
    const visitors = device.audience ? [`${device.user}.${community.network.tld}`, ...device.audience] : [];
    const names = kept?.names ?? [...namesIn(device.rules), ...visitors];
    const ports = closedPortsOf(community, device).map(({ port }) => port);
    const sources = [ofMember, String(ports), ...names.map(meaningOf)];
    if (kept?.sources.every((source, at) => source === sources[at])) return kept.part;
    const part = partOf(state, member, device, shared);
    made.set(device, { names, sources, part });
    return part;
  };

  const closed = Map.groupBy(
    hostsWithClosedPorts(community).flatMap((domain) => deviceNamed(community, domain) ?? []),
    ({ user }) => user,
  );
  const clauses = policyOf(community, defaults);
  const chains = [policyChain("from_default", clauses)];
  const parts: DevicePart[] = [];
  const members: (string | undefined)[][] = [];
  for (const member of community.members.values()) {
    const isSpecial = member.rules.length > 0 || member.internet;
    const shared = isSpecial ? `from_member_${member.number}` : "from_default";
    if (isSpecial) {
      const own = policyOf(community, defaults, member);
      clauses.push(...own);
      chains.push(policyChain(shared, own));
      const ranges = Object.values(memberRanges(community.network, member.number));
      members.push(ranges.map((range) => `${range.split("/")[0]} : goto ${shared}`));
    }
    const ofMember = `${shared} ${member.internet} ${describe(member.rules)};${common}`;
    const behindSites = closed.get(member.name) ?? [];
    const devices = behindSites.length > 0
      ? new Set([...unusualDevices(member), ...behindSites])
      : unusualDevices(member);
    for (const device of devices) parts.push(keptPart(member, device, shared, ofMember));
  }

  const maps = {
    device: parts.map(({ sender }) => sender),
    member: members,
    target: parts.map(({ target }) => target),
  };
  const elements = Object.entries(maps).flatMap(([name, pairs]) =>
    ["4", "6"].map((
      suffix,
      at,
    ) => [name + suffix, pairs.map((pair) => pair[at]).filter((item) => item !== undefined)])
  );
  for (const part of parts) chains.push(...part.chains);
  return {
    blocks: [
      ...Object.keys(maps).flatMap(hostMaps),
      ...chainMaps("routed_sender", parts.flatMap(({ routedSenders }) => routedSenders)),
      ...chainMaps("routed_target", parts.flatMap(({ routedTargets }) => routedTargets)),
    ].concat(chains),
    elements: Object.fromEntries(elements),
    leavesTunnel: leavesTunnel(clauses) || parts.some((part) => part.leavesTunnel),
  };
}
