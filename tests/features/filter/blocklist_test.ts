// Blocklists are parsed as they arrive, so that no download can fill the memory.
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import * as fc from "fast-check";
import { SMALL_HEAP } from "../../../lib/core/system/memory.ts";
import { decodeStream, decodeText } from "../../../lib/core/system/text.ts";
import { ROOT, run, SEEDED, tempDir } from "../../support/basics.ts";
import { fetchList } from "../../support/outside_files.ts";

function serving(answer) {
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, answer);
  return {
    url: `http://127.0.0.1:${server.addr.port}/hosts`,
    [Symbol.asyncDispose]: () => server.shutdown(),
  };
}

const gzipped = (bytes) =>
  new Response(gzipSync(bytes, { level: 1 }), { headers: { "content-encoding": "gzip" } });

const ENCODINGS = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(`\ufeff${text}`),
  (text) => Buffer.from(text, "latin1"),
  (text) => Buffer.from(text, "utf16le"),
  (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
];

Deno.test("a list means the same in every encoding and with every line end", async () => {
  using folder = tempDir();
  const path = join(folder.path, "hosts");
  const names = Array.from({ length: 5000 }, (_, at) => `ads${at}.example.org`);
  const lines = [
    ...names.map((name) => `0.0.0.0\xa0${name} # für alle`),
    "||ADS0.example.org^",
    "last.example.org",
  ];
  for (const encode of ENCODINGS) {
    for (const lineEnd of ["\n", "\r\n", "\r"]) {
      Deno.writeFileSync(path, encode(lines.join(lineEnd)));
      assert.deepEqual(Array.from((await fetchList(path)).rules, ([name]) => name), [
        ...names,
        "last.example.org",
      ]);
    }
  }
});

Deno.test("a stream is decoded like a whole file, wherever it is cut", async () => {
  const text = fc.string({ unit: fc.constantFrom(..."ab.\r\nü€😀"), minLength: 1, maxLength: 30 });
  const sizes = fc.tuple(fc.integer({ min: 1, max: 9000 }), fc.integer({ min: 50, max: 200_000 }));
  const property = fc.asyncProperty(
    text,
    fc.constantFrom(...ENCODINGS),
    sizes,
    async (unit, encode, [times, size]) => {
      const bytes = encode(unit.repeat(times));
      const chunks = Array.from(
        { length: Math.ceil(bytes.length / size) },
        (_, at) => bytes.subarray(at * size, (at + 1) * size),
      );
      const pieces = await Array.fromAsync(decodeStream(chunks, Infinity, Error));
      assert.ok(pieces.join("") === decodeText(bytes));
    },
  );
  await fc.assert(property, { ...SEEDED, numRuns: 60 });
});

Deno.test("a long line of names is read, and an endless one is refused", async () => {
  const line = `0.0.0.0 ${Array.from({ length: 20_000 }, (_, at) => `ads${at}.example.org`).join(" ")}`;
  let answer = gzipped(line);
  await using host = serving(() => answer);
  assert.deepEqual(Array.from((await fetchList(host.url)).rules, ([name]) => name), line.split(" ").slice(1));
  answer = gzipped(Buffer.alloc(2 << 20, "a"));
  await assert.rejects(fetchList(host.url), /has a line of more than 1 MiB/);
  answer = new Response("ads.example.org", { status: 404 });
  await assert.rejects(fetchList(host.url), /answered 404/);
});

Deno.test("a small download that unpacks to a huge list is refused within a heap of 48 MB", async () => {
  const script = `import { fetchList } from "./tests/support/outside_files.ts";
    await fetchList(Deno.args[0]).catch((error) => console.log(error.message));`;
  const flags = `${SMALL_HEAP},--max-old-space-size=48`;
  for (
    const [mib, unit, refusal] of [[63, "\n", /holds no names/], [
      65,
      `${"a".repeat(60)}.org\n`,
      /larger than 64 MiB/,
    ]]
  ) {
    await using host = serving(() => gzipped(Buffer.alloc(mib << 20, unit)));
    assert.match(await run([Deno.execPath(), "eval", flags, script, host.url], { cwd: ROOT }), refusal);
  }
});
