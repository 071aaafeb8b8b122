// Before it answers a request, the web process asks whether the files have changed. That costs as much as the answer.

/**
 * While requests crowd in, one look serves all that arrive within this time. A change through the server is never missed,
 * since its news come unasked. An edit of the files can be, for this long.
 */
export const CROWDED_LOOK_MS = 20;

/** So many requests that share a look are a crowd. A client that waits for each answer never makes one. */
const CROWD = 3;

interface Look {
  readonly done: Promise<unknown>;
  /** It serves the requests that arrive before this time. */
  until: number;
  requests: number;
}

export class SharedLooks {
  #last: Look = { done: Promise.resolve(), until: -Infinity, requests: 0 };

  constructor(readonly ask: () => Promise<unknown>, readonly now: () => number = () => performance.now()) {}

  /** It is asked for once the look before it has ended, and the requests that came meanwhile have been read. */
  #following({ done, until, requests }: Look): Look {
    const isCrowded = requests >= CROWD && this.now() < until + CROWDED_LOOK_MS;
    const look: Look = {
      until: Infinity,
      requests: 0,
      done: done.catch(() => {}).then(() => new Promise((resolve) => setImmediate(resolve))).then(() => {
        look.until = this.now() + (isCrowded ? CROWDED_LOOK_MS : 0);
        return this.ask();
      }),
    };
    return look;
  }

  /** Ends once the snapshot is fresh enough for a request that has just arrived. */
  next(): Promise<unknown> {
    if (this.now() >= this.#last.until) this.#last = this.#following(this.#last);
    this.#last.requests++;
    return this.#last.done;
  }
}
