// Who did what. Each member's deeds have a file of their own, so that nobody can push anyone else's out by doing much.
import * as v from "valibot";
import { visibleDevice } from "../../core/actions/devices.ts";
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
import { membersCalled, personName } from "../../core/model/display_names.ts";
import { deviceNamed, searchMember } from "../../core/model/lookup.ts";
import { isAtOrBelow, spelling } from "../../core/model/names.ts";
import { HIGHEST_NUMBER } from "../../core/model/network.ts";
import { type Actor, maySee, requireUnlimited } from "../../core/model/permissions.ts";
import type { Phrase } from "../../core/model/phrases.ts";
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
  /** Their display names at the time, for when they are no members any more. */
  doer_name: v.optional(v.string()),
  about_name: v.optional(v.string()),
  /** The text as sentences that can be translated. */
  said: v.optional(v.array(v.object({
    text: v.string(),
    values: v.optional(
      v.record(
        v.string(),
        v.union([v.string(), v.number(), v.object({ time: v.pipe(v.string(), v.isoTimestamp()) })]),
      ),
    ),
  }))),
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

/** An event with what only pages show of it. */
export interface ShownEvent extends ActivityEvent {
  readonly said?: readonly Phrase[];
  /** The members who did it and whom it concerns, as people call them. */
  readonly doer?: string;
  readonly about?: string;
}

interface Found {
  readonly events: ShownEvent[];
  readonly more: boolean;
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
  const lineOf = ({ text, onPage, source, device, by, about }: Deed) =>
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
        doer_name: community.members.get(device?.user ?? "")?.displayName ?? undefined,
        about_name: about?.displayName ?? undefined,
        said: onPage && [...onPage],
      } satisfies StoredEvent,
    );
  for (const [name, all] of Map.groupBy(deeds, (deed) => fileOf(community, deed))) {
    const kept = all.slice(0, MOST_OF_ONE_CHANGE);
    if (all.length > kept.length) {
      kept.push({
        ...all[0]!,
        about: undefined,
        onPage: undefined,
        text: `made ${all.length - kept.length} more changes`,
      });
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
  return eventsOfMark(dir, mark, left?.time ?? "", reading);
}

function eventsOfMark(dir: string, mark: string, after: string, reading: Reading): StoredEvent[] {
  return readEvents(dir, {
    ...reading,
    hints: [mark, ...reading.hints],
    fits: (event) =>
      (event.doer === mark || event.about === mark) && event.time > after && reading.fits(event),
  });
}

/** For the API and the commands. */
export function plainEvents({ events, more }: Found): { events: ActivityEvent[]; more: boolean } {
  return { events: events.map(({ said: _said, doer: _doer, about: _about, ...event }) => event), more };
}

type Context = State & { now: number };

/** `whose` reads the events of one person in place of all. */
function search(
  { settings, community, now }: Context,
  filter: ActivityFilter,
  whose: (dir: string, reading: Reading) => StoredEvent[] = readEvents,
): Found {
  const [{ dir }, sieve] = [settings.paths, sieveOf(filter, { settings, now })];
  const since = Math.max(sieve.since, oldestKept(settings, now));
  const names = new Map(
    community.members.values().map((member) => [personMark(member), personName(community, member)]),
  );
  const peopleOf = (event: StoredEvent) => ({
    doer: names.get(event.doer ?? "") ?? event.doer_name,
    about: names.get(event.about ?? "") ?? event.about_name,
  });
  const wanted = filter.actor?.trim().toLowerCase() ?? "";
  const isActor = (event: StoredEvent) =>
    !wanted || [wanted, `${wanted}.${settings.tld}`].some((name) => isAtOrBelow(event.actor, name)) ||
    peopleOf(event).doer?.toLowerCase() === wanted;
  // A line need not hold the name that its member has today.
  const presentNames = [...names.values()].join("\n").toLowerCase();
  const reading: Reading = {
    files: activityFiles(dir),
    hints: [wanted, ...sieve.words].filter((word) => !presentNames.includes(word)),
    fits: (event) =>
      Date.parse(event.time) >= since && Date.parse(event.time) <= sieve.until && isActor(event) &&
      hasWords(sieve, [event.actor, event.by, event.text, ...Object.values(peopleOf(event))].join(" ")),
    most: sieve.limit + 1,
  };
  const found = whose(dir, reading);
  const events = found.slice(0, sieve.limit).map((event) => {
    const { time, actor, text, source, address = null, by = null, said } = event;
    return {
      time: formatTime(Date.parse(time)),
      actor,
      text,
      source,
      address,
      by,
      said: said as Phrase[],
      ...peopleOf(event),
    };
  });
  return { events, more: found.length > sieve.limit };
}

export interface FormerMember {
  readonly name: string;
  readonly display_name: string | null;
  /** What the filter `member` takes for them, also once a newcomer has their name. */
  readonly mark: string;
  readonly left: string;
}

/** The members whose removal is still in the history, the latest first. */
export function formerMembers(store: Store, actor: Actor): FormerMember[] {
  const { settings, community } = readHistoryAs(store, actor);
  const present = new Set(community.members.values().map(personMark));
  const { dir } = settings.paths;
  const fits = ({ text, about }: StoredEvent) =>
    text.startsWith("removed member ") && about !== undefined && !present.has(about);
  return readEvents(dir, { files: activityFiles(dir), hints: ["removed member "], fits, most: 1000 })
    .map(({ text, about, about_name, time }) => ({
      name: text.split(" ")[2]!,
      display_name: about_name ?? null,
      mark: about!,
      left: time,
    }));
}

/** The newest first. A name means the member who has it now, or else the last one who had it. */
export function searchActivity(store: Store, actor: Actor, filter: ActivityFilter): Found {
  const [context, typed] = [readHistoryAs(store, actor), filter.member?.trim()];
  if (!typed) return search(context, filter);
  const former = membersCalled(context.community, typed).length > 0
    ? undefined
    : formerMembers(store, actor).find(({ name, display_name, mark }) =>
      typed === mark || [name, spelling(display_name ?? name)].includes(spelling(typed))
    );
  if (former) return search(context, filter, (dir, reading) => eventsOfMark(dir, former.mark, "", reading));
  const member = searchMember(context.community, typed);
  return search(context, filter, (dir, reading) => eventsOf(dir, member, reading));
}

function ownMember({ community, caller }: ActionContext): Member {
  requireUnlimited(caller);
  return community.members.get(caller.device!.user)!;
}

/** What the caller's devices did, and what anyone did to their devices and names. */
export function ownActivity(store: Store, actor: Actor, filter: Filter): Found {
  const context = readAs(store, actor);
  const member = ownMember(context);
  return search(context, filter, (dir, reading) => eventsOf(dir, member, reading));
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

/** The devices for which this one has got a config, and which the caller may see. Whoever has a lost device may hold those. */
export function devicesFrom(store: Store, actor: Actor, typed: string): { device: Device; time: string }[] {
  const context = readAs(store, actor);
  const { community, caller } = context;
  requireUnlimited(caller);
  const lost = visibleDevice(context, typed);
  const events = readEvents(store.dir, {
    files: activityFiles(store.dir),
    hints: [lost.ipv4],
    fits: ({ address, time, text }) =>
      address === lost.ipv4 && Date.parse(time) >= (lost.created ?? 0) &&
      /^((added|re-keyed|imported) device|invited) /.test(text),
    most: 1000,
  });
  const found = new Map<Device, string>();
  for (const { text, time } of events) {
    const [, invited, address = ""] = /^invited (\S+),|\((.*)\)$/.exec(text) ?? [];
    const device = invited ? deviceNamed(community, invited) : community.byAddress.get(address);
    if (device && device !== lost && maySee(caller, device) && !found.has(device)) {
      found.set(device, formatTime(Date.parse(time)));
    }
  }
  return [...found].map(([device, time]) => ({ device, time }));
}
