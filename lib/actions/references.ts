// Rules, audiences and records name members and devices. Those names follow a rename, and never pass to a newcomer.
import type { Edit } from "../model/community.ts";
import { type Entry, ENTRY_KINDS, entryKey, entryWords } from "../model/entries.ts";
import { isAtOrBelow } from "../model/records.ts";
import { formatRule, parseRule } from "../model/rules.ts";
import { type Draft, putMember } from "./plan.ts";

/** What becomes of a name: the same, another, or nothing. */
type Follow = (name: string) => string | undefined;

function movesOf(
  { edits, community }: Draft,
): { moves: Map<string, string | undefined>; fresh: Set<string> } {
  const [moves, fresh] = [new Map<string, string | undefined>(), new Set<string>()];
  const full = (name: string | undefined) => name && `${name}.${community.network.tld}`;
  for (const edit of edits) {
    if (edit.kind === "drop" && edit.entry.kind === "site") moves.set(edit.entry.value.domain, undefined);
    if (edit.kind !== "device" && edit.kind !== "member") continue;
    const [from, to] = edit.kind === "device"
      ? [edit.before?.domain, edit.after?.domain]
      : [full(edit.before?.name), full(edit.after?.name)];
    if (from && from !== to) moves.set(from, to);
    if (to && from !== to && !(edit.kind === "member" && community.members.has(edit.after!.name))) {
      fresh.add(to);
    }
  }
  return { moves, fresh };
}

function followRules(rules: readonly string[], follow: Follow): string[] {
  return [
    ...new Set(rules.flatMap((text) => {
      const rule = parseRule(text);
      const target = rule.kind === "name" ? follow(rule.target) : rule.target;
      return target ? [formatRule({ ...rule, target })] : rule.deny ? [] : ["nobody"];
    })),
  ];
}

function followEntry(entry: Entry, follow: Follow, followBelow: Follow, tld: string): Entry | undefined {
  if (entry.kind === "alias") {
    return { ...entry, value: { ...entry.value, rules: followRules(entry.value.rules, follow) } };
  }
  if (entry.kind === "mail-alias") {
    const to = entry.value.to.flatMap((name) => follow(name) ?? []);
    return to.length > 0 ? { ...entry, value: { ...entry.value, to } } : undefined;
  }
  if (entry.kind === "share") {
    // A site's name can stand here, which lies below a member's.
    const rules = followRules(entry.value.rules, (name) => follow(name) && followBelow(name));
    return { ...entry, value: { ...entry.value, rules } };
  }
  if (entry.kind === "site") {
    const site = entry.value;
    const [domain, to] = [followBelow(site.domain), follow(site.to)];
    const audience = site.audience && site.audience.flatMap((name) => follow(name) ?? []);
    // After a device was handed over, its old owner's site must not lead there.
    const [owner, host] = [domain, to].map((name) => name?.slice(name.indexOf(".") + 1));
    return domain && to && (owner === host || owner === tld)
      ? { ...entry, value: { ...site, domain, to, audience } }
      : undefined;
  }
  if (entry.kind !== "record") return entry;
  const { name, type, value } = entry.value;
  const words = value.split(" ");
  const [owner, target] = [followBelow(name), type === "TXT" ? words.at(-1) : followBelow(words.at(-1)!)];
  return owner && target !== undefined
    ? { ...entry, value: { name: owner, type, value: words.with(-1, target).join(" ") } }
    : undefined;
}

export function followNames(draft: Draft): void {
  const { community, edits } = draft;
  const { moves, fresh } = movesOf(draft);
  // Links that go, and new ones, which inherit no mention either.
  const unlinked = edits.flatMap((edit) => {
    const far = "entry" in edit && edit.entry.kind === "link" && edit.entry.value.far;
    return far && (edit.kind === "drop" || !community.entries.link.some((link) => link.far?.tld === far.tld))
      ? [far.tld]
      : [];
  });
  if (moves.size + fresh.size + unlinked.length === 0) return;
  const isGone = (name: string) => fresh.has(name) || unlinked.some((tld) => isAtOrBelow(name, tld));
  // A name that is used before anyone has it was left behind by a hand edit.
  const follow: Follow = (name) => moves.has(name) ? moves.get(name) : isGone(name) ? undefined : name;
  const followBelow: Follow = (name) => {
    const [old] = [...moves.keys()].filter((old) => isAtOrBelow(name, old)).sort((a, b) =>
      b.length - a.length
    );
    return old ? moves.get(old) && name.slice(0, -old.length) + moves.get(old) : name;
  };

  for (const before of community.devices) {
    if (before.rules.length === 0 && !before.audience) continue;
    const at = edits.findIndex((edit) => edit.kind === "device" && edit.before === before);
    const current = at < 0 ? before : (edits[at] as Edit & { kind: "device" }).after;
    if (!current) continue;
    const rules = followRules(current.rules, follow);
    const after = {
      ...current,
      rules,
      // It was limited by its rules, and must not be freed by someone else's leaving.
      limited: current.limited || (rules.length === 0 && current.rules.length > 0),
      audience: current.audience && current.audience.flatMap((name) => follow(name) ?? []),
    };
    const isSame = String(after.rules) === String(current.rules) &&
      String(after.audience) === String(current.audience);
    if (!isSame) edits[at < 0 ? edits.length : at] = { kind: "device", before, after };
  }
  for (const member of community.members.values()) {
    const last = edits.findLast((edit) =>
      edit.kind === "member" && (edit.after ?? edit.before)!.number === member.number
    );
    const current = last?.kind === "member" ? last.after : member;
    const rules = current && followRules(current.rules, follow);
    if (rules && String(rules) !== String(current.rules)) putMember(draft, member, { rules });
  }
  for (
    const entry of ENTRY_KINDS.flatMap((kind) =>
      community.entries[kind].map((value) => ({ kind, value }) as Entry)
    )
  ) {
    if (edits.some((edit) => edit.kind === "drop" && edit.entry.value === entry.value)) continue;
    let after = followEntry(entry, follow, followBelow, community.network.tld);
    if (
      after?.kind === "record" && after.value.type !== "TXT" &&
      [after.value.name, after.value.value.split(" ").at(-1)!].some(({ length }) => length > 253)
    ) {
      draft.notices.push("A DNS record was removed, as the new name would have made it too long.");
      after = undefined;
    }
    if (after && String(entryWords(after)) === String(entryWords(entry))) continue;
    if (!after || entryKey(after) !== entryKey(entry)) edits.push({ kind: "drop", entry });
    if (after) edits.push({ kind: "put", entry: after });
  }
}
