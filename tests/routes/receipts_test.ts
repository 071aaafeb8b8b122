// What makes a form safe to send twice, where a browser cannot easily get to it.
import assert from "node:assert/strict";
import { FileStore } from "../../lib/core/store/file_store.ts";
import { FEATURES } from "../../main.ts";
import { createHandler } from "../../routes/app.ts";
import { MOST_CHANGES } from "../../routes/frame/receipts.ts";
import { fieldIn } from "../support/basics.ts";
import { ALICE, BOB, BOBS_PHONE, BOBS_TV, cast, HTML } from "../support/cast.ts";

const tokenIn = (text) => fieldIn(text, "form-token");
const approvalIn = (text) => /name="approved" value="(\w+)"/.exec(text)[1];

/** Sends a form as a page would, and tells where it is led. */
async function send(c, who, path, values, headers) {
  const answer = await c.ask(who, "POST", path, String(new URLSearchParams(values)), { ...HTML, ...headers });
  assert.equal(answer.status, 303, answer.text);
  return answer.headers.get("location");
}

Deno.test("a secret reaches only the device that asked, once, also after its answer was lost", async () => {
  using c = await cast();
  const form = {
    "form-token": tokenIn(await c.see(BOB, "/hosting")),
    "name": "blog",
    "redirect": "https://pc.bob.mynet/back",
  };
  const [first, second] = await Promise.all([1, 2].map(() => send(c, BOB, "/hosting/clients", form)));
  assert.equal(first, second);
  assert.equal(c.log.length, 1);
  for (const other of [BOBS_PHONE, ALICE]) {
    assert.doesNotMatch(await c.see(other, first), /Client secret|did not reach you/);
  }
  assert.ok((await c.see(BOB, "/")).includes(`href="${first}"`));
  assert.match(await c.see(BOB, first), /Client secret/);
  assert.match(await c.see(BOB, first), /is not shown again/);
  assert.doesNotMatch(await c.see(BOB, await send(c, BOB, "/hosting/clients", form)), /Client secret/);
});

Deno.test("a form from before a restart, or from before what is remembered, is sent back with what was typed", async () => {
  using c = await cast();
  const at = "/devices/phone.bob.mynet";
  const token = tokenIn(await c.see(BOB, `${at}/settings`));
  const rename = (display_name, own = token) =>
    send(c, BOB, `${at}/display-name`, { "form-token": own, display_name });
  const restarted = createHandler(new FileStore(c.dir, FEATURES, { filesOnly: true }));
  const ask = (path, init) =>
    restarted(new Request(`http://hub.mynet${path}`, { headers: HTML, ...init }), {
      remoteAddr: { hostname: BOB },
    });
  const { headers } = await ask(`${at}/display-name`, {
    method: "POST",
    body: `form-token=${token}&display_name=Typed`,
  });
  assert.match(
    await (await ask(headers.get("location"))).text(),
    /value="Typed"[^]*The server has restarted/,
  );
  assert.deepEqual(c.log, []);

  await rename("First");
  // A guest's forms do not push out what is remembered of their host's.
  for (let count = 0; count < 20; count++) {
    await send(c, BOBS_TV, `${at}/name`, { "form-token": token, "name": `${count}` });
  }
  assert.match(await c.see(BOB, await rename("First")), /was changed/);
  const later = tokenIn(await c.see(BOB, `${at}/settings`));
  for (let count = 0; count < MOST_CHANGES; count++) await rename(`Name ${count}`, later);
  assert.match(await c.see(BOB, await rename("First")), /nothing was done/);
  assert.equal(c.log.length, 1 + MOST_CHANGES);
});

Deno.test("a yes holds only for what was asked, and a script is asked nothing", async () => {
  using c = await cast();
  const path = "/admin/members/bob/enabled";
  const question = await c.see(
    ALICE,
    await send(c, ALICE, path, { "form-token": tokenIn(await c.see(ALICE, "/admin/members/bob")) }),
  );
  assert.match(question, /\(pc, phone, tv\)/);
  await c.ask(BOB, "POST", "/api/devices", { name: "new" });
  const again = await c.see(
    ALICE,
    await send(c, ALICE, path, { "form-token": tokenIn(question), "approved": approvalIn(question) }),
  );
  assert.match(again, /Are you sure[^]*\(pc, phone, tv, new\)/);
  assert.equal(c.store.read().community.members.get("bob").enabled, true);
  await send(c, ALICE, path, {});
  assert.equal(c.store.read().community.members.get("bob").enabled, false);
  assert.doesNotMatch(await c.see(ALICE, "/admin/members/bob"), /class="note/);
});

Deno.test("a refusal leads back only to a page of ours, and a browser never gets JSON", async () => {
  using c = await cast();
  const form = { "form-token": tokenIn(await c.see(BOB, "/hosting")), "name": "none.bob" };
  const from = (referer) => send(c, BOB, "/hosting/sites/delete", form, { referer });
  assert.deepEqual(
    [
      await from("http://evil.example/x"),
      await from("http://hub.mynet//evil.example/x"),
      await from("http://hub.mynet/?answer=1&a"),
    ],
    ["/hosting", "/evil.example/x", "/?a"],
  );
  assert.equal(
    (await c.ask(BOB, "GET", "/devices/pc.bob/name")).headers.get("location"),
    "/devices/pc.bob/settings",
  );
  assert.match(await c.see(BOB, "/api/devices/pc.bob/key"), /There is no page at this address/);
  c.store.change = () => Promise.reject(new TypeError("a fault"));
  const { status, text } = await c.ask(BOB, "POST", "/devices/tv.bob/name", "name=x", HTML);
  assert.deepEqual([status, text.includes("Something went wrong on the server"), text.includes("a fault")], [
    500,
    true,
    false,
  ]);
});
