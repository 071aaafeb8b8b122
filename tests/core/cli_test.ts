import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { dirname, join } from "node:path";
import { COMMANDS } from "../../main.ts";
import { ROUTES } from "../../routes/app.ts";
import { attempt, filesIn, ROOT, run, spawn, tempDir, until, WAGONET } from "../support/basics.ts";
import { cast } from "../support/cast.ts";
import { commandReference } from "../support/reference.ts";

const wagonet = (dir, ...args) => attempt([...WAGONET, ...args], { env: { WAGONET_DIR: dir } });

Deno.test("`deno task start` founds and serves a community, with no program on the PATH but Deno", async () => {
  using folder = tempDir();
  for (
    const name of [
      "package.json",
      "deno.json",
      "deno.lock",
      "main.ts",
      "build.ts",
      "lib",
      "routes",
      "islands",
    ]
  ) {
    cpSync(join(ROOT, name), join(folder.path, name), { recursive: true });
  }
  for (const isFirst of [true, false]) {
    await using task = spawn([Deno.execPath(), "task", "start", "--port", "0"], {
      cwd: folder.path,
      env: { PATH: dirname(Deno.execPath()) },
    });
    try {
      const [url] = await until("it serves", () => /http:\S+/.exec(task.stderr) ?? assert.fail(task.stderr));
      assert.match(task.stderr, /No tunnel is up.*deno task up --dir etc/);
      assert.equal(task.stdout.includes("PrivateKey = "), isFirst);
      assert.match(
        await run(["curl", "-fsS", "-d", `name=new-${isFirst}`, `${url}/api/devices`]),
        /PrivateKey/,
      );
      assert.match(
        await run(["curl", "-fsS", `${url}/api/devices/pc.alice/server.crt`]),
        /BEGIN CERTIFICATE/,
      );
      // Its permissions are narrow, and no page may fail for that.
      const pages = ROUTES.filter(({ method, path, answer }) =>
        method === "GET" && !path.includes(":") && answer.types?.includes("text/html")
      );
      for (const { path } of isFirst ? pages : []) {
        const answer = await fetch(url + path, { headers: { accept: "text/html" } });
        await answer.body.cancel();
        assert.ok(answer.status < 500, `${path}: ${task.stderr}`);
      }
      assert.match(await run(["curl", "-fsS", `${url}/healthz`]), /"ok":true/);
      assert.equal((await attempt(["curl", "-f", "-H", "Host: evil.example", url])).code, 22);
    } finally {
      await task.kill();
    }
  }
});

Deno.test("init asks on a terminal, and again after a bad answer", async () => {
  using folder = tempDir();
  const line = `${WAGONET.join(" ")} init --dir etc --number 12 > first.conf`;
  const screen = await run(["script", "-qec", line, "/dev/null"], {
    cwd: folder.path,
    input: "com\n\nvpn.example.org\nZoë\n\n",
  });
  assert.match(screen, /\.com exists on the internet[^]*"Zoë" became zoe/);
  assert.match(
    Deno.readTextFileSync(join(folder.path, "first.conf")),
    /^# pc\.zoe\.mynet\n[^]*Address = 10\.12\.1\.1[^]*Endpoint = vpn\.example\.org:51820/,
  );
});

Deno.test("a batch is all or nothing, and exit codes tell refusal from misuse", async () => {
  using c = await cast();
  const before = filesIn(c.dir);
  const table = [
    [["device", "add", "a.bob", "A.bob"], 1, /a\.bob\.mynet is taken/],
    [["device", "add", "a.bob", "b.nobody"], 1, /no member "nobody"/],
    [["device", "add", "phone"], 1, /write it like phone\.bob/],
    [["device", "remove", "phone.bob", "gone.bob"], 1, /no device "gone\.bob"/],
    [["device", "rename", "phone.bob", "phone.alice"], 1, /keeps the owner/],
    [["user", "add", "carol", "carol"], 1, /named twice/],
    [["user", "remove", "bob", "alice"], 1, /last admin/],
    [["init", "--tld", "other"], 1, /never overwrites/],
    [["init", "--dir", c.path("new"), "--tld", "other"], 2, /--number, --endpoint, --admin, --device/],
    [["status", "--dir", c.path("new")], 1, /no community in/],
    [["device", "add"], 2, /needs DEVICE/],
    [["device", "add", "a.bob", "--expire", "1d"], 2, /no option "--expire"/],
    [["device", "add", "a.bob", "--expires"], 2, /needs a value/],
    [["device", "eat"], 2, /"device eat" is not a command/],
  ];
  for (const [args, code, message] of table) {
    const result = await wagonet(c.dir, ...args);
    assert.deepEqual([result.code, result.stdout], [code, ""], args.join(" "));
    assert.match(result.stderr, message);
  }
  assert.deepEqual(filesIn(c.dir), before);
});

Deno.test("members and devices are managed in batches", async () => {
  using c = await cast();
  const ok = (...args) => run([...WAGONET, "--dir", c.dir, ...args]);
  assert.equal(
    await ok("user", "add", "carol", "dave", "--device", "phone", "--out", join(c.scratch, "out")),
    "",
  );
  assert.deepEqual(Object.keys(filesIn(join(c.scratch, "out"))).sort(), [
    "phone.carol.mynet/mynet.conf",
    "phone.dave.mynet/mynet.conf",
  ]);
  assert.equal((await ok("device", "add", "a.carol", "b.dave.mynet")).match(/PrivateKey/g).length, 2);
  await ok("user", "rename", "carol", "Caro Line");
  await ok("user", "set", "caro-line", "dave", "--admin");
  await ok("user", "remove", "alice", "bob");
  await ok("device", "disable", "a.caro-line", "b.dave");
  await ok("device", "set", "phone.dave", "--expires", "2099-03-01");
  assert.match(await ok("user", "list"), /caro-line +admin +2 +10\.11\.3\.0\/24/);
  assert.deepEqual(
    JSON.parse(await ok("device", "list", "--json")).devices.map((d) => [d.domain, d.enabled, d.expires]),
    [
      ["phone.caro-line.mynet", true, null],
      ["a.caro-line.mynet", false, null],
      ["phone.dave.mynet", true, "2099-03-01T23:59:59Z"],
      ["b.dave.mynet", false, null],
    ],
  );
});

Deno.test("the help fits one screen, has a place for every command, and the reference is current", async () => {
  const overview = await run([...WAGONET, "--help"]);
  assert.ok(overview.split("\n").length <= 50 && overview.split("\n").every((line) => line.length <= 100));
  assert.match(overview, /^Get started\n {2}setup /m);
  assert.doesNotMatch(overview, /^Other$/m);
  for (const { name } of COMMANDS.filter(({ isAlias }) => !isAlias)) {
    assert.match(overview, new RegExp(`^ {2}${name.replace(" ", " .*\\b")}\\b`, "m"));
  }
  assert.match(await run([...WAGONET, "device", "--help"]), /device show DEVICE +Show all/);
  assert.match(await run([...WAGONET, "device", "add", "-h"]), /--expires WHEN[^]*Examples:/);
  assert.equal(
    Deno.readTextFileSync(join(ROOT, "docs/commands.md")),
    commandReference(COMMANDS),
    "Run: deno task docs",
  );
});

Deno.test("a typo gets a suggestion, and not the whole help", async () => {
  const table = {
    "devcie add x": "wagonet device add",
    "device delete x": "wagonet device remove",
    "list users": "wagonet user list",
    "stauts": "wagonet status",
    "devices": "wagonet device",
    "device add x.bob --expire 3d": "--expires",
    "device xyzzy": undefined,
  };
  for (const [line, meant] of Object.entries(table)) {
    const { code, stderr } = await attempt([...WAGONET, ...line.split(" ")]);
    assert.deepEqual([code, /Did you mean `(.*)`/.exec(stderr)?.[1], stderr.split("\n").length], [
      2,
      meant,
      3,
    ], line);
  }
});

Deno.test("whatever lists or changes takes --json, and says what it did", async () => {
  const withoutJson = COMMANDS.filter(({ options }) => !options?.json).map(({ name }) => name).sort();
  assert.deepEqual(withoutJson, [
    "completions",
    "diagnose",
    "down",
    "guard",
    "health",
    "serve",
    "setup",
    "start",
    "tunnel down",
    "tunnel up",
    "up",
  ]);
  using c = await cast();
  const say = async (line) => {
    const { code, stdout, stderr } = await wagonet(c.dir, ...line.split(" "), "--json");
    assert.equal(code, 0, stderr);
    return { ...JSON.parse(stdout), stderr };
  };
  assert.equal((await say("record add www.bob CNAME pc.bob")).record.name, "www.bob.mynet");
  assert.match((await say("device set phone.bob --audience me")).stderr, /: audience me\./);
  assert.match((await say("device set phone.bob --audience everyone")).stderr, /: audience everyone\./);
  await say("rules set tv.bob pc.bob internet");
  assert.deepEqual((await say("rules set tv.bob internet alice")).notices, [
    "These rules of tv.bob.mynet were dropped: pc.bob.mynet",
  ]);
  await say("rules add tv.bob !pc.alice:22");
  await say("rules remove tv.bob internet alice");
  const { device, reach } = await say("device show tv.bob");
  assert.deepEqual([device.kind, device.rules, reach.allowed], [
    "shared",
    ["!pc.alice.mynet:22", "nobody"],
    [],
  ]);
  await say("rules clear tv.bob");
  await say("rules default community internet");
  assert.deepEqual((await say("device show tv.bob")).reach.allowed, ["community", "internet"]);
  assert.deepEqual((await say("user show bob")).devices.map(({ name }) => name), ["pc", "phone", "tv"]);
  await say("site add blog.bob --to pc.bob:80");
  assert.equal((await say("site show blog.bob")).site.port, 80);
  assert.match((await wagonet(c.dir, "user", "show", "bob")).stdout, /^admin +no$[^]*^tv\.bob\.mynet /m);
});

Deno.test("a redirected config is private, and one that cannot be printed is not passed over in silence", async () => {
  using c = await cast();
  const add = (name, file) =>
    attempt(["bash", "-c", `deno task -q device add ${name} --dir ${c.dir} > ${file}`], { cwd: ROOT });
  await add("a.bob", c.path("a.conf"));
  assert.equal(Deno.statSync(c.path("a.conf")).mode & 0o777, 0o600);
  assert.match(
    (await add("b.bob", "/dev/full")).stderr,
    /The change is saved, but printing failed.*device rekey b\.bob/,
  );
  assert.match((await wagonet(c.dir, "device", "disable", "pc.alice")).stderr, /No admin has a device left/);
});
