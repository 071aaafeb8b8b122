// When a trouble is told of, in which words, and who may have a device watched.
import assert from "node:assert/strict";
import * as fc from "fast-check";
import { destinationOf } from "../../../lib/core/server/destinations.ts";
import { trustedName } from "../../../lib/core/server/trusted_names.ts";
import { advance, PATIENCE_MS } from "../../../lib/features/alerts/episodes.ts";
import { messageOf, withoutSecrets } from "../../../lib/features/alerts/wording.ts";
import { addSite } from "../../../lib/features/sites/actions.ts";
import { setPublic } from "../../lab/world.ts";
import { randomKey, run, SEEDED, setTable } from "../../support/basics.ts";
import { ALICE, BOB, cast } from "../../support/cast.ts";

/** Each round takes ten seconds, and is a text with a letter for each trouble in it. */
function play(rounds, remindMs = Infinity) {
  let episodes = new Map();
  return rounds.flatMap((round, at) => {
    const next = advance(episodes, new Map([...round].map((name) => [name, name])), at * 10_000, remindMs);
    episodes = next.episodes;
    return next.news.map(({ kind, episodes }) => `${at} ${kind} ${[...episodes.keys()].join("")}`);
  });
}

Deno.test("a trouble is told once it has lasted, and one fault is one message", () => {
  for (
    const [rounds, remindMs, expected] of [
      ["a a a - a a - -", Infinity, []],
      ["a a a a a - - - -", Infinity, ["3 began a", "8 ended a"]],
      ["a a a a - - a a - - - -", Infinity, ["3 began a", "11 ended a"]],
      ["a ab ab ab b - - -", Infinity, ["3 began ab", "7 ended ab"]],
      ["a a a a a a a a a a a a a a", 50_000, ["3 began a", "8 lasts a", "13 lasts a"]],
    ]
  ) {
    assert.deepEqual(
      play(rounds.split(" ").map((round) => round.replace("-", "")), remindMs),
      expected,
      rounds,
    );
  }
});

Deno.test("whatever comes and goes, each beginning has one end, and nothing that lasts goes untold", () => {
  const quiet = Array(PATIENCE_MS / 10_000 + 1).fill("");
  fc.assert(
    fc.property(fc.array(fc.subarray([..."abc"]), { size: "medium" }), (rounds) => {
      const news = play([...rounds, ...quiet]).map((line) => line.split(" "));
      for (const name of "abc") {
        const kinds = news.filter(([, , names]) => names.includes(name)).map(([, kind]) => kind).join(" ");
        assert.match(kinds, /^(began ended ?)*$/);
        if (rounds.map((round) => +round.includes(name)).join("").includes("1111")) {
          assert.notEqual(kinds, "");
        }
      }
    }),
    SEEDED,
  );
});

Deno.test("an alert loses keys, passwords and tokens, and fits into one message of ntfy's", () => {
  assert.equal(
    withoutSecrets(
      `rest:https://me:p@ss@nas.example.org:8000/t0ken?x=1 failed (https://a.example/t0ken).\n${randomKey()}`,
    ),
    "rest:https://nas.example.org:8000 failed (https://a.example). (a key)",
  );
  const names = ["last backup", "files", "dns", "no room", "data", "app wiki", "nginx", "other"];
  const episodes = new Map(names.map((name) => [name, { text: "ü".repeat(5000), began: 0 }]));
  const { title, text } = messageOf({ kind: "began", episodes }, { tld: "mynet" });
  assert.equal(title, "mynet: The backup failed, and 7 more");
  assert.ok(text.includes("ü") && new TextEncoder().encode(text).length < 4096);
});

Deno.test("only an admin has a device watched, and a mistake under [alerts] refuses no change", async () => {
  using c = await cast();
  setTable(c.dir, "alerts", { ntfy: 7, remnd: "1d" });
  const watch = (who) => c.ask(who, "PATCH", "/api/devices/phone.bob", { watch: true });
  assert.equal((await watch(BOB)).status, 403);
  assert.equal((await watch(ALICE)).json.device.watch, true);
  assert.equal(
    (await c.ask(BOB, "PATCH", "/api/devices/phone.bob", { name: "handy" })).json.device.watch,
    true,
  );
  const { problems } = (await c.ask(ALICE, "GET", "/api/admin/alerts")).json;
  assert.match(
    problems.join("\n"),
    /toml:\d+: "alerts.ntfy" must be a URL.*\n.*"alerts.remnd" is not a setting/,
  );
});

Deno.test("a title can be a header, whatever a trouble is called", () => {
  const episodes = new Map([["app 日本", { text: "It is down.", began: 0 }]]);
  assert.equal(messageOf({ kind: "began", episodes }, { tld: "mynet" }).title, "mynet: The app ?? is down");
});

Deno.test("a site does not get the calls that are meant for its public name", async () => {
  using c = await cast();
  await addSite(c.store, "operator", { name: "smtp", to: "pc.bob:25" });
  setPublic(c, { domain: "example.org" });
  await run([
    "bash",
    "-ec",
    `mkdir -p certs/public; openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=x \\
      -addext 'subjectAltName=DNS:*.example.org' -keyout - > certs/public/_.example.org.pem`,
  ], { cwd: c.dir });
  assert.equal(trustedName(c.store.read(), "smtp.mynet").name, "smtp.example.org");
  assert.equal((await destinationOf(c.store.read(), "http://smtp.mynet/")).port, 25);
  assert.equal(await destinationOf(c.store.read(), "smtp://me@smtp.example.org:587"), undefined);
});
