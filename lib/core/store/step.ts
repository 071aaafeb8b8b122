// One step of the reconcile, and what it is given.
import type { BareFeature } from "../model/bare_feature.ts";
import type { LogEntry } from "../model/log_entries.ts";
import type { State } from "../state.ts";
import type { Progress } from "../system/long_work.ts";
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
  readonly change?: CommittedChange;
  record(logEntries: readonly LogEntry[]): void;
  readonly progress: Progress;
}

export interface CommittedChange {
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
  /** It shuts out a device whose time is over, even while that cannot be written into wg0.conf. */
  readonly endsAccess?: true;
  run(pass: Pass): Promise<FollowUp | void>;
  /** A sign that its work has been lost. The server asks every few seconds, so it must start no program. */
  isUndone?(state: State): boolean;
}

export interface HasStep extends BareFeature {
  /** Its step of the reconcile. */
  readonly step?: Step;
}
