// What a client with its old config will and will not reach after an import. The one decision about access is asked.
import type { Community } from "../../core/model/community.ts";
import { decide, type Port, worldOf } from "../../core/model/decision.ts";
import { nextAddress, parseRange } from "../../core/model/ip.ts";
import { type Visitor, visitorAt } from "../../core/model/visitors.ts";
import type { State } from "../../core/state.ts";
import { nearbyRanges } from "../../core/system/host.ts";
import type { ImportRow, Source } from "./source.ts";

/** Each item is a sentence. */
export interface Reach {
  readonly will: readonly string[];
  readonly will_not: readonly string[];
}

/** What of the old files bears on it. */
export type OldSetup = Pick<Source, "peers" | "addresses" | "resolvers">;

interface Place {
  readonly name: string;
  readonly target: Port;
  /** What follows, or what helps, if it is not reached. */
  readonly otherwise?: string;
}

/** Stands for the internet. It is reserved for documentation (RFC 5737), so no rule is likely to name it. */
const FAR_AWAY = "203.0.113.1";
/** More networks and resolvers than this would bury the rest. */
const MAX_LISTED = 8;

function web(address: string): Port {
  return { kind: "port", address, protocol: "tcp", port: 443 };
}

function network(name: string, range: string, otherwise?: string): Place {
  return { name, target: web(nextAddress(range.split("/")[0]!)), otherwise };
}

function placesOf(community: Community, resolvers: readonly string[], clients: readonly Visitor[]): Place[] {
  const isOurs = (address: string) => community.serverAddresses.includes(address);
  const lans = Deno.networkInterfaces()
    .filter(({ family, mac }) => family === "IPv4" && mac !== "00:00:00:00:00:00")
    .map(({ cidr }) => parseRange(cidr)!).filter((range) => /^(10|172|192\.168)\./.test(range));
  const behind = community.routed.flatMap(({ routes, domain }) => routes.map((range) => ({ range, domain })));
  const member = community.devices.find(({ imported, enabled, audience }) =>
    !imported && enabled && !audience
  );
  return [
    ...clients.length > 1 ? [{ name: "The other old clients", target: web(clients[0]!.address) }] : [],
    ...member
      ? [{
        name: `Members' devices, if its config routes ${community.network.ipv4Range}`,
        target: web(member.ipv4),
      }]
      : [],
    ...behind.slice(0, MAX_LISTED).map(({ range, domain }) => network(`${range}, behind ${domain}`, range)),
    {
      name: "The internet through this server",
      target: web(FAR_AWAY),
      otherwise: "A client whose config routes 0.0.0.0/0 is offline while its tunnel is on.",
    },
    ...resolvers.filter((address) => !isOurs(address)).slice(0, MAX_LISTED).map((address): Place => ({
      name: `The resolver ${address}, which old configs name`,
      target: { kind: "port", address, protocol: "udp", port: 53 },
      otherwise: "A client that asks it through the tunnel resolves no names until a rule opens it.",
    })),
    ...[...new Set(lans)].slice(0, MAX_LISTED).map((range) => network(`This machine's LAN, ${range}`, range)),
  ];
}

/** `community` is as it will be after the import. */
export function reachAfter(
  { settings, community }: State,
  { peers, addresses, resolvers = [] }: OldSetup,
  rows: readonly ImportRow[],
  now: number,
): Reach {
  const clients = rows.flatMap(({ device }) => device && visitorAt(community, device.ipv4, now) || []);
  if (clients.length === 0) return { will: [], will_not: [] };
  const world = worldOf(settings, community, nearbyRanges(settings.interface));
  // Clients with the same owner and rules get the same answers, so one of each group is asked about.
  const groups = [
    ...Map.groupBy(clients, ({ device }) => `${device!.user} ${device!.internet} ${device!.rules}`).values(),
  ];
  const old = addresses.map((address) => address.split("/")[0]!);
  const { kept = [], gone = [] } = Object.groupBy(
    old,
    (a) => community.serverAddresses.includes(a) ? "kept" : "gone",
  );
  const will = [
    `This server's DNS and dashboard, at ${kept.join(" and ") || community.network.server.ipv4}.`,
  ];
  const willNot = gone.length > 0
    ? [`The old server's ${gone.join(" and ")}, so its DNS line may have to change.`]
    : [];

  const asked = resolvers.filter((address) => !old.includes(address));
  for (const { name, target, otherwise } of placesOf(community, asked, clients)) {
    const allowed = groups.filter(([visitor]) => decide(world, visitor, target).allowed).flat().length;
    const share = (count: number) => count < clients.length ? ` (${count} of ${clients.length} clients)` : "";
    if (allowed > 0) will.push(`${name}${share(allowed)}.`);
    if (allowed < clients.length) {
      willNot.push(`${name}${share(clients.length - allowed)}. ${otherwise ?? ""}`.trim());
    }
  }
  willNot.push(
    "Any other private network, unless a rule opens it." +
      (resolvers.length > 0
        ? ""
        : " If the DNS line of the old configs names a router there, they resolve no names."),
  );
  const stranded = rows.filter(({ device, pubkey }, at) =>
    !device && peers[at]!.enabled && !community.keys.has(pubkey)
  );
  if (stranded.length > 0) {
    willNot.push(
      `A peer that is left out reaches nothing: ${stranded.length} of the enabled peers will not connect.`,
    );
  }
  return { will, will_not: willNot };
}
