// After `init --from`, a client with its old config connects, and reaches what the preview promised.
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { newKeyPair } from "../../../lib/core/wireguard/keys.ts";
import { FAR, Lab, Server } from "../../lab/lab.ts";
import { byHand, layouts } from "../../support/layouts.ts";

Deno.test("a takeover strands neither the clients nor the server", async (t) => {
  await using lab = await Lab.open();
  const [host, client, web] = [await lab.host("server"), await lab.host("client"), await lab.host("web")];
  await web.beInternet(host);
  await web.run("ip address add 192.168.1.1/24 dev eth0");
  await host.run("ip address add 192.168.1.10/24 dev eth0");
  const [serverKeys, clientKeys] = [await newKeyPair(), await newKeyPair()];
  const keys = { serverKey: serverKeys.privateKey, first: clientKeys.pubkey, host: host.address };
  const files = layouts(keys);
  let count = 0;

  async function init(text, flags) {
    const server = new Server(host, host.path(`etc${++count}`));
    const founding = "init --tld mynet --number 11 --admin alice --device pc".split(" ");
    return {
      server,
      ...await server.attempt([...founding, "--from", host.write("old0.conf", text), ...flags]),
    };
  }

  /** Takes over, connects the old client, and holds the preview to what the client finds. */
  async function connects(text, flags, { address, hub, port = 51820, name, internet, between }) {
    const { server, code, stderr } = await init(text, flags);
    assert.equal(code, 0, stderr);
    await between?.();
    await server.up();
    await client.join(
      `[Interface]\nPrivateKey = ${clientKeys.privateKey}\nAddress = ${address}/32\nDNS = ${hub}
      [Peer]\nPublicKey = ${serverKeys.pubkey}\nAllowedIPs = 0.0.0.0/0\nEndpoint = ${host.address}:${port}\n`,
    );
    try {
      await client.reaches(hub);
      assert.equal((await client.curl("hub.mynet/api/me")).json.device.domain, `${name}.imported.mynet`);
      const [will, willNot] = stderr.split("will reach:")[1].split("It will not reach:");
      const seenAs = (await client.curl(`http://${FAR[0]}/`, "-m", "5")).body;
      assert.deepEqual([seenAs, /The internet/.test(will), /The internet/.test(willNot)], [
        internet ? host.address : "",
        internet,
        !internet,
      ]);
      assert.match(willNot, /This machine's LAN, 192\.168\.1\.0\/24/);
      assert.equal((await client.curl("http://192.168.1.1/", "-m", "5")).status, 0);
      assert.equal((await host.curl("http://192.168.1.1/", "-m", "5")).body, "192.168.1.10");
    } finally {
      await client.leave();
      await server.process.kill();
    }
    return stderr;
  }

  const endpoint = ["--endpoint", host.address];
  const anna = { name: "anna-phone", internet: false };
  await t.step(
    "a container whose published port was another",
    () =>
      connects(files.linuxserver, ["--endpoint", `${host.address}:443`], {
        ...anna,
        address: "10.13.13.2",
        hub: "10.13.13.1",
        port: 443,
        internet: true,
      }),
  );

  await t.step("Nyr's installer, which is still running, with its endpoint and the internet", async () => {
    await host.join(files.nyr, "old0");
    const between = () => host.leave("old0");
    await connects(files.nyr, [], { ...anna, address: "10.7.0.2", hub: "10.7.0.1", internet: true, between });
  });

  await t.step(
    "OPNsense, whose address is in a comment",
    () => connects(files.opnsense, endpoint, { ...anna, address: "10.10.10.2", hub: "10.10.10.1" }),
  );

  await t.step(
    "wireguard-ui, whose server has the network's own address",
    () =>
      connects(files.wireguardUi, [...endpoint, "--internet"], {
        ...anna,
        address: "10.252.1.2",
        hub: "10.252.1.0",
        internet: true,
      }),
  );

  await t.step(
    "a server that was too wide, with a peer written as a /24",
    () =>
      connects(byHand("10.9.0.1/8", ["10.9.0.2/24"], keys), [...endpoint, "--address", "10.9.0.1/24"], {
        name: "p1",
        address: "10.9.0.2",
        hub: "10.9.0.1",
        internet: false,
      }),
  );

  await t.step("a server with single addresses of its LAN", async () => {
    const text = byHand("192.168.1.200/32", ["192.168.1.201/32"], keys);
    const said = await connects(text, endpoint, {
      name: "p1",
      address: "192.168.1.201",
      hub: "192.168.1.200",
      internet: false,
    });
    assert.match(said, /will lead into the tunnel: 192\.168\.1\.200, 192\.168\.1\.201\./);
  });

  await t.step("what would cut the server off is refused before anything is written", async () => {
    await host.run("ip route add 172.16.0.0/12 via 192.168.1.1");
    const table = [
      ["192.168.1.200/24", "192.168.1.201/32", /192\.168\.1\.0\/24 collides.*on eth0.*--address/],
      ["192.168.1.200/25", "192.168.1.201/32", /192\.168\.1\.128\/25 collides/],
      ["192.168.1.10/32", "192.168.1.201/32", /192\.168\.1\.10\/32 collides/],
      ["192.168.1.200/32", "192.168.1.1/32", /192\.168\.1\.1\/32 collides/],
      ["10.9.0.1/24", "10.9.0.2/32, 192.168.0.0/16", /AllowedIPs of the peer at 10\.9\.0\.2/],
    ];
    for (const [address, allowed, words] of table) {
      const { server, code, stderr } = await init(byHand(address, [allowed]), endpoint);
      assert.match(stderr, words);
      assert.ok(code !== 0 && !existsSync(server.dir));
    }
    const withinWiderRoute = await init(byHand("172.20.0.1/24", ["172.20.0.2/32"]), [
      ...endpoint,
      "--dry-run",
    ]);
    assert.equal(withinWiderRoute.code, 0, withinWiderRoute.stderr);
  });
});
