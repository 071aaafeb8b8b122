import assert from "node:assert/strict";
import * as fc from "fast-check";
import { withOwnFileNames } from "../../../lib/core/model/handover.ts";
import { describePublic } from "../../../lib/features/public/jobs.ts";
import { createPublicHandler } from "../../../routes/public_app.ts";
import { setPublic } from "../../lab/world.ts";
import { attempt, edit, randomKey, run, SEEDED, WAGONET } from "../../support/basics.ts";
import { ALICE, BOB, BOBS_PHONE, BOBS_TV, cast } from "../../support/cast.ts";

async function withLinks() {
  const c = await cast();
  setPublic(c, { url: "https://join.example.org", proxy_to: "127.0.0.1:8088" });
  const handler = createPublicHandler(c.store, describePublic);
  return Object.assign(c, {
    async visit(link, method = "GET", body, accept = "application/json") {
      const response = await handler(new Request(link, { method, body, headers: { accept } }));
      const text = await response.text();
      return { status: response.status, text, json: text.startsWith("{") && JSON.parse(text) };
    },
    async invite(from, body, path = body.names ? "admin/invitations" : "invitations") {
      const { json, text } = await c.ask(from, "POST", `/api/${path}`, body);
      assert.ok(json.invitations, text);
      return json.invitations[0].link;
    },
    states: async () =>
      (await c.ask(ALICE, "GET", "/api/admin/invitations")).json.invitations.map(({ device, state }) =>
        `${device} ${state}`
      ),
  });
}

Deno.test("a link answers like adding a device, once, and a bad key uses nothing up", async () => {
  using c = await withLinks();
  const link = await c.invite(ALICE, { names: ["Zoë"], device: "iPad" });
  assert.ok(!c.store.read().community.members.has("zoe"));
  assert.equal((await c.visit(link, "POST", "pubkey=nonsense")).status, 400);
  assert.equal((await c.visit(`${link}/help`, "POST")).status, 409);
  const pubkey = randomKey();
  const { status, json } = await c.visit(link, "POST", JSON.stringify({ pubkey }));
  assert.deepEqual([status, json.device.domain, json.device.pubkey, json.filename], [
    201,
    "ipad.zoe.mynet",
    pubkey,
    "zoe-ipad.conf",
  ]);
  assert.deepEqual(
    Object.keys(json),
    Object.keys((await c.ask(ALICE, "POST", "/api/devices", { name: "tv" })).json),
  );
  assert.equal(c.store.read().community.members.get("zoe").displayName, "Zoë");
  assert.deepEqual([(await c.visit(link, "POST")).status, await c.states()], [409, [
    "ipad.zoe.mynet joined",
  ]]);
});

Deno.test("a link ends with its time, its withdrawal, or a newer one, and all then look like no link", async () => {
  using c = await withLinks();
  const [old, withdrawn, replaced] = [
    await c.invite(ALICE, { names: "carol", expires: "1h" }),
    await c.invite(ALICE, { names: "dave" }),
    await c.invite(ALICE, { names: "erin" }),
  ];
  const newer = await c.invite(ALICE, { names: "Erin", renew: true });
  await run([...WAGONET, "invite", "remove", "dave", "--dir", c.dir]);
  c.clock.ahead = 2 * 3_600_000;
  const unknown = await c.visit(`${old.slice(0, -32)}${"0".repeat(32)}`, "POST");
  for (const link of [old, withdrawn, replaced]) assert.deepEqual(await c.visit(link, "POST"), unknown);
  assert.deepEqual([unknown.status, (await c.visit(newer)).status], [404, 200]);
  c.clock.ahead = 7 * 86_400_000 + 2000;
  assert.equal((await c.visit(newer)).status, 404);
});

Deno.test("a link dies with its maker's right to make it, and stays dead when the right returns", async () => {
  const role = (admin) => ["PATCH", "/api/admin/users/bob", { admin }];
  const change = (body) => ["PATCH", "/api/devices/phone.bob", body];
  for (
    const [request, take, giveBack] of [
      [{ names: "carol" }, role(false), role(true)],
      [{ names: "tablet.alice" }, role(false), role(true)],
      [{ name: "tablet" }, change({ limited: true }), change({ limited: false })],
      [{ name: "tablet" }, change({ enabled: false }), change({ enabled: true })],
      [{ name: "tablet" }, ["PATCH", "/api/admin/users/bob", { enabled: false }], [
        "PATCH",
        "/api/admin/users/bob",
        { enabled: true },
      ]],
      [{ name: "tablet" }, ["POST", "/api/devices/phone.bob/key", {}]],
      [{ name: "tablet" }, ["DELETE", "/api/devices/phone.bob"], ["POST", "/api/admin/devices", {
        user: "bob",
        name: "phone",
      }]],
    ]
  ) {
    using c = await withLinks();
    await c.ask(ALICE, ...role(true));
    const link = await c.invite(BOBS_PHONE, request);
    assert.match((await c.ask(ALICE, ...take)).text, /The invitation for .* ends with this/);
    if (giveBack) assert.ok((await c.ask(ALICE, ...giveBack)).status < 300);
    assert.equal((await c.visit(link, "POST")).status, 404, take.join(" "));
  }
  using c = await withLinks();
  const link = await c.invite(ALICE, { names: "carol" });
  edit(c.path("wg0.conf"), (text) => text.replace(" role=admin", ""));
  assert.equal((await c.visit(link, "POST")).status, 404);
});

Deno.test("a link follows its member through a rename, and never reaches a namesake", async () => {
  using c = await withLinks();
  const [first, second, third] = [
    await c.invite(BOB, { name: "tablet" }),
    await c.invite(ALICE, { names: "watch.bob" }),
    await c.invite(ALICE, { names: "carol" }),
  ];
  await c.ask(ALICE, "PATCH", "/api/admin/users/bob", { name: "robert" });
  await c.ask(ALICE, "POST", "/api/admin/users", { name: "bob", device: "pc" });
  assert.equal((await c.visit(first, "POST")).json.device.domain, "tablet.robert.mynet");
  await c.ask(ALICE, "DELETE", "/api/admin/users/robert");
  await c.ask(ALICE, "PATCH", "/api/admin/users/bob", { name: "robert" });
  await c.ask(ALICE, "POST", "/api/admin/users", { name: "carol", device: "pc" });
  for (const link of [first, second, third]) assert.equal((await c.visit(link)).status, 404);
  assert.deepEqual(await c.states(), ["phone.carol.mynet expired"]);
});

Deno.test("a member invites only their own devices, sees only those, and only so many", async () => {
  using c = await withLinks();
  await c.invite(ALICE, { names: "carol" });
  const [{ id }] = (await c.ask(ALICE, "GET", "/api/admin/invitations")).json.invitations;
  const before = Deno.readTextFileSync(c.path("wg0.conf"));
  for (
    const [from, method, path, body, status] of [
      [BOB, "POST", "invitations", { name: "tablet.alice" }, 403],
      [BOBS_TV, "POST", "invitations", { name: "tablet" }, 403],
      [BOB, "POST", "invitations", { name: "phone" }, 409],
      [BOB, "POST", "invitations", { name: "" }, 403],
      [BOB, "POST", "invitations", { name: "tablet", expires: "never" }, 400],
      [BOB, "POST", "invitations", { name: randomKey() }, 400],
      [BOB, "DELETE", `invitations/${id}`, undefined, 404],
      [ALICE, "POST", "admin/invitations", { names: "dave, bob" }, 409],
      [ALICE, "POST", "admin/invitations", { names: "dave, Dave" }, 409],
      [ALICE, "POST", "admin/invitations", { names: ["hub"] }, 409],
      [ALICE, "POST", "admin/invitations", { names: "dave", device: "a\nPostUp = id" }, 400],
    ]
  ) assert.equal((await c.ask(from, method, `/api/${path}`, body)).status, status, JSON.stringify(body));
  assert.equal(Deno.readTextFileSync(c.path("wg0.conf")), before);
  for (let count = 0; count < 20; count++) await c.invite(BOB, { name: `d${count}` });
  assert.match(
    (await c.ask(BOBS_PHONE, "POST", "/api/invitations", { name: "more" })).text,
    /20 open invitations of yours/,
  );
  assert.equal((await c.ask(BOB, "GET", "/api/invitations")).json.invitations.length, 20);
});

Deno.test("a name stays text on the public page, and the server's troubles stay inside", async () => {
  using c = await withLinks();
  const link = await c.invite(ALICE, { names: ['<img src=x onerror="alert(1)"> #1'] });
  assert.doesNotMatch((await c.visit(link, "GET", undefined, "text/html")).text, /<img src=x/);
  edit(c.path("wg0.conf"), (text) => `${text}nonsense\n`);
  const { status, text } = await c.visit(link, "POST");
  assert.deepEqual([status, text.includes(c.dir)], [503, false]);
  assert.match(c.log.at(-1), /could not be served: .*wg0\.conf/);
  edit(c.path("wg0.conf"), (text) => text.replace("nonsense\n", ""));
  assert.equal((await c.visit(link, "POST")).status, 201);
});

Deno.test("without [public], a batch is a zip of configs, messages and sheets, and withdrawing removes the member", async () => {
  using c = await cast();
  const zip = `${c.scratch}/out/family.zip`;
  assert.equal(
    await run([
      ...WAGONET,
      "invite",
      "add",
      "Maximiliane Meier",
      "Maximiliane Müller",
      "tablet.bob",
      "--out",
      zip,
      "--dir",
      c.dir,
    ]),
    "",
  );
  const stems = ["maximilian-phon", "maximilian-pho2", "bob-tablet"];
  assert.deepEqual(
    (await run(["unzip", "-Z1", zip])).trim().split("\n"),
    stems.flatMap((stem) => ["txt", "conf", "html"].map((ending) => `${stem}.${ending}`)),
  );
  assert.match(
    await run(["unzip", "-p", zip, "maximilian-pho2.*"]),
    /^Hello Maximiliane Müller\.[^]*maximilian-pho2\.conf[^]*http:\/\/hub\.mynet\/[^]*# phone\.maximiliane-muller\.mynet[^]*<svg/,
  );
  assert.equal(Deno.statSync(zip).mode & 0o777, 0o600);
  await run([...WAGONET, "invite", "remove", "maximiliane-meier", "tablet.bob", "--dir", c.dir]);
  const { members } = c.store.read().community;
  assert.deepEqual([[...members.keys()], members.get("bob").devices.length], [[
    "alice",
    "bob",
    "maximiliane-muller",
  ], 3]);
});

Deno.test("every config of a batch has a file name of its own that wg-quick takes", async () => {
  const label = fc.stringMatching(/^[ab2]([ab2-]{0,20}[ab2])?$/);
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.record({ device: fc.record({ user: label, name: label }) }), { maxLength: 40 }),
      (configs) => {
        const names = withOwnFileNames([...configs, ...configs]).map(({ filename }) => filename);
        return Promise.resolve(
          new Set(names).size === names.length &&
            names.every((name) => /^[a-z\d][a-z\d-]{0,14}\.conf$/.test(name)),
        );
      },
    ),
    SEEDED,
  );
});

Deno.test("renewing ends the lost config at once, and never hands a member to a namesake", async () => {
  using c = await withLinks();
  const carol = () => c.store.read().community.members.get("carol");
  await c.invite(ALICE, { names: "Carol", admin: true });
  const page = await c.ask(ALICE, "POST", "/admin/invitations/again", "names=carol&device=phone");
  const lost = (await c.visit(/https:[^"<\s]*\/join\/\w+/.exec(page.text)[0], "POST")).json;
  assert.deepEqual([carol().admin, carol().displayName], [true, "Carol"]);

  await c.invite(ALICE, { names: "carol", renew: true });
  assert.ok(!c.store.read().community.keys.has(lost.device.pubkey));
  const found = (await c.visit(await c.invite(ALICE, { names: "carol", renew: true }), "POST")).json;
  assert.equal(found.device.ipv4, lost.device.ipv4);
  assert.match(found.filename, /^carol-phone\d\d\.conf$/);

  await c.ask(ALICE, "POST", "/api/admin/devices", { user: "carol", name: "laptop" });
  assert.match(
    (await c.ask(ALICE, "POST", "/api/admin/invitations", { names: "Carol", renew: true })).text,
    /carol is a member already/,
  );
  await c.invite(ALICE, { names: "phone.carol" });
  await run([...WAGONET, "invite", "remove", "phone.carol", "--dir", c.dir]);
  assert.deepEqual(carol().devices.map(({ name }) => name), ["laptop"]);
});

Deno.test("a right that was taken by hand and given back by a command revives no link", async () => {
  using c = await withLinks();
  const link = await c.invite(ALICE, { names: "carol" });
  edit(c.path("wg0.conf"), (text) => text.replace(" role=admin", ""));
  await run([...WAGONET, "user", "set", "alice", "--admin", "--dir", c.dir]);
  assert.equal((await c.visit(link, "POST")).status, 404);
});

Deno.test("a new invitation never takes over another, whether that is a link, a used link or a config", async () => {
  for (const way of ["link", "used link", "config"]) {
    using c = await withLinks();
    const first = await c.invite(ALICE, { names: "Anna", as_config: way === "config" });
    if (way === "used link") await c.visit(first, "POST");
    const before = c.store.read().confBytes;
    for (const names of ["Anna", "anna", "Анна"]) {
      const { status, json } = await c.ask(ALICE, "POST", "/api/admin/invitations", { names });
      assert.deepEqual([status, /^anna is invited already.*wagonet invite renew anna/.test(json.detail)], [
        409,
        true,
      ], way);
      assert.equal(
        (await c.ask(ALICE, "POST", "/admin/invitations", `names=${encodeURIComponent(names)}`)).status,
        409,
      );
    }
    assert.equal((await attempt([...WAGONET, "invite", "add", "Anna", "--dir", c.dir])).code, 1);
    assert.ok(c.store.read().confBytes.equals(before), way);
    await c.invite(ALICE, { names: "Anna Smith" });

    const renewed = (await run([...WAGONET, "invite", "renew", "anna", "--dir", c.dir])).trim();
    if (first) assert.equal((await c.visit(first, "POST")).status, 404);
    assert.equal((await c.visit(renewed, "POST")).json.device.domain, "phone.anna.mynet");
    assert.match(
      (await attempt([...WAGONET, "invite", "renew", "zoe", "--dir", c.dir])).stderr,
      /no invitation for "zoe"/,
    );
  }
});
