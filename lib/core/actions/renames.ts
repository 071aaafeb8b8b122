// Rules, audiences and entries name members and devices. Those names follow a rename, and never pass to a newcomer.
import { allUnusualDevices, type Community, type Edit, type MemberRecord } from "../model/community.ts";
import { type Entry, isWrittenAlike } from "../model/entries.ts";
import { NameChanges } from "../model/name_changes.ts";
import { type Draft, putMember } from "./draft.ts";

function namesChangedBy({ edits, community, notices }: Draft): NameChanges {
  const names = new NameChanges(notices);
  const renamedMembers = new Map<string, string | undefined>();
  const domainOf = (member?: MemberRecord) => member && `${member.name}.${community.network.tld}`;
  for (const edit of edits) {
    if (edit.kind === "device") names.noteMove(edit.before?.domain, edit.after?.domain);
    if (edit.kind === "member") {
      if (edit.before) renamedMembers.set(edit.before.name, edit.after?.name);
      // An edit without `before` may also update a member who is there already.
      const isNew = !edit.before && !community.members.has(edit.after!.name);
      if (edit.before || isNew) names.noteMove(domainOf(edit.before), domainOf(edit.after));
    }
    if (!("entry" in edit)) continue;
    const { kind, value } = edit.entry;
    const before = kind.of(community).find((old) => kind.key(old) === kind.key(value));
    const after = edit.kind === "put" ? value : undefined;
    const [from, to] = [before, after].map((one) => one === undefined ? undefined : kind.name?.(one));
    names.noteMove(from, to);
    kind.noteNames?.(names, before, after);
  }
  for (const edit of edits) {
    if (edit.kind !== "device" || !edit.before || !edit.after) continue;
    const sameOwner = renamedMembers.get(edit.before.user) ?? edit.before.user;
    if (edit.after.user !== sameOwner) names.changedOwner.add(edit.before.domain);
  }
  return names;
}

const texts = new WeakMap<readonly unknown[], string[]>();

/** The entries that may have to follow. An entry holds each name in full. */
function concernedEntries({ entries }: Community, names: NameChanges): Entry[] {
  return [...entries].flatMap(([kind, values]) => {
    if (!kind.follow) return [];
    const written = texts.getOrInsertComputed(
      values,
      () => values.map((value) => kind.write(value).join(" ")),
    );
    return values.filter((_, at) => names.mayConcern(written[at]!)).map((value) => ({ kind, value }));
  });
}

/** When a change removes or renames an entry, such as a site whose member is gone or renamed, its mentions follow. */
function noteFollowingEntries({ community }: Draft, names: NameChanges): void {
  for (const { kind, value } of concernedEntries(community, names)) {
    if (!kind.name || !kind.follow) continue;
    const after = kind.follow(value, names);
    names.noteMove(kind.name(value), after === undefined ? undefined : kind.name(after));
  }
}

function followInDevices({ community, edits }: Draft, names: NameChanges): void {
  const places = new Map(
    edits.flatMap((edit, at) => edit.kind === "device" && edit.before ? [[edit.before, at]] : []),
  );
  for (const before of allUnusualDevices(community)) {
    if (before.rules.length === 0 && !before.audience) continue;
    const at = places.get(before);
    const current = at === undefined ? before : (edits[at] as Edit & { kind: "device" }).after;
    if (!current || !names.mayConcern(`${current.rules} ${current.audience}`)) continue;
    const [rules, audience] = [names.rules(current.rules), names.audience(current.audience)];
    if (String(rules) === String(current.rules) && String(audience) === String(current.audience)) continue;
    // It was limited by its rules, and must not be freed by someone else's leaving.
    const limited = current.limited || (rules.length === 0 && current.rules.length > 0);
    edits[at ?? edits.length] = { kind: "device", before, after: { ...current, rules, audience, limited } };
  }
}

function followInMembers(draft: Draft, names: NameChanges): void {
  for (const member of draft.community.members.values()) {
    const last = draft.edits.findLast((edit) =>
      edit.kind === "member" && (edit.after ?? edit.before)!.number === member.number
    );
    const current = last?.kind === "member" ? last.after : member;
    const rules = current && names.rules(current.rules);
    if (rules && String(rules) !== String(current.rules)) putMember(draft, member, { rules });
  }
}

function followInEntries({ community, edits, consequences }: Draft, names: NameChanges): void {
  const dropped = new Set(edits.flatMap((edit) => edit.kind === "drop" ? [edit.entry.value] : []));
  for (const entry of concernedEntries(community, names)) {
    const { kind, value } = entry;
    if (!kind.follow || dropped.has(value)) continue;
    const after = kind.follow(value, names);
    if (after && isWrittenAlike(entry, { kind, value: after })) continue;
    const loss = !after && kind.loss?.(value);
    if (loss) consequences.push(loss);
    if (!after || kind.key(after) !== kind.key(value)) edits.push(kind.drop(value));
    edits.push(...after ? [kind.put(after)] : kind.leaves?.(value, names) ?? []);
  }
}

/** Adds the edits that make every mention follow what the change does to names. */
export function followNames(draft: Draft): void {
  const names = namesChangedBy(draft);
  if (names.isEmpty) return;
  noteFollowingEntries(draft, names);
  followInDevices(draft, names);
  followInMembers(draft, names);
  followInEntries(draft, names);
}
