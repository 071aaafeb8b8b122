// What a feature is: one plain object. main.ts lists them, and the core calls each field at one place.
import type { Draft } from "./actions/draft.ts";
import type { Command } from "./cli/command.ts";
import type { NamedPart } from "./dns/named_conf.ts";
import type { DnsRecord } from "./dns/records.ts";
import type { FirewallLines } from "./firewall/rules.ts";
import type { Probe } from "./health/probes.ts";
import type { Community, Edit } from "./model/community.ts";
import type { EntryKind } from "./model/entries.ts";
import type { Finding } from "./model/finding.ts";
import type { FeatureHost } from "./model/hosts.ts";
import type { Neighbour } from "./model/neighbours.ts";
import type { Chore } from "./server/schedule.ts";
import type { Settings } from "./settings/settings.ts";
import type { SettingsTable } from "./settings/values.ts";
import type { Snapshot } from "./store/reader.ts";
import type { Step } from "./store/reconcile.ts";
import type { Store } from "./store/store.ts";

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

  /** The names that it owns under the TLD. Each gets DNS records and keeps its certificate, and nobody else can take it. */
  hosts?(community: Community): readonly FeatureHost[];
  records?(community: Community): readonly DnsRecord[];
  /** Other networks whose devices may visit, and whose members can be named in rules and audiences. */
  neighbours?(community: Community): readonly Neighbour[];

  /** Sees every change before it is written. It may refuse it, or add edits of its own. */
  beforeChange?(draft: Draft): void;
  /** Hears of every change that this process has made. */
  afterChange?(store: Store, before: State, edits: readonly Edit[]): Promise<void>;

  /** Its parts of the firewall table and of named's config. */
  firewall?(state: State): FirewallLines;
  named?(snapshot: Snapshot, now: number): NamedPart | Promise<NamedPart>;
  /** Its step of the reconcile, and what undoes that when the network is taken down. */
  readonly step?: Step;
  stop?(state: State): Promise<void>;

  /** What `check` finds in the files, and what it and /healthz ask of the daemons. */
  check?(state: State): readonly Finding[];
  probes?(features: readonly Feature[]): readonly Probe[];
  /** What the running server does again and again. */
  chores?(store: Store): readonly Chore[];
  /** A command with the same name as one of the core replaces that. */
  readonly commands?: readonly Command[];
}

export interface State {
  readonly settings: Settings;
  readonly community: Community;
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
