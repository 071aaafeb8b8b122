import { withoutKeys } from "../model/refusal.ts";

export function pause(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

export async function withDeadline<T>(work: Promise<T>, milliseconds: number, late: () => Error): Promise<T> {
  let timer;
  try {
    return await Promise.race([
      work,
      new Promise<never>((_, reject) => timer = setTimeout(() => reject(late()), milliseconds)),
    ]);
  } finally {
    clearTimeout(timer);
  }
}

/** Asks until the answer is yes or the time is up, quickly at first. */
export async function eventually(
  holds: () => boolean | Promise<boolean>,
  milliseconds: number,
): Promise<boolean> {
  const start = performance.now();
  while (!await holds()) {
    const waited = performance.now() - start;
    if (waited > milliseconds) return false;
    await pause(Math.min(50, waited / 10));
  }
  return true;
}

/** Runs jobs one at a time, in the order they came. */
export class Queue {
  #last: Promise<unknown> = Promise.resolve();

  run<T>(job: () => Promise<T>): Promise<T> {
    const result = this.#last.then(job);
    this.#last = result.catch(() => {});
    return result;
  }
}

/** A fault in one request must not end the process for everyone. */
export function logUnhandledFaults(log: (line: string) => void): void {
  addEventListener("unhandledrejection", (event) => {
    event.preventDefault();
    log(`internal error: ${withoutKeys(event.reason?.stack ?? String(event.reason))}`);
  });
}

/** The pause after so many failures in a row. There is none before the first, and it doubles with each. */
export function backOff(failures: number, firstMs: number, longestMs: number): number {
  return failures < 1 ? 0 : Math.min(longestMs, firstMs * 2 ** (failures - 1));
}
