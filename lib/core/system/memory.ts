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
export function memoryReturner(): () => void {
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
      libc?.malloc_trim(0n);
      settled = held();
    }
    last = { at: performance.now(), cpu: process.cpuUsage() };
  };
}
