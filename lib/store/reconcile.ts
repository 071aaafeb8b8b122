// The one reconcile: makes everything else follow from the files. It can be run at any time, any number of times.
import { tellNamed } from "../dns/control.ts";
import { controlOf, loadZones, writeNamedConf, writeZone } from "../dns/dns.ts";
import { isFiltering, POLICY_ZONES, writePolicyZones } from "../dns/filter.ts";
import { runsOwnNamed } from "../dns/named_conf.ts";
import { sendUpdates } from "../dns/updates.ts";
import { rulesFor, syncTable } from "../firewall/firewall.ts";
import { pointNew, sidesOf, syncSides } from "../links/interfaces.ts";
import { communityRanges } from "../model/access.ts";
import type { Community } from "../model/community.ts";
import { some } from "../model/finding.ts";
import { Refusal } from "../model/refusal.ts";
import { serverHosts } from "../model/servers.ts";
import { gatewayHosts } from "../model/sites.ts";
import { revoke, staleDomains } from "../pki/revocation.ts";
import { makeFolder } from "../system/files.ts";
import { syncGateway } from "../web/gateway.ts";
import { editedSections } from "../wireguard/conf.ts";
import { syncInterface } from "../wireguard/live.ts";
import { syncRoutes } from "../wireguard/routes.ts";
import { copyChanged, copyFound } from "./copies.ts";
import type { Snapshot } from "./reader.ts";

export interface Pass {
  readonly snapshot: Snapshot;
  readonly now: number;
  /** What this subject is known to match already. Without it, the subject looks at the real thing. */
  readonly known?: { readonly snapshot: Snapshot; readonly now: number };
  /** The tunnel is up on this machine, and daemons are to be told. */
  readonly live: boolean;
  /** The files do not parse, and the snapshot is the last good one: daemons are kept going, and that is all. */
  readonly degraded: boolean;
  /** While the firewall cannot be loaded: the keys that its old table would treat wrongly. */
  readonly withheld?: ReadonlySet<string>;
  /** The change that this process has just made, if it has. */
  readonly change?: Change;
  log(line: string): void;
}

export interface Change {
  readonly before: Snapshot;
  /** It was made with the disk's reserve. */
  readonly isTight: boolean;
}

/** What is left to do that need not hold the lock. */
export type FollowUp = () => Promise<void>;

export const SUBJECTS = {
  firewall,
  copies,
  wireguard,
  routes,
  sides,
  dns,
  certificates,
  gateway,
} satisfies Record<
  string,
  (pass: Pass) => Promise<FollowUp | void>
>;

export type Subject = keyof typeof SUBJECTS;

/**
 * Subjects run side by side, and one that fails does not stop the others. But the firewall comes first, so that no
 * peer is ever live without its rules; and the gateway last, once what was a namesake's is revoked.
 */
export function stageOf(subject: Subject): number {
  return subject === "firewall" ? 0 : subject === "gateway" ? 2 : 1;
}

async function copies({ snapshot, now, known, degraded, change, log }: Pass): Promise<void> {
  if (degraded) return;
  if (!known) await copyFound(change?.before ?? snapshot, now, log);
  if (change && change.before !== snapshot) await copyChanged(change.before, snapshot, now, change.isTight);
}

/** Throwing keeps the subject among the problems, and so has it reconciled again once the firewall works. */
function reportWithheld(names: readonly string[]): void {
  if (names.length === 0) return;
  throw new Refusal("unavailable", `These are kept out until the firewall has their rules: ${some(names)}.`);
}

async function wireguard(
  { snapshot: { settings, conf, community }, now, known, live, withheld }: Pass,
): Promise<void> {
  if (!live) return;
  const trusted = known && !withheld ? { ...known, conf: known.snapshot.conf } : undefined;
  await syncInterface(settings.interface, conf, now, trusted, withheld);
  if (withheld) {
    reportWithheld(
      community.devices.filter(({ pubkey }) => withheld.has(pubkey)).map(({ domain }) => domain),
    );
  }
}

async function firewall({ snapshot: { settings, community }, known, live }: Pass): Promise<void> {
  await syncTable(settings, rulesFor(settings, community), live, known !== undefined);
}

async function routes({ snapshot: { settings, community }, known, live }: Pass): Promise<void> {
  if (
    !live ||
    (known && String(communityRanges(known.snapshot.community)) === String(communityRanges(community)))
  ) return;
  await syncRoutes(settings.interface, community);
}

async function sides(
  { snapshot: { settings, community }, known, live, withheld }: Pass,
): Promise<FollowUp | void> {
  const stateOf = (community: Community) =>
    JSON.stringify([sidesOf(settings, community), communityRanges(community)]);
  if (!live || (known && !withheld && stateOf(known.snapshot.community) === stateOf(community))) return;
  const { wanted = [], held = [] } = Object.groupBy(
    sidesOf(settings, community),
    ({ peer }) => withheld?.has(peer.pubkey) ? "held" : "wanted",
  );
  await syncSides(settings, community, wanted);
  reportWithheld(held.map(({ name }) => name));
  if (wanted.length > 0) return () => pointNew(wanted);
}

async function dns({ snapshot, now, known, live }: Pass): Promise<FollowUp | void> {
  const { settings, conf, zones, community } = snapshot;
  if (settings.follows) {
    makeFolder(settings.paths.zones, 0o755);
    const control = controlOf(settings, conf);
    const names = [...zones.map(({ zone }) => zone.name), ...isFiltering(community) ? POLICY_ZONES : []];
    const namedConf = await writeNamedConf(
      settings,
      conf,
      control,
      names.map((name) => ({ name, path: `wagonet-${name}.copy` })),
    );
    return live ? () => loadZones(control, namedConf, new Map(), 0) : undefined;
  }
  const written = await Promise.all(zones.map((zone) => writeZone(zone, settings, community, now)));
  const policies = await writePolicyZones(settings, community, now);
  const failed = written.find(({ failure }) => failure);
  const control = controlOf(settings, conf);
  const namedConf = await writeNamedConf(settings, conf, control, [...written, ...policies]);
  const served = [...settings.dns.update_key ? [] : written, ...policies];
  const serials = new Map(served.flatMap(({ name, serial }) => serial === undefined ? [] : [[name, serial]]));
  const updated = live && settings.dns.update_key &&
    await sendUpdates(settings, written, known === undefined);
  if (!live || !runsOwnNamed(settings)) return failed && Promise.reject(failed.failure);
  return async () => {
    await loadZones(control, namedConf, serials, 3000 + control.patience);
    // Our own named only passes questions on then, and would go on giving the answers that it remembers.
    if (updated) await tellNamed(control, "flush");
    if (failed) throw failed.failure;
  };
}

async function certificates(
  { snapshot: { authority, community, conf, settings }, now, known, degraded }: Pass,
): Promise<void> {
  if (settings.follows) return;
  const before = known?.snapshot;
  const touched = before &&
    [
      ...editedSections(before.conf, conf).gone.flatMap(({ device }) => device ?? []),
      ...gatewayHosts(before.community),
      ...serverHosts(before.community),
    ];
  const stale = degraded ? [] : staleDomains(authority, community, touched);
  if (!known || stale.length > 0) await revoke(authority, stale, now);
}

async function gateway(
  { snapshot: { settings, community, authority }, now, known, live }: Pass,
): Promise<FollowUp | void> {
  if (known && gatewayHosts(known.snapshot.community).length + gatewayHosts(community).length === 0) return;
  if (live && !settings.follows) return await syncGateway({ settings, community, authority, now });
}
