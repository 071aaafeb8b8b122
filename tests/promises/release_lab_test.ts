// A link and a second server that run a release keep working with this version.
import assert from "node:assert/strict";
import { Lab, Server } from "../lab/lab.ts";
import { until } from "../support/basics.ts";
import { release, RELEASES } from "../support/release.ts";

for (const [which, commit] of Object.entries(RELEASES)) {
  Deno.test(`a link and a second server on the ${which} release work with this one`, () => worksWith(commit));
}

async function worksWith(commit) {
  using old = await release(commit);
  await using lab = await Lab.open();
  const { server, alice } = await lab.community();
  const [second, other] = [new Server(await lab.host("second")), new Server(await lab.host("other"))];
  for (const machine of [second, other]) machine.program = old.program;

  // Every note that one of the releases does not know.
  await server.wagonet("user", "add", "bob", "carol");
  await server.wagonet("user", "set", "bob", "--filter-locked", "--no-services", "--quota", "1G");
  await server.wagonet("user", "disable", "carol");
  await server.wagonet("site", "add", "wiki", "--to", "pc.bob:80", "--site-only");
  await server.wagonet("site", "set", "wiki", "--to", "pc.bob:81");
  await server.wagonet("rules", "set", "carol", "wiki");
  await server.wagonet("user", "rename", "bob", "Bob");
  await server.wagonet("device", "set", "pc.carol", "--display-name", "Кэрол");
  const config = await server.wagonet("device", "rekey", "pc.bob");
  await server.wagonet("device", "add", "tv.bob");
  await server.wagonet("device", "set", "tv.bob", "--internet");
  const bob = await lab.device("bob", config);
  await bob.run("curl -fsS --noproxy '*' -X PATCH -d enabled=false hub.mynet/api/devices/tv.bob");
  const newer = /disabled=yes|filter=locked|services=no|site-only|voluntary|display|quota|closed-port/g;
  const newerIn = ({ conf }) => Deno.readTextFileSync(conf).match(newer)?.length ?? 0;
  assert.equal(newerIn(server), 9);

  const joining = await server.wagonet("server", "add", "two", "--endpoint", second.host.address);
  await second.wagonet("server", "join", second.host.write("two.json", joining));
  await other.init({ tld: "other", number: 12, admin: "olga" });
  await Promise.all([second.up(), other.up()]);
  await server.link(other);
  await server.wagonet("device", "add", "late.alice");
  await until(
    "the second server follows",
    async () => assert.match(await second.wagonet("device", "list"), /late\.alice/),
  );
  assert.match(await second.wagonet("device", "list"), /pc\.carol.*disabled/);
  await second.healthy("10.11.0.2");
  for (const [side, members] of [[server, ["olga"]], [other, ["alice", "bob", "carol"]]]) {
    await until(
      "the far side is known",
      async () =>
        assert.deepEqual(JSON.parse(await side.wagonet("link", "list", "--json")).links[0].members, members),
    );
  }
  assert.deepEqual(await alice.dig("pc.olga.other"), ["10.12.1.1"]);

  await second.process.kill();
  second.program = server.program;
  await second.up();
  await until("the upgraded second server has every note", () => assert.equal(newerIn(second), 9), 60_000);
}
