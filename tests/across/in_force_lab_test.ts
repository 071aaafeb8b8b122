// When a change is answered, it is in force, and it has dropped no request that it does not concern. So nothing here waits
// for anything after a change, and no request is tried twice.
import assert from "node:assert/strict";
import * as fc from "fast-check";
import { https, imap, smtp, startAgent } from "../lab/agent.ts";
import { Lab } from "../lab/lab.ts";
import { ROOT, SEEDED, setTable, until } from "../support/basics.ts";

const CHANGES = 200;

/** bob's steady traffic. No change concerns it. */
const STEADY = {
  "a site": [https("steady.mynet", "GET /"), /app of alice for bob/],
  "a download": [https("files.mynet", "GET /bob/kept"), /^HTTP\/1.1 200[^]*kept$/],
  "an upload": [https("files.mynet", "PUT /bob/empty"), /^HTTP\/1.1 20[14]/],
  "a calendar": [https("calendar.mynet", "PROPFIND /bob/calendar/"), /^HTTP\/1.1 207/],
  "a mailbox": [imap("bob", "EXAMINE Drafts"), /^b OK/m],
  "a letter": [smtp("bob", "bob", "steady"), /queued/],
  "the dashboard": [
    { address: "10.11.0.1", port: 80, lines: [["GET /api/me HTTP/1.0\r\nHost: hub.mynet\r\n\r\n"]] },
    /"user": ?"bob"/,
  ],
  "a device": [{ address: "10.11.1.1", port: 8081, lines: [["GET / HTTP/1.0\r\n\r\n"]] }, /app of alice/],
};

const BY_HTTP_2 =
  `const client = Deno.createHttpClient({ caCerts: [Deno.readTextFileSync(Deno.args[0])], http1: false });
let heard = "";
for (let count = 0; count < 20; count++) heard += await (await fetch("https://steady.mynet/", { client })).text();
console.log(heard);`;

Deno.test(`${CHANGES} changes are each in force when they are answered, and drop nothing else`, async () => {
  await using lab = await Lab.open();
  const { server, alice } = await lab.community();
  const root = server.path("certs/ca.crt");
  const [bob, carol] = [
    await lab.device("bob", await server.wagonet("user", "add", "bob")),
    await lab.device("carol", await server.wagonet("user", "add", "carol")),
  ];
  for (const host of [bob, carol]) await host.reaches("10.11.0.1");
  await Promise.all([alice, bob, carol].map((host) => startAgent(host, root)));
  await server.host.run("ip link add name lan up type bridge; ip address add 192.168.7.2/24 dev lan");
  setTable(server.dir, "dhcp", { interface: "lan", range: "192.168.7.100-192.168.7.109" });
  const hear = async (host, script) => (await host.tries([{ ...script, patience: 30_000 }]))[0];
  const lookUp = (host, name) => host.dig("+tries=1", "+time=30", name);

  // Each first use comes right after the command that starts its daemons.
  await server.wagonet("site", "add", "steady", "--to", "pc.alice:8081", "--audience", "community");
  assert.match(await hear(bob, STEADY["a site"][0]), STEADY["a site"][1]);
  await server.wagonet("service", "enable", "files");
  assert.match(await hear(bob, https("files.mynet", "PUT /bob/kept", "kept")), /^HTTP\/1.1 201/);
  for (const [service, ...uses] of [["calendar", "a calendar"], ["mail", "a letter", "a mailbox"]]) {
    await server.wagonet("service", "enable", service);
    for (const use of uses) assert.match(await hear(bob, STEADY[use][0]), STEADY[use][1], use);
  }
  await server.wagonet("service", "enable", "dhcp");
  await server.wagonet("lan", "add", "printer", "--mac", "02:00:00:00:01:01", "--address", "192.168.7.20");
  assert.deepEqual(await lookUp(bob, "printer.home.arpa"), ["192.168.7.20"]);

  let [isOver, doing] = [false, "nothing"];
  const [dropped, answered] = [[], {}];
  const asks = {
    ...Object.fromEntries(
      Object.entries(STEADY).map((
        [name, [script, wanted]],
      ) => [name, async () => assert.match(await hear(bob, script), wanted)]),
    ),
    "a name": async () => assert.deepEqual(await lookUp(bob, "pc.alice.mynet"), ["10.11.1.1"]),
    "a name in the LAN": async () =>
      assert.deepEqual(await lookUp(bob, "printer.home.arpa"), ["192.168.7.20"]),
    // curl keeps its connection, and opens another when nginx has closed it between two requests, as browsers do.
    "a kept connection": async () =>
      assert.equal(
        await bob.run([
          "curl",
          "-fsS",
          "--http1.1",
          "--noproxy",
          "*",
          "--cacert",
          root,
          "https://steady.mynet/[1-20]",
        ]),
        "app of alice for bob;".repeat(20),
      ),
    // At a reload, nginx hands back the requests that it has not begun (RFC 9113, 6.8), and the client sends those again.
    "a connection by HTTP/2": async () =>
      assert.equal(
        await bob.run(["env", "NO_PROXY=*", Deno.execPath(), "eval", BY_HTTP_2, root]),
        "app of alice for bob;".repeat(20) + "\n",
      ),
  };
  // Three clients go round all kinds of request without a pause, each starting at another.
  const traffic = [0, 4, 8].map(async (at) => {
    for (const kinds = Object.entries(asks); !isOver; at++) {
      const [name, ask] = kinds[at % kinds.length];
      await ask().catch((error) => dropped.push(`${name}, during ${doing}: ${error.message}`));
      answered[name] = (answered[name] ?? 0) + 1;
    }
  });

  const numbers = await fc.sample(fc.noBias(fc.nat()), { seed: SEEDED.seed, numRuns: 10 * CHANGES });
  const pick = (list) => list[numbers.pop() % list.length];
  /** A change is made by a command or over HTTP. */
  const make = async (line, method, path, body = {}) => {
    doing = line;
    if (!method || pick([true, false])) return void await server.wagonet(...line.split(" "));
    const { json, body: text } = await alice.curl(
      `http://10.11.0.1/api/${path}`,
      "-X",
      method,
      "--json",
      JSON.stringify(body),
    );
    assert.deepEqual(json?.warnings, [], text);
  };
  const state = {
    name: "carol",
    site: undefined,
    isLimited: false,
    isDenied: false,
    count: 0,
    hasTime: false,
  };
  const carolFinds = async () => {
    const { name, site, isLimited, isDenied } = state;
    const user = isLimited ? `pc.${name}` : name;
    const heard = await carol.tries(
      [
        https("wiki.mynet", "GET /"),
        https("files.mynet", `GET /${name}/`),
        https("calendar.mynet", `PROPFIND /${name}/`),
        imap(name),
      ]
        .map((script) => ({ ...script, patience: 30_000 })),
    );
    const wanted = [
      !site ? /^$/ : isDenied ? /^HTTP\/1.1 403/ : new RegExp(`app of ${site} for ${user};`),
      ...isLimited
        ? [/^HTTP\/1.1 403/, /^HTTP\/1.1 403/, /^$/]
        : [/^HTTP\/1.1 200/, /^HTTP\/1.1 207/, /^a OK/m],
    ];
    heard.forEach((text, at) => assert.match(text, wanted[at], `after ${doing}, not ${wanted[at]}: ${text}`));
  };
  const isTaken = async (letter) => {
    const heard = await hear(alice, letter);
    assert.match(heard, /queued/, `after ${doing}: ${heard}`);
  };
  const changes = [
    async () => {
      const [had, to] = [
        state.site,
        `pc.${state.site = pick(["alice", "bob"].filter((name) => name !== state.site))}:8080`,
      ];
      await (had
        ? make(`site set wiki --to ${to}`, "PATCH", "sites/wiki", { to })
        : make(`site add wiki --to ${to} --audience community`, "POST", "sites", {
          name: "wiki",
          to,
          audience: "community",
        }));
    },
    async () => {
      if (!state.site) return false;
      await make("site remove wiki", "DELETE", "sites/wiki");
      Object.assign(state, { site: undefined, isDenied: false });
    },
    async () => {
      if (!state.site) return false;
      state.isDenied = !state.isDenied;
      const rules = state.isDenied ? "!wiki" : "community";
      await make(`rules set ${state.name} ${rules}`, "PATCH", `admin/users/${state.name}`, { rules });
    },
    async () => {
      const [old, name] = [state.name, state.name = `carol${++state.count}`];
      if (pick([true, true, false])) {
        return await make(`user rename ${old} ${name}`, "PATCH", `admin/users/${old}`, { name });
      }
      // This task may not signal a daemon, and leaves that to the server.
      doing = `deno task user rename ${old} ${name}`;
      await server.host.run([
        Deno.execPath(),
        "task",
        "-q",
        "--cwd",
        ROOT,
        "--config",
        `${ROOT}/deno.json`,
        "user",
        "rename",
        old,
        name,
        "--dir",
        server.dir,
      ]);
    },
    async () => {
      const limited = state.isLimited = !state.isLimited;
      await make(
        `device set pc.${state.name} --${limited ? "" : "no-"}limited`,
        "PATCH",
        `devices/pc.${state.name}`,
        { limited },
      );
    },
    async () => {
      const name = `member${++state.count}`;
      await make(`user add ${name}`, "POST", "admin/users", { name, device: "pc" });
      await isTaken(smtp("alice", name, "welcome"));
      assert.equal((await lookUp(alice, `pc.${name}.mynet`)).length, 1, doing);
    },
    async () => {
      const name = `list${++state.count}`;
      await make(`service alias ${name} alice`);
      await isTaken(smtp(name, name, "to the list"));
    },
    async () => {
      const [name, address] = [`host${++state.count}`, `192.168.7.${21 + state.count % 70}`];
      const mac = `02:00:00:00:02:${(state.count % 256).toString(16).padStart(2, "0")}`;
      if (state.reserved) await make(`lan remove ${state.reserved}`);
      await make(
        `lan add ${name} --mac ${mac} --address ${address}`,
        "PUT",
        `admin/lan/reservations/${name}`,
        { mac, address },
      );
      assert.deepEqual(await lookUp(alice, `${state.reserved = name}.home.arpa`), [address], doing);
    },
    async () => {
      const name = `ads${++state.count}.example`;
      await make(`filter set ${name} block`);
      assert.match(await alice.run(["dig", "+tries=1", "+time=30", name]), /NXDOMAIN/, doing);
    },
    async () => {
      state.hasTime = !state.hasTime;
      await make(`service ${state.hasTime ? "enable" : "disable"} time`);
      assert.equal(server.host.processes("chronyd").length > 0, state.hasTime, doing);
    },
  ];
  try {
    for (let made = 0; made < CHANGES;) {
      if (await pick(changes)() === false) continue;
      made++;
      await carolFinds();
    }
  } finally {
    isOver = true;
    await Promise.all(traffic);
  }
  assert.deepEqual(dropped, []);
  assert.deepEqual(Object.keys(asks).filter((name) => !(answered[name] >= 20)), [], JSON.stringify(answered));
});

Deno.test("after the interface was raised anew, a device that was idle is answered at once", async () => {
  await using lab = await Lab.open();
  const { server, alice } = await lab.community();
  await server.process.kill();
  await server.up();
  // A device that is not called shakes hands only once it has sent something in vain, and alice sends nothing.
  await until(
    "the server has called her",
    async () => assert.doesNotMatch(await server.host.run("wg show wg0 latest-handshakes"), /\t0$/m),
  );
  assert.deepEqual(await alice.dig("+tries=1", "+time=10", "hub.mynet"), ["10.11.0.1"]);
  assert.match(await server.host.run("wg show wg0 persistent-keepalive"), /\toff\n$/);
});
