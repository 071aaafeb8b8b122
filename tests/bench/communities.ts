// The communities that the benchmark measures. In each, alice is the admin, has five devices, and is connected.
import { FileStore } from "../../lib/core/store/file_store.ts";
import { FEATURES } from "../../main.ts";
import { Server } from "../lab/lab.ts";
import { edit } from "../support/basics.ts";
import { crowd } from "../support/crowd.ts";
import { script } from "./measuring.ts";

export const FULL = 254 * 254;
export const SERVICES = ["files", "calendar", "mail", "time", "voice"];

/** `fill` is given the network, and returns text to append to wg0.conf. */
export async function running(lab, fill, name = "server", program = undefined) {
  const server = new Server(await lab.host(name));
  server.program = program ?? server.program;
  const config = await server.init();
  await server.wagonet("device", "add", "a.alice", "b.alice", "c.alice", "d.alice");
  const { network } = new FileStore(server.dir, FEATURES).read().settings;
  edit(
    server.conf,
    (text) => text.replace("ListenPort", `${fill(network).notes ?? ""}$&`) + fill(network).peers,
  );
  await server.wagonet("sync");
  await server.up({ patience: 600_000 });
  const alice = await lab.device(`${name}-alice`, config);
  await alice.reaches("10.11.0.1");
  await server.healthy();
  return { server, alice };
}

/** One more device brings it to this size. With `ruled`, each device of the crowd has rules that no other has. */
export function ofSize(lab, size, { ruled = false, name, program } = {}) {
  // At the full size, alice's own /24 is filled by the client.
  const count = size - 6 - (size === FULL ? 248 : 0);
  return running(lab, (network) => ({ peers: crowd(network, count, { first: 2, ruled }) }), name, program);
}

/** Every service is on. Each member has two devices, and about two sites and twenty records. */
export function withFeatures(lab, { members, sites, records }, name) {
  const owner = (index) => `member${2 + index % (members - 1)}.mynet`;
  const lines = (count, line) => Array.from({ length: count }, (_, index) => `# wagonet: ${line(index)}\n`);
  const notes = [
    ...lines(
      members - 1,
      (n) => `member member${n + 2} number=${n + 2} highest=2 created=2026-01-01T00:00:00Z`,
    ),
    ...lines(sites, (n) => `site site${n}.${owner(n)} device1.${owner(n)}:${8000 + n} community`),
    ...lines(records, (n) => `record name${n}.${owner(n)} A 192.0.2.${n % 250 + 1}`),
    ...SERVICES.map((service) => `# wagonet: service ${service}\n`),
  ].join("");
  return running(
    lab,
    (network) => ({ notes, peers: crowd(network, 2 * (members - 1), { first: 2, each: 2 }) }),
    name,
  );
}

/** Adds, changes and deletes a device from alice's, again and again. Gives the times of each step. */
export async function timeChanges({ alice }, rounds, prefill = 0) {
  return JSON.parse(await alice.run(script("client.ts", rounds, prefill)));
}
