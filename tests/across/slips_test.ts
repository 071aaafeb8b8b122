// An operator's slips that need no daemon to show.
import assert from "node:assert/strict";
import { join } from "node:path";
import * as age from "age-encryption";
import { check } from "../../lib/core/actions/check.ts";
import { addDevices, rekeyDevices, removeDevices, showDevice } from "../../lib/core/actions/devices.ts";
import { sync } from "../../lib/core/actions/status.ts";
import { addUsers } from "../../lib/core/actions/users.ts";
import { DAY } from "../../lib/core/model/time.ts";
import { FileStore } from "../../lib/core/store/file_store.ts";
import { backup, restore } from "../../lib/features/backup/backup.ts";
import { switchService } from "../../lib/features/services/actions.ts";
import { FEATURES } from "../../main.ts";
import { edit, filesIn, run } from "../support/basics.ts";
import { ALICE, BOB, cast } from "../support/cast.ts";

async function addMember(store, name) {
  const { result, notices } = await addUsers(store, "operator", [{ name, device: { name: "pc" } }]);
  return { address: result[0].device.ipv4, notices: notices.join("\n") };
}

Deno.test("a restore says what the backup lacks, and a later member's range is not given out in silence", async () => {
  using c = await cast();
  const data = join(c.scratch, "data");
  edit(
    c.path("wagonet.toml"),
    (text) =>
      `${
        text.replace(/^# data = .*/m, `data = "${data}"`)
      }\n[ddns]\nprovider = "duckdns"\ntoken_file = "ddns.token"\n`,
  );
  await switchService(c.store, "operator", "files", true);
  const [identity, file] = [await age.generateIdentity(), join(c.scratch, "backup.age")];
  const { lacks } = await backup(c.store, file, { keys: [await age.identityToRecipient(identity)] });
  assert.equal(lacks.length, 2);

  const heir = new FileStore(join(c.scratch, "heir"), FEATURES, { filesOnly: true });
  const said = (await restore(heir, file, { keys: [identity] })).notices.join("\n");
  for (
    const words of [
      `made at ${new Date().getUTCFullYear()}-`,
      `calendars and mail, in ${data}`,
      "dynamic DNS token",
    ]
  ) {
    assert.ok(said.includes(words), said);
  }
  const added = async (name) => (await addDevices(heir, "operator", [{ user: "bob", name }])).notices.join();
  assert.match(await added("first"), /restored from a backup.*10\.11\.2\.4 may have been/);
  const carol = await addMember(heir, "carol");
  assert.match(carol.notices, /restored from a backup.*10\.11\.3\.0\/24 may have been theirs/);
  Deno.mkdirSync(join(data, "removed", "5_1800000000"), { recursive: true });
  const dave = await addMember(heir, "dave");
  assert.deepEqual([dave.address, /10\.11\.5\.0\/24 is skipped/.test(dave.notices)], ["10.11.6.1", true]);
});

Deno.test("hand edits are logged without keys, old versions are bounded, and none of it is needed", async () => {
  using c = await cast();
  const conf = c.path("wg0.conf");
  const opened = Deno.readTextFileSync(conf);
  await rekeyDevices(c.store, "operator", ["phone.bob"]);
  await addMember(c.store, "carol");
  await addDevices(c.store, "operator", [{ user: "bob", name: "nas" }]);
  c.log.length = 0;
  Deno.writeTextFileSync(
    conf,
    `${
      opened.replace("ListenPort = 51820", "ListenPort = 51821")
    }# wagonet: blocklist "https://example.org/?token=hush"\n`,
  );
  await sync(c.store);
  assert.deepEqual(
    c.log,
    [
      "changed [Interface]",
      "removed member carol",
      "changed device phone.bob.mynet (10.11.2.2): pubkey, preshared key",
      "removed device pc.carol.mynet (10.11.3.1)",
      "removed device nas.bob.mynet (10.11.2.4)",
      "added a blocklist",
    ].map((line) => `a hand edit ${line}`),
  );
  const returned = async () =>
    (await check(c.store, "operator")).problems.filter(({ problem }) => /are back/.test(problem));
  assert.match((await returned())[0].problem, /: phone\.bob\.mynet\.$/);
  assert.equal((await addMember(c.store, "dave")).address, "10.11.4.1");
  assert.equal(
    (await addDevices(c.store, "operator", [{ user: "bob", name: "guest" }])).result[0].device.ipv4,
    "10.11.2.5",
  );
  await rekeyDevices(c.store, "operator", ["phone.bob"]);
  assert.deepEqual(await returned(), []);

  for (let count = 0; count < 12; count++) {
    await addDevices(c.store, "operator", [{ user: "bob", name: `d${count}` }]);
  }
  const kept = (author) =>
    Object.keys(filesIn(c.path("run/history"))).filter((name) => name.endsWith(`-by-${author}.conf`)).length;
  assert.deepEqual([kept("hand"), kept("wagonet")], [1, 5]);
  Deno.removeSync(c.path("run/history"), { recursive: true });
  assert.deepEqual((await removeDevices(c.store, "operator", ["d0.bob"])).warnings, []);
});

Deno.test("the server cannot take a service's name", async () => {
  using c = await cast();
  await switchService(c.store, "operator", "files", true);
  edit(c.path("wagonet.toml"), (text) => text.replace('# server = "hub"', 'server = "files"'));
  const clash = /files\.mynet is the name of the server, and also of a site, a service/;
  assert.throws(() => c.store.read(), new RegExp(`wagonet\\.toml:\\d+: ${clash.source}`));
  assert.equal((await c.ask(BOB, "GET", "/api/me")).status, 200);

  // The first release let this happen, so a network that is stored like this still opens.
  Deno.copyFileSync(c.path("wagonet.toml"), c.path("run/last-good/wagonet.toml"));
  const stored = new FileStore(c.store.dir, FEATURES);
  await sync(stored);
  assert.match(JSON.stringify(await check(stored, "operator")), clash);
});

Deno.test("a broken zone file refuses changes, but not one that shuts a device out", async () => {
  using c = await cast();
  edit(c.path("zones/mynet.zone"), (text) => `${text}$GENERATE 1-1 p\\099.bob CNAME hub\n`);
  assert.match((await c.ask(BOB, "POST", "/api/devices", { name: "new" })).json.detail, /mynet\.zone:\d+: /);
  assert.equal((await c.ask(BOB, "DELETE", "/api/devices/phone.bob")).status, 200);
});

Deno.test("a clock that ran ahead leaves nothing behind, and one that is far behind lets no guest back in", async () => {
  using c = await cast();
  await addDevices(c.store, "operator", [{ user: "bob", name: "guest", expires: "7d" }]);
  const guestAt = async (ahead) => {
    c.clock.ahead = ahead;
    await sync(c.store);
    return c.store.read().community.devices.find(({ name }) => name === "guest").enabled;
  };
  const fetch = async (path) => (await c.ask(ALICE, "GET", path)).text;
  const crlNumber = async () =>
    BigInt(
      (await run(["openssl", "crl", "-noout", "-crlnumber"], { input: await fetch("/ca.crl?format=pem") }))
        .split("=")[1],
    );

  assert.equal(await guestAt(365 * DAY), false);
  await fetch("/api/devices/pc.alice/server.crt");
  for (let count = 0; count < 600; count++) await c.ask(BOB, "DELETE", "/api/devices/none.bob");
  const number = await crlNumber();
  assert.deepEqual([await guestAt(-30 * DAY), await guestAt(0)], [false, true]);
  await run(["openssl", "verify", "-CAfile", c.path("certs/ca.crt")], {
    input: await fetch("/api/devices/pc.alice/server.crt"),
  });
  assert.ok(await crlNumber() > number);
  assert.equal((await c.ask(BOB, "DELETE", "/api/devices/phone.bob")).status, 200);
  assert.equal(showDevice(c.store, "operator", "guest.bob").enabled, true);
});

Deno.test("/healthz and check both refuse a root that has expired", async () => {
  using c = await cast();
  assert.equal((await c.ask(ALICE, "GET", "/healthz")).status, 200);
  c.clock.ahead = 21 * 365 * DAY;
  const { status, json } = await c.ask(ALICE, "GET", "/healthz");
  assert.deepEqual([status, json.subjects], [503, ["root"]]);
  assert.ok(
    (await check(c.store, "operator")).problems.some(({ problem }) => json.problems[0].startsWith(problem)),
  );
});
