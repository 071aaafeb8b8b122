// The latest questions, for a member's page and for the operator's command.
import * as v from "valibot";
import { readAs } from "../../core/actions/plan.ts";
import { timeView } from "../../core/actions/views.ts";
import { isConfined, kindOf } from "../../core/model/community.ts";
import { type Actor, maySee } from "../../core/model/permissions.ts";
import { type AskedSocket, socketPath } from "../../core/processes/sockets.ts";
import type { Store } from "../../core/store/store.ts";
import { unprivileged } from "../../core/system/privilege.ts";
import { QUERY_LOG } from "./actions.ts";
import { loggedQueries } from "./jobs.ts";
import type { Query } from "./reading.ts";

/** What has been read so far, with the number of each record. */
const known = new WeakMap<Store, { readonly number: number; readonly query?: Query }[]>();

async function readQueries(store: Store): Promise<Query[]> {
  const [old, { readRecord }] = [known.get(store) ?? [], await unprivileged(() => import("./reading.ts"))];
  const { oldest, records } = await loggedQueries(store, old.at(-1)?.number ?? 0);
  const all = [
    ...old.filter(({ number }) => number >= oldest),
    ...records.map((record) => ({ number: record.number, query: readRecord(record) })),
  ];
  known.set(store, all);
  return all.flatMap(({ query }) => query ?? []);
}

/** Newest first. Even an admin sees only their own; the operator, who can read all traffic anyway, sees all. */
export async function recentQueries(store: Store, actor: Actor, most = 200) {
  const { community, caller } = readAs(store, actor);
  const queries = (await readQueries(store)).flatMap(({ at, address, name, type }) => {
    const device = community.byAddress.get(address);
    // A guest's device is their host's only in name.
    const isPrivate = device && kindOf(device) === "guest" && isConfined(device) && caller.device &&
      caller.device.domain !== device.domain;
    const isOwn = device && !isPrivate && at >= (device.created ?? 0) &&
      maySee({ ...caller, admin: actor === "operator" }, device);
    return isOwn ? [{ at, device: device.domain, name, type }] : [];
  });
  const recent = queries.slice(-most).reverse().map(({ at, ...rest }) => ({ time: timeView(at)!, ...rest }));
  return { enabled: QUERY_LOG.of(community).length > 0, queries: recent };
}

/** Where `wagonet filter log` asks the web process, as the log is in the server's memory only. */
export const QUERIES_SOCKET: AskedSocket = {
  name: "queries",
  account: "root",
  isWanted: ({ community }) => QUERY_LOG.of(community).length > 0,
  handler: (store) => () =>
    store.withNextLook(async () => Response.json(await recentQueries(store, "operator"))),
};

export async function askForQueries(store: Store): ReturnType<typeof recentQueries> {
  const local = await recentQueries(store, "operator");
  if (!local.enabled) return local;
  const path = socketPath(store.current.settings, QUERIES_SOCKET);
  using client = Deno.createHttpClient({ proxy: { transport: "unix", path } });
  const plain = v.pipe(v.string(), v.regex(/^[!-~]*$/));
  const Answer = v.object({
    enabled: v.boolean(),
    queries: v.array(v.object({ time: plain, device: plain, name: plain, type: plain })),
  });
  return await fetch("http://wagonet/", { client }).then(
    async (response) => v.parse(Answer, await response.json()),
    () => local,
  );
}
