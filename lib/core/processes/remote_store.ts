// The web process's store. It reads from a snapshot of its own, and has the privileged process commit.
import { X509Certificate } from "node:crypto";
import { readPeers, readSurroundings } from "../jobs.ts";
import type { BareFeature } from "../model/bare_feature.ts";
import type { Actor } from "../model/permissions.ts";
import { Refusal } from "../model/refusal.ts";
import { distinctNotices } from "../model/remarks.ts";
import { requireOriginal, type Settings } from "../settings/settings.ts";
import { Overtaken } from "../store/commit.ts";
import type { Done, Proposal, Snapshot, Store } from "../store/store.ts";
import type { Surroundings } from "../store/surroundings.ts";
import { Queue } from "../system/waiting.ts";
import { assemble } from "../wireguard/conf.ts";
import { tunnelIsUp } from "../wireguard/live.ts";
import { Monitor } from "../wireguard/monitor.ts";
import type { Section } from "../wireguard/shapes.ts";
import { type News, OUTDATED, type Piece } from "./answers.ts";
import { SharedLooks } from "./looks.ts";
import type { ParentLink } from "./parent_link.ts";
import { sentEdit } from "./sent_edits.ts";
import { unlessRefused } from "./values.ts";

/** How long a change is planned again and again, while others keep coming before it. */
const PATIENCE_MS = 60_000;

function partsOf(pieces: readonly Piece[], old: readonly Section[]): (Section | string)[] {
  const parts: (Section | string)[] = [];
  for (const piece of pieces) {
    if (typeof piece === "string") parts.push(piece);
    else for (let at = piece[0]; at < piece[0] + piece[1]; at++) parts.push(old[at]!);
  }
  return parts;
}

export class RemoteStore implements Store {
  readonly now = Date.now;
  readonly isFilesOnly = false;
  readonly progress = () => {};
  readonly log: Store["log"];
  readonly monitor = new Monitor(async () => {
    const { peers, seen } = await readPeers(this);
    return { peers, lastSeen: ({ ipv4 }) => seen.get(ipv4) };
  });
  #snapshot!: Snapshot;
  #version = 0;
  #fault?: Refusal;
  #root!: X509Certificate | Refusal;
  readonly #facts = new Map<string, unknown>();
  readonly #looks = new SharedLooks(() => this.link.ask({ type: "look" }));
  readonly #planning = new Queue();
  readonly #listeners = new Set<() => void>();

  private constructor(readonly link: ParentLink, readonly features: readonly BareFeature[]) {
    this.log = link.log;
    link.onNews = (news) => this.#take(news);
  }

  static async open(link: ParentLink, features: readonly BareFeature[]): Promise<RemoteStore> {
    const store = new RemoteStore(link, features);
    await link.ask({ type: "look" });
    return store;
  }

  #take({ version, settings: sent, pieces, fault, root, facts }: News): void {
    if (root) this.#root = root instanceof Refusal ? root : new X509Certificate(root);
    for (const [name, value] of facts ?? []) this.#facts.set(name, value);
    if (pieces) {
      const settings = sent
        ? { ...sent, features: this.features, facts: this.#facts }
        : this.#snapshot.settings;
      const old = sent ? undefined : this.#snapshot.conf;
      const conf = assemble(settings.paths.wireguard, partsOf(pieces, old?.sections ?? []), settings, old);
      this.#snapshot = { settings, conf, community: conf.community, root: () => unlessRefused(this.#root) };
    }
    [this.#version, this.#fault] = [version, fault];
    for (const listener of this.#listeners) listener();
  }

  read(): Snapshot {
    return unlessRefused(this.#fault ?? this.#snapshot);
  }

  get current(): Snapshot {
    return this.#snapshot;
  }

  get knownSettings(): Settings {
    return this.#snapshot.settings;
  }

  withNextLook<T>(work: () => T): Promise<Awaited<T>> {
    return this.#looks.next().then(work) as Promise<Awaited<T>>;
  }

  onChange(listener: () => void): () => void {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  }

  isLive(settings: Settings): boolean {
    return tunnelIsUp(settings);
  }

  askPrivileged(title: string, args: readonly unknown[]): Promise<unknown> {
    return this.link.askPrivileged(title, args);
  }

  async surroundings(): Promise<Surroundings> {
    const parts = Array.from(
      await readSurroundings(this),
      ([name, value]) => [name, () => unlessRefused(value)],
    );
    return Object.fromEntries(parts);
  }

  /** Ends at the first later version of the state, or else with the answer. */
  async #awaitCommit(version: number, answer: Promise<unknown>): Promise<void> {
    const { promise, resolve } = Promise.withResolvers<unknown>();
    const stopListening = this.onChange(() => this.#version !== version && resolve(undefined));
    answer.then(resolve, resolve);
    await promise;
    stopListening();
  }

  /**
   * Changes are planned one at a time, so that only a command or a hand edit can come before one. The next is planned
   * as soon as this one is in the file, and does not wait for the daemons.
   */
  async commit<T>(
    actor: Actor,
    propose: (snapshot: Snapshot, now: number, surroundings: Surroundings) => Promise<Proposal<T>>,
  ): Promise<Done<T>> {
    if (actor === "operator") throw new Error("The web process cannot act as the operator");
    for (let since: number | undefined;;) {
      const { proposal, answer } = await this.#planning.run(async () => {
        since ??= performance.now();
        const surroundings = await this.surroundings();
        const [snapshot, version] = [this.read(), this.#version];
        requireOriginal(snapshot.settings);
        const proposal = await propose(snapshot, this.now(), surroundings);
        const { consequences, urgent, told } = proposal;
        const message = {
          type: "commit",
          version,
          edits: proposal.edits.map(sentEdit),
          told,
          consequences,
          urgent,
        };
        const answer = this.link.askFor(actor, (actor) => ({ ...message, actor }));
        await this.#awaitCommit(version, answer);
        return { proposal, answer };
      });
      const done = await answer as Done<unknown> | typeof OUTDATED;
      if (done !== OUTDATED) {
        return {
          ...done,
          result: proposal.result,
          notices: distinctNotices([...proposal.notices, ...done.notices]),
        };
      }
      if (performance.now() - since! > PATIENCE_MS) throw new Overtaken(this.current.conf.path);
    }
  }
}
