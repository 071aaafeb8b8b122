import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import * as fc from "fast-check";
import { makeNetwork } from "../../lib/core/model/network.ts";
import { Refusal } from "../../lib/core/model/refusal.ts";
import { parseConf } from "../../lib/core/wireguard/conf.ts";
import { editConf } from "../../lib/core/wireguard/edit.ts";
import { confBytes } from "../../lib/core/wireguard/sections.ts";
import { FEATURES } from "../../main.ts";
import { SEEDED } from "../support/basics.ts";

const network = makeNetwork("mynet", 11, "fd00::/96", "hub");
const key = (letter) => `${letter.repeat(42)}A=`;

const HEAD = `# wagonet: format 1
# Caf\xe9, in Latin-1
[interface]
privatekey=${key("S")}
Address = 10.11.0.1/16 # ours
Address = fd00::1/96
PostUp =
# wagonet: member alice number=1 role=admin highest=1

`;
const ALICE = `[Peer]\t#  PC.alice.mynet   the big one
  PublicKey\t= ${key("a")} # since spring
# Endpoint = old.example.org:1
AllowedIPs = 10.11.1.1
AllowedIPs = FD00::1:1/128, 192.168.5.0/24

`;
const BOB = `[Peer] # phone.bob.mynet
PublicKey = ${key("b")}
AllowedIPs = 10.11.2.1/32

`;
const FOREIGN = `### Client office
[Peer]
PublicKey = ${key("f")}
AllowedIPs = 10.11.3.0/24

`;
const END = "# wagonet: end\n";
const FILE = HEAD + ALICE + BOB + FOREIGN + END;

const read = (text) =>
  parseConf("wg0.conf", Buffer.isBuffer(text) ? text : Buffer.from(text, "latin1"), {
    network,
    features: FEATURES,
  });
const write = (conf) => confBytes(conf).toString("latin1");

function changed(text, address, change) {
  const conf = read(text);
  const before = conf.community.byAddress.get(address);
  return write(editConf(conf, [{ kind: "device", before, after: change && { ...before, ...change } }]));
}

Deno.test("a hand-typed peer is a whole device, and an unnamed one is nobody", () => {
  const { community, peers } = read(FILE);
  assert.deepEqual(community.devices.map((d) => [d.domain, d.ipv4, d.ipv6]), [[
    "pc.alice.mynet",
    "10.11.1.1",
    "fd00::1:1",
  ], ["phone.bob.mynet", "10.11.2.1", null]]);
  assert.deepEqual([...community.members.values()].map((m) => [m.name, m.number, m.admin]), [[
    "alice",
    1,
    true,
  ], ["bob", 2, false]]);
  assert.deepEqual([peers.size, community.otherRanges], [3, ["192.168.5.0/24", "10.11.3.0/24"]]);
});

Deno.test("a change keeps every byte that it does not concern", () => {
  for (const end of ["\n", "\r\n"]) {
    const same = (change, wanted, address = "10.11.1.1") =>
      assert.equal(changed(FILE.replaceAll("\n", end), address, change), wanted.replaceAll("\n", end));
    same({ pubkey: key("n") }, FILE.replace(key("a"), key("n")));
    same({ domain: "big.alice.mynet" }, FILE.replace("PC.alice", "big.alice"));
    same({ limited: true }, FILE.replace("the big one\n", "the big one\n# wagonet: limited\n"));
    same({ enabled: false }, FILE.replace(BOB, BOB.replace(/^(?=.)/gm, "# ")), "10.11.2.1");
    same(undefined, FILE.replace(BOB, ""), "10.11.2.1");
    same(undefined, FILE.replace(ALICE, ""));
  }
});

Deno.test("disabling and enabling gives the same bytes back, commented-out settings included", () => {
  const off = changed(FILE, "10.11.1.1", { enabled: false });
  assert.equal(read(off).community.byAddress.get("10.11.1.1").enabled, false);
  assert.equal(changed(off, "10.11.1.1", { enabled: true }), FILE);
  const rekeyed = changed(
    changed(off, "10.11.1.1", { pubkey: key("n"), presharedKey: key("p") }),
    "10.11.1.1",
    { enabled: true },
  );
  assert.equal(
    rekeyed,
    FILE.replace(key("a"), key("n")).replace("spring\n", `spring\nPresharedKey = ${key("p")}\n`),
  );
});

Deno.test("an old copy that is commented out is a comment", () => {
  const text = FILE.replace(BOB, BOB.replace(key("b"), key("o")).replace(/^(?=.)/gm, "#") + BOB);
  assert.deepEqual(read(text).community.members.get("bob").devices.map((d) => [d.pubkey, d.enabled]), [[
    key("b"),
    true,
  ]]);
});

Deno.test("what wg would refuse is read, and not written back", () => {
  const sloppy = FILE.replace("10.11.2.1/32", "10.11.2.1/32,\nPresharedKey =").replace("\xe9", "e");
  const tidy = FILE.replace("10.11.2.1/32", "10.11.2.1/32\n# PresharedKey =").replace("\xe9", "e");
  for (
    const bytes of [
      Buffer.from(`\ufeff${sloppy}`),
      Buffer.from(`\ufeff${sloppy}`, "utf16le"),
      Buffer.from(sloppy, "utf16le").swap16(),
    ]
  ) {
    assert.equal(write(editConf(read(bytes), [])), tidy);
  }
});

Deno.test("a broken file is refused with its line, and no key is echoed", () => {
  const table = [
    ["AllowedIPs = 10.11.2.1", "AlowedIPs = 10.11.2.1", /:18: "alowedips" is not a key/],
    ["10.11.2.1/32", "10.11.2.1/32, 10.11.1.1/32", /:16: 10.11.1.1\/32 belongs to the peer on line 10/],
    ["10.11.3.0/24", "fd00::1:1", /:21: fd00::1:1\/128 belongs to the peer on line 10/],
    ["10.11.3.0/24", "10.11.0.1", /:21: .*server's own address/],
    ["10.11.2.1/32", "10.11.1.2/32", /:16: .*member 1 is alice/],
    ["10.11.2.1/32", "10.12.2.1/32", /:16: phone.bob.mynet needs an address/],
    ["10.11.2.1/32", "10.11.2.x", /:18: "10.11.2.x" is not an address/],
    ["phone.bob", "my_phone.bob", /:16: .*not a device's name/],
    ["phone.bob", "phone.hub", /:16: hub is the server's name/],
    ["phone.bob.mynet", "phone.bob.mynte\n# wagonet: limited", /:16: .*not a device's name/],
    ["[Peer] # phone", "# [Peer] # phone", /:17: the \[Peer\] line above is commented out/],
    [key("b"), key("a"), /:16: .*same PublicKey as the one on line 10/],
    [key("S"), key("S").slice(1), /:4: this key is malformed/],
    [`privatekey=`, "", /:4: this is not a key/],
    ["bob.mynet\n", "bob.mynet\n# wagonet: expirs 2030-01-01\n", /:17: "expirs" is not a wagonet note/],
    ["format 1", "format 2", /:1: .*Upgrade wagonet/],
    ["10.11.0.1/16", "10.12.0.1/16", /:3: Address lacks 10.11.0.1/],
    [END, "", /:25: the file looks cut off/],
  ];
  for (const [old, typo, message] of table) {
    assert.throws(() => read(FILE.replace(old, typo)), (error) => {
      assert.match(error.message, message);
      return !/SSSS|ssss/.test(error.message);
    });
  }
});

Deno.test("a file that is cut off anywhere is refused", () => {
  for (let length = 0; length < FILE.length - 1; length++) {
    assert.throws(() => read(FILE.slice(0, length)), Refusal);
  }
});

Deno.test("no value with a line break is ever written", () => {
  assert.throws(
    () => changed(FILE, "10.11.2.1", { domain: "a.bob.mynet\nPostUp = id" }),
    /control character/,
  );
});

Deno.test("a mangled file is refused or round-trips, and an edited one reads back as it was planned", async () => {
  const lines = FILE.split(/(?<=\n)/);
  const noise = fc.oneof(
    fc.constantFrom(...lines, "#", "\r", "\n", "[", "=", " ", "# ", ","),
    fc.string({ unit: "binary-ascii", maxLength: 4 }),
  );
  const starts = lines.map((_, index) => lines.slice(0, index).join("").length);
  const place = fc.oneof(fc.nat(FILE.length), fc.constantFrom(...starts));
  const change = fc.constantFrom(undefined, { enabled: false }, { enabled: true }, { expires: 2e12 }, {
    pubkey: key("n"),
  });
  let accepted = 0;
  await fc.assert(
    fc.property(fc.array(fc.tuple(place, fc.nat(2), noise), { maxLength: 3 }), change, (cuts, change) => {
      const text = cuts.reduce(
        (text, [at, length, added]) => text.slice(0, at) + added + text.slice(at + length),
        FILE,
      );
      let conf;
      try {
        conf = read(text);
      } catch (error) {
        return assert.match(error.message, /^wg0\.conf:\d+: /);
      }
      accepted++;
      if (!text.slice(0, 2).includes("\0")) {
        assert.equal(write(conf), text);
      }
      const [before, ...others] = conf.community.devices;
      const edited = editConf(conf, [{ kind: "device", before, after: change && { ...before, ...change } }]);
      assert.deepEqual(
        confBytes(edited, { conf, confBytes: Buffer.from(text, "latin1") }),
        confBytes(edited),
      );
      const { devices } = read(write(edited)).community;
      assert.deepEqual(devices, edited.community.devices);
      assert.deepEqual(new Set(devices), new Set(change ? [{ ...before, ...change }, ...others] : others));
    }),
    { ...SEEDED, numRuns: 3000 },
  );
  assert.ok(accepted > 500, `only ${accepted} files were accepted`);
});
