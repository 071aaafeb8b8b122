// Root does not talk to the network, and a child that is taken over gets no key, file or command.
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { generateKeyPairSync } from "node:crypto";
import { jobsOf } from "../../lib/core/jobs.ts";
import { allEntries } from "../../lib/core/model/entries.ts";
import { WEB_PORTS } from "../../lib/core/model/network.ts";
import { Channel } from "../../lib/core/processes/channel.ts";
import { ParentLink } from "../../lib/core/processes/parent_link.ts";
import { RemoteStore } from "../../lib/core/processes/remote_store.ts";
import { SentEdit, sentEdit } from "../../lib/core/processes/sent_edits.ts";
import { hashOf, INVITATION } from "../../lib/features/invitations/invitation.ts";
import { FEATURES } from "../../main.ts";
import { Lab, Server } from "../lab/lab.ts";
import { ACCOUNTS, childOf, inMemoryOf, statusOf } from "../lab/processes.ts";
import { allAnswer, clientsOf } from "../lab/services.ts";
import { openWorld, setPublic } from "../lab/world.ts";
import { randomKey, SEEDED, until } from "../support/basics.ts";
import { Forger, hostileTexts, seededRandom } from "../support/hostile.ts";

const SITE = "https://join.example.org";
const SERVICES = ["files", "calendar", "mail", "voice"];
const ROUNDS = Number(Deno.env.get("HOSTILE_ROUNDS") ?? 12);
const ADMIN = { address: "10.11.1.1" };

/** A community with a line of most kinds, and a file that only root can read. */
async function fullCommunity(lab) {
  const server = new Server(await lab.host("server"));
  const { host } = server;
  const world = await openWorld(lab, host);
  const config = await server.init({ endpoint: "vpn.home.example.org" });
  await server.up();
  const [alice, stranger] = await Promise.all(
    ["alice", "stranger"].map(async (name) => world.connect(await lab.host(name))),
  );
  await alice.join(config);
  const provider = `[Interface]\nPrivateKey = ${randomKey()}\nAddress = 172.30.0.2/32\nDNS = 172.30.0.1\n` +
    `[Peer]\nPublicKey = ${randomKey()}\nEndpoint = ${stranger.address}:51820\nAllowedIPs = 0.0.0.0/0\n`;
  for (
    const line of [
      "user add bob carol",
      ...SERVICES.map((name) => `service enable ${name}`),
      "site add wiki.alice --to pc.alice:3000",
      "record add note.alice TXT hello",
      "oidc add wiki --redirect https://wiki.alice.mynet/back",
      `exit add abroad ${host.write("provider.conf", provider)}`,
      "link add",
      `server add two --endpoint ${stranger.address}`,
    ]
  ) await server.wagonet(...line.split(" "));
  setPublic(server, { url: SITE, ...world.ca });
  const visit = (path) => stranger.curl(SITE + path, "--cacert", world.rootFile);
  await until("the public page answers", async () => (await visit("/join/x")).status === 404);
  await allAnswer(alice, server, SERVICES);
  const invitation = new URL((await server.wagonet("invite", "add", "dora")).trim()).pathname;
  host.write("root-only", `${randomKey()}\n`);
  return { server, alice, visit, invitation };
}

/** The files that hold the community's secrets, and a telling piece of each secret. */
function secretsOf(server) {
  const named = ["wg0.conf", "certs/ca.key", "oidc.key", "run/rndc.key"].map((name) => server.path(name));
  const files = [...named, server.host.path("root-only")];
  const [conf, ...others] = files.map((path) => Deno.readTextFileSync(path));
  const keys = Array.from(
    conf.matchAll(/(?:private|preshared)_?key(?: = |":")([\w+/]{43}=)/gi),
    ([, key]) => key,
  );
  // A key in PEM starts with what all such keys have in common, and one of RSA then has its public half.
  const pieces = others.map((text) => {
    const lines = text.match(/[\w+/-]{40,}/g).filter((line) => !line.startsWith("-"));
    return lines[lines.length > 3 ? lines.length - 2 : Math.min(1, lines.length - 1)].slice(0, 28);
  });
  const secrets = [...keys, ...pieces];
  assert.ok(secrets.length >= 10, `only ${secrets.length} secrets were found`);
  return { files, secrets };
}

/** Takes a child's place on its socket, and keeps all that the privileged process says. */
async function poseAs({ host }, role) {
  const folder = role === "web" ? "web" : "public-pages";
  const path = `/proc/${host.holder.pid}/root/run/wagonet/wg0/${folder}/control.sock`;
  const channel = new Channel(await Deno.connect({ transport: "unix", path }));
  const heard = [];
  const receive = channel.receive.bind(channel);
  const plain = (_, value) =>
    value instanceof Uint8Array
      ? Buffer.from(value).toString("latin1")
      : value instanceof Map
      ? [...value]
      : value instanceof Error
      ? [value.message, { ...value }]
      : value;
  channel.receive = (take) => receive((said) => (heard.push(JSON.stringify(said, plain)), take(said)));
  const link = new ParentLink(channel);
  const isCutOff = link.closed.then(() => assert.fail("the privileged process has hung up"));
  isCutOff.catch(() => {});
  /** Tells whether it was done. A stream is read for a while. */
  async function send(message) {
    const outcome = link.ask(message).then(async (result) => {
      if (result instanceof ReadableStream) await Array.fromAsync(result.values()).catch(() => {});
      return true;
    }, () => false);
    return await Promise.race([outcome, isCutOff]);
  }
  return { link, heard, send, [Symbol.dispose]: () => channel[Symbol.dispose]() };
}

Deno.test("root does not talk to the network", async (t) => {
  await using lab = await Lab.open();
  const { server, alice, visit, invitation } = await fullCommunity(lab);
  const { host } = server;
  const { put } = clientsOf(server);
  const { files, secrets } = secretsOf(server);
  const as = (role) => `setpriv --reuid ${ACCOUNTS[role]} --regid ${ACCOUNTS[role]} --clear-groups`;
  assert.equal((await put(alice, "alice/diary.txt", "Dear diary")).status, 201);

  await t.step("no listener of wagonet's is root", async () => {
    const holders = (await host.run("ss -Hanptu")).split("\n").filter((line) => /LISTEN|UNCONN/.test(line))
      .flatMap((line) => Array.from(line.matchAll(/pid=(\d+)/g), ([, pid]) => [Number(pid), line]))
      .filter(([pid]) =>
        host.processes().includes(pid) && /\/deno$/.test(Deno.readLinkSync(`/proc/${pid}/exe`))
      );
    assert.deepEqual([...new Set(holders.map(([pid]) => pid))], [childOf(host, "web")]);
    for (const port of Object.values(WEB_PORTS)) {
      assert.ok(holders.some(([, line]) => line.includes(`10.11.0.1:${port} `)));
    }
    const own = (await host.run("ss -Hlnpx")).split("\n").filter((line) =>
      line.includes(`pid=${server.process.pid},`)
    );
    assert.deepEqual(own.map((line) => /[\w-]+\/\w+\.sock/.exec(line)?.[0] ?? line).sort(), [
      "public-pages/control.sock",
      "web/control.sock",
    ]);
  });

  await t.step("each child has its own account, and no capability but for its ports", () => {
    for (const [role, id] of Object.entries(ACCOUNTS)) {
      const field = (name) => statusOf(childOf(host, role), name);
      const capabilities = role === "web" ? 1 << 10 : 0;
      assert.deepEqual(
        [...new Set(`${field("Uid")} ${field("Gid")}`.split(/\s+/)), field("Groups"), field("NoNewPrivs")],
        [String(id), "", "1"],
      );
      assert.deepEqual(["CapPrm", "CapEff"].map((name) => parseInt(field(name), 16)), [
        capabilities,
        capabilities,
      ]);
    }
  });

  await t.step("neither account can open a key, a member's file, or another's socket", async () => {
    // The lab's own folders are root's alone, which would hide any fault below them.
    await host.run("chmod o+rx . ..; chmod o+r provider.conf");
    const list = host.write("../secrets", [...secrets, "Dear diary", "PRIVATE KEY"].join("\n"));
    const sockets = [
      "/run/wagonet/wg0/web/control.sock",
      "/run/wagonet/wg0/public-pages/control.sock",
    ];
    for (const [at, role] of ["web", "public"].entries()) {
      const { stdout } = await host.attempt(
        `${as(role)} grep -rlsF -D skip --exclude-dir=app -f - ${host.folder} /run < ${list}`,
      );
      assert.deepEqual(stdout.split("\n").filter(Boolean), [host.path("provider.conf")], role);
      const reached = await Promise.all(sockets.map(async (path) => {
        const connect = `import socket; socket.socket(socket.AF_UNIX).connect("${path}")`;
        return (await host.attempt(`${as(role)} /usr/bin/python3 -c '${connect}'`)).code === 0;
      }));
      assert.deepEqual(reached, sockets.map((_, other) => other === at), role);
    }
  });

  await t.step("neither account can write to a file that anyone else reads", async () => {
    for (const [role, folder] of [["web", "web"], ["public", "public-pages"]]) {
      const { stdout } = await host.attempt(
        `${as(role)} find ${host.folder} /run/wagonet ! -type l ! -type s -writable -prune -print`,
      );
      const writable = stdout.split("\n").filter(Boolean).map((path) =>
        path.replace("/run/wagonet/wg0/", "")
      );
      assert.deepEqual(writable.filter((path) => !/^sockets\/[\w-]+$/.test(path)), [`${folder}/work`], role);
    }
  });

  await t.step("no key is in a child's memory, after it has served", async () => {
    for (
      const path of [
        "/",
        "/admin",
        "/api/admin/devices",
        "/api/admin/exits",
        "/api/admin/links",
        "/acme/directory",
      ]
    ) {
      assert.ok([200, 404].includes((await alice.curl(`http://10.11.0.1${path}`)).status), path);
    }
    assert.equal((await visit(invitation)).status, 200);
    const publicKey = (await server.peers())[0];
    assert.deepEqual(inMemoryOf(childOf(host, "web"), [...secrets, publicKey]), [publicKey]);
    assert.deepEqual(inMemoryOf(childOf(host, "public"), [...secrets, publicKey]), []);
  });

  await t.step("a killed child comes back", async () => {
    for (
      const [role, answers] of [
        ["web", async () => (await alice.curl("http://10.11.0.1/api/me")).status === 200],
        ["public", async () => (await visit(invitation)).status === 200],
      ]
    ) {
      const pid = childOf(host, role);
      Deno.kill(pid, "SIGKILL");
      await until(
        `a new ${role} process answers`,
        async () => ![pid, undefined].includes(childOf(host, role)) && await answers(),
      );
    }
    await allAnswer(alice, server, SERVICES);
  });

  const marker = host.path("data/taken-over");
  const random = seededRandom(SEEDED.seed);
  const home = (await host.run("realpath data/by-name/alice/files")).trim();
  // A member can make no link. A daemon that works for them could, if it were taken over as well.
  await host.run(`ln -s ${server.path("certs")} ${home}/certs; ln -s ${files[0]} ${home}/key.jpg`);
  const known = [
    ..."alice bob carol pc pc.alice pc.alice.mynet wiki wiki.alice wiki.alice.mynet abroad mynet community"
      .split(" "),
    ..."10.11.1.1 10.11.2.1 10.11.0.1 127.0.0.1 192.168.7.0/24 0.0.0.0/0 internet 5M 1 1_1 443 files visitors"
      .split(" "),
    ...[
      "dig",
      "curl",
      "postUp",
      "linkding",
      "2026-12",
      `${SITE}/x`,
      "ab".repeat(16),
      "A".repeat(43),
      "A".repeat(22),
    ],
    ...[home, `${home}/diary.txt`, `${home}/key.jpg`, `${home}/certs`, `${home}/certs/ca.key`, randomKey()],
  ];
  const forger = new Forger(random, known, hostileTexts(files, marker));
  const settingsText = () =>
    Deno.readTextFileSync(server.path("wagonet.toml")).replace(
      /^(#? ?(default|shared_quota) =.*|\[services\]|)\n/gm,
      "",
    );
  const hooks = () =>
    Deno.readTextFileSync(server.conf).match(/^\s*(\[Interface\]|(Pre|Post)(Up|Down)|SaveConfig|Table).*/gim);
  const before = [settingsText(), hooks()];

  function gotNothing(heard) {
    for (const said of heard) {
      assert.deepEqual(secrets.filter((secret) => said.includes(secret)), [], said.slice(0, 600));
    }
    assert.throws(() => Deno.lstatSync(marker), Deno.errors.NotFound);
    assert.deepEqual([settingsText(), hooks()], before);
    assert.equal(server.process.code, undefined, server.process.stderr.slice(-2000));
  }

  const openvpn = `client\ndev tun\nremote 203.0.113.9 1194\nauth-user-pass\n<ca>\n${
    Deno.readTextFileSync(server.path("certs/ca.crt"))
  }</ca>\n`;
  /** For the jobs that come closest to a file or a program: a call that works, and that chance alone would not find. */
  const working = {
    "network tool": [ADMIN, "dig", "pc.alice.mynet"],
    "add an exit": [ADMIN, "far", openvpn, { user: "me", password: "secret" }],
    "change an exit": [ADMIN, "abroad", { dns: "172.30.0.9" }],
    "make a bin": [home.replace(/files$/, "bin")],
    "file script": ["read", [`${home}/diary.txt`, "1000"]],
    "file's kind": [`${home}/diary.txt`],
    "shrink a picture": [`${home}/key.jpg`, 100],
    "set the shared quota": [ADMIN, "5G"],
    "set default rules": [ADMIN, ["community"]],
    "search logs": [ADMIN, { service: "nginx" }],
    "device's certificate": [ADMIN, "pc.alice", "ec"],
    "sign a key": [
      ADMIN,
      "pc.alice",
      generateKeyPairSync("ec", { namedCurve: "P-256" }).publicKey.export({ format: "jwk" }),
    ],
  };

  /** Mostly as an admin, who may do most. */
  function argumentsFor({ title, takes }) {
    if (working[title] && random.next() < 0.7) return forger.spoiled(working[title]);
    const args = takes.map((schema) =>
      schema.entries?.agreed && random.next() < 0.9 ? ADMIN : forger.valueFor(schema)
    );
    return random.next() < 0.15 ? forger.spoiled(args) : args;
  }

  const jobs = jobsOf(FEATURES);

  await t.step("a hostile public process gets no state, and no job of the web process", async () => {
    using child = await poseAs(server, "public");
    const conf = Deno.readTextFileSync(server.conf);
    assert.equal(await child.send({ type: "look" }), false);
    assert.equal(
      await child.send({ type: "commit", version: 1, actor: ADMIN, edits: [], told: [], consequences: [] }),
      false,
    );
    for (const job of jobs) {
      for (let round = 0; round < ROUNDS; round++) {
        const args = job.askedBy === "web"
          ? job.takes.map((schema) => schema.entries?.agreed ? ADMIN : undefined)
          : argumentsFor(job);
        if (JSON.stringify(args).length > 12_000) continue;
        const isDone = await child.send({ type: "job", title: job.title, args });
        assert.ok(!isDone || job.askedBy === "public", job.title);
      }
    }
    assert.doesNotMatch(child.heard.join(), /10\.11\.\d|dora/);
    assert.ok(
      await child.send({ type: "job", title: "show an invitation", args: [invitation.split("/").at(-1)] }),
    );
    assert.match(child.heard.at(-1), /dora/);
    assert.equal(Deno.readTextFileSync(server.conf), conf);
    gotNothing(child.heard);
  });

  await t.step("a hostile web process gets no route and no preshared key by a well-formed edit", async () => {
    using child = await poseAs(server, "web");
    const { community } = (await RemoteStore.open(child.link, FEATURES)).current;
    const [device] = community.members.get("alice").devices;
    const changed = (fields) => sentEdit({ kind: "device", before: device, after: { ...device, ...fields } });
    const [made] = INVITATION.of(community);
    const link = { ...made, hash: hashOf("chosen"), joined: device.pubkey };
    const lan = host.address;
    for (
      const [edit, cause] of [
        [changed({ ipv4: lan, routes: ["10.11.1.9/32"] }), /not the community's/],
        [changed({ ipv6: "2001:db8::1" }), /not the community's/],
        [changed({ routes: ["10.11.0.1/32"] }), /within the community's range/],
        [changed({ routes: [`${lan}/32`] }), /in another way/],
        [changed({ imported: true, ipv4: lan, ipv6: null }), /in another way/],
        [sentEdit(INVITATION.put(link)), /only by being used/],
        [sentEdit(INVITATION.put({ ...link, id: "0".repeat(8) })), /only by being used/],
      ]
    ) {
      await child.send({ type: "look" });
      const { version } = JSON.parse(child.heard.findLast((said) => said.startsWith('{"news"'))).news;
      const message = { type: "commit", version, actor: ADMIN, edits: [edit], told: [], consequences: [] };
      await assert.rejects(child.link.ask(message), cause);
    }
  });

  await t.step("a hostile web process gets no key, file or command through a job", async () => {
    using child = await poseAs(server, "web");
    const done = new Set();
    // What is removed or switched off can no longer be abused, so those jobs come last.
    const ends = ({ title }) => /remove|switch/.test(title);
    for (const job of jobs.toSorted((a, b) => ends(a) - ends(b))) {
      const rounds = ROUNDS * (working[job.title] ? 10 : 1);
      const calls = new Map(
        Array.from({ length: rounds }, () => argumentsFor(job)).map((
          args,
        ) => [Deno.inspect(args, { depth: 9 }), args]),
      );
      const args = working[job.title];
      if (args) assert.ok(await child.send({ type: "job", title: job.title, args }), child.heard.at(-1));
      await Promise.all(
        calls.values().map(async (args) => {
          if (await child.send({ type: "job", title: job.title, args })) done.add(job.title);
        }),
      );
      gotNothing(child.heard.splice(0));
    }
    assert.ok(done.size > jobs.length / 2, `only these were ever carried out: ${[...done]}`);
  });

  await t.step("nor through a commit", async () => {
    using child = await poseAs(server, "web");
    const store = await RemoteStore.open(child.link, FEATURES);
    let version;
    const take = child.link.onNews;
    child.link.onNews = (news) => (version = news.version, take(news));
    const honest = ({ community }) => [
      ...community.devices.filter(({ user }) => user !== "alice").map((one) => ({
        kind: "device",
        before: one,
        after: one,
      })),
      ...community.members.values().filter(({ admin }) => !admin).map((one) => ({
        kind: "member",
        before: one,
        after: one,
      })),
      ...allEntries(community).map((entry) => ({ kind: "put", entry })),
    ];
    const edits = honest(store.current).map(sentEdit);
    version = JSON.parse(child.heard.find((said) => said.startsWith('{"news"'))).news.version;
    let committed = 0;
    for (let round = 0; round < ROUNDS * 60; round++) {
      const edit = round % 4 === 0 ? forger.valueFor(SentEdit) : forger.spoiled(random.pick(edits));
      const told = [[forger.text(), undefined]];
      await child.send({ type: "look" });
      const [old, message] = [version, {
        type: "commit",
        version,
        actor: ADMIN,
        edits: [edit],
        told,
        consequences: [],
      }];
      if (await child.send(message) && version > old) committed++;
      gotNothing(child.heard.splice(0));
    }
    assert.ok(committed > 5, `only ${committed} edits were committed`);
    assert.doesNotMatch(
      await host.run(
        "grep -rhs -e INCLUDE -e 'listen 81' etc/zones /run/wagonet/wg0/nginx | grep -v TXT || :",
      ),
      /^\s*\$INCLUDE|listen 81/m,
    );
  });

  await t.step("nonsense gets a child cut off, and nobody else", async () => {
    for (
      const bytes of [
        "not JSON\n",
        "[]\n",
        '{"id":1,"$":"map","value":7}\n',
        `${"[".repeat(9000)}${"]".repeat(3000)}\n`,
        "x".repeat(20_000),
      ]
    ) {
      using child = await poseAs(server, "public");
      await child.link.channel.connection.write(new TextEncoder().encode(bytes));
      await child.link.closed;
    }
    await until("the public page answers", async () => (await visit("/join/x")).status === 404);
    assert.equal((await host.curl("http://10.11.0.1/ca.crt")).status, 200);
    gotNothing([]);
    assert.doesNotMatch(server.process.stderr, /internal error/);
  });

  await t.step("the public process runs only while something is public", async () => {
    setPublic(server, {});
    await until("it has ended", () => childOf(host, "public") === undefined);
  });
});
