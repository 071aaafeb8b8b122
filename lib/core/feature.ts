// What a feature is: one plain object. main.ts lists them, and the core calls each field at one place. The fields that
// the lower layers call are declared beside those calls, in the interfaces that this one extends.
import type { DeviceField, MemberField } from "./actions/fields.ts";
import type { Command } from "./cli/command.ts";
import type { HasNamedPart } from "./dns/dns.ts";
import type { HasRecords } from "./dns/records.ts";
import type { HasFirewallLines } from "./firewall/rules.ts";
import type { HasConcerns } from "./health/concerns.ts";
import type { HasProbes } from "./health/probes.ts";
import type { HasEntries } from "./model/entries.ts";
import type { Finding } from "./model/finding.ts";
import type { HasHosts } from "./model/hosts.ts";
import type { HasNeighbours } from "./model/neighbours.ts";
import type { HasAddress } from "./model/own_addresses.ts";
import type { Child } from "./processes/child.ts";
import type { Fact } from "./processes/fact.ts";
import type { JobDefinition } from "./processes/job.ts";
import type { Parser } from "./processes/parser.ts";
import type { HasSockets } from "./processes/sockets.ts";
import type { KnowsApps } from "./server/destinations.ts";
import type { Chore } from "./server/schedule.ts";
import type { HasSettings } from "./settings/values.ts";
import type { State } from "./state.ts";
import type { ReviewsChanges } from "./store/complete.ts";
import type { KeepsCounters } from "./store/counters.ts";
import type { HasFiles } from "./store/feature_files.ts";
import type { FileStore, HearsChanges } from "./store/file_store.ts";
import type { HasStep } from "./store/step.ts";
import type { Store } from "./store/store.ts";
import type { Handler } from "./system/http.ts";
import type { AddsToConfigs } from "./wireguard/client_config.ts";

export interface Feature
  extends
    HasEntries,
    HasSettings,
    HasFiles,
    HasHosts,
    HasAddress,
    HasRecords,
    HasNeighbours,
    AddsToConfigs,
    ReviewsChanges,
    HearsChanges,
    KeepsCounters,
    HasFirewallLines,
    HasNamedPart,
    HasStep,
    HasProbes,
    HasConcerns,
    KnowsApps,
    HasSockets {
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
  webChores?(store: Store, dashboard: Handler): readonly Chore[] | Promise<readonly Chore[]>;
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
