// Every change makes a new state while the old one is still in use, and copying a map of 130,000 addresses takes 40 ms.
// So the new state shares the old map, and keeps its few differences beside it.

export interface Lookup<Value> {
  get(key: string): Value | undefined;
  has(key: string): boolean;
  /** In no particular order. */
  values(): IteratorObject<Value>;
}

export interface GrowingLookup<Value> extends Lookup<Value> {
  set(key: string, value: Value): unknown;
}

/** With this many differences, they are merged into a new shared map. */
const MOST_DIFFERENCES = 2000;

export class LayeredMap<Value extends object> implements GrowingLookup<Value> {
  readonly #shared: ReadonlyMap<string, Value>;
  /** `undefined` stands for a key that was deleted. */
  readonly #own: Map<string, Value | undefined>;

  /** It starts as a copy of `from`, which must not change afterwards. */
  constructor(from: Lookup<Value>) {
    const isThin = from instanceof LayeredMap && from.#own.size < MOST_DIFFERENCES;
    this.#own = new Map(isThin ? from.#own : []);
    this.#shared = isThin
      ? from.#shared
      : from instanceof LayeredMap
      ? new Map(from.#entries())
      : from as Map<string, Value>;
  }

  get(key: string): Value | undefined {
    return this.#own.has(key) ? this.#own.get(key) : this.#shared.get(key);
  }

  has(key: string): boolean {
    return this.get(key) !== undefined;
  }

  /** `undefined` deletes the key. */
  set(key: string, value: Value | undefined): void {
    this.#own.set(key, value);
  }

  *#entries(): Generator<[string, Value]> {
    for (const entry of this.#shared) if (!this.#own.has(entry[0])) yield entry;
    for (const [key, value] of this.#own) if (value) yield [key, value];
  }

  values(): IteratorObject<Value> {
    return this.#entries().map(([, value]) => value);
  }
}
