// wagonet, installed in each of the three ways, does its job from another folder.
import assert from "node:assert/strict";
import { cpSync, existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { VERSION } from "../../lib/core/version.ts";
import { ROOT, run, spawn, tempDir, until } from "../support/basics.ts";

/** A fresh checkout of the files as they are now, committed or not. */
async function checkOut(folder) {
  const source = join(folder, "source");
  const files =
    (await run(["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"], { cwd: ROOT })).split(
      "\0",
    );
  for (const file of files) {
    if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(source, file));
  }
  await run([
    "bash",
    "-ec",
    "git init -q; git add -A; git -c user.name=test -c user.email=test@example.org commit -qm all",
  ], { cwd: source });
  return source;
}

async function doesItsJob(wagonet, folder, env = {}) {
  const options = {
    cwd: Deno.makeTempDirSync({ dir: folder }),
    env: { WAGONET_DIR: "state", XDG_CACHE_HOME: join(folder, "cache"), ...env },
  };
  assert.equal(await run([wagonet, "--version"], options), `wagonet ${VERSION}\n`);
  // `start` picks a range that this machine does not route.
  await using server = spawn([wagonet, "start", "--dir", "state", "--port", "0"], options);
  const [url] = await until(
    "it serves",
    () => /http:\S+/.exec(server.stderr) ?? assert.fail(server.stderr),
    180_000,
  );
  assert.match(await run([wagonet, "device", "add", "phone.alice", "--qr"], options), /PrivateKey/);

  const get = (path, ...args) => run(["curl", "-fsS", "--noproxy", "*", ...args, url + path]);
  const page = await get("/", "-H", "Accept: text/html");
  assert.match(page, /Hello, <bdi>alice<[^]*phone\.alice\.mynet/);
  const assets = page.match(/\/assets\/[\w.-]+/g);
  const script = await get(assets.find((path) => path.endsWith(".js")));
  for (const name of script.match(/(chunk|keys|handover)-\w+\.js/g)) await get(`/assets/${name}`);
  assert.match(await get(assets.find((path) => path.endsWith(".css"))), /--accent/);

  // Each of these loads a library of its own on first use.
  await get("/api/devices/phone.alice/server.p12", "-o", "/dev/null");
  assert.match(await get("/openapi.json"), /"openapi"/);
  const request = await run([
    "bash",
    "-c",
    "openssl req -new -newkey rsa:2048 -nodes -subj / -keyout /dev/null",
  ]);
  assert.match(await get("/api/devices/phone.alice/csr", "--data-binary", request), /BEGIN CERTIFICATE/);
  await run([wagonet, "backup", "b.age", "--passphrase-file", "state/wagonet.toml"], options);
  assert.equal(await server.kill(), 0);
}

Deno.test("installed by deno install -g", async () => {
  using folder = tempDir();
  const install = /^deno install -g .*/m.exec(Deno.readTextFileSync(join(ROOT, "docs/install.md")))[0];
  const env = { DENO_INSTALL_ROOT: folder.path, PATH: `${dirname(Deno.execPath())}:${Deno.env.get("PATH")}` };
  await run(["bash", "-ec", install], { cwd: await checkOut(folder.path), env });
  await doesItsJob(join(folder.path, "bin/wagonet"), folder.path, {
    ...env,
    DENO_DIR: JSON.parse(await run([Deno.execPath(), "info", "--json"])).denoDir,
  });
});

Deno.test("installed by npm from the tarball, with nothing left to fetch or build", async () => {
  using folder = tempDir();
  const source = await checkOut(folder.path);
  await run(["npm", "pack", "--pack-destination", folder.path], { cwd: source });
  Deno.removeSync(source, { recursive: true });
  await run([
    "npm",
    "install",
    "-g",
    "--ignore-scripts",
    "--prefix",
    folder.path,
    join(folder.path, `wagonet-${VERSION}.tgz`),
  ]);
  await doesItsJob(join(folder.path, "bin/wagonet"), folder.path, {
    NPM_CONFIG_REGISTRY: "http://127.0.0.1:9",
  });
  assert.ok(!existsSync(join(folder.path, "cache/wagonet")));
});

Deno.test("installed by npm from a git URL, with install scripts skipped", async () => {
  using folder = tempDir();
  const source = await checkOut(folder.path);
  await run(["npm", "install", "-g", "--ignore-scripts", "--prefix", folder.path, `git+file://${source}`]);
  Deno.removeSync(source, { recursive: true });
  await doesItsJob(join(folder.path, "bin/wagonet"), folder.path);
});
