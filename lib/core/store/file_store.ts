// The store of the privileged process and of commands: reads the files, commits a change to them, and reconciles.
import { resolve } from "node:path";
import { newDraft } from "../actions/draft.ts";
import { rulesFor } from "../firewall/firewall.ts";
import { lastRules } from "../firewall/record.ts";
import type { BareFeature } from "../model/bare_feature.ts";
import type { Edit } from "../model/community.ts";
import { type LogEntry, logLine } from "../model/log_entries.ts";
import type { Actor } from "../model/permissions.ts";
import { messageOf, Refusal } from "../model/refusal.ts";
import { requireOriginal, type Settings } from "../settings/settings.ts";
import type { State } from "../state.ts";
import { attempt } from "../system/command.ts";
import { withLock } from "../system/lock.ts";
import { counted, type Progress } from "../system/long_work.ts";
import { withDeadline } from "../system/waiting.ts";
import { isFromNewerVersion } from "../version.ts";
import { editConf } from "../wireguard/edit.ts";
import { showInterface, tunnelIsUp } from "../wireguard/live.ts";
import { Monitor } from "../wireguard/monitor.ts";
import type { Conf } from "../wireguard/shapes.ts";
import { commit, Overtaken } from "./commit.ts";
import { completePlan, type Plan } from "./complete.ts";
import { copyFound } from "./copies.ts";
import { rememberedVisits } from "./counters.ts";
import { surroundingsOf } from "./read_surroundings.ts";
import { type FileSnapshot, lastGoodPaths, Reader } from "./reader.ts";
import { stepsOf } from "./reconcile.ts";
import { keepReserve, lockPath, releaseReserve } from "./reserve.ts";
import { requireOwnFiles, stampFiles } from "./stamp.ts";
import type { CommittedChange, Pass, Step } from "./step.ts";
import { type Done, notInForce, type Proposal, type Store } from "./store.ts";
import type { Surroundings } from "./surroundings.ts";

export interface HearsChanges extends BareFeature {
  /** Hears of every change that this process has made. */
  afterChange?(store: FileStore, before: State, edits: readonly Edit[]): Promise<void>;
  /** Hears of all that this process writes to the log as someone's log entry. It must not fail. */
  onLogEntries?(state: State, logEntries: readonly LogEntry[], now: number): void;
}

export interface StoreOptions {
  /** Leave the interface and the daemons alone, even if they are up. */
  readonly filesOnly?: boolean;
  /** Takes one line for each change, and for each problem that comes or goes. */
  readonly log?: (line: string) => void;
  /** A server answers before named has loaded a large zone; a command would end before it had. */
  readonly longLived?: boolean;
  readonly now?: () => number;
  /** Hears how far work is that takes seconds. */
  readonly progress?: Progress;
}

/** Up to this size named loads the zones in a few milliseconds, so an answer waits until the name resolves. */
const SMALL_COMMUNITY = 1000;
/** In a larger one, an answer waits this long for named. That is enough unless it has to load a whole zone. */
const BRIEF_WAIT_MS = 100;

/** A step that has run under the lock. `ended` gives its problem, if any, once its follow-up has finished. */
interface Outcome {
  readonly name: string;
  readonly ended: Promise<string | void>;
  readonly hasFollowUp: boolean;
}

interface Reading {
  readonly snapshot: FileSnapshot;
  readonly fault?: Refusal;
}

export class FileStore implements Store<FileSnapshot> {
  readonly dir: string;
  readonly now: () => number;
  readonly log: (line: string) => void;
  readonly progress: Progress;
  /** What is wrong at present, by subject. */
  readonly problems = new Map<string, string>();
  readonly monitor = new Monitor(async () => {
    const { settings } = this.current;
    // A failing wg is reported by the reconcile. Here it only means that there are no figures.
    const live = this.isLive(settings)
      ? await showInterface(settings.interface).catch(() => undefined)
      : undefined;
    return { peers: live?.peers, lastSeen: rememberedVisits(this.current) };
  });
  /** The subjects that this process itself has ever reported on. */
  readonly #ownSubjects = new Set<string>();
  readonly #reader: Reader;
  #lastGood?: Reader;
  readonly #applied = new Map<string, Pass["known"]>();
  #reconciled?: FileSnapshot;
  /** What the kernel's firewall table was made from, if this process knows. */
  #enforced?: FileSnapshot;
  #pinned?: Reading;
  #nextLook?: Promise<Reading>;
  readonly #underWay = new Set<Outcome["ended"]>();
  readonly #listeners = new Set<() => void>();

  constructor(dir: string, readonly features: readonly HearsChanges[], readonly options: StoreOptions = {}) {
    this.dir = resolve(dir);
    this.now = options.now ?? Date.now;
    this.log = options.log ?? (() => {});
    this.progress = options.progress ?? (() => {});
    this.#reader = new Reader(this.dir, features);
  }

  read(): FileSnapshot {
    return this.#reader.read();
  }

  /** The settings alone, which spares reading a large wg0.conf. */
  readSettings(): Settings {
    return this.#reader.readInstallation().settings;
  }

  /** The same as `read`, but while the files do not parse, the last good state and the reason. */
  readOrLastGood(): Reading {
    if (this.#pinned) return this.#pinned;
    try {
      const snapshot = this.read();
      this.#lastGood = undefined;
      return { snapshot };
    } catch (fault) {
      if (!(fault instanceof Refusal)) throw fault;
      // The copies are from before that version's changes, and a start with them would undo those.
      if (isFromNewerVersion(fault) && !this.knownSettings) throw fault;
      try {
        // The copy on disk comes first: another process may have committed since this one last read.
        return {
          snapshot: (this.#lastGood ??= new Reader(this.dir, this.features, lastGoodPaths(this.dir))).read(),
          fault,
        };
      } catch {
        if (this.#reader.latest) return { snapshot: this.#reader.latest, fault };
        throw fault;
      }
    }
  }

  get knownSettings(): Settings | undefined {
    return (this.#reader.latest ?? this.#lastGood?.latest)?.settings;
  }

  get current(): FileSnapshot {
    return this.readOrLastGood().snapshot;
  }

  /** Looks at the files once for all that `work` reads before it first waits. */
  withOneLook<T>(work: () => T, look = this.readOrLastGood()): T {
    this.#pinned = look;
    try {
      return work();
    } finally {
      this.#pinned = undefined;
    }
  }

  /**
   * The same for a request. Requests that arrive together share one look, which is taken after the last of them came.
   * So each still sees every edit that was made before it was sent.
   */
  withNextLook<T>(work: () => T): Promise<Awaited<T>> {
    this.#nextLook ??= new Promise((resolve) => setImmediate(resolve)).then(() => {
      this.#nextLook = undefined;
      return this.readOrLastGood();
    });
    return this.#nextLook.then((look) => this.withOneLook(work, look)) as Promise<Awaited<T>>;
  }

  get isFilesOnly(): boolean {
    return this.options.filesOnly === true;
  }

  isLive(settings: Settings): boolean {
    return !this.options.filesOnly && tunnelIsUp(settings);
  }

  /** Whether this process has reconciled this very snapshot. */
  hasReconciled(snapshot: FileSnapshot): boolean {
    return this.#reconciled === snapshot;
  }

  /** Calls the listener after each change that this process makes or follows, until the returned function is called. */
  onChange(listener: () => void): () => void {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  }

  /** Writes log entries to the log, and tells the features that keep them. */
  record(logEntries: readonly LogEntry[], state: State = this.current): void {
    for (const logEntry of logEntries) this.log(logLine(logEntry));
    for (const feature of this.features) feature.onLogEntries?.(state, logEntries, this.now());
  }

  report(subject: string, problem: string | undefined): void {
    this.#ownSubjects.add(subject);
    this.#note(subject, problem);
  }

  /** This process acts on its own problems, such as that of the firewall. So a child can neither raise nor clear those. */
  reportForChild(subject: string, problem: string | undefined): void {
    if (!this.#ownSubjects.has(subject)) this.#note(subject, problem);
  }

  #note(subject: string, problem: string | undefined): void {
    const old = this.problems.get(subject);
    if (problem === old) return;
    if (problem) this.problems.set(subject, problem);
    else this.problems.delete(subject);
    if (this.options.longLived) {
      this.log(problem ? `problem with ${subject}: ${problem}` : `${subject}: in order again`);
    }
  }

  locked<T>(work: () => Promise<T>): Promise<T> {
    // Reading first keeps a mistyped --dir from getting a run folder.
    this.readOrLastGood();
    return withLock(lockPath(this.dir), work);
  }

  surroundings(): Promise<Surroundings> {
    return Promise.try(() => surroundingsOf(this.read()));
  }

  commit<T>(
    actor: Actor,
    propose: (snapshot: FileSnapshot, now: number, surroundings: Surroundings) => Promise<Proposal<T>>,
  ): Promise<Done<T>> {
    return this.change(async (snapshot, now) => {
      const surroundings = surroundingsOf(snapshot);
      const proposal = await propose(snapshot, now, surroundings);
      return completePlan(newDraft(this, snapshot, surroundings, actor, now, proposal), actor, proposal);
    });
  }

  /** The one commit point: plans under the lock, replaces wg0.conf, and reconciles. */
  async change<T>(
    plan: (snapshot: FileSnapshot, now: number) => Plan<T> | Promise<Plan<T>>,
  ): Promise<Done<T>> {
    const { planned, finish, warnings, before } = await this.locked(async () => {
      for (let tries = 1;; tries++) {
        const before = this.read();
        requireOriginal(before.settings);
        requireOwnFiles(this.dir);
        const planned = await plan(before, this.now());
        const conf = planned.edits.length > 0 ? editConf(before.conf, planned.edits) : undefined;
        if (!planned.urgent) await this.#preflight(before, conf ?? before.conf);
        const isTight = planned.urgent === true && releaseReserve(before);
        if (conf) await stampFiles(this.dir);
        try {
          const { after, warnings } = conf
            ? await commit(this.#reader, before, conf)
            : { after: before, warnings: [] };
          // A hand edit that nobody has noticed yet came first, and is recorded first. The reconcile reports a failure.
          if (this.#applied.get("copies")?.snapshot !== before) {
            await copyFound(before, this.now(), (logEntries) => this.record(logEntries, before)).catch(
              () => {},
            );
          }
          this.record(planned.logEntries, before);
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
    const problems = (await finish()).map(notInForce);
    const heard = Promise.all(
      this.features.map((feature) => feature.afterChange?.(this, before, planned.edits)),
    );
    if (!this.options.longLived) await heard;
    const { result, notices = [], logEntries } = planned;
    return { result, notices, warnings: [...warnings, ...problems], logEntries };
  }

  /** Waits for all that a server's changes have left running, and gives a warning for whatever fails. */
  async awaitFollowUps(): Promise<string[]> {
    return (await Promise.all(this.#underWay)).flatMap((problem) => problem ? notInForce(problem) : []);
  }

  /** Compares the real things with the files, and mends them. Returns what could not be mended. */
  async reconcile(only?: readonly string[]): Promise<string[]> {
    const finish = await this.locked(() => {
      const { snapshot, fault } = this.readOrLastGood();
      return this.#reconcile(snapshot, undefined, fault !== undefined, only);
    });
    return await finish();
  }

  /** Reconciles after someone else's edit. What looked like one may have been this process, midway through a change. */
  async catchUp(): Promise<void> {
    if (!await this.locked(() => Promise.resolve(this.hasReconciled(this.current)))) await this.reconcile();
  }

  /** Finds what would keep a change from taking effect, while refusing still costs nothing. */
  async #preflight({ settings, zones }: FileSnapshot, after: Conf): Promise<void> {
    for (const zone of zones) await zone.approve(after.community);
    if (!this.#applied.has("wireguard") && this.isLive(settings)) await attempt("wg", ["--version"]);
  }

  /** Which of the states that this process knows the kernel's firewall table was made from. */
  #stateOfTable(...recent: (FileSnapshot | undefined)[]): FileSnapshot | undefined {
    return [...recent, this.#enforced].find((state) =>
      state && lastRules(state.settings) === rulesFor(state)
    );
  }

  async #runStep({ name, run }: Step, pass: Pass): Promise<Outcome> {
    const { snapshot, now, live, change } = pass;
    const applied = this.#applied.get(name);
    const known = change && applied?.snapshot === change.before ? applied : undefined;
    const fail = (error: unknown) => {
      this.#applied.delete(name);
      this.report(name, messageOf(error));
      return messageOf(error);
    };
    try {
      const followUp = await run({ ...pass, known });
      // What was done while the tunnel was down says nothing about the daemons once it is up.
      if (live || this.options.filesOnly) this.#applied.set(name, { snapshot, now });
      else this.#applied.delete(name);
      // A pass that has built on an earlier one has skipped its work. If that one has failed since, its problem stands.
      const succeed = () => known && !this.#applied.has(name) ? undefined : this.report(name, undefined);
      const ended = Promise.resolve(followUp?.()).then(succeed, fail);
      this.#underWay.add(ended);
      ended.then(() => this.#underWay.delete(ended));
      return { name, ended, hasFollowUp: followUp !== undefined };
    } catch (error) {
      return { name, ended: Promise.resolve(fail(error)), hasFollowUp: false };
    }
  }

  /** Runs under the lock. What it returns runs after the lock, and gives the problems. */
  async #reconcile(
    snapshot: FileSnapshot,
    change: CommittedChange | undefined,
    degraded: boolean,
    only?: readonly string[],
  ): Promise<() => Promise<string[]>> {
    // A server may meet a hand edit here first, and must not let a new peer in before its rules.
    const needsFirewall = this.options.longLived === true && this.#enforced !== snapshot;
    // Nor may a name's new holder be served before the certificates of its last one are revoked.
    const all = stepsOf(snapshot.settings);
    const needsRevoking = !this.hasReconciled(snapshot) &&
      all.some(({ name, order }) => order === "last" && only?.includes(name));
    const steps = all.filter(({ name, order }) =>
      !only || only.includes(name) || (order === "first" && needsFirewall) ||
      (name === "certificates" && needsRevoking)
    );
    const runSteps = (order: Step["order"], pass: Pass) =>
      Promise.all(steps.filter((step) => step.order === order).map((step) => this.#runStep(step, pass)));
    const live = this.isLive(snapshot.settings);
    const { length } = snapshot.community.devices;
    if (length > SMALL_COMMUNITY) {
      this.progress(`Bringing the tunnel and the zones in step with ${counted(length)} devices`);
    }
    let pass: Pass = {
      snapshot,
      now: this.now(),
      live,
      degraded,
      change,
      record: (logEntries) => this.record(logEntries, snapshot),
      progress: this.progress,
    };

    const first = await runSteps("first", pass);
    await first[0]?.ended;
    if (live && this.problems.has("firewall")) {
      pass = { ...pass, oldTable: { madeFrom: this.#stateOfTable(snapshot, change?.before) } };
    } else if (live && first.length > 0) this.#enforced = snapshot;
    const outcomes = [...first, ...await runSteps(undefined, pass), ...await runSteps("last", pass)];
    keepReserve(snapshot);
    if (!only) {
      this.#reconciled = snapshot;
      for (const listener of this.#listeners) listener();
    }

    const problemOf = ({ name, ended, hasFollowUp }: Outcome) => {
      if (!hasFollowUp || !this.options.longLived) return ended;
      // A daemon that is known to hang is not waited for again with every change.
      if (change !== undefined && this.problems.has(name)) return this.problems.get(name);
      if (name !== "dns" || snapshot.community.devices.length <= SMALL_COMMUNITY) return ended;
      return withDeadline(ended, BRIEF_WAIT_MS, () => new Error("It is still under way")).catch(() =>
        this.problems.get(name)
      );
    };
    return async () =>
      (await Promise.all(outcomes.map(problemOf))).filter((problem) => typeof problem === "string");
  }
}
