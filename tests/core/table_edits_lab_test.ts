// A running server edits its firewall table in place, and looks at it only when someone else has changed nftables.
import assert from "node:assert/strict";
import { Lab, pathWith, Server } from "../lab/lab.ts";
import { until } from "../support/basics.ts";

/** The table's chains and elements, in an order that does not depend on when each came. */
async function contentsOf(host) {
  const { nftables } = JSON.parse(await host.run("nft --json --stateless list table inet wagonet"));
  const items = nftables.slice(1).flatMap(Object.entries).map(([kind, { handle: _, elem, ...rest }]) => ({
    place: `${kind === "rule" ? rest.chain : rest.name} ${kind}`,
    ...rest,
    elem: elem?.map((element) => JSON.stringify(element)).sort(),
  }));
  return items.sort((a, b) => a.place.localeCompare(b.place));
}

Deno.test("the table is edited in place, and watched without being listed", async (t) => {
  await using lab = await Lab.open();
  const server = new Server(await lab.host("server"));
  const { host } = server;
  const config = await server.init();
  await server.up(
    await pathWith(host, {
      scripts: { nft: `echo "$*" >> ${host.path("nft.log")}; exec /usr/sbin/nft "$@"` },
    }),
  );
  const alice = await lab.device("alice", config);
  const bob = await lab.device("bob", await server.wagonet("user", "add", "bob"));
  await server.wagonet("service", "enable", "time");
  await Promise.all([alice, bob].map((device) => device.reaches("10.11.0.1")));
  const reference = await lab.host("reference");

  const call = async (method, path, ...fields) => {
    const { status, body } = await alice.curl(
      `http://10.11.0.1/api/${path}`,
      "-X",
      method,
      ...fields.flatMap((field) => ["--data-urlencode", field]),
    );
    assert.ok(status < 300, body);
  };
  const tableHandle = async () =>
    /handle (\d+)/.exec(await host.run("nft --handle --terse list table inet wagonet"))[1];
  const listings = () => Deno.readTextFileSync(host.path("nft.log")).match(/list table/g).length;
  const hits = async (owner) =>
    JSON.parse(await server.wagonet("rules", "list", "--json")).rules.find((rule) => rule.owner === owner)
      .hits;
  await call("PATCH", "devices/pc.bob", "rules=internet");

  await t.step("after each edit, the kernel holds what loading the whole table gives", async () => {
    await server.healthy();
    const [handle, before] = [await tableHandle(), listings()];
    for (
      const request of [
        ["POST", "admin/devices", "user=bob", "name=tv", "limited=true"],
        ["PATCH", "devices/tv.bob", "rules=pc.alice:22/tcp !192.168.1.0/24"],
        ["PATCH", "devices/tv.bob", "rules=pc.alice:80 internet", "audience=alice"],
        ["PATCH", "admin/users/bob", "rules=!hub:22"],
        ["PATCH", "devices/tv.bob", "name=screen"],
        ["PATCH", "devices/pc.bob", "rules="],
        ["PATCH", "admin/users/bob", "rules="],
        ["DELETE", "devices/screen.bob"],
      ]
    ) {
      await call(...request);
      await reference.run(["nft", "-f", server.path("run/rules.nft")]);
      assert.deepEqual(await contentsOf(host), await contentsOf(reference), request.join(" "));
    }
    assert.deepEqual([await tableHandle(), listings()], [handle, before]);
    assert.equal(await server.wagonet("check"), "All is in order.\n");
  });

  await t.step("a rule's hits outlive the chain that counted them", async () => {
    await call("PATCH", "admin/users/bob", "rules=alice");
    await call("PATCH", "devices/pc.bob", "rules=hub");
    await bob.reaches("10.11.1.1");
    const counted = await hits("bob.mynet");
    assert.ok(counted > 0);
    for (const rules of ["hub:22", ""]) {
      await call("PATCH", "devices/pc.bob", `rules=${rules}`);
      assert.equal(await hits("bob.mynet"), counted);
    }
  });

  await t.step("one rule that someone slips in after an edit is taken out again", async () => {
    await call("PATCH", "devices/pc.bob", "rules=!alice");
    await host.run("nft insert rule inet wagonet from_10_11_2_1 accept");
    await until(
      "the rule is gone",
      async () => assert.doesNotMatch(await host.run("nft list chain inet wagonet from_10_11_2_1"), /accept/),
    );
    assert.equal(await bob.pings("10.11.1.1"), false);
  });

  await t.step("a change to another table has it compared, and not loaded again", async () => {
    await server.healthy();
    const [handle, before] = [await tableHandle(), listings()];
    await host.run("nft add table inet theirs");
    // The comparisons are spaced out by up to a minute.
    await until("it was compared", () => listings() > before, 120_000);
    await call("PATCH", "devices/pc.bob", "rules=");
    assert.equal(await tableHandle(), handle);
  });

  await t.step("an emptied table is filled again", async () => {
    await host.run("nft flush table inet wagonet");
    await until(
      "the guard is back",
      async () => assert.match(await host.run("nft list chain inet wagonet guard"), /drop/),
    );
  });
});
