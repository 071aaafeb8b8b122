// Inputs that would stall the server: each is refused with its cause, or takes time in proportion to its size.
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { join } from "node:path";
import { DatabaseSync } from "node:sqlite";
import * as fc from "fast-check";
import { overlap, parseRange } from "../../lib/core/model/ip.ts";
import { RangeSet } from "../../lib/core/model/range_set.ts";
import { parseRule } from "../../lib/core/model/rules.ts";
import { conforming } from "../../lib/core/model/schemas.ts";
import { ownIdentifiers } from "../../lib/features/acme/identifiers.ts";
import { previewImport } from "../../lib/features/import/actions.ts";
import { PLAIN_PEER } from "../../lib/features/import/source.ts";
import { OfferSchema } from "../../lib/features/links/entries.ts";
import { QueryLog } from "../../lib/features/query_log/query_log.ts";
import { readRecord } from "../../lib/features/query_log/reading.ts";
import { randomKey, run, SEEDED, tempDir, until } from "../support/basics.ts";
import { BOBS_TV, cast } from "../support/cast.ts";
import { assertLinear } from "../support/growth.ts";
import { readPath } from "../support/outside_files.ts";
import { PARSERS, REQUEST } from "../support/parsers.ts";

const listOf = (length, item) => Array.from({ length }, (_, at) => item(at));

Deno.test("the growth check tells quadratic work from linear work", async () => {
  const searching = (pattern) => (size) => () => pattern.test("a".repeat(size));
  // Noise can only hide growth, so one finding among several tries is enough.
  await assert.rejects(
    assertLinear("quadratic", searching(/a+[bc]/), listOf(10, () => [500, 16_000])),
    /times as much/,
  );
  await assertLinear("linear", searching(/a{30}[bc]/), [[60_000, 960_000]]);
});

Deno.test("a guest's certificate request may be padded or have many names, within limits", async () => {
  using c = await cast();
  const sign = (csr) => c.ask(BOBS_TV, "POST", "/api/devices/tv.bob/csr", csr);
  const withNames = (count, label = "") =>
    run([
      ..."openssl req -new -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj / -keyout /dev/null"
        .split(" "),
      "-addext",
      `subjectAltName=${listOf(count, (at) => `DNS:${label}a${at}`)}`,
    ]);
  const [begin, ...rest] = REQUEST.split("\n");
  assert.equal((await sign([begin, "\n".repeat(60_000), ...rest].join("\n"))).status, 201);
  assert.equal((await sign(await withNames(300, "tv.bob.mynet."))).status, 201);
  assert.match((await sign(await withNames(1500))).json.detail, /more than 1000 names/);
  assert.match((await sign(await withNames(400, "a".repeat(50)))).json.detail, /larger than 16 KiB/);
  await assertLinear("blank lines", (size) => async () => {
    assert.equal((await sign(`${begin}${"\n".repeat(size)}x`)).status, 400);
  });
});

Deno.test("the longest sensible rule is read, and a longer one is refused", () => {
  const name = listOf(4, () => "a".repeat(62)).join(".");
  assert.equal(parseRule(`!*.${name}:10000-65535/tcp`).kind, "name");
  assert.throws(() => parseRule(":".repeat(4000)), /at most 300 characters/);
});

Deno.test("an offer's lists are counted before their items are read", () => {
  const offering = (shares) => conforming(OfferSchema, { shares, members: [] }, "The offer");
  assert.equal(offering(listOf(2000, (at) => `pc${at}.other`)).shares.length, 2000);
  assert.throws(() => offering(listOf(2001, () => "")), /"shares" that is longer than 2000/);
  assert.throws(() => offering([`${":".repeat(4000)}\nx`]), /malformed "shares.0"/);
});

Deno.test("an ACME identifier that is an object is refused", () => {
  const order = [{ type: "dns", value: { toString: 1 } }];
  assert.throws(() => ownIdentifiers({ domain: "pc.bob.mynet" }, order), { type: "rejectedIdentifier" });
});

Deno.test("a range set finds the same overlap as a search through the list", () => {
  const part = fc.constantFrom(0, 1, 128, 255);
  const range = fc.oneof(
    fc.tuple(part, part, fc.nat(32)).map(([a, b, bits]) => `10.${a}.0.${b}/${bits}`),
    fc.tuple(part, part, fc.nat(128)).map(([a, b, bits]) => `a00:${a}::${b}/${bits}`),
  ).map(parseRange);
  return fc.assert(
    fc.property(fc.array(range), range, (ranges, wanted) => {
      assert.equal(new RangeSet(ranges).overlapping(wanted), ranges.find((range) => overlap(range, wanted)));
    }),
    SEEDED,
  );
});

Deno.test("an import is planned in linear time, and has caps", async () => {
  using c = await cast();
  const peersOf = (count) =>
    listOf(count, (at) => {
      const ranges = [`10.8.${1 + (at >> 8)}.${at & 255}/32`, `10.${100 + (at >> 8)}.${at & 255}.0/24`];
      return { ...PLAIN_PEER, name: "PC", pubkey: randomKey(), ranges };
    });
  const preview = (source, options = {}) =>
    previewImport(
      c.store,
      "operator",
      { peers: [], addresses: ["10.8.0.1/16"], aliases: [], ...source },
      options,
    );
  await assertLinear("picked and mapped peers", (count) => {
    const peers = peersOf(count);
    const mapping = peers.map(({ ranges }) => ({ peer: ranges[0], user: "bob" }));
    return () => preview({ peers }, { mapping, only: peers.map(({ pubkey }) => pubkey) });
  }, [[100, 1600]]);
  const [peer] = peersOf(1);
  await assert.rejects(preview({ peers: listOf(70_000, () => peer) }), /at most 65536 peers/);
  const strict = { ...peer, rules: listOf(1000, () => "internet") };
  await assert.rejects(preview({ peers: listOf(1000, () => strict) }), /at most 500000 ranges and rules/);
  assert.throws(() => PARSERS["another product's wg0.conf"].parse("#".repeat(2e6)), /a million characters/);
});

Deno.test("an uploaded database cannot compute its columns, or unfold into a huge table", () => {
  using folder = tempDir();
  const reading = (name, sql) => {
    const database = new DatabaseSync(join(folder.path, name));
    database.exec(`CREATE TABLE peers (id, public_key, address);
      WITH RECURSIVE n(id) AS (SELECT 1 UNION SELECT id + 1 FROM n LIMIT 100)
      INSERT INTO peers SELECT id, '${randomKey()}', '10.8.0.2' FROM n; ${sql}`);
    database.close();
    return readPath(join(folder.path, name));
  };
  assert.equal(reading("computed", "ALTER TABLE peers ADD name AS (hex(id))").peers[0].name, "");
  assert.throws(
    () => reading("default", `ALTER TABLE peers ADD name DEFAULT '${"a".repeat(900_000)}'`),
    /holds more than 64 MiB/,
  );
  assert.throws(
    () => reading("null", "CREATE TABLE acl_aliases AS SELECT 'lan' name, '[null, {\"cidr\": []}]' body"),
    { kind: "invalid" },
  );
});

Deno.test("the query log skips a malformed frame, and hangs up on a huge one", async () => {
  using folder = tempDir();
  const [log, path] = [new QueryLog(), join(folder.path, "dnstap")];
  log.listenAt(path);
  using connection = await Deno.connect({ transport: "unix", path });
  const framed = (text) => Buffer.from(`\0\0\0${String.fromCharCode(text.length)}${text}`, "latin1");
  const [good] = PARSERS["a dnstap frame"].seeds;
  const shortAddress = good.replace("\x23\x22\x04\x0a", "\x22\x22\x03");
  await connection.write(Buffer.concat([framed(shortAddress), framed(good), Buffer.alloc(8, 0x7f)]));
  await until("the question is logged", () => log.records.length === 2);
  assert.deepEqual(log.records.map((record) => readRecord(record)?.name), [undefined, "www.mynet"]);
  assert.equal(await connection.read(new Uint8Array(1)), null);
  log.listenAt(undefined);
});
