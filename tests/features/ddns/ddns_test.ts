// Dynamic DNS, against stand-ins for the providers' documented APIs.
import assert from "node:assert/strict";
import { VERSION } from "../../../lib/core/version.ts";
import { edit } from "../../support/basics.ts";
import { TOKEN, withProvider } from "../../support/ddns.ts";

Deno.test("a provider's answer, or an address lookup's, is read only up to 1 MiB", async () => {
  await using world = await withProvider("duckdns", "me.duckdns.org", () => "OK".padEnd(2 << 20));
  await assert.rejects(world.at(0), /duckdns gives an answer of more than 1 MiB/);
  world.address = world.address.padEnd(2 << 20);
  await assert.rejects(world.at(60), /does not answer with a public address/);
});

function cloudflare(path, method) {
  const result = method !== "GET"
    ? {}
    : path === "/zones?name=example.org"
    ? [{ id: "z" }]
    : path.includes("type=A&")
    ? [{ id: "r", content: "192.0.2.1" }]
    : [];
  return Response.json({ success: true, errors: [], result });
}

for (
  const [provider, name, answer, call] of [
    [
      "cloudflare",
      "vpn.example.org",
      cloudflare,
      `PATCH /zones/z/dns_records/r Bearer ${TOKEN} {"content":"203.0.113.5"}`,
    ],
    ["duckdns", "home.duckdns.org", () => "OK", "GET /update?domains=home&token=me%3As3cret&ip=203.0.113.5"],
    [
      "noip",
      "home.ddns.net",
      () => "good 203.0.113.5\r\n",
      `GET /nic/update?hostname=home.ddns.net&myip=203.0.113.5 Basic ${btoa(TOKEN)}`,
    ],
    [
      "freedns",
      "home.mooo.com",
      () => "Updated home.mooo.com from 192.0.2.1 to 203.0.113.5\n",
      "GET /u/me%3As3cret/?address=203.0.113.5",
    ],
  ]
) {
  Deno.test(`${provider} is told of a change, once, and its token stays out of errors`, async () => {
    await using world = await withProvider(provider, name, answer);
    assert.equal((await world.at(0)).split(";")[0], `pointed ${name} at 203.0.113.5`);
    assert.equal(world.calls.splice(0).at(-1), call);
    assert.deepEqual([await world.at(1000), world.calls], [undefined, []]);
    world.address = "2001:db8::5";
    await world.at(1001);
    assert.match(decodeURIComponent(world.calls.at(-1)), /2001:db8::5/);
    Object.assign(world, { address: "203.0.113.6", answer: (path) => `KO ${path} ${TOKEN}` });
    await assert.rejects(
      world.at(1002),
      ({ message }) => message.includes("is not updated") && !message.includes("s3cret"),
    );
    assert.doesNotMatch(Deno.readTextFileSync(world.community.path("state/ddns.json")), /s3cret/);
  });
}

Deno.test("it waits as long as the provider asks, and after a final word until the operator has acted", async () => {
  for (
    const [provider, answer, minutes] of [
      ["noip", () => "911", 30],
      ["noip", () => new Response("", { status: 500 }), 30],
      ["cloudflare", () => new Response("", { status: 429, headers: { "retry-after": "600" } }), 10],
      ["noip", () => "abuse", 1e6],
      ["noip", () => new Response("badauth", { status: 401 }), 1e6],
    ]
  ) {
    await using world = await withProvider(provider, "vpn.example.org", answer);
    for (const time of [0, 1, minutes - 0.1]) await assert.rejects(world.at(time), /is not updated/);
    assert.equal(world.calls.length, 1);
    if (minutes === 1e6) Deno.writeTextFileSync(world.community.path("token"), "me:another");
    await assert.rejects(world.at(minutes), /is not updated/);
    assert.equal(world.calls.length, 2);
  }
});

Deno.test("an address that is not public is never sent", async () => {
  await using world = await withProvider("duckdns", "home.duckdns.org", () => "OK");
  for (world.address of ["192.168.1.2", "<html>"]) {
    await assert.rejects(world.at(0), /does not answer with a public address/);
  }
  assert.deepEqual(world.calls, []);
});

Deno.test("an address family that is gone is cleared at Duck DNS, also after a failure in between", async () => {
  await using world = await withProvider("duckdns", "home.duckdns.org", () => "OK");
  world.address = "2001:db8::5";
  await world.at(0);
  Object.assign(world, { address: "203.0.113.5", answer: () => "KO" });
  await assert.rejects(world.at(1), /is not updated/);
  Object.assign(world, { calls: [], answer: () => "OK" });
  assert.match(await world.at(60), /; cleared 2001:db8::5, which is no longer/);
  world.address = "203.0.113.6";
  assert.equal(await world.at(61), "pointed home.duckdns.org at 203.0.113.6");
  assert.deepEqual(world.calls.map((call) => call.split("&").at(-1)), [
    "clear=true",
    "ip=203.0.113.5",
    "ip=203.0.113.6",
  ]);
});

Deno.test("an address that may stay behind at No-IP is named", async () => {
  await using world = await withProvider("noip", "home.ddns.net", () => "good");
  world.address = "2001:db8::5";
  await world.at(0);
  world.address = "203.0.113.5";
  assert.match(await world.at(1), /cannot remove 2001:db8::5, .* remove it at No-IP/);
});

Deno.test("the contact address goes to No-IP alone, and only if the operator gave one", async () => {
  for (
    const [provider, answer, contact, agent, reminds] of [
      ["noip", "good", "ops@example.org", `wagonet/${VERSION} ops@example.org`, false],
      ["noip", "good", undefined, `wagonet/${VERSION}`, true],
      ["duckdns", "OK", "ops@example.org", `wagonet/${VERSION}`, false],
    ]
  ) {
    await using world = await withProvider(provider, "home.example.org", () => answer);
    if (contact) edit(world.community.path("wagonet.toml"), (text) => `${text}contact = "${contact}"\n`);
    const line = await world.at(0);
    assert.deepEqual([world.agent, line.includes("set ddns.contact")], [agent, reminds]);
  }
});

Deno.test("a contact that is no mail address is refused", async () => {
  for (const contact of ["ops", "ops@example.org\\nX-Other: 1", "öps@example.org"]) {
    await using world = await withProvider("noip", "home.example.org", () => "good");
    edit(world.community.path("wagonet.toml"), (text) => `${text}contact = "${contact}"\n`);
    assert.throws(() => world.at(0), /"ddns\.contact" must be a mail address/);
  }
});
