// Two members upload, overwrite, move, copy and delete, while they are renamed, daemons are killed, and the disk fills,
// goes or turns read-only. Then every write that was acknowledged is found: in its place, in the bin, or erased on request.
// `SEED=7 WRITE_ROUNDS=200` plays another, longer run.
import assert from "node:assert/strict";
import * as fc from "fast-check";
import { NEWEST_KEPT } from "../../lib/features/files/versions.ts";
import { filesClient } from "../lab/agent.ts";
import { Lab, Server } from "../lab/lab.ts";
import { SEEDED, setTable, until } from "../support/basics.ts";

const ROUNDS = Number(Deno.env.get("WRITE_ROUNDS") ?? 28);

Deno.test("whatever happens, no acknowledged write is lost", async () => {
  await using lab = await Lab.open();
  const server = new Server(await lab.host("server"));
  const { host } = server;
  const config = await server.init();
  await host.run("mkdir disk data; mount -t tmpfs -o size=60M,mode=755 tmpfs disk; mount --bind disk data");
  setTable(server.dir, "services", { keep_free: "1M" });
  await server.up();
  const devices = [
    await lab.device("alice", config),
    await lab.device("bob", await server.wagonet("user", "add", "bob")),
  ];
  await server.wagonet("service", "enable", "files");
  const members = [];
  for (const device of devices) {
    members.push({ name: device.name, ask: await filesClient(device, server.path("certs/ca.crt")) });
  }

  /** Each worker draws from a list of its own, so that its steps do not depend on who was quicker. */
  const pickerOf = async (number) => {
    const numbers = await fc.sample(fc.noBias(fc.nat()), { seed: SEEDED.seed + number, numRuns: 5000 });
    let at = 0;
    return (list) => list[numbers[at++ % numbers.length] % list.length];
  };
  const [acknowledged, erased, statuses] = [new Set(), new Set(), {}];
  let [written, round] = [0, 0];
  /** The bin thins out the versions of a path after so many. That has a test of its own, and here no path gets that far. */
  const replacements = new Map();
  function mayReplace(path) {
    const key = path.replace(/^(?!shared)\w+/, "own");
    return replacements.set(key, (replacements.get(key) ?? 0) + 1).get(key) <= NEWEST_KEPT;
  }

  async function step(member, pick) {
    const folder = () =>
      `${pick(["shared", "shared", member.name])}/${pick(["a", "b", "a/c"]).replace(/\w/, `$&${round}`)}`;
    const file = () => `${folder()}/${pick([..."123456"])}`;
    const [method, path, to] = pick([
      ...Array(6).fill(() => ["PUT", file()]),
      ...Array(3).fill(() => ["MKCOL", folder()]),
      () => ["MOVE", file(), file()],
      () => ["COPY", file(), file()],
      () => ["MOVE", folder(), folder()],
      () => ["COPY", folder(), folder()],
      () => ["DELETE", file()],
      () => ["DELETE", folder()],
    ])();
    if ((to ?? method === "PUT") && !mayReplace(to ?? path)) return;
    const mark = `write-${++written}`;
    // The last line shows that a file is whole.
    const body = method === "PUT"
      ? `${mark}\n${"x".repeat(pick([0, 100, 30_000]))}\n${mark}-end\n`
      : undefined;
    const { status } = await member.ask(method, path, body, to ? { destination: `/${to}` } : {});
    statuses[`${method} ${status}`] = (statuses[`${method} ${status}`] ?? 0) + 1;
    if (method === "PUT" && [201, 204].includes(status)) acknowledged.add(mark);
  }

  const marksIn = async (folders) =>
    new Set(
      (await host.run(`cd disk; grep -rhx --exclude='.davfs.tmp*' 'write-[0-9]*-end' ${folders} || true`))
        .match(/write-\d+/g),
    );
  const killAll = (name) => {
    for (const pid of host.processes(name)) Promise.try(() => Deno.kill(pid, "SIGKILL")).catch(() => {});
  };
  /** Each does its harm while the members work, and gives what mends it, if anything must. */
  const events = {
    "nothing": () => {},
    "a member is renamed": async () => {
      const member = members[1];
      await server.wagonet("user", "rename", member.name, `bob${round}`);
      member.name = `bob${round}`;
    },
    "the server is killed": async () => {
      await server.process.kill("SIGKILL");
      await server.up();
    },
    "Apache is killed": () => killAll("apache2"),
    "nginx is killed": () => killAll("nginx"),
    "the disk is full": async () => {
      await host.run("cat /dev/zero > disk/filler || true");
      return "rm disk/filler";
    },
    "the disk is missing": async () => {
      await host.run("umount -l data");
      return '[ -z "$(ls -A data)" ]; mount --bind disk data';
    },
    "the disk is read-only": async () => {
      await host.run("mount --bind -o ro disk data");
      return "umount -l data";
    },
  };

  const pick = await pickerOf(0);
  const workers = await Promise.all(
    [1, 2, 3, 4].map(async (number) => [members[number % 2], await pickerOf(number)]),
  );
  const work = (count) =>
    Promise.all(workers.map(async (worker) => {
      for (let done = 0; done < count; done++) await step(...worker);
    }));
  const story = [];
  for (const names = Object.keys(events); round < ROUNDS; round++) {
    const name = names[round] ?? pick(names);
    story.push(name);
    for (const { name, ask } of members) {
      for (const folder of [name, "shared"].flatMap((top) => [`${top}/a${round}`, `${top}/b${round}`])) {
        await ask("MKCOL", folder);
      }
    }
    await work(8);
    const [mend] = await Promise.all([events[name](), work(12)]);
    if (mend) {
      await work(5);
      await Promise.all([host.run(mend), work(5)]);
    }
    await until(
      "files are served again",
      async () =>
        [201, 204].includes((await members[0].ask("PUT", "alice/alive", "")).status) &&
        (await server.health()).status === 200,
      90_000,
    );

    const found = await marksIn(".");
    assert.deepEqual(
      [...acknowledged.difference(found).difference(erased)],
      [],
      `Lost, after: ${story.join(", ")}`,
    );
    if (round % 5 < 4) continue;
    // Only bob's own bin, and his part of the shared one, may go when he empties the bin.
    const id = (await host.run("basename disk/members/2_*")).trim();
    const asked = await marksIn(`members/${id}/bin shared-bin/*-${id}-*`);
    const emptied = await members[1].ask(
      "POST",
      "?bin",
      new URLSearchParams({ do: "empty", to: Date.now() }),
    );
    assert.equal(emptied.status, 303, `${emptied.body}, after: ${story.join(", ")}`);
    for (const mark of asked.difference(await marksIn("."))) erased.add(mark);
  }

  // What is on the disk must also be within a member's reach: in a folder, or in an entry that the bin's page lists.
  const listed = new Set();
  for (const { ask } of members) {
    for (let [page, size] = [1, -1]; size < (size = listed.size); page++) {
      const { body } = await ask("GET", `?bin&page=${page}`, undefined, { accept: "text/html" });
      for (const [, entry] of body.matchAll(/name="pick" value="\w+(?:%2F|\/)([\w-]+)"/g)) {
        listed.add(`${ask === members[0].ask} ${entry}`);
      }
    }
  }
  const entries = new Set([...listed].map((row) => row.split(" ")[1]));
  const bins = (await host.run("cd disk; ls -d shared-bin/* members/*/bin/*")).trim().split("\n");
  const reachable = await marksIn(
    `shared members/*/files ${bins.filter((path) => entries.has(path.split("/").at(-1))).join(" ")}`,
  );
  assert.deepEqual([...acknowledged.difference(reachable).difference(erased)], []);
  const happened = ["PUT 201", "PUT 204", "MOVE 204", "COPY 204", "DELETE 204", "PUT 503", "PUT 507"];
  assert.deepEqual(happened.filter((outcome) => !statuses[outcome]), [], JSON.stringify(statuses));
  assert.ok(
    acknowledged.size > 5 * ROUNDS && erased.size > 0,
    `${acknowledged.size} writes, ${erased.size} erased`,
  );
  console.log(`${acknowledged.size} writes were acknowledged, and ${erased.size} erased on request.`);
});
