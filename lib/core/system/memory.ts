import process from "node:process";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { libc } from "./libc.ts";

/** Keeps the heap small while busy. V8 reads it only at start, so deno.json and the launchers repeat it. */
export const SMALL_HEAP = "--v8-flags=--max-semi-space-size=4,--heap-growing-percent=30";

/** From malloc.h. */
const M_ARENA_MAX = -8;
const WORTH_COLLECTING = 3_000_000;

/**
 * V8 lets garbage grow to several times the live heap, and keeps that room for good. A server that mostly waits
 * should give it back. The returned function, called now and then, does so once a busy spell is over.
 */
export function memoryReturner(trim: () => void = () => libc?.malloc_trim(0n)): () => void {
  // The C library would otherwise keep a pool of free memory for each thread.
  libc?.mallopt(M_ARENA_MAX, 1);
  setFlagsFromString("--expose-gc");
  const collect = runInNewContext("gc");
  const held = () => Deno.memoryUsage().rss;
  let [settled, last] = [0, { at: performance.now(), cpu: process.cpuUsage() }];
  return () => {
    const { user, system } = process.cpuUsage(last.cpu);
    const isQuiet = (user + system) / 1000 < (performance.now() - last.at) / 10;
    if (isQuiet && held() > settled * 1.02 + WORTH_COLLECTING) {
      collect({ type: "major", execution: "sync", flavor: "last-resort" });
      trim();
      // The signal's work is done a moment later.
      Deno.unrefTimer(setTimeout(() => settled = held(), 200));
    }
    last = { at: performance.now(), cpu: process.cpuUsage() };
  };
}

/** With this in its environment, Deno gives free memory back when it gets SIGUSR2. A child may not call the C library for that. */
export const TRIM_BY_SIGNAL = "DENO_USR2_MEMORY_TRIM=1";

/** For a process that was started with `TRIM_BY_SIGNAL`. */
export function keepMemoryLow(): void {
  // Without a listener, a Deno that ignores the variable would end at the signal.
  Deno.addSignalListener("SIGUSR2", () => {});
  setInterval(memoryReturner(() => Deno.kill(Deno.pid, "SIGUSR2")), 6000);
}
