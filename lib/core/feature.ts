// What a feature is: one plain object. main.ts lists them, and the core calls each field at one place. The fields that
// the lower layers call are declared beside those calls, in the interfaces that this one extends.
import type { Draft } from "./actions/draft.ts";
import type { DeviceField, MemberField } from "./actions/fields.ts";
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
import type { Parser } from "./processes/parser.ts";
import type { AskedSocket } from "./processes/sockets.ts";
import type { Handler } from "./server/listeners.ts";
import type { Chore } from "./server/schedule.ts";
import type { Settings } from "./settings/settings.ts";
import type { SettingsTable } from "./settings/values.ts";
import type { FileStore } from "./store/file_store.ts";
import type { FileSnapshot } from "./store/reader.ts";
import type { Step } from "./store/reconcile.ts";
import type { Store } from "./store/store.ts";
import type { ConfigPart } from "./wireguard/client_config.ts";
import type { LastSeen } from "./wireguard/monitor.ts";

export interface Feature extends HasEntries, HasSettings, HasFiles, HasHosts, HasRecords, HasNeighbours, AddsToConfigs, ReviewsChanges, HearsChanges, KeepsCounters, HasFirewallLines, HasNamedPart, HasStep, HasProbes, HasSockets {

  /** The Debian packages that it needs in this state. `setup` installs them, after an upgrade or a restore too. */
  packages?(state: State): readonly Packages[];



  /** Its own fields on each device and on each member. */
  readonly deviceFields?: readonly DeviceField[];
  readonly memberFields?: readonly MemberField[];




  /** Undoes its step when the network is taken down. */
  stop?(state: State): Promise<void>;

  /** What `check` finds in the files. */
  check?(state: State): readonly Finding[];
  /** What the privileged process does again and again. */
  chores?(store: FileStore): readonly Chore[];
  /** The same for the web process. `dashboard` is for a feature that serves it at one more place. */
  webChores?(store: Store, dashboard: Handler): readonly Chore[];
  /** All that a child may ask the privileged process to do for it. */
  readonly jobs?: readonly JobDefinition[];
  /** What the web process is told of its files. */
  readonly facts?: readonly Fact[];
  /** What reads its files from outside, in a process that is not root. */
  readonly parsers?: readonly Parser[];
  /** Its own processes, beside the web process. */
  readonly children?: readonly Child[];
  /** A command with the same name as one of the core replaces that. */
  readonly commands?: readonly Command[];
}

export interface Packages {
  /** Each with the units that it would start by itself. */
  readonly units: Readonly<Record<string, readonly string[]>>;
  /** They may remove a package that does the same job. */
  readonly displaces?: boolean;
}

