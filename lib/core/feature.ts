// What a feature is: one plain object. main.ts lists them, and the core calls each field at one place.
import type { Draft } from "./actions/draft.ts";
import type { Command } from "./cli/command.ts";
import type { NamedPart } from "./dns/named_conf.ts";
import type { DnsRecord } from "./dns/records.ts";
import type { FirewallLines } from "./firewall/rules.ts";
import type { Probe } from "./health/probes.ts";
import type { Community, Device, Edit } from "./model/community.ts";
import type { Deed } from "./model/deeds.ts";
import type { EntryKind } from "./model/entries.ts";
import type { Finding } from "./model/finding.ts";
import type { ClosedPort, FeatureHost } from "./model/hosts.ts";
import type { Neighbour } from "./model/neighbours.ts";
import type { Child } from "./processes/child.ts";
import type { Fact } from "./processes/fact.ts";
import type { JobDefinition } from "./processes/job.ts";
import type { AskedSocket } from "./processes/sockets.ts";
import type { Handler } from "./server/listeners.ts";
import type { Chore } from "./server/schedule.ts";
import type { Settings } from "./settings/settings.ts";
import type { SettingsTable } from "./settings/values.ts";
import type { FileStore } from "./store/file_store.ts";
import type { FileSnapshot } from "./store/reader.ts";
import type { Step } from "./store/reconcile.ts";
import type { Store } from "./store/store.ts";
import type { LastSeen } from "./wireguard/monitor.ts";

export interface Feature {
  readonly name: string;
  /** Its step, probes, checks and chores also run on a second server. Its other fields apply on every server. */
  readonly onSecondServer?: true;

  /** Its kinds of line in wg0.conf. Each says which names it holds, and the core has those follow a rename. */
  readonly entries?: readonly EntryKind[];
  /** Its table in wagonet.toml. */
  readonly settings?: SettingsTable;
  /** Its other files, for backups and for `check`. */
  files?(state: State): readonly FeatureFile[];

  /** The Debian packages that it needs in this state. `setup` installs them, after an upgrade or a restore too. */
  packages?(state: State): readonly Packages[];

  /** The names that it owns under the TLD. Each gets DNS records and keeps its certificate, and nobody else can take it. */
  hosts?(community: Community): readonly FeatureHost[];
  closedPorts?(community: Community): readonly ClosedPort[];
  records?(community: Community): readonly DnsRecord[];
  /** Other networks whose devices may visit, and whose members can be named in rules and audiences. */
  neighbours?(community: Community): readonly Neighbour[];

  /** A second name for the dashboard, a site or a service, with a certificate that browsers trust by themselves. */
  trustedName?(state: State, domain: string): TrustedName | undefined;

  /** The exits that members may pick for their own devices. */
  openExits?(community: Community): readonly string[];
  /** For a device that others leave through: what its config gets for that. */
  exitLines?(state: State, device: Device): ExitLines | undefined;

  /** Sees every change before it is written. It may refuse it, or add edits of its own. */
  beforeChange?(draft: Draft): void;
  /** Hears of every change that this process has made. */
  afterChange?(store: FileStore, before: State, edits: readonly Edit[]): Promise<void>;

  /** Hears of all that this process writes to the log as someone's deed. It must not fail. */
  onDeeds?(state: State, deeds: readonly Deed[], now: number): void;

  /** WireGuard drops a peer's counters with the peer. This is called right before and after that, and must not fail. */
  readCounters?(snapshot: FileSnapshot): Promise<void>;
  /** When each device was last seen, also before the interface was last started. It is nothing while no record is kept. */
  lastSeen?(state: State): LastSeen | undefined;

  /** Its parts of the firewall table and of named's config. */
  firewall?(state: State): FirewallLines;
  named?(snapshot: FileSnapshot, now: number): NamedPart | Promise<NamedPart>;
  /** Its step of the reconcile, and what undoes that when the network is taken down. */
  readonly step?: Step;
  stop?(state: State): Promise<void>;

  /** What `check` finds in the files, and what it and /healthz ask of the daemons. */
  check?(state: State): readonly Finding[];
  probes?(features: readonly Feature[]): readonly Probe[];
  /** What the privileged process does again and again. */
  chores?(store: FileStore): readonly Chore[];
  /** The same for the web process. `dashboard` is for a feature that serves it at one more place. */
  webChores?(store: Store, dashboard: Handler): readonly Chore[];
  /** Where its daemons ask the web process. */
  readonly sockets?: readonly AskedSocket[];
  /** All that a child may ask the privileged process to do for it. */
  readonly jobs?: readonly JobDefinition[];
  /** What the web process is told of its files. */
  readonly facts?: readonly Fact[];
  /** Its own processes, beside the web process. */
  readonly children?: readonly Child[];
  /** A command with the same name as one of the core replaces that. */
  readonly commands?: readonly Command[];
}

export interface State {
  readonly settings: Settings;
  readonly community: Community;
}

export interface ExitLines {
  /** Whole lines for [Interface]. */
  readonly hooks: readonly string[];
  readonly peer: { readonly pubkey: string; readonly endpoint: string; readonly ranges: readonly string[] };
}

export interface Packages {
  /** Each with the units that it would start by itself. */
  readonly units: Readonly<Record<string, readonly string[]>>;
  /** They may remove a package that does the same job. */
  readonly displaces?: boolean;
}

export interface TrustedName {
  readonly name: string;
  /** The file with its key and certificates, within the folder of certificates. */
  readonly file: string;
  readonly expires: number;
}

export interface FeatureFile {
  readonly path: string;
  /** If backups leave it out, this describes it to the operator. Otherwise it must be in the community's folder. */
  readonly notInBackup?: string;
  readonly isSecret?: true;
}

/** The features that run on this server. */
export function runningFeatures({ features, follows }: Settings): readonly Feature[] {
  return follows ? features.filter(({ onSecondServer }) => onSecondServer) : features;
}

export function featureFiles(state: State): FeatureFile[] {
  return state.settings.features.flatMap((feature) => feature.files?.(state) ?? []);
}

/** It is given only while its certificate is valid. */
export function trustedName(state: State, domain: string): TrustedName | undefined {
  return state.settings.features.values().map((feature) => feature.trustedName?.(state, domain)).find(
    Boolean,
  );
}

/** The name to show to people. */
export function shownName(state: State, domain: string): string {
  return trustedName(state, domain)?.name ?? domain;
}

/** Where a browser opens the dashboard without a warning. */
export function dashboardUrl(state: State): string {
  const { domain } = state.settings.network.server;
  const trusted = trustedName(state, domain);
  return trusted ? `https://${trusted.name}/` : `http://${domain}/`;
}

export function rememberedVisits(state: State): LastSeen {
  return state.settings.features.find(({ lastSeen }) => lastSeen)?.lastSeen?.(state) ?? (() => undefined);
}

/** Runs work that removes peers or the whole interface. `after` is the state that holds afterwards. */
export async function endingCounters(
  before: FileSnapshot,
  work: () => Promise<void>,
  after = before,
): Promise<void> {
  const read = (snapshot: FileSnapshot) =>
    Promise.all(snapshot.settings.features.map((feature) => feature.readCounters?.(snapshot)));
  await read(before);
  await work();
  await read(after);
}
