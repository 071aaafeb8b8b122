// A provider's config.
import assert from "node:assert/strict";
import { addExit } from "../../../lib/features/exits/actions.ts";
import { randomKey } from "../../support/basics.ts";
import { ALICE, BOB, cast } from "../../support/cast.ts";

Deno.test("a provider's config gives keys and addresses, and nothing else", async () => {
  using home = await cast();
  const config =
    `[Interface]\nPrivateKey = ${randomKey()}\nAddress = 10.2.0.2/32\nPostUp = reboot\n[Peer]\nPublicKey = ${randomKey()}\nEndpoint = vpn.example:51820\n`;
  const adding = (text) => addExit(home.store, "operator", "se", { text, path: "se.conf" });
  await assert.rejects(adding(config.replace(/Endpoint.*/, "")), /se\.conf:5: this section has no Endpoint/);
  await assert.rejects(adding(config.replace("10.2.0.2", "10.11.1.1")), /lies in 10\.11\.0\.0\/16/);
  assert.deepEqual((await adding(config)).notices, ["Left out, and never run: postup."]);
  assert.doesNotMatch(Deno.readTextFileSync(home.path("wg0.conf")), /reboot/);
  assert.equal((await home.ask(BOB, "PATCH", "/api/devices/phone.bob", { exit: "se" })).status, 403);
  assert.equal(
    (await home.ask(ALICE, "PATCH", "/api/devices/phone.bob", { exit: "se" })).json.device.exit,
    "se",
  );
});
