// The settings, the zone files, and how files are replaced.
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { cpSync } from "node:fs";
import { join } from "node:path";
import * as fc from "fast-check";
import { addDevices } from "../../lib/core/actions/devices.ts";
import { parseZoneFile, renderZoneFile } from "../../lib/core/dns/zone_file.ts";
import { parseSettings } from "../../lib/core/settings/settings.ts";
import { FileStore } from "../../lib/core/store/file_store.ts";
import { FEATURES } from "../../main.ts";
import { edit, filesIn, randomKey, ROOT, run, SEEDED, tempDir } from "../support/basics.ts";
import { cast } from "../support/cast.ts";

const add = (store, name) => addDevices(store, "operator", [{ user: "bob", name }]);

Deno.test("a wrong setting is refused with its line", () => {
  const good =
    'format = 1\ntld = "mynet"\nnumber = 11\nipv6_range = "fd00::/96"\nendpoint = "a.example:1"\n[dns]\nforwarders = []\n';
  const table = [
    ["forwarders", "forwarder", /wagonet.toml:7: "dns.forwarder" is not a setting/],
    ["[]", '["1.1.1.1; }; include"]', /:7: "dns.forwarders" must be an IP address/],
    ["11", '"eleven"', /:3: "number" must be a whole number/],
    ['"mynet"', "mynet", /:2: /],
    ["format = 1", "format = 2", /:1: .*newer version of wagonet/],
    ['endpoint = "a.example:1"\n', "", /"endpoint" is missing/],
  ];
  for (const [old, typo, message] of table) {
    assert.throws(
      () => parseSettings(Buffer.from(good.replace(old, typo)), "/etc/wagonet", FEATURES),
      message,
    );
  }
});

Deno.test("the settings move the three state paths, and a replaced file keeps its mode and its link", async () => {
  using c = await cast();
  await run([
    "bash",
    "-ec",
    "mv etc/zones z; mv etc/certs c; mv etc/wg0.conf real; chmod 640 real; ln -s real tun7.conf",
  ], { cwd: c.scratch });
  edit(
    c.path("wagonet.toml"),
    (text) => text.replace("[paths]", '[paths]\nwireguard = "../tun7.conf"\nzones = "../z"\ncerts = "../c"'),
  );
  assert.deepEqual((await add(c.store, "moved")).warnings, []);
  for (const file of ["real", "z/mynet.zone"]) {
    assert.match(Deno.readTextFileSync(join(c.scratch, file)), /moved\.bob/);
  }
  assert.deepEqual([c.store.read().settings.interface, Deno.statSync(join(c.scratch, "real")).mode & 0o777], [
    "tun7",
    0o640,
  ]);
});

Deno.test("secrets are private, and a second reconcile, in a fresh process too, changes nothing", async () => {
  using c = await cast();
  await c.ask("10.11.1.1", "GET", "/api/devices/pc.alice/server.key");
  const before = filesIn(c.dir);
  for (const [name, text] of Object.entries(before)) {
    if (/PrivateKey|PRIVATE KEY|secret "/.test(text)) {
      assert.equal(Deno.statSync(c.path(name)).mode & 0o077, 0, name);
    }
  }
  c.clock.ahead = 5000;
  assert.deepEqual(await c.store.reconcile(), []);
  Deno.removeSync(c.path("run"), { recursive: true });
  assert.deepEqual(await new FileStore(c.dir, FEATURES, { filesOnly: true }).reconcile(), []);
  const kept = Object.entries(before).filter(([name]) => !name.startsWith("run/history/"));
  assert.deepEqual(filesIn(c.dir), Object.fromEntries(kept));
});

Deno.test("the operator's part of a zone stays, and the serial rises at every change", async () => {
  using c = await cast();
  const path = c.path("zones/mynet.zone");
  const [above, below] = [
    "; mine\r\n",
    'info TXT ( "a ; (b"\r\n  "c" )\n$ORIGIN bob.mynet.\nnas 300 IN A 10.11.2.200',
  ];
  edit(path, (text) => above + text + below);
  const serials = [];
  for (const name of ["a", "b", "c", "d"]) {
    await add(c.store, name);
    serials.push(Number(/loaded serial (\d+)/.exec(await run(["named-checkzone", "mynet", path]))[1]));
  }
  assert.ok(serials.every((serial, index) => index === 0 || serial > serials[index - 1]), String(serials));
  assert.ok(Deno.readTextFileSync(path).startsWith(above) && Deno.readTextFileSync(path).endsWith(below));
  await assert.rejects(add(c.store, "nas"), /nas\.bob\.mynet is taken by a DNS record/);
  edit(path, (text) => text.replace(/; wagonet: end.*\n/, ""));
  await assert.rejects(add(c.store, "e"), /mynet\.zone:2: the line "; wagonet: end"/);
});

Deno.test("a mangled zone file is refused with its line, or keeps the operator's bytes", async () => {
  using c = await cast();
  const { network } = c.store.read().settings;
  const whole = Deno.readTextFileSync(c.path("zones/mynet.zone"));
  const piece = fc.oneof(
    fc.constantFrom("a", " ", "\n", "(", ")", '"', "\\", ";", "$ORIGIN x\n", "www A 10.11.1.1\n", "\xe9"),
    fc.string({ maxLength: 3 }),
  );
  const part = fc.array(piece, { maxLength: 5 }).map((pieces) => `${pieces.join("")}\n`);
  let accepted = 0;
  await fc.assert(
    fc.property(part, part, (above, below) => {
      let file;
      try {
        file = parseZoneFile(Buffer.from(above + whole + below, "latin1"), "mynet", "zone");
      } catch (error) {
        return assert.match(error.message, /^zone:\d+: /);
      }
      accepted++;
      const text = Buffer.concat(renderZoneFile(file, "mynet", network, 1, [])).toString("latin1");
      assert.ok(text.startsWith(`${above}; wagonet: begin`) && text.endsWith(below));
    }),
    { ...SEEDED, numRuns: 2000 },
  );
  assert.ok(accepted > 100, `only ${accepted} files were accepted`);
});

Deno.test("the sample folder is a community, once it has keys", async () => {
  using folder = tempDir();
  cpSync(join(ROOT, "etc.sample"), folder.path, { recursive: true });
  edit(join(folder.path, "wg0.conf"), (text) => text.replace(/<[a-z ]+ key>/g, randomKey));
  const { community, zones } = new FileStore(folder.path, FEATURES).read();
  assert.deepEqual(community.devices.filter((device) => !device.enabled).map(({ domain }) => domain), [
    "old-phone.bob.mynet",
  ]);
  for (const zone of zones) {
    assert.equal(zone.wanted(community, Date.now())?.toString(), undefined);
    await run(["named-checkzone", zone.zone.name, zone.path]);
  }
});
