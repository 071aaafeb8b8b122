// The main job, with stock clients over real tunnels.
import assert from "node:assert/strict";
import { addressesIn, Lab, Server } from "../lab/lab.ts";
import { filesIn, until } from "../support/basics.ts";

Deno.test("one config gives a device its address, name, certificate and identity", async (t) => {
  await using lab = await Lab.open();
  const { server, alice, config } = await lab.community();
  const [, alice6] = addressesIn(config);
  const hub6 = alice6.replace(/1:1$/, "0:1");
  let bob, nas, nas6;

  await t.step("the admin is known on both families, over HTTP and HTTPS", async () => {
    assert.match(
      (await alice.curl("hub.mynet")).body,
      /Hello, alice.*\n\nDEVICE .*\npc\.alice\.mynet +10\.11\.1\.1 /,
    );
    await alice.run("curl -fsS hub.mynet/ca.crt > ca.crt");
    for (const host of ["hub.mynet", "10.11.0.1", `[${hub6}]`]) {
      for (const scheme of ["http", "https"]) {
        const { json, stderr } = await alice.curl(`${scheme}://${host}/api/me`, "--cacert", "ca.crt");
        assert.deepEqual(
          [json?.user, json?.admin, json?.device.domain],
          ["alice", true, "pc.alice.mynet"],
          stderr,
        );
      }
    }
  });

  await t.step("she adds a member, who adds a device by curl", async () => {
    const added = await alice.curl("hub.mynet/api/admin/users", "-d", "name=bob", "-d", "device=pc");
    assert.equal(added.status, 201);
    bob = await lab.device("bob", added.body);
    await bob.run("curl -fsS -d name=nas hub.mynet/api/devices > nas.conf");
    const nasConfig = Deno.readTextFileSync(bob.path("nas.conf"));
    nas6 = addressesIn(nasConfig)[1];
    nas = await lab.device("nas", nasConfig);
    assert.equal((await nas.curl("hub.mynet/api/me")).json.device.domain, "nas.bob.mynet");
    assert.match(
      server.process.stderr,
      /pc\.bob\.mynet \(10\.11\.2\.1\) added device nas\.bob\.mynet \(10\.11\.2\.2\)\n/,
    );

    const privateKey = /PrivateKey = (.*)/.exec(nasConfig)[1];
    assert.ok(!JSON.stringify([filesIn(server.dir), server.process.stderr]).includes(privateKey));
  });

  await t.step("members reach each other on both families", async () => {
    for (const address of ["10.11.2.2", nas6]) await alice.reaches(address);
    for (const address of ["10.11.1.1", alice6]) await bob.reaches(address);
  });

  await t.step("every record resolves", async () => {
    for (
      const [name, ipv4, ipv6] of [["nas.bob.mynet", "10.11.2.2", nas6], ["hub.mynet", "10.11.0.1", hub6]]
    ) {
      assert.deepEqual(await alice.dig(name, "A"), [ipv4]);
      assert.deepEqual(await alice.dig(name, "AAAA", `@${hub6}`), [ipv6]);
      assert.deepEqual(await alice.dig(`www.${name}`), [`${name}.`, ipv4]);
      assert.deepEqual(await alice.dig("-x", ipv4), [`${name}.`]);
      assert.deepEqual(await alice.dig("-x", ipv6), [`${name}.`]);
    }
    assert.match(await alice.run("getent ahostsv4 nas.bob"), /^10\.11\.2\.2 /);
  });

  await t.step("a TLS server on the new device is trusted, and sees who visits", async () => {
    await nas.run("curl -fsS --remote-name-all hub.mynet/api/devices/nas.bob/server.{crt,key}");
    const app =
      `const tls = { cert: Deno.readTextFileSync("server.crt"), key: Deno.readTextFileSync("server.key") };
      Deno.serve({ hostname: "::", port: 443, ...tls }, (_, info) => new Response(info.remoteAddr.hostname));`;
    nas.start([Deno.execPath(), "eval", app]);
    const visit = async (host, ...args) =>
      (await alice.curl(`https://${host}/`, "--cacert", "ca.crt", ...args)).body;
    await until("it listens", async () => await visit("nas.bob.mynet") !== "");
    for (const host of ["nas.bob.mynet", "blog.nas.bob.mynet", "10.11.2.2"]) {
      assert.match(await visit(host, "-4"), /10\.11\.1\.1$/);
    }
    assert.equal(await visit(`[${nas6}]`), alice6);
    await alice.run(
      "openssl s_client -connect nas.bob.mynet:443 -CAfile ca.crt -x509_strict -verify_return_error -verify_hostname nas.bob.mynet < /dev/null",
    );
  });

  await t.step("the root cannot vouch for anything outside the community", async () => {
    const verify = async (name) => {
      const { stdout, stderr } = await server.host.attempt(`
        openssl req -new -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout any.key -subj /O=test -days 1 \
          -CA etc/certs/ca.crt -CAkey etc/certs/ca.key -addext basicConstraints=CA:FALSE -addext subjectAltName=${name} -out any.crt
        openssl verify -CAfile etc/certs/ca.crt any.crt`);
      return stdout + stderr;
    };
    assert.match(await verify("DNS:inside.mynet"), /any.crt: OK/);
    for (
      const name of [
        "DNS:example.com",
        "DNS:notmynet",
        "IP:10.12.0.1",
        "IP:2001:db8::1",
        "email:a@example.com",
      ]
    ) {
      assert.match(await verify(name), /permitted subtree violation/, name);
    }
  });

  await t.step("a deleted device loses tunnel, name and certificate", async () => {
    const verify = () =>
      alice.attempt([
        "openssl",
        "verify",
        "-CAfile",
        "ca.crt",
        "-crl_check",
        "-crl_download",
        nas.path("server.crt"),
      ]);
    assert.match((await verify()).stdout, /OK/);
    assert.equal((await bob.curl("hub.mynet/api/devices/nas.bob.mynet", "-X", "DELETE")).status, 200);
    assert.equal(await nas.pings("10.11.0.1"), false);
    for (const query of [["nas.bob.mynet"], ["www.nas.bob.mynet"], ["-x", "10.11.2.2"], ["-x", nas6]]) {
      assert.deepEqual(await alice.dig(...query), []);
    }
    assert.match((await verify()).stderr, /certificate revoked/);
    assert.ok(await bob.pings("10.11.1.1"));
  });

  await t.step("status shows who is online, and down leaves nothing", async () => {
    assert.match(
      await server.wagonet("status"),
      /wg0 is up, 2 of 2 devices online[^]*pc\.bob\.mynet +10\.11\.2\.1 +online/,
    );
    await server.wagonet("down");
    assert.equal(await server.process.exited, 0);
    assert.equal(await server.host.run("wg show interfaces; nft list tables"), "");
    assert.deepEqual(server.host.processes("named"), []);
  });
});

Deno.test("stock wg-quick and named run the files without wagonet, over an IPv6 endpoint", async () => {
  await using lab = await Lab.open();
  const server = new Server(await lab.host("server"));
  const config = await server.init({ endpoint: `[${server.host.address6}]:4500`, tld: "vpn.example.org" });
  await server.wagonet("user", "add", "bob", "--expires", "30d");
  await server.wagonet("device", "disable", "pc.bob");
  await server.host.run(["wg-quick", "up", server.conf]);
  server.host.start(["named", "-g", "-c", server.path("run/named.conf")]);
  const alice = await lab.device("alice", config);
  await until(
    "named answers",
    async () => assert.deepEqual(await alice.dig("pc.alice.vpn.example.org"), ["10.11.1.1"]),
  );
  assert.equal((await server.peers()).length, 1);
  assert.match(
    await server.host.run(["rndc", "-k", server.path("run/rndc.key"), "-p", "5953", "status"]),
    /running/,
  );

  await server.up({ command: "serve" });
  assert.equal((await alice.curl("hub.vpn.example.org/api/me")).json.user, "alice");
  await server.process.kill();
  assert.deepEqual(await alice.dig("pc.alice.vpn.example.org"), ["10.11.1.1"]);
});
