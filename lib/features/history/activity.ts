// Who did what. Each member's log entries have a file of their own, so that nobody can push anyone else's out by doing much.
import * as v from "valibot";
import type { ActionContext } from "../../core/actions/draft.ts";
import { type Community, type Member, type MemberRecord, personMark } from "../../core/model/community.ts";
import type { LogEntry } from "../../core/model/log_entries.ts";
import { requireUnlimited } from "../../core/model/permissions.ts";
import type { State } from "../../core/state.ts";
import { appendHistory, historyPath, readJsonLines } from "../../core/store/history.ts";
import { listIfThere } from "../../core/system/files.ts";
import { readEnd } from "../../core/system/log_files.ts";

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

export type StoredEvent = v.InferOutput<typeof Stored>;

const [MAX_BYTES, MAX_BYTES_OF_A_MEMBER] = [4 << 20, 512 << 10];

/** An import must not push all else out. A member's 254 devices fit. */
const MOST_OF_ONE_CHANGE = 600;

/** The operator and hand edits have the number 0. What a member did as an admin outlasts their role. */
function fileOf({ members }: Community, { source, device, about }: LogEntry): string {
  const doer = device && members.get(device.user);
  if (doer) return `activity-${doer.number}${doer.admin ? "-admin" : ""}.log`;
  // A member can cause any number of expiries and invitations, so those go into their own file.
  return `activity-${source === "expiry" || source === "invitation" ? about?.number ?? 0 : 0}.log`;
}

export const isOfAnAdmin = (name: string) => /-(0|admin)\.log$/.test(name);

export function activityFiles(dir: string): string[] {
  return listIfThere(historyPath(dir)).map(({ name }) => name).filter((name) =>
    /^activity-\d+(-admin)?\.log$/.test(name)
  );
}

export function keepLogEntries(
  { settings, community }: State,
  logEntries: readonly LogEntry[],
  now: number,
): void {
  // A member may have been renamed or removed while a request of theirs ran.
  const markOf = (member: MemberRecord | undefined) => member && personMark(member);
  const lineOf = ({ text, onPage, source, device, by, about }: LogEntry) =>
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
  for (const [name, all] of Map.groupBy(logEntries, (logEntry) => fileOf(community, logEntry))) {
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

export interface Reading {
  readonly files: readonly string[];
  /** Texts that a line must hold. Looking for them is far quicker than parsing it. */
  readonly hints: readonly string[];
  fits(event: StoredEvent): boolean;
  readonly most: number;
  /** Only so much of each file's end is read. */
  readonly lastBytes?: number;
}

/** The newest first. */
export function readEvents(dir: string, { files, hints, fits, most, lastBytes }: Reading): StoredEvent[] {
  // JSON writes quotes and backslashes in another way.
  const plain = hints.filter((hint) => !/["\\]/.test(hint));
  const mayFit = (line: string) => plain.every((hint) => line.toLowerCase().includes(hint));
  return files.flatMap((name) =>
    readEnd(historyPath(dir, name), lastBytes).split("\n").reverse().values().filter(mayFit)
      .flatMap((line) => readJsonLines(line, Stored)).filter(fits).take(most).toArray()
  ).sort((a, b) => a.time < b.time ? 1 : a.time > b.time ? -1 : 0).slice(0, most);
}

/** A member who was typed in by hand has no time of creation, so their history starts after the last one with their number left. */
export function eventsOf(dir: string, member: Member, reading: Reading): StoredEvent[] {
  const mark = personMark(member);
  const isLeaving = ({ about, text }: StoredEvent) => about === mark && text.startsWith("removed member");
  const [left] = member.created === null
    ? readEvents(dir, { ...reading, hints: [mark, "removed member"], fits: isLeaving, most: 1 })
    : [];
  return eventsOfMark(dir, mark, left?.time ?? "", reading);
}

export function eventsOfMark(dir: string, mark: string, after: string, reading: Reading): StoredEvent[] {
  return readEvents(dir, {
    ...reading,
    hints: [mark, ...reading.hints],
    fits: (event) =>
      (event.doer === mark || event.about === mark) && event.time > after && reading.fits(event),
  });
}

export function ownMember({ community, caller }: ActionContext): Member {
  requireUnlimited(caller);
  return community.members.get(caller.device!.user)!;
}
