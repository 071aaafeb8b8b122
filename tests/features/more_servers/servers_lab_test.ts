// A second server: it follows the first, stands in for its names, and can be promoted.
import assert from "node:assert/strict";
import { Lab, Server } from "../../lab/lab.ts";
import { until } from "../../support/basics.ts";

Deno.test("a second server", async (t) => {
  await using lab = await Lab.open();
  const { server: first } = await lab.community();
  const second = new Server(await lab.host("second"));
  const joining = await first.wagonet("server", "add", "two", "--endpoint", second.host.address);
  await second.wagonet("server", "join", second.host.write("two.json", joining));
  await second.up();
  const config = await first.wagonet("user", "add", "bob", "--device", "pc");
  const bob = await lab.device("bob", config);
  const answers = (name, ...answer) =>
    until(
      `the second server answers for ${name}`,
      async () => assert.deepEqual(await bob.dig("@10.11.0.2", ...name.split(" ")), answer),
      30_000,
    );
  const keyOf = async (name) =>
    JSON.parse(await first.wagonet("device", "list", "--json")).devices.find(({ domain }) =>
      domain === `${name}.mynet`
    ).pubkey;

  await t.step("a new config lists both, and the second serves names and the dashboard", async () => {
    assert.match(config, /^DNS = 10\.11\.0\.1, .*, 10\.11\.0\.2, .*, mynet$/m);
    await answers("pc.bob.mynet", "10.11.2.1");
    await answers("-x 10.11.0.2", "two.mynet.");
    const root = ["--cacert", first.path("certs/ca.crt")];
    for (const family of ["-4", "-6"]) {
      assert.equal((await bob.curl("https://two.mynet/api/me", family, ...root)).json.user, "bob");
    }
    assert.match(
      (await bob.curl("http://two.mynet/", "-H", "accept: text/html")).body,
      /This server is a copy/,
    );
    assert.equal((await bob.curl("http://two.mynet/ca.crl")).status, 200);
    await second.healthy("10.11.0.2");
    for (const server of [first, second]) assert.equal(await server.wagonet("check"), "All is in order.\n");
  });

  await t.step(
    "it changes nothing, holds none of the first one's keys, and gives its copy to nobody",
    async () => {
      for (
        const { status, json } of [
          await bob.curl("http://two.mynet/api/devices", "-d", "name=x"),
          await bob.curl("http://two.mynet/api/devices/pc.bob/server.key"),
        ]
      ) {
        assert.deepEqual([status, json.detail], [
          409,
          "This server is a copy, for reading. Do that on hub.mynet.",
        ]);
      }
      assert.equal((await second.attempt(["user", "add", "eve", "--device", "pc"])).code, 1);
      const invitation = JSON.parse(await first.wagonet("link", "invite"));
      await until("it has the link", () => Deno.readTextFileSync(second.conf).includes("# wagonet: link"));
      const secrets = [
        /PrivateKey = (.*)/.exec(Deno.readTextFileSync(first.conf))[1],
        Deno.readTextFileSync(first.path("certs/ca.key")).split("\n")[2],
        invitation.preshared_key,
      ];
      for (const secret of secrets) {
        assert.equal(
          (await second.host.attempt(["grep", "-rqF", "-D", "skip", "-e", secret, "."])).code,
          1,
        );
      }
      assert.equal((await second.host.curl("http://10.11.0.1/api/copy")).status, 403);
      assert.match((await second.host.attempt("dig @10.11.0.1 mynet AXFR")).stdout, /Transfer failed/);
    },
  );

  await t.step("a deleted device goes from both, and the filter holds on both", async () => {
    const phone = await lab.device("phone", await first.wagonet("device", "add", "phone.bob"));
    await phone.reaches("10.11.0.2");
    const key = await keyOf("phone.bob");
    await first.wagonet("device", "remove", "phone.bob");
    await until("it is gone", async () => !(await second.peers()).includes(key));
    assert.equal(await phone.pings("10.11.0.2"), false);
    await answers("phone.bob.mynet");
    await first.wagonet("filter", "answer", "ads.example", "192.0.2.9");
    await answers("ads.example", "192.0.2.9");
  });

  await first.wagonet("device", "add", "stolen.bob");
  const passphrase = ["--passphrase-file", first.host.write("passphrase", "a long passphrase\n")];
  await first.wagonet("backup", first.host.path("mynet.age"), ...passphrase);
  let late;

  await t.step("a server that was away catches up", async () => {
    const stolen = await keyOf("stolen.bob");
    await until("it knows the device", async () => (await second.peers()).includes(stolen));
    await second.process.kill();
    await first.wagonet("device", "remove", "stolen.bob");
    late = await first.wagonet("device", "add", "late.bob");
    await second.up();
    await until(
      "it has caught up",
      async () => !(await second.peers()).includes(stolen),
    );
    await bob.leave();
    await bob.join(config);
    await answers("late.bob.mynet", "10.11.2.4");
  });

  await t.step("with the first server down, names still resolve", async () => {
    await first.process.kill();
    assert.match(await bob.run("RES_OPTIONS='timeout:1' getent ahostsv4 late.bob.mynet"), /10\.11\.2\.4/);
    await until(
      "it says so",
      async () =>
        assert.match(String((await second.health("10.11.0.2")).json.problems), /hub\.mynet does not answer/),
    );
    assert.equal((await bob.curl("http://10.11.0.2/api/me")).status, 200);
  });

  await t.step("it is promoted from a backup, and keeps what happened since", async () => {
    await second.wagonet("down");
    await second.host.run("mv etc etc.old");
    await second.wagonet(
      "restore",
      first.host.path("mynet.age"),
      "--peers-from",
      second.host.path("etc.old"),
      ...passphrase,
    );
    await second.wagonet("server", "remove", "two");
    await second.up();
    // The endpoint comes to lead to this machine.
    await first.host.run("ip address flush dev eth0");
    await second.host.run(`ip address add ${first.host.address}/24 dev eth0`);
    const device = await lab.device("late", late);
    await device.reaches("10.11.0.1");
    assert.equal((await device.curl("http://hub.mynet/api/devices", "-d", "name=new")).status, 201);
    assert.deepEqual(
      (await device.curl("http://hub.mynet/api/devices")).json.devices.map(({ name }) => name),
      ["pc", "late", "new"],
    );
    assert.equal(
      (await device.curl(
        "https://hub.mynet/api/devices/new.bob/server.crt",
        "--cacert",
        first.path("certs/ca.crt"),
      )).status,
      200,
    );
    assert.equal(await second.wagonet("check"), "All is in order.\n");
  });
});
