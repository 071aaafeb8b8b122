// Reading other products' files, and what `init --from` makes of them.
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { DatabaseSync } from "node:sqlite";
import * as fc from "fast-check";
import { planFounding } from "../../../lib/core/actions/init.ts";
import { OLD_NETWORK } from "../../../lib/core/model/entries.ts";
import { FileStore } from "../../../lib/core/store/file_store.ts";
import { importPeers, previewImport } from "../../../lib/features/import/actions.ts";
import { readSource } from "../../../lib/features/import/detect.ts";
import { Takeover } from "../../../lib/features/import/takeover.ts";
import { FEATURES } from "../../../main.ts";
import { attempt, randomKey, SEEDED, tempDir, WAGONET } from "../../support/basics.ts";
import { cast } from "../../support/cast.ts";
import { byHand, layouts } from "../../support/layouts.ts";
import { oldProducts } from "../../support/old_products.ts";
import { readPath } from "../../support/outside_files.ts";

function read(text, given = [], beside = {}) {
  const files = { "wg0.conf": text, ...beside };
  return readSource(
    { pathOf: String, read: (name) => files[name] && Buffer.from(files[name]) },
    "wg0.conf",
    given,
  );
}

async function takeOver(source, founding = {}, options = {}) {
  const typed = { tld: "mynet", number: 11, endpoint: "vpn.example.org:51820", admin: "alice", device: "pc" };
  const [store, old] = [new FileStore("/nonexistent", FEATURES), new Takeover(source, options)];
  const takeover = await old.preview(store, { ...typed, ...founding });
  return { ...await planFounding(store, { ...typed, ...founding }, old), takeover };
}

const imported = ({ conf }) => conf.community.devices.filter((device) => device.imported);
const namesIn = (text) => read(text).peers.map(({ name }) => name);
const body = (z) => `PublicKey = ${randomKey()}\nAllowedIPs = 10.9.0.${z}/32\n`;
const HEAD = byHand("10.9.0.1/24", []);

Deno.test("each product's names, server address and internet access are read", async () => {
  const expected = {
    nyr: ["Nyr's installer", "10.7.0.1/24", true],
    algo: ["Algo", "10.49.0.1/16", true],
    wireguardUi: ["wireguard-ui", "10.252.1.0/24", false],
    wgDashboard: ["WGDashboard", "10.0.0.1/24", false],
    wgPortal1: ["wg-portal", "10.6.6.1/24", false],
    wgPortal2: ["wg-portal", "10.6.6.1/24", false],
    opnsense: ["OPNsense", "10.10.10.1/24", false],
    pfsense: ["pfSense", "10.6.210.1/24", false],
    linuxserver: ["linuxserver's image", "10.13.13.1/24", true],
  };
  for (const [layout, text] of Object.entries(layouts())) {
    for (const saved of [text, text.replaceAll("\n", "\r\n")]) {
      const source = read(saved, layout === "pfsense" ? ["10.6.210.1/24"] : []);
      const devices = imported(await takeOver(source));
      assert.deepEqual([source.product, ...source.addresses, devices[0].internet], expected[layout]);
      assert.deepEqual(devices.map(({ name }) => name), ["anna-phone", "nas"], layout);
      assert.equal(source.nat, devices[0].internet ? undefined : "not found");
    }
  }
  const { nyr, opnsense, algo, wireguardUi } = layouts();
  assert.deepEqual([read(nyr).endpoint, read(opnsense).mtu], ["vpn.example.org:51820", 1400]);
  assert.match(read(algo).remarks[0], /resolver of Algo's own/);
  assert.deepEqual(namesIn(wireguardUi.replace("Anna phone", "")), ["", "nas"]);
});

Deno.test("WGDashboard's names and restricted peers come from its database", () => {
  using folder = tempDir();
  const [first, barred, secret] = [randomKey(), randomKey(), randomKey()];
  const text = byHand("10.9.0.1/24", ["10.9.0.2/32"], { first }).replace(
    "# p1\n",
    "PostUp = nft masquerade\n",
  );
  Deno.writeTextFileSync(join(folder.path, "wg1.conf"), text);
  assert.match(readPath(folder.path).remarks[0], /copy its db\/wgdashboard\.db/);
  const database = new DatabaseSync(join(folder.path, "wgdashboard.db"));
  const columns = "(id, private_key, DNS, endpoint_allowed_ip, name, allowed_ip, preshared_key)";
  database.exec(`CREATE TABLE wg1 ${columns}; CREATE TABLE wg1_restrict_access ${columns};
    INSERT INTO wg1 VALUES ('${first}', '${secret}', '1.1.1.1', '0.0.0.0/0', 'Anna phone', '10.9.0.2/32', '');
    INSERT INTO wg1_restrict_access VALUES ('${barred}', '', '', '10.9.0.0/24', 'tv', '10.9.0.3/32', '');`);
  database.close();
  const source = readPath(folder.path);
  assert.deepEqual(
    source.peers.map(({ name, ranges, enabled, internet }) => [name, ...ranges, enabled, internet]),
    [
      ["Anna phone", "10.9.0.2/32", true, true],
      ["tv", "10.9.0.3/32", false, false],
    ],
  );
  assert.deepEqual([source.product, source.resolvers, JSON.stringify(source).includes(secret)], [
    "WGDashboard",
    ["1.1.1.1"],
    false,
  ]);
  assert.throws(() => readPath(join(folder.path, "wgdashboard.db")), /copy it beside the WireGuard file/);
});

Deno.test("names are found where people write them, and other comments are passed over", () => {
  const source = read(`${HEAD}
[Peer]
# phone
${body(2)}#PersistentKeepalive = 25
[Peer]
# laptop
${body(3)}# lost in May
[Peer] # tv
${body(4)}
#[Peer]
# old
#PublicKey = ${randomKey()}

# Anna's pad

[Peer]
${body(5)}
[Peer]
${body(6).replace("=\n", "= # nas\n")}
# -------
# Work PC
# added 2024-05-01
# -------
[Peer]
${body(7)}
# Client 9
[Peer]
${body(8)}# sold

[Peer]
# ${randomKey()}
${body(9)}
# === Küche ===
[Peer]
${body(10)}`);
  assert.deepEqual(source.peers.map(({ name }) => name), [
    "phone",
    "laptop",
    "tv",
    "Anna's pad",
    "nas",
    "Work PC",
    "Client 9",
    "",
    "Küche",
  ]);
  assert.deepEqual(source.remarks, ['wg0.conf:20: the peer "old" is commented out, so it is not imported.']);
  const legacy = read(Buffer.from(`${HEAD}\n# \xc8\xe2\xe0\xed\n[Peer]\n${body(2)}`, "latin1"));
  assert.equal(legacy.peers[0].name, "");
  assert.match(legacy.remarks[0], /^wg0\.conf:7: .*Save the file as UTF-8/);
});

Deno.test("however each name is placed among rulers and blank lines, it stays with its peer", () => {
  const styles = [
    (name, lines) => `\n# ${name}\n[Peer]\n${lines}`,
    (name, lines) => `\n# ${name}\n\n[Peer]\n${lines}`,
    (name, lines) => `\n#####\n# ${name}\n# =====\n[Peer]\n${lines}# Endpoint = old.example.org:1\n`,
    (name, lines) => `\n[Peer]\n# ${name}\n${lines}# a remark\n`,
    (name, lines) => `\n# a remark\n[Peer] # ${name}\n${lines}`,
    (name, lines) => `\n# Name: ${name}\n# a remark\n[Peer]\n${lines}`,
  ];
  const peer = fc.tuple(fc.constantFrom(...styles), fc.constantFrom("pc", "Dad's iPhone", "Иван 2", "手机"));
  fc.assert(
    fc.property(fc.array(peer, { maxLength: 6 }), (peers) => {
      const text = HEAD + peers.map(([style, name], at) => style(name, body(at + 2))).join("");
      assert.deepEqual(namesIn(text), peers.map(([, name]) => name));
    }),
    SEEDED,
  );
});

Deno.test("a container's server listens on the published port, and any other keeps its own", async () => {
  using folder = tempDir();
  oldProducts(folder.path);
  const { linuxserver, nyr } = layouts();
  const remembered = { ".donoteditthisfile": 'ORIG_SERVERURL="old.example.org"\nORIG_SERVERPORT="4000"\n' };
  const plain = byHand("10.9.0.1/24", ["10.9.0.2/32"]);
  const table = [
    [read(linuxserver), { endpoint: "a.example.org:443" }, 443, 443, /port 51820 inside its container/],
    [
      readPath(join(folder.path, "easy14")),
      { endpoint: "a.example.org:443" },
      443,
      443,
      /inside its container/,
    ],
    [
      read(linuxserver),
      { "endpoint": "a.example.org:443", "listen-port": "7" },
      7,
      443,
      /Port 443 must be forwarded to port 7\./,
    ],
    [
      read(linuxserver, [], remembered),
      { endpoint: "a.example.org" },
      4000,
      4000,
      /call old\.example\.org, which must/,
    ],
    [read(nyr), { endpoint: "vpn.example.org:443" }, 51820, 443, /Port 443 must be forwarded to port 51820/],
    [read(plain.replace("51820", "4500")), { endpoint: "2001:db8::1" }, 4500, 4500, /^$/],
    [read(plain.replace("51820", "0")), { endpoint: "a.example.org:443" }, 443, 443, /^$/],
  ];
  for (const [source, founding, listens, called, notice] of table) {
    const { conf, settings, takeover } = await takeOver(source, founding);
    assert.deepEqual([conf.interface.port, Number(settings.endpoint.split(":").at(-1))], [listens, called]);
    assert.match(takeover.notices.join("\n"), notice);
  }
});

Deno.test("a peer gets the address that was meant, and the server keeps the prefix that was written", async () => {
  const allowed = [
    "10.9.0.2/24, fd00:9::2/64",
    "10.9.0.3/24, 192.168.5.1/24",
    "10.9.0.4, 10.9.0.0/24, 0.0.0.0/0, fe80::4",
  ];
  const source = read(byHand("10.9.0.1/24, fd00:9::1/64, fe80::1/64", allowed));
  assert.deepEqual(
    imported(await takeOver(source)).map(({ ipv4, ipv6, routes }) => [ipv4, ipv6, ...routes]),
    [
      ["10.9.0.2", "fd00:9::2"],
      ["10.9.0.3", null, "192.168.5.0/24"],
      ["10.9.0.4", null],
    ],
  );
  assert.deepEqual(source.addresses, ["10.9.0.1/24", "fd00:9::1/64"]);
  assert.match(source.remarks[0], /does not route 10\.9\.0\.0\/24 or 0\.0\.0\.0\/0 to this peer/);
  for (const address of ["192.168.1.200/32", "192.168.1.200"]) {
    const { conf } = await takeOver(read(byHand(address, ["192.168.1.201/32"])));
    assert.deepEqual(OLD_NETWORK.of(conf.community).map(({ range }) => range), [
      "192.168.1.200/32",
      "192.168.1.201/32",
    ]);
  }
});

Deno.test("a takeover that would strand the clients is refused, with the way out", async () => {
  const wide = byHand("10.9.0.1/8", ["10.9.0.2/32"]);
  const table = [
    [layouts().pfsense, /lack the old server's own IPv4 address.*--address/],
    [wide, /Narrow the old Address.*--address 10\.9\.0\.1\/24/],
    [byHand("10.11.0.1/24", ["10.11.0.2/32"]), /overlaps 10\.11\.0\.0\/16\. Choose another number\./],
    [
      byHand("10.9.0.1/24", ["10.9.0.2/32", "10.9.0.3/32, 10.11.5.0/24"]),
      /peer's 10\.11\.5\.0\/24.*another number/,
    ],
    [byHand("10.9.0.1/24", ["0.0.0.0/0"]), /No peer can be imported.*"p1" is left out/],
    [HEAD, /No peer can be imported.*have no peers/],
    [`${HEAD}Jc = 4\n`, /wg0\.conf:5: .*AmneziaWG.*will not connect/],
    [`${HEAD}H1 = 1234567\n`, /wg0\.conf:5: .*AmneziaWG/],
    [JSON.stringify({ server: { jc: 4 }, clients: {} }), /AmneziaWG/],
  ];
  for (const [text, words] of table) await assert.rejects(async () => await takeOver(read(text)), words);
  assert.equal(imported(await takeOver(read(wide, ["10.9.0.1/24"])))[0].ipv4, "10.9.0.2");
  assert.match(read(HEAD.replace("Address", "# Jc = 4\nAddress")).remarks[0], /AmneziaWG.*will not connect/);
  using c = await cast();
  await assert.rejects(importPeers(c.store, "operator", read(HEAD), {}), /No peer can be imported/);
});

Deno.test("the preview says what each old client will and will not reach", async () => {
  const params = "CLIENT_DNS_1=192.168.1.1\nCLIENT_DNS_2=9.9.9.9\n";
  const source = read(byHand("10.9.0.1/24", ["10.9.0.2/32", "10.9.0.3/32", "fd00::4/128"]), [], { params });
  const mixed = { ...source, peers: source.peers.map((peer, at) => ({ ...peer, internet: at === 0 })) };
  const { will, will_not } = (await takeOver(mixed)).takeover.reach;
  assert.deepEqual(will, [
    "This server's DNS and dashboard, at 10.9.0.1.",
    "The other old clients.",
    "Members' devices, if its config routes 10.11.0.0/16.",
    "The internet through this server (1 of 2 clients).",
    "The resolver 9.9.9.9, which old configs name (1 of 2 clients).",
  ]);
  assert.match(
    will_not.join("\n"),
    /^The internet .*\(1 of 2.*\nThe resolver 192\.168\.1\.1, which old configs name\. /,
  );
  assert.match(will_not.at(-1), /1 of the enabled peers will not connect/);
  using c = await cast();
  assert.match(
    (await previewImport(c.store, "operator", source, {})).reach.will_not[0],
    /old server's 10\.9\.0\.1/,
  );
});

Deno.test("init names --internet when it finds no NAT rule, and its preview ends with the reach", async () => {
  using folder = tempDir();
  Deno.writeTextFileSync(join(folder.path, "tun_wg0.conf"), layouts().pfsense);
  const flags =
    "init --from . --dir etc --tld mynet --number 11 --admin alice --device pc --endpoint a.example.org";
  const init = (...more) => attempt([...WAGONET, ...flags.split(" "), ...more], { cwd: folder.path });
  assert.match((await init("--address", "10.6.210.1")).stderr, /not an address with a prefix length/);
  const given = ["--address", "10.6.210.1/24", "--dry-run"];
  assert.match(
    (await init(...given)).stderr,
    /No NAT rule.*--internet[^]*will not reach:\n {2}The internet.*\n.*\n$/,
  );
  const { notices, reach, listen_port } = JSON.parse((await init(...given, "--internet", "--json")).stdout);
  assert.deepEqual([notices, reach.will.at(-1), listen_port], [
    [],
    "The internet through this server.",
    51820,
  ]);
  assert.ok(!existsSync(join(folder.path, "etc")));
});
