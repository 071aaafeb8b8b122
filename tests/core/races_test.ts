// Hand edits that race the server, and members that ask for too much.
import assert from "node:assert/strict";
import { changeDevices } from "../../lib/core/actions/change_devices.ts";
import { CHANGES_PER_MINUTE, MAX_STREAMS, MAX_WAITING } from "../../routes/frame/limits.ts";
import { edit, spawn, until } from "../support/basics.ts";
import { ALICE, BOB, BOBS_PHONE, BOBS_TV, cast } from "../support/cast.ts";

Deno.test("a hand edit between reading and writing is kept, and the change is made on top of it", async () => {
  using c = await cast();
  let plans = 0;
  await c.store.change(({ community }) => {
    if (plans++ === 0) edit(c.path("wg0.conf"), (text) => text.replace("tv.bob", "vt.bob"));
    const before = community.byAddress.get(BOBS_PHONE);
    return { edits: [{ kind: "device", before, after: { ...before, limited: true } }], logEntries: [] };
  });
  const { byAddress } = c.store.read().community;
  assert.deepEqual([plans, byAddress.get(BOBS_TV).name, byAddress.get(BOBS_PHONE).limited], [2, "vt", true]);
});

Deno.test("lines that another process appends all the while are never lost", async () => {
  using c = await cast();
  // The pauses grow, so that changes get through however slow the disk is.
  const loop = `n=0; while [ ! -e stop ]; do echo "# line $((n += 1))" >> wg0.conf
    printf -v pause %d.%03d $(((10 + n / 2) / 1000)) $(((10 + n / 2) % 1000)); read -t $pause <> <(:); done; echo $n`;
  await using writer = spawn(["bash", "-c", loop], { cwd: c.dir });
  let made = 0;
  await until("100 changes are made", async () => {
    await changeDevices(c.store, "operator", ["phone.bob"], { mtu: 1300 + made });
    return ++made === 100;
  }, 300_000);
  Deno.writeTextFileSync(c.path("stop"), "");
  await writer.ended;
  assert.equal(
    new Set(Deno.readTextFileSync(c.path("wg0.conf")).match(/^# line \d+$/gm)).size,
    Number(writer.stdout),
  );
  assert.equal(c.store.read().community.byAddress.get(BOBS_PHONE).mtu, 1399);
});

Deno.test("an edit of the same size with the same time is seen", async () => {
  using c = await cast();
  const path = c.path("wg0.conf");
  const frozen = new Date(Date.now() - 60_000);
  for (let count = 10; count < 99; count++) {
    edit(path, (text) => text.replace(/# ..\.bob\.mynet(?![^]*\.bob\.mynet)/, `# ${count}.bob.mynet`));
    Deno.utimeSync(path, frozen, frozen);
    assert.equal(c.store.read().community.byAddress.get(BOBS_TV).name, String(count));
  }
});

Deno.test("a member's batch of 254 passes, and another member is served in the middle of it", async () => {
  using c = await cast();
  const order = [];
  const add = (address, name) =>
    c.ask(address, "POST", "/api/devices", `name=${name}`).then(({ status }) => (order.push(name), status));
  const batch = Array.from({ length: 254 }, (_, index) => add(BOB, `d${index}`));
  assert.equal(await add(ALICE, "hers"), 201);
  const statuses = Object.groupBy(await Promise.all(batch), (status) => status);
  // He had three devices already.
  assert.deepEqual([statuses[201].length, statuses[409].length], [251, 3]);
  assert.ok(order.indexOf("hers") < 3, `she came ${order.indexOf("hers")}th`);
});

Deno.test("too many changes, waiting requests or streams are refused, for that member alone", async () => {
  using c = await cast();
  const change = (address) => c.ask(address, "POST", "/api/devices", "name=pc");
  for (let count = 0; count < CHANGES_PER_MINUTE; count++) assert.equal((await change(BOB)).status, 409);
  const refused = await change(BOBS_PHONE);
  assert.deepEqual([refused.status, refused.headers.get("retry-after"), (await change(ALICE)).status], [
    429,
    "60",
    409,
  ]);
  c.clock.ahead = 61_000;
  assert.equal((await change(BOB)).status, 409);

  const reads = await Promise.all(
    Array.from({ length: MAX_WAITING + 5 }, () => c.ask(BOB, "GET", "/api/directory")),
  );
  assert.equal(reads.filter(({ status }) => status === 429).length, 5);

  const open = (hostname) =>
    c.handler(new Request("http://hub.mynet/api/events"), { remoteAddr: { hostname } });
  const streams = await Promise.all(Array.from({ length: MAX_STREAMS }, () => open(BOB)));
  streams.push(await open(BOB), await open(ALICE));
  await streams[0].body.cancel();
  streams.push(await open(BOB));
  assert.deepEqual(streams.slice(MAX_STREAMS - 1).map(({ status }) => status), [200, 429, 200, 200]);
  await Promise.all(streams.map(({ body }) => body.cancel()));
});
