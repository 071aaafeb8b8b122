// Who did what. Each member's deeds have a file of their own, so that nobody can push anyone else's out by doing much.
import * as v from "valibot";
import type { ActionContext } from "../../core/actions/draft.ts";
import { readAs } from "../../core/actions/plan.ts";
import type { State } from "../../core/feature.ts";
import {
  type Community,
  type Device,
  type Member,
  type MemberRecord,
  personMark,
} from "../../core/model/community.ts";
import type { Deed } from "../../core/model/deeds.ts";
import { findMember } from "../../core/model/lookup.ts";
import { isAtOrBelow } from "../../core/model/names.ts";
import { HIGHEST_NUMBER } from "../../core/model/network.ts";
import { type Actor, requireUnlimited } from "../../core/model/permissions.ts";
import { DAY, formatTime } from "../../core/model/time.ts";
import { appendHistory, historyPath, readJsonLines } from "../../core/store/history.ts";
import { Store } from "../../core/store/store.ts";
import { listIfThere } from "../../core/system/files.ts";
import { readEnd } from "../../core/system/log_files.ts";
import { type Filter, hasWords, readHistoryAs, sieveOf } from "./filters.ts";
import { oldestKept } from "./settings.ts";

const Stored = v.object({
  time: v.pipe(v.string(), v.check((time) => !Number.isNaN(Date.parse(time)))),
  actor: v.string(),
  source: v.string(),
  text: v.string(),
  address: v.optional(v.string()),
  by: v.optional(v.string()),
  /** The members who did it, and whom it concerns, each by a mark that survives a rename and that no namesake has. */
  doer: v.optional(v.string()),
  about: v.optional(v.string()),
});

type StoredEvent = v.InferOutput<typeof Stored>;

export interface ActivityEvent {
  readonly time: string;
  /** A device's full name as it was then, "operator" or "file". */
  readonly actor: string;
  readonly text: string;
  readonly source: string;
  readonly address: string | null;
  readonly by: string | null;
}

export interface ActivityFilter extends Filter {
  readonly actor?: string;
  readonly member?: string;
}

const [MAX_BYTES, MAX_BYTES_OF_A_MEMBER] = [4 << 20, 512 << 10];

/** An import must not push all else out. A member's 254 devices fit. */
const MOST_OF_ONE_CHANGE = 600;

/** The operator and hand edits have the number 0. What a member did as an admin outlasts their role. */
function fileOf({ members }: Community, { source, device, about }: Deed): string {
  const doer = device && members.get(device.user);
  if (doer) return `activity-${doer.number}${doer.admin ? "-admin" : ""}.log`;
  // A member can cause any number of expiries and invitations, so those go into their own file.
  return `activity-${source === "expiry" || source === "invitation" ? about?.number ?? 0 : 0}.log`;
}

const isOfAnAdmin = (name: string) => /-(0|admin)\.log$/.test(name);

export function activityFiles(dir: string): string[] {
  return listIfThere(historyPath(dir)).map(({ name }) => name).filter((name) =>
    /^activity-\d+(-admin)?\.log$/.test(name)
  );
}

export function keepDeeds({ settings, community }: State, deeds: readonly Deed[], now: number): void {
  // A member may have been renamed or removed while a request of theirs ran.
  const markOf = (member: MemberRecord | undefined) => member && personMark(member);
  const lineOf = ({ text, source, device, by, about }: Deed) =>
    JSON.stringify(
      {
        time: new Date(now).toISOString(),
        actor: device?.domain ?? (source === "command" ? "operator" : "file"),
        source,
        text,
        address: device?.ipv4,
        by,
        doer: device && markOf(community.members.get(device.user)),
        about: markOf(about),
      } satisfies StoredEvent,
    );
  for (const [name, all] of Map.groupBy(deeds, (deed) => fileOf(community, deed))) {
    const kept = all.slice(0, MOST_OF_ONE_CHANGE);
    if (all.length > kept.length) {
      kept.push({ ...all[0]!, about: undefined, text: `made ${all.length - kept.length} more changes` });
    }
    appendHistory(
      settings.paths.dir,
      name,
      kept.map(lineOf),
      isOfAnAdmin(name) ? MAX_BYTES : MAX_BYTES_OF_A_MEMBER,
    );
  }
}

interface Reading {
  readonly files: readonly string[];
  /** Texts that a line must hold. Looking for them is far quicker than parsing it. */
  readonly hints: readonly string[];
  fits(event: StoredEvent): boolean;
  readonly most: number;
  /** Only so much of each file's end is read. */
  readonly lastBytes?: number;
}

/** The newest first. */
function readEvents(dir: string, { files, hints, fits, most, lastBytes }: Reading): StoredEvent[] {
  // JSON writes quotes and backslashes in another way.
  const plain = hints.filter((hint) => !/["\\]/.test(hint));
  const mayFit = (line: string) => plain.every((hint) => line.toLowerCase().includes(hint));
  return files.flatMap((name) =>
    readEnd(historyPath(dir, name), lastBytes).split("\n").reverse().values().filter(mayFit)
      .flatMap((line) => readJsonLines(line, Stored)).filter(fits).take(most).toArray()
  ).sort((a, b) => a.time < b.time ? 1 : a.time > b.time ? -1 : 0).slice(0, most);
}

/** A member who was typed in by hand has no time of creation, so their history starts after the last one with their number left. */
function eventsOf(dir: string, member: Member, reading: Reading): StoredEvent[] {
  const mark = personMark(member);
  const isLeaving = ({ about, text }: StoredEvent) => about === mark && text.startsWith("removed member");
  const [left] = member.created === null
    ? readEvents(dir, { ...reading, hints: [mark, "removed member"], fits: isLeaving, most: 1 })
    : [];
  return readEvents(dir, {
    ...reading,
    hints: [mark, ...reading.hints],
    fits: (event) =>
      (event.doer === mark || event.about === mark) && event.time > (left?.time ?? "") && reading.fits(event),
  });
}

function view({ time, actor, text, source, address, by }: StoredEvent): ActivityEvent {
  return {
    time: formatTime(Date.parse(time)),
    actor,
    text,
    source,
    address: address ?? null,
    by: by ?? null,
  };
}

function search(
  { settings, now }: State & { now: number },
  filter: ActivityFilter,
  member?: Member,
): { events: ActivityEvent[]; more: boolean } {
  const [{ dir }, sieve] = [settings.paths, sieveOf(filter, now)];
  const since = Math.max(sieve.since, oldestKept(settings, now));
  const wanted = filter.actor?.trim().toLowerCase() ?? "";
  const isActor = (actor: string) =>
    !wanted || [wanted, `${wanted}.${settings.tld}`].some((name) => isAtOrBelow(actor, name));
  const reading: Reading = {
    files: activityFiles(dir),
    hints: [wanted, ...sieve.words].filter(Boolean),
    fits: ({ time, actor, text, by = "" }) =>
      Date.parse(time) >= since && Date.parse(time) <= sieve.until && isActor(actor) &&
      hasWords(sieve, `${actor} ${by} ${text}`),
    most: sieve.limit + 1,
  };
  const found = member ? eventsOf(dir, member, reading) : readEvents(dir, reading);
  return { events: found.slice(0, sieve.limit).map(view), more: found.length > sieve.limit };
}

/** The newest first. */
export function searchActivity(
  store: Store,
  actor: Actor,
  filter: ActivityFilter,
): ReturnType<typeof search> {
  const [context, name] = [readHistoryAs(store, actor), filter.member?.trim()];
  return search(context, filter, name ? findMember(context.community, name) : undefined);
}

function ownMember({ community, caller }: ActionContext): Member {
  requireUnlimited(caller);
  return community.members.get(caller.device!.user)!;
}

/** What the caller's devices did, and what anyone did to their devices and names. */
export function ownActivity(store: Store, actor: Actor, filter: Filter): ReturnType<typeof search> {
  const context = readAs(store, actor);
  return search(context, filter, ownMember(context));
}

const NEWS_FOR_MS = 7 * DAY;

/**
 * The caller's devices for which someone else has got a config within the last week. Whoever holds such a config acts as
 * the member. For an admin, the operator is most likely themselves.
 */
export function devicesFromOthers(store: Store, actor: Actor): Device[] {
  const context = readAs(store, actor);
  const [member, { caller, now }] = [ownMember(context), context];
  const since = Math.max(now - NEWS_FOR_MS, (member.created ?? 0) + 1000);
  const texts = eventsOf(store.dir, member, {
    files: activityFiles(store.dir).filter(isOfAnAdmin),
    hints: [" device "],
    fits: ({ time, text, doer, source }) =>
      Date.parse(time) > since &&
      (doer ? doer !== personMark(member) : !member.admin && source !== "invitation") &&
      /^(added|re-keyed|imported) device |^changed device .*pubkey/.test(text),
    most: HIGHEST_NUMBER,
    lastBytes: 100_000,
  }).map(({ text }) => text);
  return member.devices.filter((device) =>
    device !== caller.device && texts.some((text) => text.includes(`(${device.ipv4})`))
  );
}
