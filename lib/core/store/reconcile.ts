// The one reconcile: makes everything else follow from the files. It can be run at any time, any number of times.
import { syncDns } from "../dns/dns.ts";
import { endingCounters, runningFeatures, type State } from "../feature.ts";
import { syncTable, tableFor } from "../firewall/firewall.ts";
import { reportWithheld, withheldDevices } from "../firewall/withheld.ts";
import { communityRanges } from "../model/access.ts";
import type { Deed } from "../model/deeds.ts";
import { featureHost, featureHosts } from "../model/hosts.ts";
import { sameHost } from "../model/lookup.ts";
import { revoke, staleDomains } from "../pki/revocation.ts";
import type { Settings } from "../settings/settings.ts";
import type { Progress } from "../system/long_work.ts";
import { applyChanges, planPeers } from "../wireguard/live.ts";
import { recallPeers } from "../wireguard/recall.ts";
import { syncRoutes } from "../wireguard/routes.ts";
import { editedSections } from "../wireguard/sections.ts";
import { copyChanged, copyFound } from "./copies.ts";
import type { FileSnapshot } from "./reader.ts";

export interface Pass {
  readonly snapshot: FileSnapshot;
  readonly now: number;
  /** What this step is known to match already. Without it, the step looks at the real thing. */
  readonly known?: { readonly snapshot: FileSnapshot; readonly now: number };
  /** The tunnel is up on this machine, and daemons are to be told. */
  readonly live: boolean;
  /** The files do not parse, and the snapshot is the last good one: daemons are kept going, and that is all. */
  readonly degraded: boolean;
  /** Given while the firewall cannot be loaded. `madeFrom` is what its old table was made from, if that is known. */
  readonly oldTable?: { readonly madeFrom?: State };
  /** The change that this process has just made, if it has. */
  readonly change?: Change;
  record(deeds: readonly Deed[]): void;
  readonly progress: Progress;
}

export interface Change {
  readonly before: FileSnapshot;
  /** It was made with the disk's reserve. */
  readonly isTight: boolean;
}

/** What is left to do that need not hold the lock. */
export type FollowUp = () => Promise<void>;

/**
 * Steps run side by side, and one that fails does not stop the others. But the firewall comes first, so that no peer is
 * ever live without its rules. A step that comes last runs after the certificates of a name's previous holder are revoked.
 */
export interface Step {
  readonly name: string;
  readonly order?: "first" | "last";
  run(pass: Pass): Promise<FollowUp | void>;
  /** A sign that its work has been lost. The server asks every few seconds, so it must start no program. */
  isUndone?(state: State): boolean;
}

export function stepsOf(settings: Settings): Step[] {
  return [
    { name: "firewall", order: "first", run: firewall },
    // These two wait for other programs, and so start first.
    { name: "dns", run: syncDns },
    { name: "wireguard", run: wireguard },
    { name: "routes", run: routes },
    { name: "copies", run: copies },
    ...settings.follows ? [] : [{ name: "certificates", run: certificates }],
    ...runningFeatures(settings).flatMap(({ step }) => step ?? []),
  ];
}

async function wireguard({ snapshot, now, known, live, oldTable, change }: Pass): Promise<void> {
  if (!live) return;
  const withheld = oldTable ? withheldDevices(snapshot, oldTable.madeFrom) : [];
  const trusted = known && !oldTable ? { ...known, conf: known.snapshot.conf } : undefined;
  const keys = oldTable && new Set(withheld.map(({ pubkey }) => pubkey));
  const changes = await planPeers(snapshot.settings.interface, snapshot.conf, now, trusted, keys);
  const apply = () => applyChanges(snapshot.settings.interface, changes);
  await (changes.remove.length > 0 ? endingCounters(change?.before ?? snapshot, apply, snapshot) : apply());
  if (!known) await recallPeers(snapshot.settings);
  reportWithheld(withheld.map(({ domain }) => domain));
}

async function copies({ snapshot, now, known, degraded, change, record }: Pass): Promise<void> {
  if (degraded) return;
  if (!known) await copyFound(change?.before ?? snapshot, now, record);
  if (change && change.before !== snapshot) await copyChanged(change.before, snapshot, now, change.isTight);
}

async function firewall({ snapshot: { settings, community }, known, live }: Pass): Promise<void> {
  await syncTable(settings, tableFor({ settings, community }), live, known !== undefined);
}

async function routes({ snapshot: { settings, community }, known, live }: Pass): Promise<void> {
  if (
    !live ||
    (known && String(communityRanges(known.snapshot.community)) === String(communityRanges(community)))
  ) return;
  await syncRoutes(settings.interface, community);
}

async function certificates(
  { snapshot: { authority, community, conf }, now, known, degraded }: Pass,
): Promise<void> {
  const before = known?.snapshot;
  const touched = before &&
    [
      ...editedSections(before.conf, conf).gone.flatMap(({ device }) => device ?? []),
      ...featureHosts(before.community).filter((host) =>
        !sameHost(host, featureHost(community, host.domain))
      ),
    ];
  const stale = degraded ? [] : staleDomains(authority, community, touched);
  if (!known || stale.length > 0) await revoke(authority, stale, now);
}
