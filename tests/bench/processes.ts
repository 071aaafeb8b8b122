// What the three processes cost, against the last release that had only one.
import { Lab } from "../lab/lab.ts";
import { childOf } from "../lab/processes.ts";
import { setPublic } from "../lab/world.ts";
import { until, WAGONET } from "../support/basics.ts";
import { release, SECOND_RELEASE } from "../support/release.ts";
import { pause } from "../../lib/core/system/waiting.ts";
import { ofSize, timeChanges } from "./communities.ts";
import { inTurns, median, processesOf, requestRate, timeInside } from "./measuring.ts";

/** After a quiet spell, in MB. A page that several processes have counts in equal parts for each. */
async function proportionalSize(server) {
  await pause(15_000);
  const sizes = processesOf(server).map((pid) =>
    /^Pss: +(\d+)/m.exec(Deno.readTextFileSync(`/proc/${pid}/smaps_rollup`))[1]
  );
  return Math.round(sizes.reduce((sum, size) => sum + size * 1024 / 1e6, 0));
}

async function timeReturn({ host }) {
  // A child that has only just started would count as one that keeps ending.
  await pause(13_000);
  const line = `kill -9 ${
    childOf(host, "web")
  }; sleep 0.02; until curl -sf -o /dev/null 10.11.0.1/ca.crt; do sleep 0.02; done`;
  return (await timeInside(host, 1, line))[0];
}

export async function measureProcesses() {
  await using lab = await Lab.open();
  using earlier = await release(SECOND_RELEASE);
  // With a copy of Deno that no other process maps, all of its pages count for the server.
  const deno = lab.internet.path("deno");
  Deno.copyFileSync(Deno.execPath(), deno);
  const both = [
    await ofSize(lab, 2500, { name: "split", program: WAGONET.with(0, deno) }),
    await ofSize(lab, 2500, { name: "single", program: earlier.program }),
  ];
  const reading = both.map(({ alice }) => () => requestRate(alice, "http://10.11.0.1/api/devices", 1));
  await inTurns(2, ...reading);
  const reads = await inTurns(9, ...reading);
  const adds = await inTurns(
    5,
    ...both.map((one) => async () => median((await timeChanges(one, 11)).request)),
  );
  const [{ server }] = both;
  const memory = await proportionalSize(server);
  setPublic(server, { url: "https://join.example.org", proxy_to: "127.0.0.1:8090" });
  await until(
    "the public page answers",
    async () => (await server.host.curl("http://127.0.0.1:8090/join/x")).status === 404,
  );
  const withPublic = await proportionalSize(server);
  return { reads, adds, memory, withPublic, back: (await inTurns(3, () => timeReturn(server)))[0] };
}
