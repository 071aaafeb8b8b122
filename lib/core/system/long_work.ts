// Work that takes seconds. It lets a server answer requests meanwhile, and shows a command's user how far it is.
import { pause } from "./waiting.ts";

/** Takes a few words on what is being done now. Each call replaces the one before. */
export type Progress = (doing: string) => void;

const ITEMS_AT_ONCE = 1000;
const WORK_AT_ONCE_MS = 8;
let restedAt = 0;

/** It takes a real timer: with `setImmediate`, Deno looks at its sockets only after dozens of turns. */
export async function letOthersRun(): Promise<void> {
  if (performance.now() - restedAt < WORK_AT_ONCE_MS) return;
  await pause(1);
  restedAt = performance.now();
}

/** Gives the items in batches, and lets others run between them. `tell` hears how many there have been so far. */
export async function* inBatches<T>(items: Iterable<T>, tell?: (count: number) => void): AsyncGenerator<T[]> {
  let [batch, count]: [T[], number] = [[], 0];
  for (const item of items) {
    if (batch.push(item) < ITEMS_AT_ONCE) continue;
    yield batch;
    batch = [];
    tell?.(count += ITEMS_AT_ONCE);
    await letOthersRun();
  }
  yield batch;
}

/** A stable sort that lets others run. Each batch is sorted by itself, and then the batches are merged in pairs. */
export async function sortInBatches<T>(items: Iterable<T>, compare: (a: T, b: T) => number): Promise<T[]> {
  const runs: T[][] = [];
  for await (const batch of inBatches(items)) runs.push(batch.sort(compare));
  async function merge(left: readonly T[], right: readonly T[] = []): Promise<T[]> {
    const merged: T[] = [];
    for (let [l, r] = [0, 0]; l < left.length || r < right.length;) {
      const isLeft = r === right.length || (l < left.length && compare(left[l]!, right[r]!) <= 0);
      if (merged.push(isLeft ? left[l++]! : right[r++]!) % ITEMS_AT_ONCE === 0) await letOthersRun();
    }
    return merged;
  }
  while (runs.length > 1) {
    const pairs = runs.splice(0);
    for (let at = 0; at < pairs.length; at += 2) runs.push(await merge(pairs[at]!, pairs[at + 1]));
  }
  return runs[0]!;
}

/** A file's text in pieces, for `writeAtomic`. */
export async function* textOf(
  head: string,
  lines: Iterable<string>,
  tell?: (count: number) => void,
): AsyncGenerator<string> {
  yield head;
  for await (const batch of inBatches(lines, tell)) yield batch.join("");
}

export function counted(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}
