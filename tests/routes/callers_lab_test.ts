// Every route against every kind of caller, over real sockets.
import assert from "node:assert/strict";
import { addDevices, removeDevices } from "../../lib/core/actions/devices.ts";
import { addUsers, removeUsers } from "../../lib/core/actions/users.ts";
import { FileStore } from "../../lib/core/store/file_store.ts";
import { FEATURES } from "../../main.ts";
import { ROUTES } from "../../routes/app.ts";
import { addressesIn, Lab } from "../lab/lab.ts";
import { edit, until } from "../support/basics.ts";
import { expected, TABLE } from "./callers_table.ts";

Deno.test("the table of callers has a row for every route", () => {
  assert.deepEqual(Object.keys(TABLE).sort(), ROUTES.map(({ method, path }) => `${method} ${path}`).sort());
});

Deno.test("every route answers every kind of caller as designed", async (t) => {
  await using lab = await Lab.open();
  const { server, alice, config } = await lab.community();
  const hub6 = addressesIn(config)[1].replace(/1:1$/, "0:1");
  const join = async (name, ...command) => {
    const host = await lab.device(name, await server.wagonet(...command));
    await host.reaches("10.11.0.1");
    return host;
  };
  const bob = await join("bob", "user", "add", "bob");
  const carol = await join("carol", "user", "add", "carol");
  // An admin's limited device, which must not be an admin.
  const tv = await join("tv", "device", "add", "tv.alice", "--limited");
  const old = await join("old", "device", "add", "old.bob");
  await server.wagonet("device", "disable", "old.bob");
  // A peer that is not wagonet's: it has a tunnel, and no identity.
  const stranger = await join("stranger", "device", "add", "stranger.alice");
  edit(server.conf, (text) => text.replace(/\[Peer\] # stranger.*\n.*\n/, "[Peer]\n"));

  // A neighbour on the server's LAN takes the addresses of an admin's device, and even gets the replies routed to it.
  const spoofed = addressesIn(await server.wagonet("device", "add", "spare.alice"));
  const neighbour = await lab.host("neighbour");
  await neighbour.run(`ip address add ${spoofed[0]} dev eth0; ip address add ${spoofed[1]} dev eth0 nodad
    ip route add 10.11.0.1 via ${server.host.address} src ${spoofed[0]}
    ip route add ${hub6} via ${server.host.address6} src ${spoofed[1]}`);
  await server.host.run(
    `ip route add ${spoofed[0]} via ${neighbour.address}; ip route add ${
      spoofed[1]
    } via ${neighbour.address6}`,
  );

  // A proxy on the server, to show what a disabled device is told if its request does arrive.
  edit(
    server.path("wagonet.toml"),
    (text) => text.replace("# trusted_proxies = []", 'trusted_proxies = ["127.0.0.9"]'),
  );
  const csr = await bob.run(
    "openssl req -new -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj / -keyout /dev/null",
  );

  const store = new FileStore(server.dir, FEATURES, { filesOnly: true });
  const cast = store.read().community;
  /** Puts back the device and the member that the rows act on, and removes what they added. */
  async function reset() {
    const { members, devices } = store.read().community;
    const users = [...members.keys()].filter((name) => !cast.members.has(name));
    if (users.length > 0) await removeUsers(store, "operator", users);
    const added = devices.filter(({ user, ipv4 }) => cast.members.has(user) && !cast.byAddress.has(ipv4));
    if (added.length > 0) await removeDevices(store, "operator", added.map(({ domain }) => domain));
    await addDevices(store, "operator", [{ user: "bob", name: "target" }]);
    await addUsers(store, "operator", [{ name: "zed", device: { name: "pc" } }]);
  }
  await reset();

  const callers = {
    "admin": [alice],
    "owner": [bob],
    "other member": [carol],
    "limited": [tv],
    "stranger": [stranger],
    "disabled": [old, "--connect-timeout", "1"],
    "disabled, through a proxy": [
      server.host,
      "--interface",
      "127.0.0.9",
      "-H",
      "X-Forwarded-For: 10.11.2.2",
    ],
    "the server": [server.host, "-H", "X-Forwarded-For: 10.11.1.1"],
    "loopback": [server.host, "--interface", "127.0.0.1"],
    "LAN neighbour": [neighbour, "--connect-timeout", "1"],
    "foreign Host": [alice, "-H", "Host: evil.example"],
    "foreign Origin": [alice, "-H", "Origin: http://evil.example"],
    "a member's site as Origin": [alice, "-H", "Origin: http://pc.bob.mynet"],
    "null Origin": [alice, "-H", "Origin: null"],
  };

  for (const [caller, [host, ...args]] of Object.entries(callers)) {
    const hubs = args.includes("--interface") ? ["10.11.0.1"] : ["10.11.0.1", `[${hub6}]`];
    await t.step(caller, async () => {
      for (const hub of hubs) {
        const requests = Object.entries(TABLE).map(([route, row]) => {
          const [method, pattern] = route.split(" ");
          const path = row.path ?? pattern.replace(":domain", "target.bob").replace(":name", "zed");
          const fields = Object.entries(row.form ?? {})
            .flatMap(([name, value]) => ["--data-urlencode", `${name}=${value === "CSR" ? csr : value}`]);
          const status = expected(row, method, caller);
          const mayChange = method !== "GET" && status >= 200 && status < 400;
          return {
            route,
            status,
            mayChange,
            words: [`http://${hub}${path}`, "-X", method, ...fields, ...args, ...row.curl ?? []],
          };
        });
        const { changing = [], others } = Object.groupBy(
          requests,
          ({ mayChange }) => mayChange ? "changing" : "others",
        );

        // Reads and refusals must change nothing, so one curl sends them all.
        const before = store.read().confBytes;
        const each = others.flatMap(({ route, words }) => [
          ...[
            "--next",
            "-gs",
            "--noproxy",
            "*",
            "-m",
            "30",
            "-o",
            "/dev/null",
            "-w",
            `${route}: %{http_code}\n`,
          ],
          ...words,
        ]);
        const width = args.includes("--connect-timeout") ? "300" : "4";
        const { stdout } = await host.attempt([
          "curl",
          "--parallel",
          "--parallel-immediate",
          "--parallel-max",
          width,
          ...each.slice(1),
        ]);
        assert.deepEqual(
          stdout.trim().split("\n").sort(),
          others.map(({ route, status }) => `${route}: ${String(status).padStart(3, "0")}`).sort(),
        );
        assert.ok(store.read().confBytes === before, "a read or a refusal changed the file");

        for (const { route, status, words } of changing) {
          const before = store.read().confBytes;
          const answer = await host.curl(...words);
          assert.equal(answer.status, status, `${route} at ${hub}: ${answer.body}`);
          if (store.read().confBytes !== before) await reset();
        }
      }
    });
  }

  await t.step(
    "it is the firewall table that keeps the neighbour out, and it comes back when flushed",
    async () => {
      for (const hub of ["10.11.0.1", `[${hub6}]`]) {
        await until("the neighbour gets in", async () => {
          await server.host.run("nft flush ruleset");
          // Without the table, the dashboard is only at the port where it really listens.
          return (await neighbour.curl(`http://${hub}:290/api/me`, "--connect-timeout", "1")).json?.admin ===
            true;
        });
      }
      await until(
        "the table is back",
        async () => (await server.host.run("nft list tables")).includes("wagonet"),
      );
      for (const port of [80, 290]) {
        assert.equal(
          (await neighbour.curl(`http://10.11.0.1:${port}/api/me`, "--connect-timeout", "1")).status,
          0,
        );
      }
    },
  );
});
