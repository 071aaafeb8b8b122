import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { dirname, join } from "node:path";
import { COMMANDS } from "../../main.ts";
import { attempt, filesIn, ROOT, run, spawn, tempDir, until, WAGONET } from "../support/basics.ts";
import { cast } from "../support/cast.ts";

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
    [["device", "eat"], 2, /"eat" is not a command/],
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

Deno.test("every command has help, and is in the manual with its options", async () => {
  const manual = Deno.readTextFileSync(join(ROOT, "docs/cli.md"));
  const overview = await run([...WAGONET, "--help"]);
  for (const { name, options = {} } of COMMANDS) {
    assert.ok(overview.includes(name) && manual.includes(`\`${name}`), name);
    for (const option of Object.keys(options)) {
      assert.ok(manual.includes(`--${option}`), `${name} --${option}`);
    }
  }
  assert.match(await run([...WAGONET, "device", "add", "-h"]), /--expires WHEN[^]*Examples:/);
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
