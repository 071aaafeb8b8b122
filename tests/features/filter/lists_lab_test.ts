// Random blocklists and exceptions in the real named, compared with a model.
import assert from "node:assert/strict";
import * as fc from "fast-check";
import { Lab, Server } from "../../lab/lab.ts";
import { edit, SEEDED, until } from "../../support/basics.ts";
import { release } from "../../support/release.ts";

const [REAL, BLOCKED] = ["192.0.2.80", "NXDOMAIN"];

const covers = ({ name, scope }, asked) =>
  asked === name ? scope !== "below" : asked.endsWith(`.${name}`) && scope !== "name";

/** The model. In Adblock syntax the highest rank decides; elsewhere the longest name does, and then a block. */
function modelAnswer(lists, exceptions, asked) {
  const best = (rules, weight) =>
    rules.filter((rule) => covers(rule, asked)).sort((a, b) => weight(b) - weight(a))[0];
  const weight = ({ rank, name, blocks }) => rank ?? name.length * 2 + Number(blocks);
  const exception = best(exceptions, ({ name }) => name.length);
  const answer = exception?.answer ??
    (lists.some((rules) => best(rules, weight)?.blocks) ? "block" : "allow");
  return { allow: REAL, block: BLOCKED }[answer] ?? answer;
}

/** For each syntax: a line with NAME in it, what it covers, whether it blocks, and its rank. */
const SYNTAXES = {
  hosts: [["0.0.0.0 NAME", "name", true], ["NAME", "both", true], ["*.NAME", "both", true]],
  adblock: [
    ["||NAME^", "both", true, 1],
    ["|NAME^", "name", true, 1],
    ["||*.NAME^", "below", true, 1],
    ["@@||NAME^", "both", false, 2],
    ["@@|NAME^|", "name", false, 2],
    ["||NAME^$important", "both", true, 3],
    ["@@||NAME^$important", "both", false, 4],
  ],
  dnsmasq: [["local=/NAME/", "both", true], ["address=/*.NAME/#", "below", true], [
    "server=/NAME/#",
    "both",
    false,
  ]],
  unbound: [
    ['local-zone: "NAME." always_null', "both", true],
    ['local-data: "NAME A 0.0.0.0"', "name", true],
    ['local-zone: "NAME." transparent', "both", false],
  ],
  rpz: [
    ["NAME CNAME .", "name", true],
    ["*.NAME CNAME .", "below", true],
    ["NAME CNAME rpz-passthru.", "name", false],
    ["*.NAME CNAME rpz-passthru.", "below", false],
  ],
};

/** Each case has a domain of its own, so that one load of the zones tries them all. */
const CASES = Array.from({ length: 40 }, (_, at) => `case${at}.example.com`);
const below = (names) => names.flatMap((name) => [`a.${name}`, `_b.${name}`]);
const treeOf = (top) => [top, ...below([top]), ...below(below([top])), ...below(below(below([top])))];
/** Every name that a rule can have, and below each one that no rule has. */
const ASKED = CASES.flatMap(treeOf).flatMap((name) => [name, `other.${name}`]);

/** Short names are as likely as long ones, since it takes a short one above for rules to meet. */
const nameIn = (top) =>
  fc.array(fc.constantFrom("a.", "_b."), { maxLength: 3 }).map((labels) => labels.join("") + top);
const inEachCase = (maxLength, make) =>
  fc.tuple(...CASES.map((top) => fc.array(make(nameIn(top)), { maxLength }))).map((cases) => cases.flat());
const listIn = (forms) =>
  inEachCase(
    4,
    (names) =>
      fc.tuple(names, fc.constantFrom(...forms)).map(([name, [form, scope, blocks, rank]]) => (
        { line: form.replace("NAME", name), name, scope, blocks, rank }
      )),
  );
const EXCEPTIONS = inEachCase(
  3,
  (name) =>
    fc.record({ name, answer: fc.constantFrom("allow", "block", "192.0.2.9"), scope: fc.constant("both") }),
);

/** A server whose forwarder has an address for every name under example.com, and a device that asks it. */
async function resolving(lab, program) {
  const [upstream, server] = [await lab.host("upstream"), new Server(await lab.host("server"))];
  const records = `ns A 192.0.2.1\n* A ${REAL}\ncloak.shop CNAME tracker\n`;
  upstream.write("example.zone", `$TTL 60\n@ SOA ns root 1 1 1 1 1\n@ NS ns\n${records}`);
  upstream.write(
    "named.conf",
    `options { directory "${upstream.folder}"; recursion no; }; controls { }; zone "example.com" { type primary; file "example.zone"; };`,
  );
  upstream.start("exec named -g -c named.conf");
  server.program = program ?? server.program;
  const config = await server.init();
  edit(
    server.path("wagonet.toml"),
    (text) => text.replace(/# forwarders.*/, `forwarders = ["${upstream.address}"]`),
  );
  await server.up();
  const alice = await lab.device("alice", config);

  /** Waits until each of these names has its answer. */
  const answers = (wanted, resolver = "10.11.0.1", asker = alice) =>
    until("named gives the answers", async () => {
      const names = Object.keys(wanted);
      const questions = asker.write("questions", `${names.join("\n")}\n`);
      const replies = await asker.run(`dig @${resolver} +noall +comments +answer +time=2 -f ${questions}`);
      const given = replies.split("status: ").slice(1).map((reply) =>
        /\sA\s+(\S+)/.exec(reply)?.[1] ?? /\w+/.exec(reply)[0]
      );
      const wrong = names.flatMap((name, at) =>
        given[at] === wanted[name] ? [] : `${name} is ${given[at]}, not ${wanted[name]}`
      );
      assert.deepEqual(wrong.slice(0, 5), []);
    });
  const add = (file, text) => server.wagonet("filter", "add", server.host.write(file, text));
  return { server, alice, answers, add };
}

Deno.test("named answers as the model does, for random lists and exceptions", async () => {
  await using lab = await Lab.open();
  const { server, alice, answers, add } = await resolving(lab);
  const arbitrary = fc.tuple(fc.tuple(...Object.values(SYNTAXES).map(listIn)), EXCEPTIONS);
  const [[lists, typed]] = await fc.sample(fc.noBias(arbitrary), { ...SEEDED, numRuns: 1 });
  const exceptions = [...new Map(typed.map((exception) => [exception.name, exception])).values()];
  const agrees = (lists, exceptions) => {
    const wanted = ASKED.map((name) => [name, modelAnswer(lists, exceptions, name)]);
    assert.ok([REAL, BLOCKED].every((kind) => wanted.some(([, answer]) => answer === kind)));
    return answers(Object.fromEntries(wanted));
  };
  // The model blocks what any list blocks, so agreeing after each one shows that none unblocks a name.
  const files = Object.keys(SYNTAXES);
  for (const [at, rules] of lists.entries()) {
    await add(files[at], rules.map(({ line }) => line).join("\n"));
    await agrees(lists.slice(0, at + 1), []);
  }
  for (const { name, answer } of exceptions) {
    const { json } = await alice.curl(
      `10.11.0.1/api/admin/filter/names/${name}`,
      "-X",
      "PUT",
      "-d",
      `answer=${answer}`,
    );
    assert.deepEqual(json.warnings, []);
  }
  await agrees(lists, exceptions);
  for (const [at, file] of files.entries()) {
    await server.wagonet("filter", "remove", server.host.path(file));
    if (at % 2 === 0) await agrees(lists.slice(at + 1), exceptions);
  }
});

Deno.test("a list that the first release stored is mended, and a second server on that release filters alike", async (t) => {
  using old = await release();
  await using lab = await Lab.open();
  const { server, alice, answers, add } = await resolving(lab, old.program);
  await add("old", "0.0.0.0 nest.example.com\n0.0.0.0 ads.eu.nest.example.com\n");
  await answers({ "www.nest.example.com": BLOCKED, "www.eu.nest.example.com": REAL });
  await server.process.kill();
  server.program = new Server(server.host).program;
  await server.up();
  await answers({
    "www.nest.example.com": BLOCKED,
    "eu.nest.example.com": BLOCKED,
    "www.eu.nest.example.com": BLOCKED,
  });

  await t.step("one list's exception does not open an alias of what another blocks", async () => {
    await add("trackers", "tracker.example.com\n");
    await answers({ "cloak.shop.example.com": BLOCKED });
    await add(
      "shops",
      "||shop.example.com^\n@@||cloak.shop.example.com^\n||tv.example.com^\n@@||a.b.tv.example.com^",
    );
    await answers({
      "b.tv.example.com": BLOCKED,
      "a.b.tv.example.com": REAL,
      "cloak.shop.example.com": BLOCKED,
    });
  });

  await t.step("no list blocks the community's own names", async () => {
    await add("wide", "||mynet^\n||arpa^\n||bücher.example.com^\n");
    await server.wagonet("filter", "answer", "ads.pc.alice.mynet", "block");
    await answers({
      "xn--bcher-kva.example.com": BLOCKED,
      "ads.pc.alice.mynet": BLOCKED,
      "pc.alice.mynet": "10.11.1.1",
    });
    assert.deepEqual(await alice.dig("-x", "10.11.1.1"), ["pc.alice.mynet."]);
  });

  await t.step("the second server", async () => {
    const second = new Server(await lab.host("second"));
    second.program = old.program;
    await server.wagonet("filter", "answer", "_x.example.com", "192.0.2.9");
    const joining = await server.wagonet("server", "add", "two", "--endpoint", second.host.address);
    await second.wagonet("server", "join", second.host.write("two.json", joining));
    const forwarders = /^forwarders.*/m.exec(Deno.readTextFileSync(server.path("wagonet.toml")))[0];
    edit(
      second.path("wagonet.toml"),
      (text) => text.replace(/^(# )?forwarders.*/m, `${forwarders} # as the first`),
    );
    await second.up();
    const wanted = { "b.tv.example.com": BLOCKED, "a.b.tv.example.com": REAL, "_x.example.com": "192.0.2.9" };
    await answers(wanted, "10.11.0.2", second.host);
  });
});
