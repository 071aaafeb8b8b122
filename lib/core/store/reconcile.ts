// The one reconcile: makes everything else follow from the files. It can be run at any time, any number of times.
import { syncDns } from "../dns/dns.ts";
import { syncTable, tableFor } from "../firewall/firewall.ts";
import { reportWithheld, withheldDevices } from "../firewall/withheld.ts";
import { communityRanges } from "../model/access.ts";
import { featureHost, featureHosts } from "../model/hosts.ts";
import { sameHost } from "../model/lookup.ts";
import { revoke, staleDomains } from "../pki/revocation.ts";
import { runningFeatures, type Settings } from "../settings/settings.ts";
import { applyChanges, planPeers } from "../wireguard/live.ts";
import { recallPeers } from "../wireguard/recall.ts";
import { syncRoutes } from "../wireguard/routes.ts";
import { editedSections } from "../wireguard/sections.ts";
import { copyChanged, copyFound } from "./copies.ts";
import { endingCounters } from "./counters.ts";
import type { HasStep, Pass, Step } from "./step.ts";

export function stepsOf(settings: Settings): Step[] {
  return [
    { name: "firewall", order: "first", run: firewall },
    // These two wait for other programs, and so start first.
    { name: "dns", run: syncDns },
    { name: "wireguard", endsAccess: true, run: wireguard },
    { name: "routes", run: routes },
    { name: "copies", run: copies },
    ...settings.copyOf ? [] : [{ name: "certificates", run: certificates }],
    ...runningFeatures(settings).flatMap(({ step }: HasStep) => step ?? []),
  ];
}

async function wireguard({ snapshot, now, known, live, oldTable, change }: Pass): Promise<void> {
  if (!live) return;
  const withheld = oldTable ? withheldDevices(snapshot, oldTable.madeFrom) : [];
  const trusted = known && !oldTable ? { ...known, conf: known.snapshot.conf } : undefined;
  const keys = oldTable && new Set(withheld.map(({ pubkey }) => pubkey));
  const changes = await planPeers(snapshot.settings, snapshot.conf, now, trusted, keys);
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
