// Reads, adds, memory and commands at one size.
import { join } from "node:path";
import { Lab } from "../lab/lab.ts";
import { ROOT, until, WAGONET } from "../support/basics.ts";
import { FULL, ofSize, timeChanges } from "./communities.ts";
import { inTurns, median, memoryAfterWork, requestRates, script, timeInside } from "./measuring.ts";
import { startScript } from "./script.ts";

async function measureReads({ server: { host, dir }, alice }, size) {
  const bare = host.start(script("bare.ts"));
  const local = host.start([...WAGONET, "serve", "--local", "--dir", dir]);
  const bothServe = () => local.stderr.includes(" serving ") && /Listening/.test(bare.stderr + bare.stdout);
  await until("both serve", bothServe, 120_000);
  const loopback = await requestRates(host, "http://127.0.0.1:8080/api/devices", "http://127.0.0.1:8081/");
  const [list] = size === 2500 ? await requestRates(host, "http://127.0.0.1:8080/api/admin/devices") : [];
  await local.kill();
  const tunnel = await requestRates(alice, "http://10.11.0.1/api/devices", "http://10.11.0.1:8081/");
  await bare.kill();
  return { loopback, tunnel, list };
}

/** Adds by wagonet and by the shell script take turns. */
async function measureAgainstScript(lab, community) {
  const timeScript = await startScript(lab);
  const byWagonet = async () => median((await timeChanges(community, 11)).whole);
  const [wagonet, ec, rsa] = await inTurns(
    5,
    byWagonet,
    () => timeScript("ec", 7),
    () => timeScript("rsa", 3),
  );
  return { wagonet, ec, rsa };
}

/** `setup`, npm and the image install the bundle, which all other figures are of. The source needs more memory. */
async function measureFromSource(community) {
  const { server, alice } = community;
  server.program = WAGONET.with(-1, join(ROOT, "main.ts"));
  // The first start compiles it, and later ones find that in Deno's cache.
  await (await server.up({ command: "serve" })).kill();
  await server.up({ command: "serve" });
  await alice.run("wrk -t1 -c16 -d2s http://10.11.0.1/api/devices");
  await timeChanges(community, 11);
  return await memoryAfterWork(server);
}

export async function measureSize(size) {
  await using lab = await Lab.open();
  const community = await ofSize(lab, size);
  const { server } = community;
  const reads = await measureReads(community, size);
  const times = await timeChanges(community, size === FULL ? 9 : 31, size === FULL ? 248 : 0);
  const memory = await memoryAfterWork(server);
  const againstScript = size === 250 ? await measureAgainstScript(lab, community) : undefined;

  const wagonet = (args) => `${WAGONET.join(" ")} ${args} --dir ${server.dir} > /dev/null 2>&1`;
  const time = async (...lines) => median(await timeInside(server.host, size === FULL ? 3 : 7, ...lines));
  const timeCommand = () => time(wagonet("device add cli.alice"), wagonet("device remove cli.alice"));
  const command = await timeCommand();
  // It is killed, so that the interface and named stay up, as they do under systemd.
  await server.process.kill("SIGKILL");
  const commandAlone = await timeCommand();
  const start = await time(
    `${wagonet("serve")} & pid=$!; until curl -s -o /dev/null 10.11.0.1/ca.crt; do sleep 0.005; done`,
    "kill -9 $pid; wait $pid 2> /dev/null || :",
  );
  const fromSource = size === FULL ? undefined : await measureFromSource(community);
  return { size, fromSource, reads, times, memory, againstScript, command, commandAlone, start };
}
