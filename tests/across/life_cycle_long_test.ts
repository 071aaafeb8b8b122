// Plays random steps of a community's life, with rules, sites, a link, an app, a sign-in client, an exit, a LAN and the
// services, and makes steps of the reconcile fail meanwhile. After each, every host tries every port, site, folder and
// mailbox, and a model says what it should find.
// `SEED=7 LIFE_STEPS=500` plays another, longer life.
import assert from "node:assert/strict";
import * as fc from "fast-check";
import { startAgent } from "../lab/agent.ts";
import { Lab, pathWith, Server } from "../lab/lab.ts";
import { fieldIn, SEEDED, until } from "../support/basics.ts";
import { Model } from "./life_cycle/model.ts";
import { FAULTS, stepsOf } from "./life_cycle/steps.ts";
import { addExit, addLan, addRegistry } from "./life_cycle/surroundings.ts";
import { NAMES, STORES, trialsOf } from "./life_cycle/trials.ts";

const STEPS = Number(Deno.env.get("LIFE_STEPS") ?? 150);

/** Leaves four members' numbers, so that they are soon given out again. */
const CROWDING = ["5.0/24", "6.0/23", "8.0/21", "16.0/20", "32.0/19", "64.0/18", "128.0/17"].map((range) =>
  `10.11.${range}`
);

/** A device that the server has let go of would take 15 seconds to notice that it needs a new handshake. */
async function connect(host, config = host.config) {
  if (host.config) await host.leave();
  // It routes more than it was given, since only the server's word counts.
  await host.join(
    host.config = config.replace(/^AllowedIPs = .*/m, "AllowedIPs = 10.0.0.0/8, fd00::/8, 203.0.113.0/24"),
  );
  [, host.ipv4, host.ipv6] = /^Address = ([\d.]+)\/32(?:, (.*)\/128)?$/m.exec(config);
}

Deno.test("through any life, everyone reaches exactly what the model says", async () => {
  await using lab = await Lab.open();
  const server = new Server(await lab.host("server"));
  await server.host.run("mkdir data; mount -t tmpfs -o nr_inodes=2000,mode=755 tmpfs data");
  await server.init();
  server.host.write(
    "etc/wg0.conf",
    `${Deno.readTextFileSync(server.conf)}[Peer]\nPublicKey = ${
      "B".repeat(42)
    }A=\nAllowedIPs = ${CROWDING}\n`,
  );
  const failing = (flag, when, program) =>
    `[ "$1" != ${when} ] || [ ! -e ${server.host.path(flag)} ] || exit 1; exec ${program} "$@"`;
  const path = await pathWith(server.host, {
    scripts: {
      nft: failing("nft-fails", "-f", "/usr/sbin/nft"),
      nginx: failing("nginx-fails", "-t", "/usr/sbin/nginx"),
    },
  });
  server.options = path;
  const [{ server: other }] = await Promise.all([
    lab.community({ name: "other", tld: "other", number: 12, admin: "olga" }),
    server.up(),
  ]);
  await server.link(other);
  for (const name of ["files", "calendar", "mail", "time"]) await server.wagonet("service", "enable", name);

  const hosts = [];
  for (const name of ["admin", "far", "one", "two", "three", "four", "five"]) {
    hosts.push(await lab.host(name));
  }
  await addExit(lab, server);
  await addRegistry(server);
  const lan = await addLan(lab, server);
  await Promise.all([...hosts, lan].map((host) => startAgent(host, server.path("certs/ca.crt"))));
  const [admin, far, ...pool] = hosts;
  await connect(admin, await server.wagonet("device", "rekey", "pc.alice"));
  await connect(far, await other.wagonet("user", "add", "fred"));
  const model = new Model();
  model.people.push({ id: "person0", name: "alice", enabled: true, services: true, denies: [] });
  model.devices.push({ host: admin, name: "pc", owner: model.people[0], enabled: true, visitors: null });
  model.lan.host = lan;
  model.far = { name: "fred", host: far };
  await until("fred is known", () => Deno.readTextFileSync(server.conf).includes('"fred"'));

  async function api(method, path, body) {
    const args = [
      "-X",
      method,
      "-H",
      "Accept: application/json",
      ...body ? ["--json", JSON.stringify(body)] : [],
    ];
    const { status, json, body: text } = await admin.curl(`http://10.11.0.1/api/${path}`, ...args);
    assert.ok([200, 201].includes(status), `${story.join("\n")}\n${method} ${path}: ${status} ${text}`);
    return json;
  }

  /** Sends a page's form as the admin's browser would, says yes if it is asked, and sends the same again after `between`. */
  async function sendTwice(page, tail, values, between) {
    const load = async (path, ...args) =>
      (await admin.curl(`http://10.11.0.1${path}`, "-L", "-H", "Accept: text/html", ...args)).body;
    const fields = { ...values, "form-token": fieldIn(await load(page), "form-token") };
    const send = () => load(`${page}/${tail}`, "-d", String(new URLSearchParams(fields)));
    let answer = await send();
    if (answer.includes("Are you sure?")) {
      fields.approved = fieldIn(answer, "approved");
      answer = await send();
    }
    assert.match(answer, /class="note good"/, story.join("\n"));
    await between?.();
    assert.match(await send(), /sent twice, and was done only once/, story.join("\n"));
  }

  const numbers = await fc.sample(fc.noBias(fc.nat()), { seed: SEEDED.seed, numRuns: 1000 * STEPS });
  const pick = (list) => list[numbers.pop() % list.length];
  const freeHost = () => pool.find((host) => !model.devices.some((device) => device.host === host));
  const [seen, story] = [new Set(), []];
  const steps = stepsOf({ model, api, sendTwice, pick, connect, freeHost, server, other, seen });

  /** Lists what differs from the model. Getting in by mistake is never waited out: it fails at once. */
  async function differences() {
    const found = await Promise.all(
      [...hosts.filter(({ config }) => config), lan].map(async (host) => {
        const trials = trialsOf(model, host, story.length % 2 ? 4 : 6);
        const answers = await host.tries(trials.map(({ script }) => script));
        return trials.map(({ label, finds, expected, alsoSafe = [] }, index) => {
          const got = finds(answers[index]);
          return {
            host,
            text: `${host.name} at ${label} finds "${got}" and not "${expected}"`,
            got,
            expected,
            alsoSafe,
          };
        });
      }),
    );
    const all = found.flat().filter(({ got, expected }) => got !== expected);
    const mistakes = all.filter(({ got, alsoSafe }) => got !== undefined && !alsoSafe.includes(got));
    assert.deepEqual(
      mistakes.map(({ text }) => text),
      [],
      `Let in by mistake, after:\n${story.join("\n")}\n${mistakes.map(({ text }) => text).join("\n")}`,
    );
    return all;
  }

  async function agrees() {
    let left;
    // A mistake of the other kind must not be tried again, so it is carried out of the loop.
    const settled = await until(
      "all agree",
      () => differences().then((found) => (left = found).length === 0, (error) => error),
      60_000,
    )
      .catch(() =>
        assert.fail(
          `Kept out by mistake, after:\n${story.join("\n")}\n${left.map(({ text }) => text).join("\n")}`,
        )
      );
    if (settled !== true) throw settled;
  }

  async function leaveMarks() {
    for (const host of hosts) {
      const visitor = model.visitorAt(host);
      const person = visitor && model.dataUnder(visitor, visitor.person.name);
      if (!person || person.marked || model.off.size > 0) continue;
      for (const { mark } of Object.values(STORES)) {
        await until(
          "the mark is taken",
          async () => assert.match((await host.tries([mark(person)]))[0], /^HTTP\/1.1 20|queued/m),
        );
      }
      await until(
        "it is delivered",
        async () => (await host.tries([STORES.mailbox.open(person.name)]))[0].includes(person.id),
      );
      person.marked = true;
    }
  }

  async function play(name) {
    const wasOff = model.devices.filter((device) => !model.isOn(device));
    if (await steps[name]() === false) return false;
    seen.add(name);
    console.log(`${story.length}: ${name}`);
    story.push(
      `${name}: ${
        model.devices.map(({ host, name, owner }) => `${name}.${owner.name} is ${host.name}`).join(", ")
      }`,
    );
    for (const device of wasOff) {
      if (model.isOn(device) && model.devices.includes(device)) await connect(device.host);
    }
    return true;
  }

  /** Prefers what has not happened yet, so that a short life still has every kind of step. */
  async function playOne() {
    const unseen = () => Object.keys(steps).filter((name) => !seen.has(name));
    const usual = [
      ...Object.keys(steps),
      "add or change a site",
      "set a device's visitors",
      "hand a device over",
    ];
    for (let tries = 0; tries < 20 && unseen().length > 0; tries++) if (await play(pick(unseen()))) return;
    // Names and hosts are few, and some steps need a free one.
    const isFull = !freeHost() || model.people.length === NAMES.length;
    if (unseen().length > 0 && isFull && await play("remove a member")) return;
    while (!await play(pick(usual)));
  }

  for (
    const name of [
      "add a member",
      "add a member",
      "import a device",
      "hand a device over",
      "add or change a site",
    ]
  ) {
    await play(name);
  }
  const faults = Object.entries(FAULTS);
  const wanted = [...Object.keys(steps), ...Object.keys(FAULTS), "a reused number"];
  for (let round = 0; story.length < STEPS || !wanted.every((name) => seen.has(name)); round++) {
    assert.ok(
      story.length < STEPS + 150,
      `These never happened: ${wanted.filter((name) => !seen.has(name))}`,
    );
    for (let count = 0; count < 6; count++) {
      await agrees();
      await leaveMarks();
      if (model.sites.length > 0 || !await play("add or change a site")) await playOne();
    }
    // The faults are those of a server with all of its services.
    await play("turn a service on again, with its data");
    await agrees();
    const [fault, [cause, mend]] = faults[round % faults.length];
    seen.add(fault);
    story.push(`from here on, ${fault}`);
    await server.host.run(cause);
    model.fault = fault;
    for (let count = 0; count < 4; count++) {
      if (count > 0 || !await play("rename a member, and add a namesake")) await playOne();
      await differences();
    }
    story.push("the fault is mended");
    await server.host.run(mend);
    model.fault = undefined;
    await server.healthy();
    if (fault.includes("firewall")) { for (const host of hosts) if (host.config) await connect(host); }
  }
  await agrees();
});
