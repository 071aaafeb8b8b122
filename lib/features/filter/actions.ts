// Blocklists and their exceptions.
import { resolve } from "node:path";
import type { ActionContext } from "../../core/actions/draft.ts";
import { change, changeAsAdmin, noteTidied, readAs, readAsAdmin } from "../../core/actions/plan.ts";
import { timeView } from "../../core/actions/views.ts";
import { requireOwnNamed } from "../../core/dns/named_conf.ts";
import { toPunycode } from "../../core/dns/punycode.ts";
import { type Actor, requireAdmin } from "../../core/model/permissions.ts";
import { invalid, messageOf, notFound } from "../../core/model/refusal.ts";
import { DAY } from "../../core/model/time.ts";
import type { FileStore } from "../../core/store/file_store.ts";
import type { Done, Store } from "../../core/store/store.ts";
import { statIfThere } from "../../core/system/files.ts";
import { QUERY_LOG } from "../query_log/mod.ts";
import { BLOCKLIST, EXCEPTION } from "./entries.ts";
import { copyPath, describeCopy, keepCopy, removeCopy } from "./lists/copies.ts";
import { parseList } from "./lists/parser.ts";
import { describeSkipped } from "./lists/skipped.ts";
import { isUrl, sourceName } from "./lists/source.ts";

export function requireFilterAdmin({ caller, settings }: ActionContext): void {
  requireAdmin(caller);
  requireOwnNamed(settings);
}

export function hasList({ community }: ActionContext, source: string): boolean {
  return BLOCKLIST.of(community).some((list) => list.source === source);
}

export function showFilter(store: FileStore, actor: Actor) {
  const { community, settings } = readAsAdmin(store, actor);
  const lists = BLOCKLIST.of(community).map(({ source }) => ({
    source: sourceName(source),
    ...describeCopy(settings, source),
    fetched: timeView(statIfThere(copyPath(settings, source))?.mtime?.getTime()),
  }));
  return { lists, exceptions: EXCEPTION.of(community), query_log: QUERY_LOG.of(community).length > 0 };
}

/** With `subdomains`, hosts lines also block what is below them. Left out, a list that is there keeps its choice. */
function sourceOf(typed: string): string {
  return isUrl(typed) ? typed.trim() : resolve(typed);
}

export function isListAdded(store: FileStore, typed: string): boolean {
  return hasList(readAs(store, "operator"), sourceOf(typed));
}

export async function addList(
  store: FileStore,
  actor: Actor,
  typed: string,
  subdomains?: boolean,
): Promise<Done<number>> {
  const context = readAs(store, actor);
  requireFilterAdmin(context);
  // A path would let an admin have root read any file.
  if (!isUrl(typed) && actor !== "operator") {
    throw invalid("Give a URL. A file on the server can be added there only.", "source");
  }
  const source = sourceOf(typed);
  await using list = await parseList(
    source,
    subdomains ?? (hasList(context, source) && describeCopy(context.settings, source).subdomains),
    store.progress,
  );
  let isKept = false;
  return await change(store, actor, async (draft) => {
    requireFilterAdmin(draft);
    store.progress("Saving the list");
    // The change is planned again if a hand edit comes between.
    if (!isKept) await keepCopy(draft.settings, source, list);
    isKept = true;
    draft.edits.push(BLOCKLIST.put({ source }));
    draft.did(
      `added the blocklist ${sourceName(source)}, with ${list.names} name${list.names === 1 ? "" : "s"}`,
    );
    if (list.skipped.size > 0) draft.notices.push(`${describeSkipped(list.skipped)}.`);
    return list.names;
  });
}

export async function removeList(store: FileStore, actor: Actor, typed: string): Promise<Done<unknown>> {
  const done = await changeAsAdmin(store, actor, (draft) => {
    const list = BLOCKLIST.of(draft.community).find(({ source }) =>
      [source, sourceName(source)].includes(typed) || source === resolve(typed)
    );
    if (!list) throw notFound("There is no such blocklist. Check it against the list.", "source");
    draft.edits.push(BLOCKLIST.drop(list));
    draft.did(`removed the blocklist ${sourceName(list.source)}`);
    return { settings: draft.settings, source: list.source };
  });
  removeCopy(done.result.settings, done.result.source);
  return done;
}

/** Fetches the lists that are older than this. One that fails keeps its last good copy, and gives a warning. */
export async function refreshLists(store: FileStore, actor: Actor, age = 0): Promise<Done<void>> {
  const { community, settings, now } = readAsAdmin(store, actor);
  const due = BLOCKLIST.of(community).filter(({ source }) =>
    Math.abs(now - Number(statIfThere(copyPath(settings, source))?.mtime ?? 0)) >= age
  );
  const warnings = [];
  for (const { source } of due) {
    try {
      await using list = await parseList(source, describeCopy(settings, source).subdomains, store.progress);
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
    draft.edits.push(EXCEPTION.putOrDrop(answer !== "", EXCEPTION.read(words)));
    draft.did(
      answer
        ? `set the filter's answer for ${words.join(" to ")}`
        : `removed the filter's exception for ${words[0]}`,
    );
  });
}
