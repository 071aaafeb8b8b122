import assert from "node:assert/strict";
import {
  limitedUntil,
  nextAttempt,
  noteAttempt,
  readAttempts,
} from "../../../lib/features/public/attempts.ts";
import { neededCertificates } from "../../../lib/features/public/certificates.ts";
import { checkPublic, lackingCertificates } from "../../../lib/features/public/check.ts";
import { publicNames } from "../../../lib/features/public/names.ts";
import { addSite } from "../../../lib/features/sites/actions.ts";
import { setPublic } from "../../lab/world.ts";
import { attempt, edit, run, tempDir, WAGONET } from "../../support/basics.ts";
import { cast } from "../../support/cast.ts";

const [MINUTE, DAY] = [60_000, 86_400_000];
const PROVIDER = { dns_provider: "cloudflare", dns_token_file: "token" };

Deno.test("a wrong setting under [public] is refused with its line", async () => {
  using c = await cast();
  for (
    const [values, cause] of [
      [{ url: "http://join.example.org" }, /public\.url.*with https/],
      [{ url: "https://join.example.org/path" }, /without a path/],
      [{ url: "https://me:secret@join.example.org" }, /public\.url/],
      [{ url: "https://a;b.example.org" }, /public\.url/],
      [{ proxy_to: "localhost:80; root /" }, /an address and a port/],
      [{ proxy_to: "127.0.0.1" }, /an address and a port/],
      [{ certificate: "a.crt" }, /both certificate and key/],
      [{ domain: "org" }, /like example\.org/],
      [{ dns_provider: "rfc2136", dns_token_file: "key" }, /needs dns_server/],
    ]
  ) {
    setPublic(c, values);
    assert.throws(
      () => c.store.read(),
      ({ message }) => /wagonet\.toml:\d{2,}: /.test(message) && cause.test(message),
      JSON.stringify(values),
    );
  }
});

Deno.test("only names that the internet does not need get a twin, and each parent one wildcard", async () => {
  using c = await cast({ endpoint: "vpn.example.org" });
  for (const name of ["vpn", "www", "wiki", "a.bob", "b.bob"]) {
    await addSite(c.store, "operator", { name, to: "pc.bob:80" });
  }
  setPublic(c, {
    url: "join.example.net",
    domain: "example.org",
    keep_public: ["www.example.org"],
    ...PROVIDER,
  });
  assert.deepEqual(
    [...publicNames(c.store.read()).values()],
    ["hub", "wiki", "a.bob", "b.bob"].map((name) => `${name}.example.org`),
  );
  assert.deepEqual(
    neededCertificates(c.store.read()).map(({ name, challenge }) => `${name} ${challenge}`),
    ["join.example.net http-01", "*.example.org dns-01", "*.bob.example.org dns-01"],
  );
  for (
    const [values, problem] of [
      [{ domain: "example.org" }, /Nothing can prove/],
      [{ domain: "home.mynet", ...PROVIDER }, /lies within mynet/],
      [{ domain: "example.org", url: "hub.example.org", ...PROVIDER }, /the dashboard has no public name/],
      [{ url: "https://192.0.2.1" }, /has no name/],
      [{ url: "join.example.org", certificate: "none.crt", key: "none.key" }, /There is no file .*none\.crt/],
    ]
  ) {
    setPublic(c, values);
    const state = c.store.read();
    assert.match([...checkPublic(state), ...lackingCertificates(state)][0].problem, problem);
  }
  setPublic(c, { domain: "example.org" });
  edit(c.path("wagonet.toml"), (text) => `${text}[ddns]\nprovider = "cloudflare"\ntoken_file = "token"\n`);
  assert.equal(neededCertificates(c.store.read()).length, 2);
});

Deno.test("tries keep within Let's Encrypt's limits, and new settings allow one at once", async () => {
  using c = await cast();
  setPublic(c, { url: "join.example.org" });
  const next = () => nextAttempt(c.store.read().settings, readAttempts(c.store.read().settings), "name");
  const note = (kind, now) => noteAttempt(c.store.read().settings, "name", { kind, problem: "No." }, now);
  const times = [];
  for (let now = 0; now < 5 * DAY; now = next()) {
    times.push(now / MINUTE);
    await note("begun", now);
    await note("failed", now);
  }
  assert.deepEqual([times.slice(0, 5), times.at(-1) - times.at(-2)], [[0, 5, 15, 35, 75], 24 * 60]);
  setPublic(c, { url: "vpn.example.org" });
  assert.equal(next(), 0);
  // A restart that cuts off the first try costs no pause, and a second one does.
  await note("begun", 6 * DAY);
  assert.equal(next(), 0);
  await note("begun", 6 * DAY);
  assert.equal(next(), 6 * DAY + 10 * MINUTE);
  for (const day of [10, 11, 12, 13]) await note("issued", day * DAY);
  assert.equal(limitedUntil(readAttempts(c.store.read().settings), "name"), 17 * DAY);
});

Deno.test("setup offers links and a domain in plain questions, and its flags ask nothing", async () => {
  using folder = tempDir();
  const answers = ["", "", "family.duckdns.org", "alice", "", "maybe", "", "", "", "", "the-token", ""];
  const line = `${WAGONET.join(" ")} setup --dry-run --dir ${folder.path}/etc`;
  const screen = await run(["script", "-qec", line, "/dev/null"], { input: `${answers.join("\n")}\n` });
  assert.match(
    screen,
    /\[home\.internal\][^]*invite people by link[^]*Answer yes or no[^]*public logs[^]*DuckDNS token[^]*second name server[^]*would set \[public\]/,
  );

  const flags = "setup --dry-run --tld mynet --number 11 --endpoint vpn.example.org --admin alice --device pc"
    .split(" ");
  const setup = (...more) => attempt([...WAGONET, ...flags, "--dir", `${folder.path}/etc`, ...more]);
  assert.doesNotMatch((await setup()).stderr, /\[public\]|public (link|domain)|\?/);
  assert.match((await setup("--public-url", "https://vpn.example.org")).stderr, /would set \[public\]/);
  assert.match(
    (await setup("--public-url", "http://vpn.example.org")).stderr,
    /^error: Nothing was done, since "public\.url" must be like/,
  );
  assert.deepEqual([...Deno.readDirSync(folder.path)], []);
});
