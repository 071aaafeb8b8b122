// A map from names to numbers that holds millions in little memory. A Map takes about 100 bytes for each name, and stops
// the server for most of a second whenever it grows. This takes the name's letters and about 15 bytes.
import { Buffer } from "node:buffer";

const PAGE_BITS = 18;
const PAGE_BYTES = 1 << PAGE_BITS;
/** An entry is a number of three bytes, the name's length in one, and the name. */
const [LENGTH_AT, NAME_AT] = [3, 4];
/** Each part of the index grows by itself, so no one step takes long. */
const PARTS = 256;
/** It is unknown to whoever writes a list, so they cannot make all names collide. */
const SEED = crypto.getRandomValues(new Uint32Array(1))[0]!;

function mixed(hash: number, code: number): number {
  const product = Math.imul(hash ^ code, 0x5bd1e995);
  return product ^ product >>> 15;
}

function hashOf(name: string): number {
  let hash = SEED;
  for (let at = 0; at < name.length; at++) hash = mixed(hash, name.charCodeAt(at));
  return mixed(hash, 0) >>> 0;
}

/** Names are ASCII, of up to 255 characters. Numbers are below 2 ** 24, and 0 stands for a name that is absent. */
export class NameTable {
  readonly #pages: Buffer[] = [];
  #filled = PAGE_BYTES;
  /** Open addressing. A slot holds an entry's place among the pages plus one, or 0. */
  readonly #index = Array.from({ length: PARTS }, () => new Uint32Array(8));
  readonly #counts = new Uint32Array(PARTS);
  #size = 0;

  /** How many names have ever been put in. */
  get size(): number {
    return this.#size;
  }

  /** The slot that holds this name, or the free one where it belongs. */
  #slotOf(name: string, hash: number): number {
    const slots = this.#index[hash % PARTS]!;
    for (let slot = hash >>> 8;; slot++) {
      const place = slots[slot &= slots.length - 1]! - 1;
      if (place < 0) return slot;
      const page = this.#pages[place >>> PAGE_BITS]!;
      const start = place % PAGE_BYTES;
      if (page[start + LENGTH_AT] !== name.length) continue;
      let at = 0;
      while (at < name.length && page[start + NAME_AT + at] === name.charCodeAt(at)) at++;
      if (at === name.length) return slot;
    }
  }

  get(name: string): number {
    const hash = hashOf(name);
    const place = this.#index[hash % PARTS]![this.#slotOf(name, hash)]! - 1;
    return place < 0 ? 0 : this.#pages[place >>> PAGE_BITS]!.readUIntLE(place % PAGE_BYTES, 3);
  }

  /** Gives the name the number that `change` makes of its present one. */
  update(name: string, change: (value: number) => number): void {
    const hash = hashOf(name);
    const [part, slot] = [hash % PARTS, this.#slotOf(name, hash)];
    const slots = this.#index[part]!;
    const isNew = slots[slot] === 0;
    const place = isNew ? this.#append(name) : slots[slot]! - 1;
    const [page, start] = [this.#pages[place >>> PAGE_BITS]!, place % PAGE_BYTES];
    page.writeUIntLE(change(page.readUIntLE(start, 3)), start, 3);
    if (!isNew) return;
    slots[slot] = place + 1;
    if (++this.#counts[part]! > slots.length * 0.6) this.#grow(part);
  }

  #append(name: string): number {
    if (this.#filled + NAME_AT + name.length > PAGE_BYTES) {
      this.#pages.push(Buffer.alloc(PAGE_BYTES));
      this.#filled = 0;
    }
    const [page, start] = [this.#pages.at(-1)!, this.#filled];
    page[start + LENGTH_AT] = name.length;
    for (let at = 0; at < name.length; at++) page[start + NAME_AT + at] = name.charCodeAt(at);
    this.#filled += NAME_AT + name.length;
    this.#size++;
    return (this.#pages.length - 1) * PAGE_BYTES + start;
  }

  #grow(part: number): void {
    const slots = new Uint32Array(2 * this.#index[part]!.length);
    for (const entry of this.#index[part]!) {
      if (entry === 0) continue;
      const [page, start] = [this.#pages[entry - 1 >>> PAGE_BITS]!, (entry - 1) % PAGE_BYTES];
      let hash = SEED;
      for (let at = 0; at < page[start + LENGTH_AT]!; at++) hash = mixed(hash, page[start + NAME_AT + at]!);
      let slot = mixed(hash, 0) >>> 8 & slots.length - 1;
      while (slots[slot] !== 0) slot = slot + 1 & slots.length - 1;
      slots[slot] = entry;
    }
    this.#index[part] = slots;
  }

  /** Gives the memory back at once. The collector would wait until the next table had been built beside this one. */
  [Symbol.dispose](): void {
    for (const { buffer } of [...this.#pages, ...this.#index]) (buffer as ArrayBuffer).transfer(0);
  }

  /** In the order in which the names first came. */
  *[Symbol.iterator](): Generator<[name: string, value: number]> {
    for (const page of this.#pages) {
      const text = page.toString("latin1");
      for (let start = 0; page[start + LENGTH_AT];) {
        const [value, end] = [page.readUIntLE(start, 3), start + NAME_AT + page[start + LENGTH_AT]!];
        if (value !== 0) yield [text.slice(start + NAME_AT, end), value];
        start = end;
      }
    }
  }
}
