import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { join } from "node:path";
import { rekeyDevices, removeDevices } from "../../../lib/core/actions/devices.ts";
import { parseSettings } from "../../../lib/core/settings/settings.ts";
import { readZone } from "../../../lib/features/adopt/wagon_names.ts";
import { importPeers } from "../../../lib/features/import/actions.ts";
import { readMapping } from "../../../lib/features/import/mapping.ts";
import { FEATURES } from "../../../main.ts";
import { attempt, edit, filesIn, randomKey, tempDir, WAGONET } from "../../support/basics.ts";
import { ALICE, BOB, cast } from "../../support/cast.ts";
import { oldProducts } from "../../support/old_products.ts";
import { readPath } from "../../support/outside_files.ts";

Deno.test("each product is told from its files, and no client's private key is read", () => {
  using folder = tempDir();
  const { serverKey, pc, psk, secret } = oldProducts(folder.path);
  const table = {
    "easy14": ["wg-easy 14", 2, true, undefined],
    "easy14/wg0.conf": ["wg-easy", 1, true, undefined],
    "easy15": ["wg-easy 15", 2, true, "easy.example.org:4500"],
    "pi/wireguard": ["PiVPN", 2, true, "pi.example.org:4500"],
    "angristan": ["angristan's installer", 1, true, "192.0.2.7:4500"],
    "linuxserver": ["linuxserver's image", 1, true, undefined],
    "plain": ["wg0.conf", 1, false, undefined],
    "wgflow": ["wgflow", 2, false, undefined],
  };
  for (const [path, expected] of Object.entries(table)) {
    const source = readPath(join(folder.path, path));
    const [first, second] = source.peers;
    assert.deepEqual([source.product, source.peers.length, first.internet, source.endpoint], expected);
    assert.deepEqual([
      source.privateKey,
      source.addresses[0],
      first.pubkey,
      first.presharedKey,
      first.ranges[0],
    ], [serverKey, "10.8.0.1/24", pc, psk, "10.8.0.2/32"]);
    assert.match(first.name, /^b[üu]ro.pc$/i);
    assert.ok(first.enabled && !second?.enabled && !JSON.stringify(source).includes(secret), path);
  }
  const flow = readPath(join(folder.path, "wgflow"));
  assert.deepEqual(flow.peers.map(({ rules }) => rules), [
    ["!192.168.1.5:22/tcp", "!@home-lan", "0.0.0.0/0"],
    ["nobody"],
  ]);
  assert.deepEqual(flow.aliases, [{ name: "home-lan", rules: ["192.168.2.0/24"] }]);
});

Deno.test("imported devices are limited, known by their old address, and imported only once", async () => {
  using c = await cast();
  oldProducts(c.scratch);
  const run = () => importPeers(c.store, "operator", readPath(join(c.scratch, "easy14")), {});
  await run();
  const { device } = (await c.ask("10.8.0.2", "GET", "/api/me")).json;
  assert.deepEqual([device.domain, device.limited, device.expires], [
    "buro-pc.imported.mynet",
    true,
    "2099-06-30T00:00:00Z",
  ]);
  assert.match((await c.ask("10.8.0.3", "GET", "/api/me")).json.detail, /disabled/);
  assert.match(Deno.readTextFileSync(c.path("zones/mynet.zone")), /^buro-pc\.imported A 10\.8\.0\.2$/m);
  const before = filesIn(c.dir);
  await run();
  assert.deepEqual(filesIn(c.dir), before);

  assert.equal((await c.ask(BOB, "PATCH", "/api/devices/buro-pc.imported", "user=bob")).status, 403);
  assert.equal((await c.ask(ALICE, "PATCH", "/api/devices/phone.bob", "user=alice")).status, 409);
  assert.equal(
    (await c.ask(ALICE, "PATCH", "/api/devices/buro-pc.imported", "user=bob")).json.device.domain,
    "buro-pc.bob.mynet",
  );
  const [{ device: moved }] = (await rekeyDevices(c.store, "operator", ["buro-pc.bob"])).result;
  assert.deepEqual([moved.ipv4, moved.imported, c.store.read().community.byAddress.has("10.8.0.2")], [
    "10.11.2.4",
    false,
    false,
  ]);
  await removeDevices(c.store, "operator", ["tablet.imported"]);
  assert.deepEqual((await run()).result.map(({ skipped }) => skipped), [
    "imported before",
    "imported before",
  ]);
});

Deno.test("names are made distinct, a mapping says whose they are, and a bad line imports nothing", async () => {
  using c = await cast();
  const peer = (name, z) => `# ${name}\n[Peer]\nPublicKey = ${randomKey()}\nAllowedIPs = 10.8.0.${z}\n`;
  const peers = [peer("PC", 2), peer("pc", 3), peer("手机", 4), peer("Guest #2", 5), peer("wide", "0/24")];
  Deno.writeTextFileSync(
    join(c.scratch, "old.conf"),
    `[Interface]\nPrivateKey = ${randomKey()}\nAddress = 10.8.0.1/24\n${peers.join("")}`,
  );
  const run = (map, ...args) => {
    Deno.writeTextFileSync(join(c.scratch, "map.csv"), map);
    return attempt([
      ...WAGONET,
      "import",
      "old.conf",
      "--dir",
      c.dir,
      "--map",
      "map.csv",
      "--owner",
      "bob",
      ...args,
    ], { cwd: c.scratch });
  };
  const before = filesIn(c.dir);
  assert.match((await run("guest #2,carol\npc,carol\n")).stderr, /map\.csv:2: several peers are called "pc"/);
  assert.match(
    (await run("guest #2,carol\n", "--dry-run")).stdout,
    /"wide" +left out: it has no single IPv4 address/,
  );
  assert.deepEqual(filesIn(c.dir), before);
  const { peers: rows } = JSON.parse(
    (await run('Peer;Member;Name\r\n"Guest #2";Carol;Laptop\r\n', "--json")).stdout,
  );
  assert.deepEqual(rows.map(({ device }) => device?.domain), [
    "pc-2.bob.mynet",
    "pc-3.bob.mynet",
    "shouji.bob.mynet",
    "laptop.carol.mynet",
    undefined,
  ]);
  assert.ok(rows.every(({ device }) => !device?.limited));
});

const SAVED = {
  "CRLF": (text) => Buffer.from(text.replaceAll("\n", "\r\n")),
  "CR": (text) => Buffer.from(text.replaceAll("\n", "\r")),
  "a BOM": (text) => Buffer.from(`\ufeff${text}`),
  "UTF-16": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "Latin-1": (text) => Buffer.from(text, "latin1"),
  "tabs": (text) => Buffer.from(text.replace(/ = | IN /g, (gap) => gap.replaceAll(" ", "\t"))),
  "capitals": (text) =>
    Buffer.from(text.replace(/^(\[\w+\]|\w+ =|\S+ IN A )/gm, (name) => name.toUpperCase())),
  "no-break spaces": (text) => Buffer.from(text.replaceAll(" = ", "\xa0= ")),
  "a repeated key": (text) => Buffer.from(text.replace(/^(ListenPort|number) = .*\n/m, "$&$&")),
  "trailing comments": (text) => Buffer.from(text.replace(/^\w+ = .*/gm, "$& # so")),
  "no last newline": (text) => Buffer.from(text.trimEnd()),
};

Deno.test("files give the same result however they were saved", async () => {
  using c = await cast();
  oldProducts(c.scratch);
  Deno.writeTextFileSync(join(c.scratch, "map.csv"), "Büro PC,bob\n10.8.0.3,carol,tv\n");
  Deno.writeTextFileSync(join(c.scratch, "more"), "\ufeffnas A 10.99.2.2\r\n");
  const zone =
    "; Büro\n$TTL 1h\n@ IN SOA hub root (\n 1 ; serial\n 1 1 1 1 )\n  IN NS hub\nhub IN A 10.99.0.1\n$ORIGIN bob.old.\npc IN A 10.99.2.1\n\tAAAA fd00::1\n$INCLUDE more\n";
  Deno.writeTextFileSync(join(c.scratch, "old.zone"), zone);
  const readers = {
    "pi/wireguard/wg0.conf": readPath,
    "easy14/wg0.json": readPath,
    "map.csv": (path) => readMapping(Deno.readFileSync(path), path),
    "old.zone": (path) => readZone(path, "old"),
    "etc/wagonet.toml": (path) => parseSettings(Buffer.from(Deno.readFileSync(path)), c.dir, FEATURES),
    "etc/wg0.conf": () => c.store.read().community.devices,
  };
  assert.equal(
    (await readZone(join(c.scratch, "old.zone"), "old")).find(({ data }) => data === "10.99.2.2").owner,
    "nas.bob.old",
  );
  for (const [name, read] of Object.entries(readers)) {
    const path = join(c.scratch, name);
    const [text, expected] = [Deno.readTextFileSync(path), await read(path)];
    for (const [way, save] of Object.entries(SAVED)) {
      Deno.writeFileSync(path, save(text));
      assert.deepEqual(await read(path), expected, `${name} with ${way}`);
    }
  }
  edit(c.path("wagonet.toml"), (text) => text.replace("number = 11", "number = 11\nnumber = 12"));
  assert.throws(() => c.store.read(), /wagonet\.toml:8: /);
});

Deno.test("/peer is wagon's list: all for an admin, one's own for a member", async () => {
  using c = await cast();
  const list = async (address, query = "") => (await c.ask(address, "GET", `/peer${query}`)).json.peers;
  assert.deepEqual([
    (await list(ALICE)).length,
    (await list(ALICE, "?un=bob")).length,
    (await list(BOB)).length,
    await list(BOB, "?un=alice"),
  ], [4, 3, 3, undefined]);
  assert.deepEqual(Object.keys((await list(BOB))[0]), ["domain", "ipv4", "ipv6", "pubkey"]);
});
