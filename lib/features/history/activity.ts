// Who did what. Each member's deeds have a file of their own, so that nobody can push anyone else's out by doing much.
import * as v from "valibot";
import type { ActionContext } from "../../core/actions/draft.ts";
import { readAs, readAsAdmin } from "../../core/actions/plan.ts";
import type { State } from "../../core/feature.ts";
import { type Device, type Member, type MemberRecord, personId } from "../../core/model/community.ts";
import type { Deed } from "../../core/model/deeds.ts";
import { findMember } from "../../core/model/lookup.ts";
import { isAtOrBelow } from "../../core/model/names.ts";
import { type Actor, requireUnlimited } from "../../core/model/permissions.ts";
import { DAY, formatTime } from "../../core/model/time.ts";
import { appendHistory, historyPath, readJsonLines } from "../../core/store/history.ts";
import { Store } from "../../core/store/store.ts";
import { listIfThere } from "../../core/system/files.ts";
import { readEnd } from "../../core/system/log_files.ts";
import { type Filter, hasWords, sieveOf } from "./filters.ts";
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

function markOf(member: MemberRecord): string {
  return personId(member) ?? `${member.number}_`;
}

/** The operator, hand edits and expiries share the number 0. */
const fileOf = (number: number) => `activity-${number}.log`;

export function activityFiles(dir: string): string[] {
  return listIfThere(historyPath(dir)).map(({ name }) => name).filter((name) =>
    /^activity-\d+\.log$/.test(name)
  );
}

export function keepDeeds({ settings, community }: State, deeds: readonly Deed[], now: number): void {
  const [first] = deeds;
  if (!first) return;
  const doer = first.device && community.members.get(first.device.user);
  const kept = deeds.slice(0, MOST_OF_ONE_CHANGE);
  if (deeds.length > kept.length) {
    kept.push({ ...first, about: undefined, text: `made ${deeds.length - kept.length} more changes` });
  }
  const lines = kept.map(({ text, source, device, by, about }) =>
    JSON.stringify(
      {
        time: new Date(now).toISOString(),
        actor: device?.domain ?? (source === "command" ? "operator" : "file"),
        source,
        text,
        address: device?.ipv4,
        by,
        doer: doer && markOf(doer),
        about: about && markOf(about),
      } satisfies StoredEvent,
    )
  );
  appendHistory(
    settings.paths.dir,
    fileOf(doer?.number ?? 0),
    lines,
    doer && !doer.admin ? MAX_BYTES_OF_A_MEMBER : MAX_BYTES,
  );
}

/** The newest first. `mayFit` sees a line before it is parsed, which is what takes time. */
function readEvents(
  dir: string,
  names: readonly string[],
  mayFit: (line: string) => boolean,
  lastBytes?: number,
): StoredEvent[] {
  return names.flatMap((name) => {
    const lines = readEnd(historyPath(dir, name), lastBytes).split("\n");
    return readJsonLines(lines.filter(mayFit).reverse().join("\n"), Stored);
  }).sort((a, b) => a.time < b.time ? 1 : a.time > b.time ? -1 : 0);
}

/** A member who was typed in by hand has no time of creation, so their history starts after the last one with their number left. */
function eventsOf(dir: string, member: Member, names: readonly string[], lastBytes?: number): StoredEvent[] {
  const mark = markOf(member);
  const found = readEvents(dir, names, (line) => line.includes(`"${mark}"`), lastBytes).filter((
    { doer, about },
  ) => doer === mark || about === mark);
  const end = found.findIndex(({ about, text }) =>
    member.created === null && about === mark && text.startsWith("removed member")
  );
  return end < 0 ? found : found.slice(0, end);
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

function sifted(
  { settings, now }: ActionContext,
  events: readonly StoredEvent[],
  filter: ActivityFilter,
): { events: ActivityEvent[]; more: boolean } {
  const sieve = sieveOf(filter, now);
  const since = Math.max(sieve.since, oldestKept(settings, now));
  const wanted = filter.actor?.trim().toLowerCase();
  const isActor = (actor: string) =>
    !wanted || [wanted, `${wanted}.${settings.tld}`].some((name) => isAtOrBelow(actor, name));
  const found = events.values().filter(({ time, actor, text, by = "" }) =>
    Date.parse(time) >= since && Date.parse(time) <= sieve.until && isActor(actor) &&
    hasWords(sieve, `${actor} ${by} ${text}`)
  ).take(sieve.limit + 1).toArray();
  return { events: found.slice(0, sieve.limit).map(view), more: found.length > sieve.limit };
}

/** The newest first. */
export function searchActivity(
  store: Store,
  actor: Actor,
  filter: ActivityFilter,
): ReturnType<typeof sifted> {
  const context = readAsAdmin(store, actor);
  const [names, member] = [activityFiles(store.dir), filter.member?.trim()];
  const events = member
    ? eventsOf(store.dir, findMember(context.community, member), names)
    : readEvents(store.dir, names, Boolean);
  return sifted(context, events, filter);
}

function ownMember({ community, caller }: ActionContext): Member {
  requireUnlimited(caller);
  return community.members.get(caller.device!.user)!;
}

/** What the caller's devices did, and what anyone did to their devices and names. */
export function ownActivity(store: Store, actor: Actor, filter: Filter): ReturnType<typeof sifted> {
  const context = readAs(store, actor);
  return sifted(context, eventsOf(store.dir, ownMember(context), activityFiles(store.dir)), filter);
}

const NEWS_FOR_MS = 7 * DAY;

/**
 * The caller's devices for which someone else has got a config within the last week. Whoever holds such a config acts as
 * the member. For an admin, the operator is most likely themselves.
 */
export function devicesFromOthers(store: Store, actor: Actor): Device[] {
  const context = readAs(store, actor);
  const [member, { community, caller, now }] = [ownMember(context), context];
  const admins = [...community.members.values()].filter(({ admin, number }) =>
    admin && number !== member.number
  );
  const names = [...member.admin ? [] : [0], ...admins.map(({ number }) => number)].map(fileOf);
  const texts = eventsOf(store.dir, member, names, 100_000)
    .filter(({ time, source }) =>
      source !== "invitation" && Date.parse(time) > Math.max(now - NEWS_FOR_MS, (member.created ?? 0) + 1000)
    )
    .map(({ text }) => `${text} `).filter((text) =>
      /^(added|re-keyed|imported) device |^changed device .*pubkey/.test(text)
    );
  return member.devices.filter((device) =>
    device !== caller.device &&
    texts.some((text) => text.includes(` ${device.domain} `) || text.includes(`(${device.ipv4})`))
  );
}
