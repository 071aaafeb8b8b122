// What comes from another community or a provider is not trusted.
import assert from "node:assert/strict";
import * as fc from "fast-check";
import { visitorAt } from "../../../lib/core/model/visitors.ts";
import { accept } from "../../../lib/features/links/accepting.ts";
import { listLinks, routeLans, share } from "../../../lib/features/links/actions.ts";
import { invite } from "../../../lib/features/links/invitations.ts";
import { learnOffer } from "../../../lib/features/links/offers.ts";
import { edit, randomKey, run, SEEDED } from "../../support/basics.ts";
import { ALICE, BOB, cast } from "../../support/cast.ts";

const invitationOf = async ({ store }, behindNat) => (await invite(store, "operator", behindNat)).result;
const accepting = ({ store }, letter, behindNat) =>
  accept(store, "operator", JSON.stringify(letter), behindNat);

Deno.test("a link is refused with its reason, and leaves the file as it was", async () => {
  using home = await cast();
  using other = await cast({ tld: "other", number: 12 });
  const letter = await invitationOf(other);
  const before = Deno.readTextFileSync(home.path("wg0.conf"));
  for (
    const [change, reason, behindNat] of [
      [{ tld: "mynet" }, /names overlap/],
      [{ tld: "bob.mynet" }, /names overlap/],
      [{ tld: "bob" }, /a member here has that name/],
      [{ tld: "com" }, /com/],
      [{ ipv4_range: "10.11.0.0/16", resolver: "10.11.0.1" }, /10\.11\.0\.0\/16 overlaps/],
      [{ ipv6_range: home.store.read().settings.ipv6_range }, /\/96 overlaps/],
      [{ ipv4_range: "0.0.0.0/0" }, /"ipv4_range"/],
      [{ ipv6_range: "2001:db8::/96" }, /"ipv6_range"/],
      [{ resolver: "10.11.0.1" }, /resolver is outside/],
      [{ endpoint: "a.example:1\nPostUp = id" }, /"endpoint"/],
      [{ endpoint: null }, /Both sides are behind NAT/, true],
      [{ answers: randomKey() }, /no open invitation/],
    ]
  ) await assert.rejects(accepting(home, { ...letter, ...change }, behindNat), reason);
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom("tld", "ipv4_range", "ipv6_range", "resolver", "pubkey", "endpoint", "preshared_key"),
      fc.constantFrom('"', "\n", ";", "#", "{", "$(", "\\"),
      fc.nat(50),
      (field, mark, at) =>
        assert.rejects(
          accepting(home, {
            ...letter,
            [field]: letter[field].slice(0, at) + mark + letter[field].slice(at),
          }),
          (error) => error.kind === "invalid" && !error.message.includes(letter.preshared_key),
        ),
    ),
    SEEDED,
  );
  assert.equal(Deno.readTextFileSync(home.path("wg0.conf")), before);

  // As a restore can leave it.
  edit(
    home.path("wg0.conf"),
    (text) =>
      `${text}# wagonet: share other community\n# wagonet: site s.bob.mynet pc.bob.mynet:80 *.other\n`,
  );
  const mailed = `Hello,\r\n${
    JSON.stringify(letter, null, 1).replace(/.{60}/g, "$&\n").replace(/^/gm, "> ")
  }\r\nBye`;
  const { json: { reply } } = await home.ask(ALICE, "POST", "/api/admin/links", { text: mailed });
  assert.equal(
    (await other.ask(
      "10.12.1.1",
      "POST",
      "/admin/links/accept",
      `${new URLSearchParams({ text: JSON.stringify(reply) })}`,
    )).status,
    201,
  );
  assert.deepEqual((await listLinks(other.store, "operator")).links.map(({ tld }) => tld), ["mynet"]);
  assert.doesNotMatch(Deno.readTextFileSync(home.path("wg0.conf")), /share other|\*\.other/);
  await assert.rejects(accepting(home, letter), /linked already/);
  for (const range of ["8.8.8.0/24", "0.0.0.0/0", "10.11.2.0/24"]) {
    await assert.rejects(routeLans(home.store, "operator", "other", range), { kind: "invalid" });
  }
  await assert.rejects(share(home.store, "operator", "other", "other"), /another community's/);
});

Deno.test("a root is offered only if it is confined to its own community", async () => {
  using other = await cast({ tld: "other", number: 12 });
  const letter = await invitationOf(other);
  const rootWith = async (...constraints) =>
    (await run([
      "openssl",
      "req",
      "-x509",
      "-newkey",
      "ed25519",
      "-nodes",
      "-keyout",
      "/dev/null",
      "-subj",
      "/CN=x",
      ...constraints.flatMap((text) => ["-addext", `nameConstraints=${text}`]),
    ])).replace(/-.*-|\n/g, "");
  const own = "permitted;DNS:other,permitted;IP:10.12.0.0/255.255.0.0";
  for (
    const [root, status] of [
      [letter.root, 200],
      [await rootWith(`critical,${own},permitted;email:other`), 200],
      [await rootWith(`${own},permitted;email:other`), 404],
      [await rootWith(`critical,${own}`), 404],
      [await rootWith(`critical,${own},permitted;email:other,permitted;DNS:mynet`), 404],
      [await rootWith(`critical,${own},permitted;email:other,permitted;IP:10.0.0.0/255.0.0.0`), 404],
      [await rootWith(), 404],
      ["AAAA", 404],
    ]
  ) {
    using home = await cast();
    await accepting(home, { ...letter, root });
    assert.equal((await home.ask(BOB, "GET", "/api/links/other/ca.crt")).status, status);
  }
});

Deno.test("of what the far side says, only names, numbers and rules are kept, and its guests are nobody", async () => {
  using home = await cast();
  using other = await cast({ tld: "other", number: 12 });
  await accepting(home, await invitationOf(other));
  const bob = { name: "bob", number: 2, limited: [3] };
  for (
    const said of [null, { shares: ["a\nPostUp = id"], members: [] }, {
      shares: [],
      members: [{ ...bob, name: "a.mynet" }],
    }, { shares: [], members: [{ ...bob, number: 300 }] }]
  ) {
    await assert.rejects(learnOffer(home.store, "other", said), { kind: "invalid" });
  }
  await learnOffer(home.store, "other", { shares: [], members: [{ ...bob, more: "PostUp" }], tld: "mynet" });
  assert.doesNotMatch(Deno.readTextFileSync(home.path("wg0.conf")), /PostUp/);
  const users = ["10.12.2.1", "10.12.2.3", "10.12.0.1"].map((address) =>
    visitorAt(home.store.read().community, address, 0).user
  );
  assert.deepEqual(users, ["bob@other", "@other", "@other"]);
  const asks = (audience) =>
    home.ask(BOB, "GET", `/api/auth?address=10.12.2.1&audience=${audience}`).then(({ status }) => status);
  assert.deepEqual(await Promise.all(["me", "bob", "community", "bob.other", "*.other"].map(asks)), [
    403,
    403,
    403,
    200,
    200,
  ]);
});

Deno.test("a linked server's question is held until the answer changes, and only its latest one", async () => {
  using home = await cast();
  using other = await cast({ tld: "other", number: 12 });
  await accepting(home, await invitationOf(other));
  const asking = (tag) =>
    home.ask("10.12.0.1", "GET", "/api/link", undefined, tag && { "if-none-match": tag });
  const tag = (await asking()).headers.get("etag");
  const [first, second] = [asking(tag), asking(tag)];
  assert.equal((await first).status, 304);
  await home.ask(BOB, "PATCH", "/api/devices/phone.bob", { limited: true });
  assert.deepEqual((await second).json.members[1].limited, [2, 3]);
  assert.equal((await home.ask(BOB, "GET", "/api/link", undefined, { "if-none-match": tag })).status, 403);
});
