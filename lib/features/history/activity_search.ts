// Searches the record of who did what, for the log's pages, its API and its command.
import { readAs } from "../../core/actions/plan.ts";
import { personMark } from "../../core/model/community.ts";
import { membersCalled, personName } from "../../core/model/display_names.ts";
import { searchMember } from "../../core/model/lookup.ts";
import { isAtOrBelow, spelling } from "../../core/model/names.ts";
import type { Actor } from "../../core/model/permissions.ts";
import type { Phrase } from "../../core/model/phrases.ts";
import { formatTime } from "../../core/model/time.ts";
import type { State } from "../../core/state.ts";
import type { FileStore } from "../../core/store/file_store.ts";
import {
  activityFiles,
  eventsOf,
  eventsOfMark,
  ownMember,
  readEvents,
  type Reading,
  type StoredEvent,
} from "./activity.ts";
import { type Filter, hasWords, readHistoryAs, sieveOf } from "./filters.ts";
import { oldestKept } from "./settings.ts";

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
export function formerMembers(store: FileStore, actor: Actor): FormerMember[] {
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
export function searchActivity(store: FileStore, actor: Actor, filter: ActivityFilter): Found {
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

/** What the caller's devices did, and what anyone did to their devices and names. */
export function ownActivity(store: FileStore, actor: Actor, filter: Filter): Found {
  const context = readAs(store, actor);
  const member = ownMember(context);
  return search(context, filter, (dir, reading) => eventsOf(dir, member, reading));
}
