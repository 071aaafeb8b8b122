// What an action needs of the community: to read it, and to commit a change. A FileStore does both with the files
// themselves. The web process has a RemoteStore, which asks the privileged process.
import type { X509Certificate } from "node:crypto";
import type { BareFeature } from "../model/bare_feature.ts";
import type { Edit } from "../model/community.ts";
import type { LogEntry } from "../model/log_entries.ts";
import type { Actor } from "../model/permissions.ts";
import type { Phrase } from "../model/phrases.ts";
import type { Notice, Remark } from "../model/remarks.ts";
import type { Settings } from "../settings/settings.ts";
import type { State } from "../state.ts";
import type { Progress } from "../system/long_work.ts";
import type { Monitor } from "../wireguard/monitor.ts";
import type { Conf } from "../wireguard/shapes.ts";
import type { Surroundings } from "./surroundings.ts";

/** The community at one moment. In the web process, it has no keys. */
export interface Snapshot extends State {
  readonly conf: Conf;
  /** The community's root certificate. */
  root(): X509Certificate;
}

/** Members read what concerns them in their own language, so such a log entry cannot be plain text. */
export type Told =
  | [logEntry: Notice, about?: undefined, invitation?: string]
  | [logEntry: Remark, about: string | undefined, invitation?: string];

/** What an action wants done. Making one changes nothing, so it is made again if another change comes between. */
export interface Proposal<T> {
  readonly result: T;
  readonly edits: Edit[];
  readonly told: Told[];
  readonly notices: Notice[];
  readonly consequences: (Phrase | string)[];
  readonly urgent?: boolean;
}

export interface Done<T> {
  readonly result: T;
  /** Worth knowing, though nothing went wrong. */
  readonly notices: readonly Notice[];
  /** The change is saved, but something that should follow from it has not. */
  readonly warnings: readonly string[];
  /** What it wrote to the log. */
  readonly logEntries?: readonly LogEntry[];
}

export interface Store<S extends Snapshot = Snapshot> extends JobRunner {
  readonly features: readonly BareFeature[];
  readonly now: () => number;
  readonly progress: Progress;
  readonly monitor: Monitor;

  /** The files as they are now. Refuses with file and line if they do not parse. */
  read(): S;
  /** The files as they are now, or their last good state. */
  readonly current: S;
  /** As they were last read, if they were. This cannot fail. */
  readonly knownSettings: Settings | undefined;
  /** Runs a request's work once `current` shows every edit that was made before the request was sent. */
  withNextLook<T>(work: () => T): Promise<Awaited<T>>;
  /** Calls the listener after each change, until the returned function is called. */
  onChange(listener: () => void): () => void;
  /** It leaves the interface and the daemons alone, as under `serve --local`. */
  readonly isFilesOnly: boolean;
  /** Whether the tunnel is up, and daemons follow the changes. */
  isLive(settings: Settings): boolean;

  surroundings(): Promise<Surroundings>;
  commit<T>(
    actor: Actor,
    propose: (snapshot: S, now: number, surroundings: Surroundings) => Promise<Proposal<T>>,
  ): Promise<Done<T>>;
}

/** All that the public process has in place of a store. */
export interface JobRunner {
  readonly log: (line: string) => void;
  /** Only a child process has this. It has the privileged process run a job. */
  askPrivileged?(job: string, args: readonly unknown[]): Promise<unknown>;
}

export function notInForce(problem: string): string {
  return `The change is saved, but not yet in force everywhere: ${problem}`;
}
