// Random sequences of every action, against a model that is small enough to be plainly right.
import assert from "node:assert/strict";
import * as fc from "fast-check";
import { FileStore } from "../../lib/core/store/file_store.ts";
import { FEATURES } from "../../main.ts";
import { Lab } from "../lab/lab.ts";
import { edit, randomKey, SEEDED, until } from "../support/basics.ts";

const [USERS, NAMES] = [["bob", "carol", "dave"], ["a", "b", "c"]];
const DEEDS = [
  "add user",
  "add user",
  "rename user",
  "set role",
  "remove user",
  "add",
  "add",
  "add",
  "add",
  "rename",
  "rekey",
  "disable",
  "enable",
  "limit",
  "expire",
  "remove",
  "type in",
];

Deno.test("after any sequence of actions, the files, wg show and dig agree with the model", async () => {
  await using lab = await Lab.open();
  const { server, alice } = await lab.community();
  const own = await server.peers();
  let highestMember = 1;
  /** name → { number, admin, highest, devices: name → { number, pubkey, enabled, limited, expires } } */
  const model = new Map();

  /** Returns what the model does, or false if the action must be refused; then the request and the command for it. */
  function meaningOf({ deed, user, other, name, next, flag }) {
    const [member, pubkey, domain] = [model.get(user), randomKey(), `${name}.${user}`];
    const device = member?.devices.get(name);
    const create = (member) =>
      member.devices.set(name, {
        number: ++member.highest,
        pubkey,
        enabled: true,
        limited: false,
        expires: false,
      });
    const move = (map, from, to) => () => from === to || map.set(to, map.get(from)).delete(from);
    const patch = (
      change,
      form,
      ...command
    ) => [device && (() => Object.assign(device, change)), ["PATCH", `devices/${domain}`, form], [
      "device",
      ...command,
    ]];
    const adding = member && !device && (() => create(member));
    switch (deed) {
      case "add user":
        return [
          !member &&
          (() =>
            create(
              model.set(user, { number: ++highestMember, admin: false, highest: 0, devices: new Map() }).get(
                user,
              ),
            )),
          ["POST", "admin/users", { name: user, device: name, pubkey }],
          ["user", "add", user, "--device", name, `--pubkey=${pubkey}`],
        ];
      case "rename user":
        return [member && (user === other || !model.has(other)) && move(model, user, other), [
          "PATCH",
          `admin/users/${user}`,
          { name: other },
        ], ["user", "rename", user, other]];
      case "set role":
        return [member && (() => member.admin = flag), ["PATCH", `admin/users/${user}`, { admin: flag }], [
          "user",
          "set",
          user,
          flag ? "--admin" : "--no-admin",
        ]];
      case "remove user":
        return [member && (() => model.delete(user)), ["DELETE", `admin/users/${user}`], [
          "user",
          "remove",
          user,
        ]];
      case "add":
        return [adding, ["POST", "admin/devices", { user, name, pubkey }], [
          "device",
          "add",
          domain,
          `--pubkey=${pubkey}`,
        ]];
      case "rename":
        return [device && (name === next || !member.devices.has(next)) && move(member.devices, name, next), [
          "PATCH",
          `devices/${domain}`,
          { name: next },
        ], ["device", "rename", domain, next]];
      case "rekey":
        return [device && (() => device.pubkey = pubkey), ["POST", `devices/${domain}/key`, { pubkey }], [
          "device",
          "rekey",
          domain,
          `--pubkey=${pubkey}`,
        ]];
      case "disable":
      case "enable":
        return patch({ enabled: deed === "enable" }, { enabled: deed === "enable" }, deed, domain);
      case "limit":
        return patch(
          { limited: flag },
          { limited: flag },
          "set",
          domain,
          flag ? "--limited" : "--no-limited",
        );
      case "expire":
        return patch(
          { expires: flag },
          { expires: flag ? "9d" : "never" },
          "set",
          domain,
          "--expires",
          flag ? "9d" : "never",
        );
      case "remove":
        return [device && (() => member.devices.delete(name)), ["DELETE", `devices/${domain}`], [
          "device",
          "remove",
          domain,
        ]];
      case "type in":
        return [
          adding,
          `[Peer] # ${domain}.mynet\nPublicKey = ${pubkey}\nAllowedIPs = 10.11.${member?.number}.${
            member?.highest + 1
          }\n`,
        ];
    }
  }

  async function compare() {
    const wanted = [...model].flatMap(([user, member]) =>
      [...member.devices].map(([name, { number, ...rest }]) => ({
        domain: `${name}.${user}.mynet`,
        ipv4: `10.11.${member.number}.${number}`,
        ...rest,
      }))
    );
    const { community } = new FileStore(server.dir, FEATURES).read();
    const filed = community.devices.filter(({ user }) => user !== "alice")
      .map(({ domain, ipv4, pubkey, enabled, limited, expires }) => ({
        domain,
        ipv4,
        pubkey,
        enabled,
        limited,
        expires: expires !== null,
      }));
    assert.deepEqual(new Set(filed), new Set(wanted));
    assert.deepEqual(
      new Set([...community.members.values()].slice(1).map((m) => [m.name, m.number, m.admin])),
      new Set([...model].map(([name, m]) => [name, m.number, m.admin])),
    );

    const live = (await server.host.run("wg show wg0 allowed-ips")).trim().split("\n").map((row) =>
      row.split(/\s/).slice(0, 2).join(" ")
    );
    assert.deepEqual(
      new Set(live),
      new Set([
        `${own} 10.11.1.1/32`,
        ...wanted.filter((d) => d.enabled).map((d) => `${d.pubkey} ${d.ipv4}/32`),
      ]),
    );

    const domains = USERS.flatMap((user) => NAMES.map((name) => `${name}.${user}.mynet`));
    const answers = await alice.run([
      "dig",
      "+noall",
      "+answer",
      ...domains,
      ...wanted.flatMap(({ ipv4 }) => ["-x", ipv4]),
    ]);
    const records = answers.split("\n").filter(Boolean).map((row) => row.split(/\s+/)).map((row) =>
      `${row[0]} ${row[4]}`
    );
    const reverse = (ipv4) => `${ipv4.split(".").reverse().join(".")}.in-addr.arpa.`;
    assert.deepEqual(
      new Set(records),
      new Set(wanted.flatMap(({ domain, ipv4 }) => [`${domain}. ${ipv4}`, `${reverse(ipv4)} ${domain}.`])),
    );
  }

  const [user, name] = [fc.constantFrom(...USERS), fc.constantFrom(...NAMES)];
  const step = fc.record({
    deed: fc.constantFrom(...DEEDS),
    user,
    other: user,
    name,
    next: name,
    flag: fc.boolean(),
    way: fc.nat(5),
    aim: fc.option(fc.nat(8)),
  });
  const succeeded = new Set();
  for (
    const [index, action] of (await fc.sample(fc.noBias(step), { seed: SEEDED.seed, numRuns: 200 })).entries()
  ) {
    // Most actions are aimed at a device that exists, or nearly all would be refused.
    const existing = [...model].flatMap(([user, { devices }]) =>
      [...devices.keys()].map((name) => ({ user, name }))
    );
    if (action.aim !== null && !/add|type/.test(action.deed)) {
      Object.assign(action, existing[action.aim % existing.length]);
    }
    const [apply, request, command] = meaningOf(action);
    const story = `step ${index}: ${JSON.stringify(action)}`;
    if (!command) apply && edit(server.conf, (text) => text + request);
    else if (action.way === 0) assert.equal((await server.attempt(command)).code, apply ? 0 : 1, story);
    else {
      const { status, body } = await alice.curl(
        `10.11.0.1/api/${request[1]}`,
        "-X",
        request[0],
        ...request[2] ? ["--json", JSON.stringify(request[2])] : [],
      );
      assert.ok((apply ? [200, 201] : [404, 409]).includes(status), `${story}: ${body}`);
    }
    if (apply) [apply(), succeeded.add(action.deed)];
    // Only a hand edit may take a moment to be followed.
    await until(`all agree after ${story}`, compare, command ? 0 : 30_000);
  }
  assert.deepEqual(succeeded, new Set(DEEDS));
  await server.wagonet("check");
});
