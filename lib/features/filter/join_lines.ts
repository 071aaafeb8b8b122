import { Buffer } from "node:buffer";
import { setImmediate as letOthersRun } from "node:timers/promises";

const LINES_AT_ONCE = 2000;

/** Joins very many lines without holding each as a string, and lets the server answer requests meanwhile. */
export async function joinLines(head: string, lines: Iterable<string>): Promise<Buffer> {
  const blocks = [];
  let batch = [head];
  for (const line of lines) {
    if (batch.push(line) < LINES_AT_ONCE) continue;
    blocks.push(Buffer.from(batch.join("")));
    batch = [];
    await letOthersRun();
  }
  return Buffer.concat([...blocks, Buffer.from(batch.join(""))]);
}
