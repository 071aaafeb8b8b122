// The exit through Tor, on a private Tor network of three relays.
import assert from "node:assert/strict";
import { HUB } from "../../lab/browser.ts";
import { NAME_SERVER, standInInternet } from "../../lab/internet.ts";
import { FAR, Lab } from "../../lab/lab.ts";
import { setTable, until } from "../../support/basics.ts";

/** Each relay is also an authority and an exit. It returns the lines by which a client finds them. */
async function startTorNetwork(relays) {
  const authorities = await Promise.all(relays.map(async (relay) => {
    const [identity, fingerprint] =
      (await relay.run(`mkdir -p tor/keys; chmod 700 tor; cd tor/keys; touch empty
      echo | tor-gencert --create-identity-key -m 12 -a ${relay.address}:7000 --passphrase-fd 0 > /dev/null
      sed -n 's/^fingerprint //p' authority_certificate
      tor --quiet --list-fingerprint --DataDirectory .. --ORPort 1 -f empty --defaults-torrc empty > /dev/null; cut -d' ' -f2 ../fingerprint`))
        .split("\n");
    return `DirAuthority ${relay.name} orport=5000 no-v2 v3ident=${identity} ${relay.address}:7000 ${fingerprint}\n`;
  }));
  const network = `TestingTorNetwork 1\n${authorities.join("")}`;
  for (const relay of relays) {
    relay.write(
      "torrc",
      `${network}DataDirectory ${
        relay.path("tor")
      }\nNickname ${relay.name}\nAddress ${relay.address}\nORPort 5000 IPv4Only\nDirPort 7000
      SocksPort 0\nAuthoritativeDirectory 1\nV3AuthoritativeDirectory 1\nContactInfo lab\nAssumeReachable 1\nExitRelay 1\nIPv6Exit 1
      ExitPolicy accept *:*\nTestingDirAuthVoteExit *\nTestingDirAuthVoteGuard *\nServerDNSDetectHijacking 0
      V3AuthVotingInterval 20\nV3AuthVoteDelay 4\nV3AuthDistDelay 4
      TestingV3AuthInitialVotingInterval 20\nTestingV3AuthInitialVoteDelay 4\nTestingV3AuthInitialDistDelay 4\n`,
    );
    relay.start("exec tor -f torrc --defaults-torrc tor/keys/empty");
  }
  return network;
}

Deno.test("an exit through Tor", async (t) => {
  await using lab = await Lab.open();
  const { server, alice } = await lab.community();
  const { host } = server;
  const relays = [await lab.host("one"), await lab.host("two"), await lab.host("three")];
  const { www, leaksNothing, askersOf, newName } = await standInInternet(lab, host, ...relays);
  Deno.writeTextFileSync(server.path("torrc.local"), await startTorNetwork(relays));
  setTable(server.dir, "tor", { include: "torrc.local" });
  assert.match(
    (await server.attempt(["exit", "add", "tor", "--tor"])).stderr,
    /not give the anonymity of Tor Browser/,
  );
  await server.wagonet("user", "add", "bob");
  await server.wagonet("device", "add", "tv.bob");
  await server.wagonet("device", "set", "pc.bob", "tv.bob", "--exit", "tor");
  await server.wagonet("filter", "set", "ads.example", "block");
  const bob = await lab.device("bob", await server.wagonet("device", "rekey", "pc.bob"));
  const tv = await lab.device("tv", await server.wagonet("device", "rekey", "tv.bob"));
  const isRelay = (address) => relays.some((relay) => [relay.address, relay.address6].includes(address));
  const works = (device) =>
    until(`${device.name} leaves through Tor`, async () => {
      const [seen, name] = [await www.visitorsFrom(device), newName()];
      assert.ok(seen.every(isRelay), String(seen));
      assert.deepEqual(await device.dig(name), [FAR[0]]);
      assert.ok(askersOf(name).length > 0 && askersOf(name).every(isRelay));
    }, 240_000);
  const status = async () => (await alice.curl(`${HUB}/api/admin/exits`)).json.exits[0].works;

  await t.step("TCP on both families and DNS are seen to come from a relay", async () => {
    await until("tor has a circuit", status, 300_000);
    await works(bob);
    await works(tv);
    const name = newName();
    assert.deepEqual(await bob.dig(name, `@${NAME_SERVER}`), [FAR[0]]);
    assert.ok(askersOf(name).every(isRelay));
    assert.deepEqual([await bob.dig("pc.alice.mynet"), await bob.dig("ads.example")], [["10.11.1.1"], []]);
    await bob.reaches("10.11.1.1");
  });

  await t.step("each device has circuits of its own, for its connections and its questions", async () => {
    const control = host.start(
      "(printf 'AUTHENTICATE\\r\\nSETEVENTS STREAM\\r\\n'; exec tail -f /dev/null) | socat - UNIX:/run/wagonet/wg0/tor/private/control",
    );
    await until("tor listens", () => control.stdout.split("250 OK").length > 2);
    for (const device of [bob, tv]) await device.curl(`http://${newName()}/`);
    const circuitsOf = (source) => {
      const streams = Array.from(control.stdout.matchAll(/STREAM (\d+) NEW\w* .*SOURCE_ADDR=([\d.]+)/g))
        .filter(([, , from]) => from === source);
      return streams.flatMap(([, id]) =>
        Array.from(
          control.stdout.matchAll(new RegExp(`STREAM ${id} SENT\\w+ (\\d+)`, "g")),
          ([, circuit]) => circuit,
        )
      );
    };
    const [his, its] = [1, 2].map((number) =>
      [10, 127].map((first) => circuitsOf(`${first}.11.2.${number}`))
    );
    assert.ok([...his, ...its].every(({ length }) => length > 0), control.stdout);
    assert.ok(new Set(his.flat()).isDisjointFrom(new Set(its.flat())));
  });

  await t.step(
    "all else is refused, the device's rules hold, and nobody else can use tor's port",
    async () => {
      assert.deepEqual([await bob.pings(FAR[0]), await bob.pings(FAR[1])], [false, false]);
      assert.match(
        (await bob.attempt(`dig -p 5353 +tries=1 +time=2 x.example @${NAME_SERVER}`)).stdout,
        /unreachable|refused/,
      );
      assert.equal(
        (await alice.curl("http://10.11.0.1:292/", "-m", "2")).stderr.match(/connect/i)?.[0].toLowerCase(),
        "connect",
      );
      await server.wagonet("rules", "add", "tv.bob", `!${FAR[0]}`);
      assert.equal((await tv.curl(`http://${FAR[0]}/`)).status, 0);
    },
  );

  await t.step("nothing leaks while the network is silent, or tor is killed", async () => {
    const signal = (name) =>
      relays.flatMap((relay) => relay.processes("tor")).forEach((pid) => Deno.kill(pid, name));
    signal("SIGSTOP");
    await leaksNothing(bob, host);
    signal("SIGCONT");
    Deno.kill(server.process.pid, "SIGSTOP");
    for (const pid of host.processes("tor")) Deno.kill(pid, "SIGKILL");
    await leaksNothing(bob, host);
    Deno.kill(server.process.pid, "SIGCONT");
    await works(bob);
  });
});
