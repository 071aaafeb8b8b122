// Chores for what is off by default: event hooks on presence, blocklists, the query log, and dynamic DNS.
import { join } from "node:path";
import { isOnline } from "../actions/activity.ts";
import { LIST_LIFETIME, recentQueries, refreshLists } from "../actions/filter.ts";
import { updateDdns } from "../ddns/ddns.ts";
import { namedPaths, queryChannel } from "../dns/named_conf.ts";
import { QueryFile } from "../dns/query_file.ts";
import { deviceEvent } from "../hooks/events.ts";
import type { Settings } from "../settings/settings.ts";
import type { Store } from "../store/store.ts";
import { removeIfThere, statIfThere } from "../system/files.ts";
import type { Chore } from "./keeper.ts";

function announcePresence(store: Store): Chore {
  let online: Set<string> | undefined;
  return {
    name: "presence",
    every: 2000,
    async run() {
      const { settings, community } = store.readOrLastGood().snapshot;
      const isWanted = settings.events.some(({ on }) =>
        on.includes("device.connected") || on.includes("device.gone")
      );
      const { peers, at } = isWanted ? await store.monitor.sample() : { peers: undefined, at: 0 };
      const before = online;
      online = peers &&
        new Set(
          community.devices.filter(({ pubkey }) => isOnline(peers.get(pubkey), at)).map(({ ipv4 }) => ipv4),
        );
      // Who is there at the start has not just connected.
      const changed = before && online
        ? community.devices.filter(({ ipv4 }) => before.has(ipv4) !== online!.has(ipv4))
        : [];
      store.announce(
        settings,
        changed.map((device) =>
          deviceEvent(online!.has(device.ipv4) ? "device.connected" : "device.gone", device)
        ),
      );
    },
  };
}

function refreshBlocklists(store: Store): Chore {
  let notBefore = 0;
  return {
    name: "blocklists",
    every: 10_000,
    async run() {
      const { snapshot, fault } = store.readOrLastGood();
      if (performance.now() < notBefore || fault || snapshot.settings.follows) return;
      notBefore = performance.now() + 3_600_000;
      // An old list still filters, so this is for the log and not for /healthz.
      (await refreshLists(store, "operator", LIST_LIFETIME)).warnings.forEach((warning) =>
        store.log(warning)
      );
    },
  };
}

/** Where `wagonet filter log` asks the running server, as the log is in its memory only. */
export function queriesSocket(store: Store): string {
  return join(store.dir, "run", "last-good", "queries.sock");
}

function keepQueryLog(store: Store): Chore {
  let operators: Deno.HttpServer | undefined;
  let file: QueryFile | undefined;
  return {
    name: "query log",
    every: 250,
    async run() {
      const { settings, community } = store.readOrLastGood().snapshot;
      const [channel, { tap, key, queries }] = [await queryChannel(community), namedPaths(settings)];
      // The key's group is the one that named runs with.
      if (channel === "dnstap") store.queryLog.listenAt(tap, statIfThere(key)?.gid ?? undefined);
      if (!channel) store.queryLog.listenAt(undefined, undefined);
      if (channel === "file") {
        for (const query of (file ??= new QueryFile(queries)).read()) store.queryLog.add(query);
      } else {
        file?.forget();
        file = undefined;
      }
      if (!channel || operators) return;
      removeIfThere(queriesSocket(store));
      operators = Deno.serve(
        { path: queriesSocket(store), onListen: () => {} },
        () => Response.json(recentQueries(store, "operator")),
      );
    },
  };
}

function keepDdns(store: Store): Chore {
  let last: { settings?: Settings; at: number; outcome?: Promise<unknown> } = { at: 0 };
  return {
    name: "dynamic DNS",
    every: 1000,
    async run() {
      const { settings } = store.readOrLastGood().snapshot;
      if (
        settings !== last.settings ||
        performance.now() >= last.at + (settings.ddns?.interval ?? Infinity) * 1000
      ) {
        last = {
          settings,
          at: performance.now(),
          outcome: updateDdns(settings, store.now()).then((deed) => deed && store.log(deed)),
        };
      }
      // Between two looks, the last one's problem stands.
      await last.outcome;
    },
  };
}

export function watcherChores(store: Store): Chore[] {
  return [announcePresence(store), refreshBlocklists(store), keepQueryLog(store), keepDdns(store)];
}

export async function askForQueries(store: Store): Promise<ReturnType<typeof recentQueries>> {
  const local = recentQueries(store, "operator");
  if (!local.enabled) return local;
  using client = Deno.createHttpClient({ proxy: { transport: "unix", path: queriesSocket(store) } });
  return await fetch("http://wagonet/", { client }).then((response) => response.json(), () => local);
}
