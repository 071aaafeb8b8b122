// Switching the log, keeping it in the running server, and reading it.
import { join } from "node:path";
import { changeAsAdmin, readAs } from "../../core/actions/plan.ts";
import { timeView } from "../../core/actions/views.ts";
import { hasDnstap, type NamedPart, namedPaths, requireOwnNamed } from "../../core/dns/named_conf.ts";
import type { State } from "../../core/feature.ts";
import { type Community, isConfined, kindOf } from "../../core/model/community.ts";
import { entryKind } from "../../core/model/entries.ts";
import { type Actor, maySee } from "../../core/model/permissions.ts";
import type { Chore } from "../../core/server/schedule.ts";
import type { Done, Store } from "../../core/store/store.ts";
import { removeIfThere, statIfThere } from "../../core/system/files.ts";
import { QueryFile } from "./query_file.ts";
import { QueryLog } from "./query_log.ts";

const logs = new WeakMap<Store, QueryLog>();

export function logOf(store: Store): QueryLog {
  return logs.getOrInsertComputed(store, () => new QueryLog());
}

export function setQueryLog(store: Store, actor: Actor, on: boolean): Promise<Done<void>> {
  return changeAsAdmin(store, actor, (draft) => {
    requireOwnNamed(draft.settings);
    draft.edits.push(QUERY_LOG.putOrDrop(on, {}));
    draft.did(`turned the query log ${on ? "on" : "off"}`);
  });
}

/** Newest first. Even an admin sees only their own; the operator, who can read all traffic anyway, sees all. */
export function recentQueries(store: Store, actor: Actor, most = 200) {
  const { community, caller } = readAs(store, actor);
  const queries = logOf(store).queries.flatMap(({ at, address, name, type }) => {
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

/** Where `wagonet filter log` asks the running server, as the log is in its memory only. */
function queriesSocket(store: Store): string {
  return join(store.dir, "run", "last-good", "queries.sock");
}

export function keepQueryLog(store: Store): Chore {
  let operators: Deno.HttpServer | undefined;
  let file: QueryFile | undefined;
  return {
    name: "query log",
    get every() {
      return file ? 1000 : 30_000;
    },
    async run() {
      const { settings, community } = store.current;
      const [channel, { tap, key, queries }] = [await queryChannel(community), namedPaths(settings)];
      // The key's group is the one that named runs with.
      if (channel === "dnstap") logOf(store).listenAt(tap, statIfThere(key)?.gid ?? undefined);
      if (!channel) logOf(store).listenAt(undefined, undefined);
      if (channel === "file") {
        for (const query of (file ??= new QueryFile(queries)).read()) logOf(store).add(query);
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

export async function askForQueries(store: Store): Promise<ReturnType<typeof recentQueries>> {
  const local = recentQueries(store, "operator");
  if (!local.enabled) return local;
  using client = Deno.createHttpClient({ proxy: { transport: "unix", path: queriesSocket(store) } });
  return await fetch("http://wagonet/", { client }).then((response) => response.json(), () => local);
}

function tapping(socket: string): string {
  return `dnstap { client query; auth query; };\n  dnstap-output unix "${socket}";\n  fstrm-set-reopen-interval 1;`;
}

/** How named hands its questions over, if the query log is on. */
async function queryChannel(community: Community): Promise<"dnstap" | "file" | undefined> {
  if (QUERY_LOG.of(community).length === 0) return undefined;
  return await hasDnstap() ? "dnstap" : "file";
}

function loggingTo(path: string): string {
  return `logging {\n  channel members { file "${path}" versions 1 size 1m; };\n  category queries { members; };\n};\n`;
}

export async function namedPart({ settings, community }: State): Promise<NamedPart> {
  const [channel, { tap, queries }] = [await queryChannel(community), namedPaths(settings)];
  if (channel === "file") return { statements: loggingTo(queries), logsQueries: true };
  return channel ? { options: tapping(tap) } : {};
}

export const QUERY_LOG = entryKind({ word: "query-log", read: () => ({}), write: () => [], key: () => "" });
