// A change reuses what the state before it has worked out. The result must be what a fresh reading gives.
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import * as fc from "fast-check";
import { renderTable } from "../../lib/core/firewall/rules.ts";
import { tableText } from "../../lib/core/firewall/table.ts";
import { LayeredMap } from "../../lib/core/model/layered_map.ts";
import { parseConf } from "../../lib/core/wireguard/conf.ts";
import { SEEDED } from "../support/basics.ts";
import { BOB, cast } from "../support/cast.ts";

const keyOf = (number) => new Uint8Array(32).fill(number + 1).toBase64();
const user = fc.constantFrom("ann", "ben", "cat");
const small = fc.integer({ min: 1, max: 3 });

/** So few names, numbers and keys that they often clash. */
const peer = fc.record({
  user,
  name: fc.constantFrom("a", "b", "c", "d"),
  number: fc.integer({ min: 1, max: 6 }),
  key: fc.nat(25),
  off: fc.constantFrom(false, false, true),
  kind: fc.constantFrom("plain", "plain", "plain", "plain", "imported", "routed", "foreign", "strayed"),
  note: fc.constantFrom(
    "",
    "",
    "rules a.ann.mynet:22 @few",
    "rules !ben.mynet",
    "audience cat.mynet b.ben.mynet",
    "internet",
  ),
}).map(({ user, name, number, key, off, kind, note }) => (stem) => {
  const member = kind === "strayed" ? 1 : ["ann", "ben", "cat"].indexOf(user) + 1;
  const own = `10.11.${member}.${number}/32, ${stem}${member}:${number}/128`;
  const ranges = {
    imported: `10.8.0.${number}/32`,
    routed: `${own}, 192.168.${number}.0/24`,
    foreign: `10.11.2.${number}/32`,
  };
  const mark = off ? "# " : "";
  const notes = kind === "foreign" ? [] : [kind === "imported" && "imported", note].filter(Boolean);
  return `${mark}[Peer]${kind === "foreign" ? "" : ` # ${name}.${user}.mynet`}\n` +
    notes.map((text) => `# wagonet: ${text}\n`).join("") +
    `${mark}PublicKey = ${keyOf(key)}\n${mark}AllowedIPs = ${ranges[kind] ?? own}\n\n`;
});

const note = fc.oneof(
  fc.tuple(user, fc.constantFrom("", " rules=b.cat.mynet", " internet=yes"))
    .map(([name, more]) => `member ${name} number=${["ann", "ben", "cat"].indexOf(name) + 1}${more}`),
  fc.tuple(user, small).map(([name, number]) => `member ${name} number=${number}`),
  fc.tuple(small, small).map(([member, device]) => `retired 10.11.${member}.${device} 2026-01-01`),
  fc.constantFrom("old-network 10.8.0.0/24", "alias few c.ann.mynet", "alias few 192.0.2.1", "service time"),
  small.map((port) => `site blog.mynet a.ben.mynet:${port} community site-only`),
);

const step = fc.oneof(
  {
    weight: 4,
    arbitrary: fc.record({
      list: fc.constant("peers"),
      at: fc.nat(),
      drop: fc.constantFrom(0, 0, 1),
      add: peer,
    }),
  },
  {
    weight: 2,
    arbitrary: fc.record({ list: fc.constant("notes"), at: fc.nat(), drop: fc.nat(1), add: note }),
  },
  {
    weight: 1,
    arbitrary: fc.record({ list: fc.constantFrom("peers", "notes"), at: fc.nat(), drop: fc.constant(1) }),
  },
);

/** All that the rest of wagonet can learn from a reading, or the error. */
function outcomeOf(settings, bytes, known) {
  let conf;
  try {
    conf = parseConf("wg0.conf", bytes, settings, known);
  } catch ({ message }) {
    return { seen: message };
  }
  const { members, devices, byAddress, routed, otherRanges, entries } = conf.community;
  const sorted = (lookup, text) => [...lookup.values()].map(text).sort();
  return {
    conf,
    seen: {
      lists: [[...members], devices, routed, otherRanges, [...entries.values()]],
      addresses: sorted(byAddress, (device) => `${device.domain} ${byAddress.get(device.ipv4) === device}`),
      peers: sorted(conf.peers, ({ text }) => text),
      table: tableText(renderTable({ settings, community: conf.community }, [])),
    },
  };
}

Deno.test("after any series of edits, the community and its firewall table are those of a fresh reading", async () => {
  using c = await cast();
  const { settings, conf: { interface: { privateKey } } } = c.store.read();
  const { server, ipv6Stem } = settings.network;
  const head = `[Interface]\nPrivateKey = ${privateKey}\nAddress = ${server.ipv4}/16, ${server.ipv6}/96\n`;
  const counts = { reused: 0, refused: 0 };
  await fc.assert(
    fc.asyncProperty(fc.array(step, { minLength: 20, maxLength: 40 }), (steps) => {
      let [file, known] = [{ peers: [], notes: [] }, undefined];
      for (const { list, at, drop, add } of steps) {
        const added = add ? [list === "peers" ? add(ipv6Stem) : `# wagonet: ${add}\n`] : [];
        const next = { ...file, [list]: file[list].toSpliced(at % (file[list].length + 1), drop, ...added) };
        const bytes = Buffer.from(head + next.notes.join("") + next.peers.join(""));
        const { conf, seen } = outcomeOf(settings, bytes, known);
        assert.deepEqual(seen, outcomeOf(settings, bytes).seen);
        if (conf?.peers instanceof LayeredMap) counts.reused++;
        if (conf) [file, known] = [next, conf];
        else counts.refused++;
      }
      return Promise.resolve();
    }),
    { ...SEEDED, numRuns: 100 },
  );
  assert.ok(counts.reused > 500 && counts.refused > 200, JSON.stringify(counts));
});

Deno.test("a layered map answers as a copy would, and leaves the maps that it came from alone", () => {
  const key = (number) => `key${number % 3000}`;
  const versions = [{ layered: new Map(), plain: new Map() }];
  for (let round = 0; round < 40; round++) {
    const [layered, plain] = [new LayeredMap(versions.at(-1).layered), new Map(versions.at(-1).plain)];
    for (let at = round * 170; at < round * 170 + 200; at++) {
      const value = at % 7 === round % 7 ? undefined : { at };
      layered.set(key(at), value);
      value ? plain.set(key(at), value) : plain.delete(key(at));
    }
    versions.push({ layered, plain });
  }
  for (const { layered, plain } of versions) {
    const all = (map) => Array.from({ length: 3000 }, (_, at) => map.has(key(at)) && map.get(key(at)).at);
    assert.deepEqual(all(layered), all(plain));
    assert.equal([...layered.values()].length, plain.size);
  }
});

Deno.test("the kept list of all devices follows a change, a hand edit and an expiry at the next request", async () => {
  using c = await cast();
  const states = async () =>
    (await c.ask("10.11.1.1", "GET", "/api/admin/devices")).json.devices.map(({ name, enabled }) =>
      `${name} ${enabled}`
    ).join();
  assert.equal(await states(), "pc true,pc true,phone true,tv true");
  assert.equal((await c.ask(BOB, "GET", "/api/admin/devices")).status, 403);
  await c.ask(BOB, "PATCH", "/api/devices/tv.bob", { expires: "1h" });
  assert.equal(await states(), "pc true,pc true,phone true,tv true");
  c.clock.ahead = 2 * 3_600_000;
  assert.equal(await states(), "pc true,pc true,phone true,tv false");

  // The file keeps its size, its inode and its time of modification.
  const path = c.path("wg0.conf");
  const { atime, mtime } = Deno.statSync(path);
  for (const [from, to] of [["phone", "photo"], ["photo", "radio"], ["radio", "piano"]]) {
    Deno.writeTextFileSync(path, Deno.readTextFileSync(path).replace(`${from}.bob`, `${to}.bob`));
    Deno.utimeSync(path, atime, mtime);
    assert.deepEqual(
      await Promise.all([states(), states()]),
      Array(2).fill(`pc true,pc true,${to} true,tv false`),
    );
  }
});
