// The parts of the gateway's step, of which one may fail while the others go on.

/** Runs tasks that must not stop each other, and remembers why they failed. */
export class Tasks {
  readonly #failures: unknown[] = [];
  /** What is left for after the lock. */
  readonly later: (() => Promise<void>)[] = [];

  async attempt<T>(task: () => T | Promise<T>): Promise<T | undefined> {
    try {
      return await task();
    } catch (error) {
      this.#failures.push(error);
    }
  }

  conclude(): undefined {
    if (this.#failures.length > 0) throw this.#failures[0];
  }
}
