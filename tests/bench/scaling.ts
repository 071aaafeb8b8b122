// The same change in a small and in a large community, and what each costs while nobody uses it.
import { Lab } from "../lab/lab.ts";
import { edit } from "../support/basics.ts";
import { ofSize, timeChanges, withFeatures } from "./communities.ts";
import { idleLoad, inTurns, median, memoryAfterWork } from "./measuring.ts";

function compare(communities, step) {
  return inTurns(3, ...communities.map((one) => async () => median((await timeChanges(one, 7))[step])));
}

export async function measureRules() {
  await using lab = await Lab.open();
  const small = await ofSize(lab, 250, { ruled: true, name: "small" });
  const large = await ofSize(lab, 2500, { ruled: true, name: "large" });
  return {
    times: await compare([small, large], "rules"),
    memory: await memoryAfterWork(large.server),
  };
}

export async function measureFeatures() {
  await using lab = await Lab.open();
  const small = await withFeatures(lab, { members: 25, sites: 50, records: 500 }, "small");
  const large = await withFeatures(lab, { members: 254, sites: 500, records: 5000 }, "large");
  return {
    times: await compare([small, large], "request"),
    memory: await memoryAfterWork(large.server),
  };
}

/** All services, sites, records, a blocklist, the query log, a link, and an event hook that watches who connects. */
async function withEverything(lab) {
  const { server } = await withFeatures(lab, { members: 5, sites: 5, records: 20 }, "everything");
  const names = Array.from({ length: 1000 }, (_, index) => `ads${index}.example.org\n`);
  await server.wagonet("filter", "add", server.host.write("list.txt", names.join("")));
  await server.wagonet("filter", "log", "on");
  const neighbour = await lab.community({ name: "neighbour", tld: "theirs", number: 12, admin: "zoe" });
  await server.link(neighbour.server);
  edit(
    server.path("wagonet.toml"),
    (text) => `${text}\n[[events]]\non = ["device.connected"]\ncommand = ["/bin/true"]\n`,
  );
  await server.healthy();
  return server;
}

/** Long enough for the jobs that come round least often. */
const IDLE_SECONDS = Number(Deno.env.get("IDLE_SECONDS") ?? 180);

export async function measureIdle() {
  await using lab = await Lab.open();
  const servers = [(await ofSize(lab, 2500, { ruled: true })).server, await withEverything(lab)];
  const [ruled, everything] = await Promise.all(servers.map(({ host }) => idleLoad(host, IDLE_SECONDS)));
  for (const server of servers) await server.healthy();
  return { ruled, everything };
}
