// The way to the files for every action: read a snapshot, or commit a change and reconcile.
import { resolve } from "node:path";
import { QueryLog } from "../dns/query_log.ts";
import { lastRules, rulesFor } from "../firewall/firewall.ts";
import { withheldKeys } from "../firewall/withheld.ts";
import { announce, type Event, eventsOf } from "../hooks/events.ts";
import type { Edit } from "../model/community.ts";
import { addressesOf } from "../model/network.ts";
import { messageOf, Refusal } from "../model/refusal.ts";
import { requireFirstServer, type Settings } from "../settings/settings.ts";
import { attempt } from "../system/command.ts";
import { interfaceAddresses } from "../system/host.ts";
import { Lock } from "../system/lock.ts";
import { Queue } from "../system/waiting.ts";
import type { Conf } from "../wireguard/conf.ts";
import { editConf } from "../wireguard/edit.ts";
import { Monitor } from "../wireguard/monitor.ts";
import { commit, Overtaken } from "./commit.ts";
import { lastGoodPaths, Reader, type Snapshot } from "./reader.ts";
import { type Change, type Pass, stageOf, type Subject, SUBJECTS } from "./reconcile.ts";
import { keepReserve, releaseReserve } from "./reserve.ts";
import { lockPath } from "./spare_folder.ts";

export interface StoreOptions {
  /** Leave the interface and the daemons alone, even if they are up. */
  readonly filesOnly?: boolean;
  /** Takes one line for each change, and for each problem that comes or goes. */
  readonly log?: (line: string) => void;
  /** A server answers before named has loaded a large zone; a command would end before it had. */
  readonly longLived?: boolean;
  readonly now?: () => number;
}

/** What an action wants done. Making one changes nothing, so it may be made again if a hand edit comes between. */
export interface Plan<T> {
  readonly edits: readonly Edit[];
  readonly result: T;
  /** One line for each change. */
  readonly log: readonly string[];
  readonly notices?: readonly string[];
  /** It shuts someone out, which must not wait for a full disk or a broken zone file to be mended. */
  readonly urgent?: boolean;
}

export interface Done<T> {
  readonly result: T;
  /** Worth knowing, though nothing went wrong. */
  readonly notices: readonly string[];
  /** The change is saved, but something that should follow from it has not. */
  readonly warnings: readonly string[];
}

/** Up to this size named loads the zones in a few milliseconds, so an answer waits until the name resolves. */
const SMALL_COMMUNITY = 1000;

interface Reading {
  readonly snapshot: Snapshot;
  readonly fault?: Refusal;
}

export function tunnelIsUp(settings: Settings): boolean {
  const addresses = interfaceAddresses(settings.interface);
  return addressesOf(settings.network.server).every((address) => addresses.includes(address));
}

export class Store {
  readonly dir: string;
  readonly now: () => number;
  readonly log: (line: string) => void;
  /** What is wrong at present, by subject. */
  readonly problems = new Map<string, string>();
  readonly monitor = new Monitor(() => {
    const { settings } = this.readOrLastGood().snapshot;
    return this.isLive(settings) ? settings.interface : undefined;
  });
  readonly queryLog = new QueryLog();
  readonly #announcements = new Queue();
  readonly #reader: Reader;
  #lastGood?: Reader;
  readonly #lock: Lock;
  readonly #applied = new Map<Subject, Pass["known"]>();
  #reconciled?: Snapshot;
  /** What the kernel's firewall table was made from, if this process knows. */
  #enforced?: Snapshot;
  #pinned?: Reading;

  constructor(dir: string, readonly options: StoreOptions = {}) {
    this.dir = resolve(dir);
    this.now = options.now ?? Date.now;
    this.log = options.log ?? (() => {});
    this.#reader = new Reader(this.dir);
    this.#lock = new Lock(() => lockPath(this.dir));
  }

  /** The files as they are now. Refuses with file and line if they do not parse. */
  read(): Snapshot {
    return this.#reader.read();
  }

  /** The same, but while the files do not parse, the last good state and the reason. */
  readOrLastGood(): Reading {
    if (this.#pinned) return this.#pinned;
    try {
      const snapshot = this.read();
      this.#lastGood = undefined;
      return { snapshot };
    } catch (fault) {
      if (!(fault instanceof Refusal)) throw fault;
      try {
        // The copy on disk comes first: another process may have committed since this one last read.
        return { snapshot: (this.#lastGood ??= new Reader(this.dir, lastGoodPaths(this.dir))).read(), fault };
      } catch {
        if (this.#reader.latest) return { snapshot: this.#reader.latest, fault };
        throw fault;
      }
    }
  }

  /** Looks at the files once for all that `work` reads before it first waits. */
  withOneLook<T>(work: () => T): T {
    this.#pinned = this.readOrLastGood();
    try {
      return work();
    } finally {
      this.#pinned = undefined;
    }
  }

  isLive(settings: Settings): boolean {
    return !this.options.filesOnly && tunnelIsUp(settings);
  }

  /** Whether this process has reconciled this very snapshot. */
  hasReconciled(snapshot: Snapshot): boolean {
    return this.#reconciled === snapshot;
  }

  report(subject: string, problem: string | undefined): void {
    const old = this.problems.get(subject);
    if (problem === old) return;
    if (problem) this.problems.set(subject, problem);
    else this.problems.delete(subject);
    if (this.options.longLived) {
      this.log(problem ? `problem with ${subject}: ${problem}` : `${subject}: in order again`);
    }
  }

  /** Runs the event hooks, after those that are waiting. */
  announce(settings: Settings, events: readonly Event[]): Promise<void> {
    const now = this.now();
    return this.#announcements.run(() => announce(settings, events, now, this.log));
  }

  locked<T>(work: () => Promise<T>): Promise<T> {
    // Reading first keeps a mistyped --dir from getting a run folder.
    this.readOrLastGood();
    return this.#lock.hold(work);
  }

  /** The one commit point: plans under the lock, replaces wg0.conf, and reconciles. */
  async change<T>(plan: (snapshot: Snapshot, now: number) => Plan<T> | Promise<Plan<T>>): Promise<Done<T>> {
    const { planned, finish, warnings, before } = await this.locked(async () => {
      for (let tries = 1;; tries++) {
        const before = this.read();
        requireFirstServer(before.settings);
        const planned = await plan(before, this.now());
        const conf = planned.edits.length > 0 ? editConf(before.conf, planned.edits) : undefined;
        if (!planned.urgent) await this.#preflight(before, conf ?? before.conf);
        const isTight = planned.urgent === true && releaseReserve(before);
        try {
          const { after, warnings } = conf
            ? await commit(this.#reader, before, conf)
            : { after: before, warnings: [] };
          planned.log.forEach((line) => this.log(line));
          return {
            planned,
            warnings,
            before,
            finish: await this.#reconcile(after, { before, isTight }, false),
          };
        } catch (error) {
          if (!(error instanceof Overtaken)) this.report("disk", messageOf(error));
          if (!(error instanceof Overtaken) || tries === 5) throw error;
        }
      }
    });
    const problems = (await finish()).map((problem) =>
      `The change is saved, but not yet in force everywhere: ${problem}`
    );
    const numbers = [...before.community.members.values()].map(({ number }) => number);
    const announced = this.announce(
      before.settings,
      eventsOf(planned.edits, (number) => numbers.includes(number), this.now()),
    );
    if (!this.options.longLived) await announced;
    return { result: planned.result, notices: planned.notices ?? [], warnings: [...warnings, ...problems] };
  }

  /** Compares the real things with the files, and mends them. Returns what could not be mended. */
  async reconcile(subjects?: readonly Subject[]): Promise<string[]> {
    const finish = await this.locked(() => {
      const { snapshot, fault } = this.readOrLastGood();
      return this.#reconcile(snapshot, undefined, fault !== undefined, subjects);
    });
    return await finish();
  }

  /** Reconciles after someone else's edit. What looked like one may have been this process, midway through a change. */
  async catchUp(): Promise<void> {
    if (!await this.locked(() => Promise.resolve(this.hasReconciled(this.readOrLastGood().snapshot)))) {
      await this.reconcile();
    }
  }

  /** Finds what would keep a change from taking effect, while refusing still costs nothing. */
  async #preflight({ settings, zones }: Snapshot, after: Conf): Promise<void> {
    for (const zone of zones) await zone.approve(after.community);
    if (!this.#applied.has("wireguard") && this.isLive(settings)) await attempt("wg", ["--version"]);
  }

  /** The keys to keep out while the firewall has a problem. */
  #withheld(snapshot: Snapshot, from: Snapshot | undefined): Set<string> | undefined {
    if (!this.problems.has("firewall")) return undefined;
    const isLoaded = (state: Snapshot) =>
      lastRules(state.settings) === rulesFor(state.settings, state.community);
    return withheldKeys(snapshot, [snapshot, this.#enforced, from].find((state) => state && isLoaded(state)));
  }

  /** Runs under the lock. What it returns runs after the lock, and gives the problems. */
  async #reconcile(
    snapshot: Snapshot,
    change: Change | undefined,
    degraded: boolean,
    only?: readonly Subject[],
  ): Promise<() => Promise<string[]>> {
    const [now, live] = [this.now(), this.isLive(snapshot.settings)];
    const from = change?.before;
    let withheld: Set<string> | undefined;
    const subjects = only ?? Object.keys(SUBJECTS) as Subject[];
    const failed = (subject: Subject, error: unknown) => {
      this.#applied.delete(subject);
      this.report(subject, messageOf(error));
      return messageOf(error);
    };
    const pass = async (subject: Subject) => {
      const applied = this.#applied.get(subject);
      const known = from && applied?.snapshot === from ? applied : undefined;
      try {
        const followUp = await SUBJECTS[subject]({
          snapshot,
          now,
          known,
          live,
          degraded,
          withheld,
          change,
          log: this.log,
        });
        // What was done while the tunnel was down says nothing about the daemons once it is up.
        if (live || this.options.filesOnly) this.#applied.set(subject, { snapshot, now });
        else this.#applied.delete(subject);
        const ended = Promise.resolve(followUp?.()).then(
          () => this.report(subject, undefined),
          (e) => failed(subject, e),
        );
        return { subject, ended, goesOn: followUp !== undefined };
      } catch (error) {
        return { subject, ended: failed(subject, error), goesOn: false };
      }
    };
    const outcomes: Awaited<ReturnType<typeof pass>>[] = [];
    for (const stage of [0, 1, 2]) {
      outcomes.push(...await Promise.all(subjects.filter((subject) => stageOf(subject) === stage).map(pass)));
      if (stage > 0 || !live) continue;
      await outcomes[0]?.ended;
      withheld = this.#withheld(snapshot, from);
      if (!withheld && outcomes.length > 0) this.#enforced = snapshot;
    }
    keepReserve(snapshot);
    if (!only) this.#reconciled = snapshot;
    const isSmall = snapshot.community.devices.length <= SMALL_COMMUNITY;
    return async () => {
      const problems = await Promise.all(outcomes.map(({ subject, ended, goesOn }) => {
        // A daemon that is known to hang is not waited for again with every change.
        const waits = !goesOn || !this.options.longLived ||
          (isSmall && !(from && this.problems.has(subject)));
        return waits ? ended : this.problems.get(subject);
      }));
      return problems.filter((problem) => typeof problem === "string");
    };
  }
}
