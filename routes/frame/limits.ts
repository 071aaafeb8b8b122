// One member cannot starve the rest: their costly requests run one at a time, and what is too much is refused at once.
import { phrase } from "../../lib/core/model/phrases.ts";
import { Refusal } from "../../lib/core/model/refusal.ts";
import { Queue } from "../../lib/core/system/waiting.ts";

/** Well above real use: a member can add all 254 devices and delete them again, at once, in one minute. */
export const CHANGES_PER_MINUTE = 600;
export const MAX_WAITING = 300;
export const MAX_STREAMS = 32;

interface Lane {
  readonly queue: Queue;
  waiting: number;
}

interface Account {
  readonly changing: Lane;
  readonly reading: Lane;
  /** When the changes of the last minute were asked for. */
  changes: number[];
  streams: number;
}

export class Limits {
  readonly #accounts = new Map<string, Account>();

  constructor(readonly now: () => number) {}

  #of(who: string): Account {
    const lane = () => ({ queue: new Queue(), waiting: 0 });
    return this.#accounts.getOrInsertComputed(
      who,
      () => ({ changing: lane(), reading: lane(), changes: [], streams: 0 }),
    );
  }

  countChange(who: string): void {
    const [account, now] = [this.#of(who), this.now()];
    // A time in the future is from a clock that was wrong.
    const isRecent = (at: number) => at > now - 60_000 && at <= now;
    if (!account.changes.every(isRecent)) account.changes = account.changes.filter(isRecent);
    if (account.changes.length >= CHANGES_PER_MINUTE) {
      throw new Refusal(
        "too-many",
        phrase("A member may ask for {most} changes a minute. Wait a minute.", { most: CHANGES_PER_MINUTE }),
      );
    }
    account.changes.push(now);
  }

  /** Runs the work after this member's earlier work of its kind, so that others wait for one of theirs at most. */
  inTurn<T>(who: string, kind: "changing" | "reading", work: () => T | Promise<T>): Promise<T> {
    const lane = this.#of(who)[kind];
    if (lane.waiting >= MAX_WAITING) {
      throw new Refusal(
        "too-many",
        `${MAX_WAITING} of your requests are waiting already. Send fewer at once.`,
      );
    }
    const hasWaited = lane.waiting++ > 0;
    return lane.queue.run(async () => {
      // Work that never waits for anything would otherwise hold the event loop until the lane is empty.
      if (hasWaited) await new Promise((resolve) => setImmediate(resolve));
      return await work();
    }).finally(() => lane.waiting--);
  }

  /** Returns what gives the place back. */
  openStream(who: string): () => void {
    const account = this.#of(who);
    if (account.streams >= MAX_STREAMS) {
      throw new Refusal("too-many", `A member may have ${MAX_STREAMS} live views open. Close some tabs.`);
    }
    account.streams++;
    return () => void account.streams--;
  }
}
