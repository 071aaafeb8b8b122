// In a zone file, a name without a last dot gets the origin appended. BIND loads such a slip without a word.
import publicTlds from "tlds" with { type: "json" };
import type { Community } from "../model/community.ts";
import type { Finding } from "../model/finding.ts";
import { featureHosts } from "../model/hosts.ts";
import { isAtOrBelow } from "../model/names.ts";
import { neighboursOf } from "../model/neighbours.ts";
import { quote } from "../model/refusal.ts";
import { toPunycode } from "./punycode.ts";
import { addedRecords } from "./records.ts";
import { absolute, type ZoneRecord } from "./zone_syntax.ts";
import type { ManagedZone } from "./zones.ts";

/** Which word of a record's data is a name. */
const TARGET_AT: Partial<Record<string, number>> = {
  CNAME: 0,
  DNAME: 0,
  NS: 0,
  PTR: 0,
  MX: 1,
  SRV: 3,
  HTTPS: 1,
  SVCB: 1,
};

/** The names in the zone that have something at or below them. */
function namesInUse(records: readonly ZoneRecord[], community: Community): Set<string> {
  const { network, members } = community;
  return new Set([
    ...[network.server, ...featureHosts(community)].map(({ domain }) => domain),
    ...members.keys().map((name) => `${name}.${network.tld}`),
    ...[...addedRecords(community).map(({ name }) => name), ...records.map(({ owner }) => owner)]
      .flatMap((name) => name.split(".").map((_, at, labels) => labels.slice(at).join("."))),
  ]);
}

export function findMissingDots(managed: ManagedZone, community: Community): Finding[] {
  const { network: { tld }, members } = community;
  const zone = managed.zone.name;
  const records = managed.records().filter(({ type }) => !type.startsWith("$"));
  if (records.length === 0) return [];
  const inUse = namesInUse(records, community);
  const endings = new Set([...publicTlds.map(toPunycode), ...neighboursOf(community).map(({ tld }) => tld)]);
  // A member may have the same name as the community, and `pc.mynet` is then one of their devices.
  const repeatsZone = (name: string) => isAtOrBelow(name, zone) && !members.has(zone);
  const isFullTarget = (name: string, origin: string) => {
    const last = name.slice(name.lastIndexOf(".") + 1);
    if (repeatsZone(name) || (zone !== tld && isAtOrBelow(name, tld))) return true;
    return name !== last && endings.has(last) && !inUse.has(absolute(last, origin));
  };

  // With $INCLUDE, the file's own records come twice. The first time has the right line.
  const findings = new Map<string, Finding>();
  const add = (key: string, line: number, problem: string, remedy: string) => {
    if (!findings.has(key)) {
      findings.set(key, { subject: "dns", problem: `${managed.path}:${line}: ${problem}`, remedy });
    }
  };
  for (const { owner, typedOwner = "@", type, data, origin, line } of records) {
    if (origin.endsWith(`.${zone}`) && repeatsZone(origin.slice(0, -zone.length - 1))) {
      const problem = `the $ORIGIN above this line lacks its last dot, so it means ${quote(origin)}.`;
      add(origin, line, problem, "Put a dot at the end of that $ORIGIN line's name.");
    }
    const target = data[TARGET_AT[type] ?? data.length] ?? "@";
    const slips = [
      ...repeatsZone(typedOwner.toLowerCase()) ? [typedOwner] : [],
      ...isFullTarget(target.toLowerCase(), origin) && !target.endsWith(".") ? [target] : [],
    ];
    for (const typed of slips) {
      const problem = `${quote(typed)} lacks its last dot, so it means ${quote(absolute(typed, origin))}.`;
      add(`${owner} ${type} ${typed}`, line, problem, `Write ${quote(`${typed}.`)} there.`);
    }
  }
  return [...findings.values()];
}
