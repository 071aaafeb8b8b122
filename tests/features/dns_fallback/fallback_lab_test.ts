// With a second resolver, glibc finds public names while the server is away.
import assert from "node:assert/strict";
import { Lab } from "../../lab/lab.ts";
import { edit, until } from "../../support/basics.ts";

Deno.test("a second resolver", async (t) => {
  await using lab = await Lab.open();
  const { server } = await lab.community();
  const far = await lab.host("far");
  far.start("exec dnsmasq -d -C /dev/null --no-resolv --local=/#/ --host-record=www.example.org,192.0.2.80");
  edit(
    server.path("wagonet.toml"),
    (text) => text.replace(/^# dns_fallback = .*/m, `dns_fallback = ["${far.address}"]`),
  );
  const config = await server.wagonet("user", "add", "bob");
  const bob = await lab.device("bob", config);
  const finds = async (name) => (await bob.attempt(["getent", "ahostsv4", name])).stdout.split(" ")[0];
  const dnsOf = (text) => /^DNS = (.*)$/m.exec(text)?.[1];

  await t.step("keeps websites opening, and the community's names are back with the server", async () => {
    assert.equal(dnsOf(config), `10.11.0.1, ${far.address}, mynet`);
    await until("the community's names resolve", async () => await finds("hub.mynet") === "10.11.0.1");
    await bob.run(
      `nft 'table inet hotel { chain in { type filter hook input priority filter; udp sport 51820 drop; }; }'`,
    );
    assert.equal(await finds("www.example.org"), "192.0.2.80");
    await bob.run("nft delete table inet hotel");
    assert.equal(await finds("hub.mynet"), "10.11.0.1");
  });

  await t.step(
    "never goes to a locked filter or an exit, and a config that has it is then out of date",
    async () => {
      await server.wagonet("user", "set", "bob", "--filter-locked");
      assert.match(dnsOf(await server.wagonet("device", "show", "pc.bob")), /^10\.11\.0\.1, fd\S+, mynet$/);
      for (const words of [["add", "phone.bob"], ["rekey", "pc.bob"]]) {
        assert.ok(!dnsOf(await server.wagonet("device", ...words)).includes(far.address));
      }
      assert.doesNotMatch(await server.wagonet("device", "list", "--outdated"), /bob/);

      await server.wagonet("device", "add", "laptop.alice");
      const key = "A".repeat(42) + "E=";
      const provider =
        `[Interface]\nPrivateKey = ${key}\nAddress = 10.64.0.2/32\n[Peer]\nPublicKey = ${key}\nEndpoint = ${far.address}:51820\nAllowedIPs = 0.0.0.0/0\n`;
      await server.wagonet("exit", "add", "se", server.host.write("se.conf", provider));
      await server.wagonet("device", "set", "laptop.alice", "--exit", "se");
      for (const verb of ["show", "rekey"]) {
        assert.ok(!dnsOf(await server.wagonet("device", verb, "laptop.alice")).includes(far.address));
      }
    },
  );
});
