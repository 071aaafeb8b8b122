// What the web process does once it has been started.
import type { Program } from "../cli/command.ts";
import type { Feature } from "../feature.ts";
import { openSocketFolder } from "../jobs.ts";
import { WEB_PORTS } from "../model/network.ts";
import { messageOf } from "../model/refusal.ts";
import type { ParentLink } from "../processes/parent_link.ts";
import { RemoteStore } from "../processes/remote_store.ts";
import { SocketKeeper } from "../processes/socket_keeper.ts";
import { type AskedSocket, socketPath, wantedSockets } from "../processes/sockets.ts";
import type { Store } from "../store/store.ts";
import { pause } from "../system/waiting.ts";
import { keepHttps, listen } from "./listeners.ts";
import { type Chore, whileRunning } from "./schedule.ts";

/** A burst of changes runs a chore once, and not once for each. */
const SHORTEST_PAUSE_MS = 250;
const PAUSE_AFTER_FAILURE_MS = 2000;

/** Runs a chore once, and then again after each change and each of its pauses. */
async function startChore(store: RemoteStore, chore: Chore): Promise<void> {
  let [problem, isBehind, wake]: [string | undefined, boolean, (() => void)?] = [undefined, false];
  store.onChange(() => {
    isBehind = true;
    wake?.();
  });
  const run = async () => {
    isBehind = false;
    const found = await Promise.try(() => chore.run()).then(() => undefined, messageOf);
    if (found !== problem) {
      await store.link.ask({ type: "report", subject: chore.name, problem: problem = found });
    }
  };
  const repeat = async () => {
    for (;;) {
      const last = performance.now();
      let timer;
      await new Promise<void>((resolve) => {
        wake = resolve;
        // All count from the same moment, so chores with the same pause wake the process together.
        const every = problem ? Math.min(PAUSE_AFTER_FAILURE_MS, chore.every) : chore.every;
        timer = setTimeout(resolve, isBehind ? 0 : every - last % every + 5);
      });
      clearTimeout(timer);
      if (performance.now() < last + SHORTEST_PAUSE_MS) {
        await pause(last + SHORTEST_PAUSE_MS - performance.now());
      }
      await run();
    }
  };
  await run();
  repeat();
}

function keepSockets(store: Store): Chore {
  const keepers = new Map<AskedSocket, SocketKeeper>();
  return {
    name: "sockets",
    every: 6000,
    async run() {
      for (const socket of wantedSockets(store.current)) {
        const [keeper, path] = [
          keepers.getOrInsert(socket, new SocketKeeper()),
          socketPath(store.current.settings, socket),
        ];
        if (!keeper.isOpenAt(path) && await openSocketFolder(store, socket.name)) {
          keeper.open(path, await socket.handler(store));
        }
      }
    },
  };
}

export async function serveWeb(link: ParentLink, { features, loadHandler }: Program): Promise<void> {
  const store = await RemoteStore.open(link, features);
  const handler = await loadHandler(store);
  for (const address of store.current.community.serverAddresses) {
    await listen(handler, address, WEB_PORTS[80]);
  }
  const added = await Promise.all(
    features.map(async (feature: Feature) =>
      whileRunning(store, feature, await feature.webChores?.(store, handler))
    ),
  );
  const chores = [keepHttps(store, handler), keepSockets(store), ...added.flat()];
  await Promise.all(chores.map((chore) => startChore(store, chore)));
}
