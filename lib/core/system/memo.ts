import { sameItems } from "../model/lists.ts";

/** Remembers one result for as long as the things that it was made from are the very same. */
export class Memo<T> {
  #last?: { sources: readonly unknown[]; result: T };
  #timer?: ReturnType<typeof setTimeout>;

  /** A large result should have a lifetime, in milliseconds, after which its memory is given back. */
  constructor(readonly lifetime?: number) {}

  get(sources: readonly unknown[], compute: () => T): T {
    if (sameItems(sources, this.#last?.sources)) return this.#last!.result;
    this.#last = { sources, result: compute() };
    if (this.lifetime) {
      clearTimeout(this.#timer);
      Deno.unrefTimer(this.#timer = setTimeout(() => this.#last = undefined, this.lifetime));
    }
    return this.#last.result;
  }
}
