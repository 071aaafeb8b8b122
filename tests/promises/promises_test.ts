// The two promises: what a release offered is still offered, and what it stored still opens.
import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { dirname, join } from "node:path";
import { edit, filesIn, randomKey, ROOT, run, tempDir, WAGONET } from "../support/basics.ts";
import { release, RELEASES } from "../support/release.ts";

async function surfaceOf(checkout, ...modules) {
  const script = join(import.meta.dirname, "surface.ts");
  const config = join(checkout, "deno.json");
  const paths = modules.map((module) => join(checkout, module));
  return JSON.parse(
    await run([Deno.execPath(), "run", "-A", "--cached-only", "--config", config, script, ...paths], {
      cwd: checkout,
    }),
  );
}

/** What the first release said of itself, but never did. */
const NEVER_TRUE = [
  "GET /api/auth query.audience is array",
  "GET /api/auth query.audience[] is string",
  "POST /acme/new-account answers 200",
  "POST /acme/new-order answers 200",
  "POST /acme/revoke as application/json",
  "POST /acme/certificate/:token as application/json",
];

for (const [which, commit] of Object.entries(RELEASES)) {
  Deno.test(`every task, command, flag, route and field of the ${which} release is still offered`, () =>
    isOffered(which, commit));
  Deno.test(`what the ${which} release stored, with every feature on, opens whole`, (t) =>
    opensWhole(t, which, commit));
}

async function isOffered(which, commit) {
  using old = await release(commit);
  const [then, now] = await Promise.all([
    surfaceOf(old.path, which === "first" ? "lib/cli/main.ts" : "main.ts", "routes/app.ts"),
    surfaceOf(ROOT, "main.ts", "routes/app.ts"),
  ]);
  assert.ok(then.offers.includes("GET /api/me answer.user is string"));
  assert.deepEqual(
    then.offers.filter((offer) => !now.offers.includes(offer)),
    which === "first" ? NEVER_TRUE : [],
  );
  const isOld = (demand) => then.offers.includes(demand.split(": ")[0]);
  assert.deepEqual(now.demands.filter((demand) => isOld(demand) && !then.demands.includes(demand)), []);
}

/** The new value, without the fields that the old one lacks. */
function shapedLike(old, value) {
  if (Array.isArray(value)) return value.map((item, index) => shapedLike(old?.[index], item));
  if (old?.constructor !== Object || value?.constructor !== Object) return value;
  return Object.fromEntries(Object.keys(old).map((key) => [key, shapedLike(old[key], value[key])]));
}

/** A service's summary is a sentence for people and is not stored. It must stay a text, and may be reworded. */
function withoutProse(key, value, isFirst) {
  // These two services are newer than the first release, and come after those that it had.
  if (
    isFirst && key === "services" && Array.isArray(value) &&
    String(value.slice(-2).map(({ name }) => name)) === "voice,dhcp"
  ) {
    return value.slice(0, -2);
  }
  return key === "summary" ? typeof value : value;
}

const EVERYTHING = [
  "user add bob carol",
  "user set carol --internet",
  "device add tv.bob nas.bob old.bob gone.bob",
  "device add guest.carol --expires 2099-01-01 --mtu 1300 --keepalive 0 --dns 192.0.2.53",
  "device disable old.bob",
  "device remove gone.bob",
  "device set nas.bob --audience alice --routes 192.168.77.0/24 --unfiltered",
  "alias set printers 192.168.77.9:631/tcp",
  "rules set tv.bob nas.bob:8096/tcp @printers internet",
  "rules set carol !alice",
  "hooks set --post-up true",
  "hooks set nas.bob --pre-down true",
  "record add www.bob CNAME nas.bob.mynet",
  "record add www.alice TXT hello",
  "filter add ./hosts.txt",
  "filter answer ads.example allow",
  "filter log on",
  "site add blog.bob --to nas.bob:8080 --audience carol",
  "site add wiki --to pc.alice:80 --audience community",
  ...["files", "calendar", "mail", "time"].map((name) => `service enable ${name}`),
  "service alias post bob carol",
  "exit add se provider.conf",
  "device set tv.bob --exit se",
  "import foreign.conf --yes",
];

/** What the second release added. */
const EVERYTHING_LATER = [
  "user add dave Даша",
  "user set dave --quota 2G --filter-locked --no-services",
  "user disable dave",
  "site add photos.bob --to nas.bob:2342 --site-only --audience community",
  "device add visitor.bob --kind guest --expires 2099-01-01 --reach photos.bob",
  "device add radio.bob --kind shared",
  "invite add erin --expires 300d",
  "oidc add diary --redirect https://wiki.mynet/back --audience community",
  "service enable voice",
  "exit add onion --tor",
  "exit add home --device nas.bob",
  "lan rules nas.bob:445/tcp",
];

const LATER_LISTS = ["invite", "oidc", "lan"];

const LISTS = [
  "user",
  "device",
  "rules",
  "hooks",
  "record",
  "filter",
  "site",
  "service",
  "link",
  "exit",
  "server",
];

async function opensWhole(t, which, commit) {
  const isFirst = which === "first";
  using old = await release(commit);
  using folder = tempDir();
  const path = (...parts) => join(folder.path, ...parts);
  const write = (name, text) => Deno.writeTextFileSync(path(name), text);
  const wagonet = (program, dir, line) =>
    run([...program, ...line.split(" "), "--dir", path(dir)], {
      cwd: folder.path,
      env: { PATH: `${dirname(Deno.execPath())}:${Deno.env.get("PATH")}` },
    });
  const lists = (program, dir) =>
    Promise.all(
      [...LISTS, ...isFirst ? [] : LATER_LISTS].map(async (name) =>
        JSON.parse(await wagonet(program, dir, `${name} list --json`), (key, value) =>
          withoutProse(key, value, isFirst))
      ),
    );

  write("hosts.txt", "0.0.0.0 ads.example\n0.0.0.0 track.example\n");
  write("passphrase", "correct horse battery staple\n");
  const conf = (address, peer) =>
    `[Interface]\nPrivateKey = ${randomKey()}\nAddress = ${address}\n\n[Peer]\nPublicKey = ${randomKey()}\n${peer}\n`;
  write("provider.conf", conf("10.64.0.2/32", "Endpoint = 192.0.2.9:51820"));
  write("foreign.conf", conf("10.8.0.1/24", "AllowedIPs = 10.8.0.2/32"));
  const found = (program, dir, number) =>
    wagonet(
      program,
      dir,
      `init --tld ${dir} --number ${number} --endpoint 192.0.2.${number} --admin alice --device pc`,
    );
  await Promise.all([
    found(old.program, "mynet", 11),
    found(old.program, "other", 12),
    found(WAGONET, "third", 13),
  ]);
  // Every optional setting that needs no other file is turned on, at the value that the release suggests.
  edit(path("mynet/wagonet.toml"), (text) =>
    text.replace(/^# data = .*/m, `data = "${path("data")}"`)
      .replace(/^# \[(public|tor)\]$[^]*?(?=^# \[|$(?![^]))/gm, "")
      .replace(/^# (?!follows|named|update_key)(\w+ = .*|\[.*\])$/gm, "$1").replace(
        "/usr/local/bin/tell-me",
        "/bin/true",
      )
      .replace(/^(webhook|iperf3) .*/gm, ""));
  write("mynet/ddns.token", "token\n");
  Deno.chmodSync(path("mynet/ddns.token"), 0o600);
  for (const line of [...EVERYTHING, ...isFirst ? [] : EVERYTHING_LATER]) {
    await wagonet(old.program, "mynet", line);
  }
  write("invitation.json", await wagonet(old.program, "mynet", "link invite"));
  write("reply.json", await wagonet(old.program, "other", "link accept invitation.json"));
  await wagonet(old.program, "mynet", "link accept reply.json");
  await wagonet(old.program, "mynet", "link share other blog.bob pc.alice:22");
  write("open.json", await wagonet(old.program, "mynet", "link invite"));
  write("two.json", await wagonet(old.program, "mynet", "server add two --endpoint 192.0.2.2"));
  await wagonet(old.program, "mynet", "backup backup.age --passphrase-file passphrase");
  const then = await lists(old.program, "mynet");
  cpSync(path("mynet"), path("before"), { recursive: true });
  const stateIn = (dir) =>
    Object.fromEntries(Object.entries(filesIn(path(dir))).filter(([name]) => !/^run\/|\.crl$/.test(name)));

  await t.step("the folder says the same, and a reconcile keeps all of its state", async () => {
    await wagonet(WAGONET, "mynet", "sync");
    assert.deepEqual(shapedLike(then, await lists(WAGONET, "mynet")), then);
    const [was, is] = [stateIn("before"), stateIn("mynet")];
    if (isFirst) {
      // The zone gains the records by which apps find the services, and with them a new serial and checksum.
      const zone = Object.keys(was).find((name) => was[name].includes("www.bob.mynet. CNAME"));
      const gained = /^(autoconfig\.mynet\. |_\w+\._tcp\.mynet\. |mynet\. MX ).*\n/gm;
      for (const state of [was, is]) {
        state[zone] = state[zone].replace(/(?<=hostmaster\S+ |wagonet: end )\w+/g, "");
      }
      is[zone] = is[zone].replace(gained, "");
    }
    assert.deepEqual(shapedLike(was, is), was);
  });

  await t.step("a change keeps every line that it does not concern", async () => {
    await wagonet(WAGONET, "mynet", "device set pc.carol --mtu 1400");
    await wagonet(WAGONET, "mynet", "device set pc.carol --mtu default");
    assert.equal(stateIn("mynet")["wg0.conf"], stateIn("before")["wg0.conf"]);
  });

  await t.step("its backup is restored", async () => {
    await wagonet(WAGONET, "restored", "restore backup.age --passphrase-file passphrase");
    // A blocklist counts as fetched when it is restored.
    const timeless = JSON.parse(JSON.stringify(then, (key, value) => key === "fetched" ? undefined : value));
    assert.deepEqual(shapedLike(timeless, await lists(WAGONET, "restored")), timeless);
  });

  await t.step("its invitation and its join file are accepted, and it accepts the reply", async () => {
    write("reply.json", await wagonet(WAGONET, "third", "link accept open.json"));
    await wagonet(old.program, "before", "link accept reply.json");
    assert.match(await wagonet(WAGONET, "before", "link list"), /other[^]*third/);
    await wagonet(WAGONET, "second", "server join two.json");
    assert.match(await wagonet(WAGONET, "second", "status --json"), /"mynet"/);
  });
}
