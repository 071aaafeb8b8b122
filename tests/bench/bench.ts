// The benchmark. docs/performance.md describes each figure.
import { join } from "node:path";
import { formatTable } from "../../lib/core/model/format.ts";
import { Store } from "../../lib/core/store/store.ts";
import { FEATURES } from "../../main.ts";
import { Lab, Server } from "../lab/lab.ts";
import { edit, until, WAGONET } from "../support/basics.ts";
import { crowd } from "../support/crowd.ts";
import { timeScript } from "./script.ts";

const FULL = 254 * 254;
const SIZES = Deno.args.length > 0 ? Deno.args.map(Number) : [10, 250, 2500, FULL];
const script = (
  name,
  ...args
) => [Deno.execPath(), "run", "-A", "--cached-only", join(import.meta.dirname, name), ...args.map(String)];
const median = (times) => times.toSorted((a, b) => a - b)[Math.floor(times.length / 2)];
const ms = (time) => `${time.toFixed(time < 100 ? 1 : 0)} ms`;

async function rate(host, url) {
  await host.run(["wrk", "-t1", "-c16", "-d1s", url]);
  const report = await host.run(["wrk", "-t1", "-c16", "-d5s", url]);
  if (/Non-2xx/.test(report)) throw new Error(report);
  return Number(/Requests\/sec: +([\d.]+)/.exec(report)[1]);
}

async function against(host, url, bareUrl) {
  const [bare, own] = [await rate(host, bareUrl), await rate(host, url)];
  return `${Math.round(own)} of ${Math.round(bare)} (${Math.round(100 * own / bare)}%)`;
}

/** The median time of a line of bash, timed inside the host. */
async function timeInside(host, rounds, line, after = ":") {
  const loop =
    `for n in $(seq ${rounds}); do start=$EPOCHREALTIME; ${line}; echo $start $EPOCHREALTIME; ${after}; done`;
  return median(
    (await host.run(loop)).trim().split("\n").map((row) => row.split(" ")).map(([start, end]) =>
      (end - start) * 1000
    ),
  );
}

/** With `ruled`, every device of the crowd has rules of its own. */
async function measure(size, ruled = false) {
  await using lab = await Lab.open();
  const server = new Server(await lab.host("server"));
  const { host } = server;
  const config = await server.init();
  await server.wagonet("device", "add", "a.alice", "b.alice", "c.alice", "d.alice");
  // The device that is added brings the community to its size. At the full size, alice's own /24 is filled last.
  const prefill = size === FULL ? 248 : 0;
  edit(
    server.conf,
    (text) =>
      text +
      crowd(new Store(server.dir, FEATURES).read().settings.network, size - 6 - prefill, { first: 2, ruled }),
  );
  await server.wagonet("sync");
  await server.up({ patience: 600_000 });
  const alice = await lab.device("alice", config);
  await alice.reaches("10.11.0.1");
  await server.healthy();

  const figures = {};
  const bare = host.start(script("bare.ts"));
  const local = host.start([...WAGONET, "serve", "--local", "--dir", server.dir]);
  await until(
    "both serve",
    () => local.stderr.includes(" serving ") && /Listening/.test(bare.stderr + bare.stdout),
    120_000,
  );
  figures["Reads a second on loopback, of bare Hono's"] = await against(
    host,
    "http://127.0.0.1:8080/api/devices",
    "http://127.0.0.1:8081/",
  );
  await local.kill();
  figures["Reads a second through the tunnel"] = await against(
    alice,
    "http://10.11.0.1/api/devices",
    "http://10.11.0.1:8081/",
  );
  await bare.kill();

  const times = JSON.parse(await alice.run(script("client.ts", size === FULL ? 9 : 31, prefill)));
  figures["Add: the request"] = ms(median(times.request));
  figures["Add: until it resolves"] = ms(median(times.resolving));
  figures["Add: until certificate and key are downloaded"] = ms(median(times.whole));
  figures["Setting a device's rules"] = ms(median(times.rules));
  figures["Slowest read during an add"] = prefill ? ms(Math.max(...times.slowestRead)) : "";
  const status = Deno.readTextFileSync(`/proc/${server.process.pid}/status`);
  const memory = (field) => Math.round(new RegExp(`${field}:\\s+(\\d+)`).exec(status)[1] * 1024 / 1e6);
  figures["Memory after all that (at its peak)"] = `${memory("VmRSS")} MB (${memory("VmHWM")})`;

  // Killed, so that the interface and named stay up, as they do under systemd.
  await server.process.kill("SIGKILL");
  const wagonet = (args) => `${WAGONET.join(" ")} ${args} --dir ${server.dir} > /dev/null 2>&1`;
  const rounds = size === FULL ? 3 : 9;
  figures["CLI device add"] = ms(
    await timeInside(host, rounds, wagonet("device add cli.alice"), wagonet("device remove cli.alice")),
  );
  const started = `${
    wagonet("serve")
  } & pid=$!; until curl -s -o /dev/null 10.11.0.1/healthz; do sleep 0.005; done`;
  figures["Start to first answer"] = ms(
    await timeInside(host, rounds, started, "kill -9 $pid; wait $pid 2> /dev/null || :"),
  );
  return figures;
}

const columns = [];
for (const size of SIZES) {
  console.error(`measuring ${size} devices`);
  columns.push(await measure(size));
}
if (SIZES.includes(250)) columns.push(await measure(250, true));
const rows = Object.keys(columns[0]).map((name) => [name, ...columns.map((column) => column[name])]);
console.log(
  formatTable([["Devices", ...SIZES.map(String), ...SIZES.includes(250) ? ["250 with rules"] : []], ...rows]),
);

await using lab = await Lab.open();
const { rsa, ec } = await timeScript(lab, 31);
console.log(
  `The shell script at 250 devices: ${ms(median(rsa))} with RSA-2048, ${ms(median(ec))} with P-256.`,
);
