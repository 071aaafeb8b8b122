// Finds an overlap among many ranges without comparing each with each. It is a binary tree over the bits of an address.
import { addressBytes, isIpv6, prefixLength } from "./ip.ts";

interface Branch {
  readonly next: [zero?: Branch, one?: Branch];
  /** The place of the first range that was added at or below this branch. */
  readonly first: number;
  /** The place of the first range that ends exactly here. */
  own?: number;
}

/** The way from the root to a range: its family, and then each bit of its prefix. */
function stepsTo(range: string): number[] {
  const bytes = addressBytes(range.split("/")[0]!);
  const steps = [Number(isIpv6(range))];
  for (let at = 0, bits = prefixLength(range); at < bits; at++) {
    steps.push(bytes[at >> 3]! >> (7 - at % 8) & 1);
  }
  return steps;
}

export class RangeSet {
  readonly #ranges: string[] = [];
  readonly #root: Branch = { next: [], first: 0 };

  constructor(ranges: Iterable<string> = []) {
    for (const range of ranges) this.add(range);
  }

  add(range: string): void {
    const place = this.#ranges.push(range) - 1;
    let branch = this.#root;
    for (const step of stepsTo(range)) branch = branch.next[step] ??= { next: [], first: place };
    branch.own ??= place;
  }

  /** Of the ranges that share an address with this one, the one that was added first. */
  overlapping(range: string): string | undefined {
    let branch: Branch | undefined = this.#root;
    let first = Infinity;
    for (const step of stepsTo(range)) {
      branch = branch.next[step];
      if (!branch) break;
      first = Math.min(first, branch.own ?? Infinity);
    }
    return this.#ranges[Math.min(first, branch?.first ?? Infinity)];
  }
}
