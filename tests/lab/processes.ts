// The server's three processes, as the kernel shows them.
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";

export const ACCOUNTS = { web: 60901, public: 60902 };

export function statusOf(pid, field) {
  return new RegExp(`^${field}:(.*)$`, "m").exec(Deno.readTextFileSync(`/proc/${pid}/status`))[1].trim();
}

/** The id of the `web` or the `public` process, if it runs. */
export function childOf(host, role) {
  const found = host.processes(`wagonet-${role}`);
  assert.ok(found.length <= 1, `there are ${found.length} ${role} processes`);
  return found[0];
}

const [PAGE, PAGES_AT_ONCE] = [4096, 1 << 16];

/** The stretches of a process's writable memory that are in use. V8 reserves gigabytes that it never touches. */
function* usedMemory(pid) {
  using pagemap = Deno.openSync(`/proc/${pid}/pagemap`);
  const entries = Buffer.alloc(8 * PAGES_AT_ONCE);
  for (const [, from, to] of Deno.readTextFileSync(`/proc/${pid}/maps`).matchAll(/^(\w+)-(\w+) rw/gm)) {
    const [first, end] = [from, to].map((address) => parseInt(address, 16) / PAGE);
    for (let base = first; base < end; base += PAGES_AT_ONCE) {
      pagemap.seekSync(8 * base, Deno.SeekMode.Start);
      const count = pagemap.readSync(entries.subarray(0, 8 * Math.min(PAGES_AT_ONCE, end - base))) / 8;
      // The two highest bits say that a page is present, or swapped out.
      const isUsed = (at) => at < count && entries[8 * at + 7] >= 0x40;
      for (let at = 0; at < count; at++) {
        const start = at;
        while (isUsed(at)) at++;
        if (at > start) yield [(base + start) * PAGE, (at - start) * PAGE];
      }
    }
  }
}

/** Which of these texts a process has anywhere in the memory that it can write to. */
export function inMemoryOf(pid, texts) {
  using memory = Deno.openSync(`/proc/${pid}/mem`);
  const found = new Set();
  const pattern = new RegExp(texts.map((text) => [...text].map(RegExp.escape).join("\\0?")).join("|"), "g");
  for (const [address, length] of usedMemory(pid)) {
    const bytes = Buffer.alloc(length);
    memory.seekSync(address, Deno.SeekMode.Start);
    try {
      memory.readSync(bytes);
    } catch {
      // The process has given this part back meanwhile.
    }
    // V8 keeps a text with one byte for each letter, or with two.
    for (const [text] of bytes.toString("latin1").matchAll(pattern)) found.add(text.replaceAll("\0", ""));
  }
  return [...found];
}
