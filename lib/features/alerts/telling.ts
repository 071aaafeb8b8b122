// The running server's part: notices what is worth an alert, sends what waits, and calls the heartbeat.
import { troublesOf } from "../../core/health/concerns.ts";
import { type Community, isLimited, perCommunity } from "../../core/model/community.ts";
import type { Chore } from "../../core/server/schedule.ts";
import type { FileStore } from "../../core/store/file_store.ts";
import { backOff } from "../../core/system/waiting.ts";
import { type Book, emptyBook, readBook, writeBook } from "./book.ts";
import type { Target } from "./call.ts";
import { advance, faultsAmong } from "./episodes.ts";
import { send } from "./sending.ts";
import { type AlertSettings, alertSettings, type Channel, channelsOf } from "./settings.ts";
import { type Message, messageOf, newAdminsMessage } from "./wording.ts";

/** For each channel. In a longer outage, the oldest are dropped. */
const MOST_WAITING = 50;

/** After a start, a trouble that lasts has been found again within this time. Until then, none is called over. */
const FIRST_LOOK_MS = 60_000;

/** By address and key, so that a rename makes no new one, and a new key does. */
const adminDevices = perCommunity(({ members }: Community) =>
  new Map(
    members.values().filter(({ admin }) => admin).flatMap(({ devices }) => devices)
      .filter((device) => device.enabled && !isLimited(device))
      .map((device) => [`${device.ipv4} ${device.pubkey}`, device]),
  )
);

class Teller {
  #book: Book;
  #written: string;
  #values?: AlertSettings;
  readonly #start = performance.now();
  /** When each target may be called next, and how often in a row it has failed. */
  readonly #turns = new Map<Target, { at: number; failures: number }>();
  readonly #busy = new Set<Target>();
  #saving = Promise.resolve();

  constructor(readonly store: FileStore) {
    this.#book = readBook(store.current.settings);
    this.#written = JSON.stringify(this.#book);
  }

  get isAtRest(): boolean {
    const { episodes, waiting } = this.#book;
    return waiting.length === 0 &&
      episodes.every(([, { told, gone }]) => told !== undefined && gone === undefined);
  }

  async run(): Promise<void> {
    const { settings } = this.store.current;
    const [values, channels] = [alertSettings(settings), channelsOf(settings)];
    // Corrected settings are tried at once.
    if (this.#values !== (this.#values = values)) this.#turns.clear();
    const { failures, waiting } = this.#book;
    this.#book = {
      ...channels.length > 0 || waiting.length > 0 ? this.#book : emptyBook(),
      failures: Object.fromEntries(Object.entries(failures).filter(([target]) => values[target as Target])),
    };
    if (channels.length > 0) this.#notice(channels, values.remind);
    await this.#save();
    for (const channel of channels) this.#whenDue(channel, () => this.#sendWaiting(channel));
    if (values.heartbeat) this.#whenDue("heartbeat", () => this.#beat(values.heartbeat_every));
  }

  #notice(channels: readonly Channel[], remindMs: number): void {
    const [{ settings, community }, now, book] = [this.store.current, this.store.now(), this.#book];
    const told = book.episodes.filter(([, { told }]) => told !== undefined).map(([name, { text }]) =>
      [name, text] as const
    );
    const isStarting = performance.now() - this.#start < FIRST_LOOK_MS;
    const troubles = new Map([...isStarting ? told : [], ...faultsAmong(troublesOf(this.store))]);
    // That the only channel fails could be told only once it works again.
    if (channels.length === 1) troubles.delete(`undelivered ${channels[0]}`);
    const { episodes, news } = advance(new Map(book.episodes), troubles, now, remindMs);
    const messages: Message[] = news.map((one) => messageOf(one, settings));
    // The first server tells of the admins.
    const [admins, known] = [adminDevices(community), new Set(settings.copyOf ? undefined : book.admins)];
    const added = known.size > 0 || book.admins?.length === 0
      ? [...admins].filter(([id]) => !known.has(id))
      : [];
    if (added.length > 0) messages.push(newAdminsMessage(added.map(([, device]) => device), settings));
    book.admins = [...admins.keys()];
    book.episodes = [...episodes];
    book.waiting = channels.flatMap((channel) =>
      [
        ...book.waiting.filter((one) => one.channel === channel),
        ...messages.map((message) => ({ ...message, channel, time: now })),
      ].slice(-MOST_WAITING)
    );
  }

  /** A trouble that has not been told of starts afresh after a restart. */
  #save(): Promise<void> {
    const kept = {
      ...this.#book,
      episodes: this.#book.episodes.filter(([, { told }]) => told !== undefined),
    };
    if (this.#written === (this.#written = JSON.stringify(kept))) return this.#saving;
    return this.#saving = this.#saving.then(() => writeBook(this.store.current.settings, kept));
  }

  /** It is not waited for, so that a server that hangs delays no other. */
  #whenDue(target: Target, work: () => Promise<void>): void {
    if (this.#busy.has(target) || performance.now() < (this.#turns.get(target)?.at ?? 0)) return;
    this.#busy.add(target);
    work().finally(() => this.#busy.delete(target));
  }

  async #call(target: Target, message: Message | undefined, pauseMs: number): Promise<boolean> {
    const failure = await send(this.store.current, target, message);
    const failures = failure ? (this.#turns.get(target)?.failures ?? 0) + 1 : 0;
    const pause = failure ? backOff(failures, 5000, pauseMs || 300_000) : pauseMs;
    this.#turns.set(target, { at: performance.now() + pause, failures });
    if (failure && failure !== this.#book.failures[target]) {
      this.store.log(`the call to ${target} failed: ${failure}`);
    }
    if (failure) this.#book.failures[target] = failure;
    else delete this.#book.failures[target];
    return !failure;
  }

  async #sendWaiting(channel: Channel): Promise<void> {
    for (;;) {
      const next = this.#book.waiting.find((one) => one.channel === channel);
      if (!next) return;
      const isSent = await this.#call(channel, next, 0);
      if (isSent) this.#book.waiting = this.#book.waiting.filter((one) => one !== next);
      await this.#save();
      if (!isSent) return;
    }
  }

  /** The silence is the operator's last way to hear of trouble. So it also falls when no alert gets through. */
  async #beat(everyMs: number): Promise<void> {
    const channels = channelsOf(this.store.current.settings);
    const isMute = channels.length > 0 && channels.every((channel) => this.#book.failures[channel]);
    if (this.#turns.has("heartbeat") && (this.store.problems.size > 0 || isMute)) return;
    await this.#call("heartbeat", undefined, everyMs);
    await this.#save();
  }
}

export function alertsChore(store: FileStore): Chore {
  const teller = new Teller(store);
  return {
    name: "alerts",
    get every() {
      return teller.isAtRest ? 10_000 : 2000;
    },
    run: () => teller.run(),
  };
}
