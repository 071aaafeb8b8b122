// The privileged process starts its children, answers them, and replaces one that has ended.
import { hasUnit, isRunning, logPath, startDaemon, stopDaemon, trimLog } from "../daemons/daemon.ts";
import { awaitReady, forgetStarts, supervise, type Supervised } from "../daemons/supervisor.ts";
import { unavailable } from "../model/refusal.ts";
import { type Chore, runChore } from "../server/schedule.ts";
import { makeRuntimeFolder, runtimeFolder, type Settings } from "../settings/settings.ts";
import type { FileStore } from "../store/file_store.ts";
import { placeApp } from "../system/bundle.ts";
import { statIfThere } from "../system/files.ts";
import { Queue } from "../system/waiting.ts";
import { Channel } from "./channel.ts";
import { type Child, controlSocket } from "./child.ts";
import type { JobDefinition } from "./job.ts";
import { Conversation } from "./messages.ts";
import { SocketKeeper } from "./socket_keeper.ts";
import { appFolder, prepareChild, startScript } from "./start_script.ts";

/** The web process hands over imports of thousands of devices. The public process has only a secret and a key to send. */
const LONGEST_MESSAGE = { web: 128 << 20, public: 16 << 10 };

/** A child needs one. The others are for a new one that calls before the old one has gone. */
const MOST_CONNECTIONS = 4;

/** How long a child may take to start, with the largest community on a small and busy machine. */
const PATIENCE_MS = 120_000;

class Keeper {
  readonly #socket = new SocketKeeper();
  readonly #channels = new Set<Channel>();
  #onStarted?: (problem: string | undefined) => void;
  /** What the running child was started by. */
  #script?: string;
  readonly #turns = new Queue();
  #isOver = false;

  constructor(
    readonly store: FileStore,
    readonly child: Child,
    readonly jobs: readonly JobDefinition[],
    readonly ensureApp: () => Promise<void>,
  ) {}

  async #answer(connection: Deno.Conn): Promise<void> {
    if (this.#channels.size >= MOST_CONNECTIONS) return connection.close();
    const { store, child: { role }, jobs } = this;
    const channel = new Channel(connection, LONGEST_MESSAGE[role]);
    this.#channels.add(channel);
    await new Conversation(store, role, jobs, channel, (problem) => this.#onStarted?.(problem)).hold();
    // One that was ended on purpose is no longer in the set.
    if (this.#channels.delete(channel) && this.#channels.size === 0) await runChore(store, this.chore);
  }

  async #stop(settings: Settings): Promise<void> {
    const channels = [...this.#channels];
    this.#channels.clear();
    this.#script = undefined;
    for (const channel of channels) channel[Symbol.dispose]();
    await stopDaemon(settings, this.child.daemon);
  }

  async #start(settings: Settings): Promise<void> {
    const { child, child: { daemon, role } } = this;
    await Promise.all([this.#stop(settings), this.ensureApp()]);
    prepareChild(settings, child);
    const path = controlSocket(runtimeFolder(settings), child);
    if (!this.#socket.isOpenAt(path)) {
      this.#socket.open(path, { serve: (connection) => this.#answer(connection) });
    }
    let started: { problem?: string } | undefined;
    this.#onStarted = (problem) => started = { problem };
    await startDaemon(settings, daemon);
    const process = { isRunning: async () => !this.#isOver && await isRunning(settings, daemon) };
    await awaitReady(process, () => started !== undefined, PATIENCE_MS);
    if (!started) {
      throw unavailable(`The ${role} process did not start. ${logPath(settings, daemon)} says why.`);
    }
    if (started.problem) throw unavailable(started.problem);
    this.#script = startScript(settings, child);
  }

  async #keep(): Promise<void> {
    const { store, child } = this;
    const { settings } = store.current;
    if (this.#isOver) return;
    const process: Supervised = {
      name: `The ${child.role} process`,
      log: logPath(settings, child.daemon),
      // Its permissions follow the settings, and someone may have emptied the folder under /run.
      isRunning: () =>
        this.#channels.size > 0 && this.#script === startScript(settings, child) &&
        this.#socket.isOpenAt(controlSocket(runtimeFolder(settings), child)),
      start: () => {
        // One that still runs is replaced on purpose.
        if (this.#script && this.#channels.size > 0) forgetStarts(process);
        else if (this.#script) store.log(`the ${child.role} process has ended, and is started again`);
        return this.#start(settings);
      },
    };
    trimLog(settings, child.daemon);
    if (child.isWanted(store.current)) return void await supervise(process);
    forgetStarts(process);
    if (this.#script !== undefined) await this.#stop(settings);
  }

  get chore(): Chore {
    return {
      name: `${this.child.role} process`,
      every: 6000,
      run: () => this.#turns.run(() => this.#keep()),
    };
  }

  /** A child ends by itself when its socket closes. Asking systemd from within a unit that is being stopped could wait for ever. */
  async end(): Promise<void> {
    this.#isOver = true;
    await this.#turns.run(async () => {
      const { settings } = this.store.current;
      this.#socket.close();
      for (const channel of this.#channels) channel[Symbol.dispose]();
      if (!hasUnit(this.child.daemon)) await this.#stop(settings);
    });
  }
}

export interface Children extends AsyncDisposable {
  readonly chores: readonly Chore[];
  /** Starts those that are wanted. It refuses if the web process cannot serve. */
  start(): Promise<void>;
}

export function keepChildren(
  store: FileStore,
  children: readonly Child[],
  jobs: readonly JobDefinition[],
): Children {
  let isPlaced = false;
  const placing = new Queue();
  const ensureApp = () =>
    placing.run(async () => {
      const { settings } = store.current;
      if (isPlaced && statIfThere(appFolder(settings))) return;
      makeRuntimeFolder(settings);
      await placeApp(appFolder(settings));
      isPlaced = true;
    });
  const keepers = children.map((child) => new Keeper(store, child, jobs, ensureApp));
  return {
    chores: keepers.map(({ chore }) => chore),
    async start() {
      await Promise.all(
        keepers.map(({ child, chore }) => child.role === "web" ? chore.run() : runChore(store, chore)),
      );
    },
    [Symbol.asyncDispose]: async () => void await Promise.all(keepers.map((keeper) => keeper.end())),
  };
}
