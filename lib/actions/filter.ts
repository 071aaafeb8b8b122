// Blocklists, their exceptions, and the query log.
import { resolve } from "node:path";
import { copyPath, describeCopy, keepCopy, removeCopy } from "../dns/lists/copies.ts";
import { fetchList, isUrl, sourceName } from "../dns/lists/fetch.ts";
import { describeSkipped } from "../dns/lists/reader.ts";
import { runsOwnNamed } from "../dns/named_conf.ts";
import { toPunycode } from "../dns/punycode.ts";
import { readEntry } from "../model/entries.ts";
import { type Actor, maySee, requireAdmin } from "../model/permissions.ts";
import { messageOf, Refusal } from "../model/refusal.ts";
import { DAY } from "../model/time.ts";
import type { Done, Store } from "../store/store.ts";
import { statIfThere } from "../system/files.ts";
import { change, look, noteTidied, type Scene } from "./plan.ts";
import { timeView } from "./views.ts";

function requireFilterAdmin({ caller, settings }: Scene): void {
  requireAdmin(caller);
  if (!runsOwnNamed(settings)) {
    throw new Refusal(
      "conflict",
      "Your own BIND answers the members, so filtering and logging are for its config.",
    );
  }
}

function hasList({ community }: Scene, source: string): boolean {
  return community.entries.blocklist.some((list) => list.source === source);
}

export function showFilter(store: Store, actor: Actor) {
  const { community: { entries }, settings, caller } = look(store, actor);
  requireAdmin(caller);
  const lists = entries.blocklist.map(({ source }) => ({
    source: sourceName(source),
    ...describeCopy(settings, source),
    fetched: timeView(statIfThere(copyPath(settings, source))?.mtime?.getTime()),
  }));
  return { lists, exceptions: entries.filter, query_log: entries["query-log"].length > 0 };
}

/** With `subdomains`, hosts lines also block what is below them. Left out, a list that is there keeps its choice. */
export async function addList(
  store: Store,
  actor: Actor,
  typed: string,
  subdomains?: boolean,
): Promise<Done<number>> {
  const scene = look(store, actor);
  requireFilterAdmin(scene);
  // A path would let an admin have root read any file.
  if (!isUrl(typed) && actor !== "operator") {
    throw new Refusal("invalid", "Give a URL. A file on the server can be added there only.", "source");
  }
  const source = isUrl(typed) ? typed.trim() : resolve(typed);
  const list = await fetchList(
    source,
    subdomains ?? (hasList(scene, source) && describeCopy(scene.settings, source).subdomains),
  );
  return await change(store, actor, async (draft) => {
    requireFilterAdmin(draft);
    await keepCopy(draft.settings, source, list);
    draft.edits.push({ kind: "put", entry: { kind: "blocklist", value: { source } } });
    draft.did(
      `added the blocklist ${sourceName(source)}, with ${list.names} name${list.names === 1 ? "" : "s"}`,
    );
    if (list.skipped.size > 0) draft.notices.push(`${describeSkipped(list.skipped)}.`);
    return list.names;
  });
}

export async function removeList(store: Store, actor: Actor, typed: string): Promise<Done<unknown>> {
  const done = await change(store, actor, (draft) => {
    requireAdmin(draft.caller);
    const list = draft.community.entries.blocklist.find(({ source }) =>
      [source, sourceName(source)].includes(typed) || source === resolve(typed)
    );
    if (!list) {
      throw new Refusal("not-found", "There is no such blocklist. Check it against the list.", "source");
    }
    draft.edits.push({ kind: "drop", entry: { kind: "blocklist", value: list } });
    draft.did(`removed the blocklist ${sourceName(list.source)}`);
    return { settings: draft.settings, source: list.source };
  });
  removeCopy(done.result.settings, done.result.source);
  return done;
}

/** Fetches the lists that are older than this. One that fails keeps its last good copy, and gives a warning. */
export async function refreshLists(store: Store, actor: Actor, age = 0): Promise<Done<void>> {
  const { community, settings, caller, now } = look(store, actor);
  requireAdmin(caller);
  const due = community.entries.blocklist.filter(({ source }) =>
    Math.abs(now - Number(statIfThere(copyPath(settings, source))?.mtime ?? 0)) >= age
  );
  const warnings = [];
  for (const { source } of due) {
    try {
      const list = await fetchList(source, describeCopy(settings, source).subdomains);
      await store.locked(async () => {
        // The list may have been added again meanwhile, with the other choice.
        if (describeCopy(settings, source).subdomains === list.subdomains) {
          await keepCopy(settings, source, list);
        }
      });
    } catch (error) {
      warnings.push(`${messageOf(error)} Its last good copy stays in force.`);
    }
  }
  if (warnings.length < due.length) warnings.push(...await store.reconcile(["dns"]));
  return { result: undefined, notices: [], warnings };
}

export const LIST_LIFETIME = DAY;

/** `answer` is allow, block or an address. An empty one removes the exception. */
export function setException(store: Store, actor: Actor, name: string, answer: string): Promise<Done<void>> {
  return change(store, actor, (draft) => {
    requireFilterAdmin(draft);
    const typed = name.trim().toLowerCase().replace(/^\*\.|\.$/g, "");
    const domain = toPunycode(typed);
    noteTidied(draft, typed, domain);
    const words = [domain, answer.trim().toLowerCase() || "allow"];
    draft.edits.push({ kind: answer ? "put" : "drop", entry: readEntry("filter", words) });
    draft.did(
      answer
        ? `set the filter's answer for ${words.join(" to ")}`
        : `removed the filter's exception for ${words[0]}`,
    );
  });
}

export function setQueryLog(store: Store, actor: Actor, on: boolean): Promise<Done<void>> {
  return change(store, actor, (draft) => {
    requireFilterAdmin(draft);
    draft.edits.push({ kind: on ? "put" : "drop", entry: { kind: "query-log", value: {} } });
    draft.did(`turned the query log ${on ? "on" : "off"}`);
  });
}

/** Newest first. Even an admin sees only their own; the operator, who can read all traffic anyway, sees all. */
export function recentQueries(store: Store, actor: Actor) {
  const { community, caller } = look(store, actor);
  const queries = store.queryLog.queries.flatMap(({ at, address, name, type }) => {
    const device = community.byAddress.get(address);
    const isOwn = device && at >= (device.created ?? 0) &&
      maySee({ ...caller, admin: actor === "operator" }, device);
    return isOwn ? [{ at, device: device.domain, name, type }] : [];
  });
  const recent = queries.slice(-200).reverse().map(({ at, ...rest }) => ({ time: timeView(at)!, ...rest }));
  return { enabled: community.entries["query-log"].length > 0, queries: recent };
}
