// What an update leaves in a Cloudflare zone, against a stand-in for its documented API.
import assert from "node:assert/strict";
import { edit, ROOT, run } from "../../support/basics.ts";
import { TOKEN, withProvider } from "../../support/ddns.ts";

const NAME = "vpn.example.org";
const BYSTANDERS = ["A 192.0.2.80 proxied www.example.org", "TXT hello"];

/** Records are written as "TYPE CONTENT [proxied [NAME]]". */
async function withZone(lines) {
  let records = [...BYSTANDERS, ...lines].map((line) => {
    const [type, content, proxied, name = NAME] = line.split(" ");
    return { id: crypto.randomUUID(), type, content, name, proxied: Boolean(proxied) };
  });
  const failure = (status, code) =>
    Response.json({ success: false, errors: [{ code }], result: null }, { status });
  const success = (result) => Response.json({ success: true, errors: [], result });
  const world = await withProvider("cloudflare", NAME, (path, method, body) => {
    const { pathname, searchParams } = new URL(path, "http://localhost");
    if (pathname === "/zones") {
      return success(searchParams.get("name") === "example.org" ? [{ id: "z" }] : []);
    }
    if (world.fails?.(method)) return failure(500, 10000);
    if (method === "GET") {
      return success(
        records.filter((record) => [...searchParams].every(([key, value]) => record[key] === value)),
      );
    }
    const id = pathname.split("/")[4];
    const others = records.filter((record) => record.id !== id);
    if (method === "DELETE") {
      records = others;
      return success({ id });
    }
    const record = {
      id: crypto.randomUUID(),
      ...records.find((record) => record.id === id),
      ...JSON.parse(body),
    };
    if (others.some(({ name, content }) => name === record.name && content === record.content)) {
      return failure(400, 81058);
    }
    records = [...others, record];
    return success(record);
  });
  world.zone = () => {
    const lines = records.map(({ type, content, proxied, name }) =>
      [type, content, proxied && "proxied", name !== NAME && name].filter(Boolean).join(" ")
    );
    assert.deepEqual(lines.slice(0, BYSTANDERS.length), BYSTANDERS);
    return lines.slice(BYSTANDERS.length).sort();
  };
  return world;
}

const [IPV4, IPV6] = ["203.0.113.5", "2001:db8::5"];
const unproxied = (type) =>
  `turned off the proxy for the ${type} record, because WireGuard cannot pass through it`;
const deleted = (record) =>
  `deleted the ${record.replace(" ", " record ")}, which is not this server's address`;
const LEFT = "left the A record 192.0.2.1, because no public IPv4 address is known here";

for (
  const [title, address, before, after, reports] of [
    ["no record", IPV4, [], [`A ${IPV4}`], []],
    ["a proxied record with the right address", IPV4, [`A ${IPV4} proxied`], [`A ${IPV4}`], [unproxied("A")]],
    ["a proxied record with another address", IPV4, ["A 192.0.2.1 proxied"], [`A ${IPV4}`], [
      "replaced the A record 192.0.2.1",
      unproxied("A"),
    ]],
    ["two A records", IPV4, ["A 192.0.2.1", "A 192.0.2.2"], [`A ${IPV4}`], [
      "replaced the A record 192.0.2.1",
      deleted("A 192.0.2.2"),
    ]],
    ["two A records, the second right", IPV4, ["A 192.0.2.1", `A ${IPV4}`], [`A ${IPV4}`], [
      deleted("A 192.0.2.1"),
    ]],
    ["a stale AAAA record", IPV4, [`A ${IPV4}`, "AAAA 2001:db8::1 proxied"], [`A ${IPV4}`], [
      deleted("AAAA 2001:db8::1"),
    ]],
    [
      "an AAAA record in its long form",
      IPV6,
      ["AAAA 2001:0DB8:0:0:0:0:0:5"],
      ["AAAA 2001:0DB8:0:0:0:0:0:5"],
      [],
    ],
    [
      "an A record that may lead through NAT",
      IPV6,
      ["A 192.0.2.1 proxied"],
      ["A 192.0.2.1", `AAAA ${IPV6}`],
      [
        LEFT,
        unproxied("A"),
      ],
    ],
  ]
) {
  Deno.test(`Cloudflare with ${title}`, async () => {
    await using world = await withZone(before);
    world.address = address;
    assert.deepEqual((await world.at(0)).split("; "), [`pointed ${NAME} at ${address}`, ...reports]);
    assert.deepEqual(world.zone(), after);
  });
}

Deno.test("Cloudflare loses the A record that wagonet set, once IPv4 is gone", async () => {
  await using world = await withZone([]);
  await world.at(0);
  world.address = "203.0.113.6";
  assert.equal(await world.at(1), `pointed ${NAME} at 203.0.113.6`);
  world.address = IPV6;
  await world.at(2);
  assert.deepEqual(world.zone(), [`AAAA ${IPV6}`]);
});

Deno.test("Cloudflare keeps an AAAA record for one of the machine's own addresses", async () => {
  await using world = await withZone(["AAAA 2001:db8::7", "AAAA 2001:db8::8"]);
  // The update runs the real `ip` in a new network namespace, which has that address.
  const ip = (await run(["sh", "-c", "command -v ip"])).trim();
  const script = `#!/bin/sh
    exec unshare --net sh -c '${ip} link set lo up && ${ip} address add 2001:db8::7 dev lo && ${ip} "$@"' ip "$@"`;
  const { scratch, dir } = world.community;
  Deno.writeTextFileSync(`${scratch}/ip`, script, { mode: 0o755 });
  const program =
    `import { updateDdns } from "./lib/features/ddns/ddns.ts"; import { FileStore } from "./lib/core/store/file_store.ts"; import { FEATURES } from "./main.ts";
    await updateDdns(new FileStore(Deno.args[0], FEATURES, { filesOnly: true }).read().settings, 0);`;
  await run([Deno.execPath(), "eval", program, dir], {
    cwd: ROOT,
    env: { PATH: `${scratch}:${Deno.env.get("PATH")}` },
  });
  assert.deepEqual(world.zone(), [`A ${IPV4}`, "AAAA 2001:db8::7"]);
});

Deno.test("an update that fails half way says what it has taken, and deletes nothing early", async () => {
  await using world = await withZone(["A 192.0.2.1", "A 192.0.2.2"]);
  world.fails = (method) => method === "PATCH";
  await assert.rejects(world.at(0), /is not updated/);
  assert.deepEqual(world.zone(), ["A 192.0.2.1", "A 192.0.2.2"]);
  world.fails = (method) => method === "DELETE";
  await assert.rejects(
    world.at(30),
    /replaced the A record 192\.0\.2\.1\. .*may have deleted the A record 192\.0\.2\.2/,
  );
  world.fails = undefined;
  await world.at(60);
  assert.deepEqual(world.zone(), [`A ${IPV4}`]);
});

Deno.test("a CNAME, or a record that holds no address, changes nothing and is not echoed", async () => {
  for (
    const [record, cause] of [["CNAME example.net", /has a CNAME at this name/], [
      `A ${TOKEN}`,
      /not understood/,
    ]]
  ) {
    await using world = await withZone([record]);
    await assert.rejects(world.at(0), ({ message }) => cause.test(message) && !message.includes(TOKEN));
    assert.deepEqual(world.zone(), [record]);
  }
});

Deno.test("a record that the first release reported as updated gets one more look", async () => {
  await using world = await withZone([]);
  await world.at(0);
  edit(
    world.community.path("state/ddns.json"),
    (text) => JSON.stringify({ ...JSON.parse(text), published: undefined }),
  );
  assert.deepEqual([await world.at(1), await world.at(2)], [`pointed ${NAME} at ${IPV4}`, undefined]);
});
