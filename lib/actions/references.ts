// Rules, audiences and records name members and devices. Those names follow a rename, and never pass to a newcomer.
import type { Community, Edit } from "../model/community.ts";
import { type Entry, ENTRY_KINDS, entryKey, entryWords } from "../model/entries.ts";
import type { Offer } from "../model/links.ts";
import { isAtOrBelow } from "../model/records.ts";
import { formatRule, parseRule } from "../model/rules.ts";
import { type Draft, putMember } from "./plan.ts";

/** What becomes of a name: the same, another, or nothing. */
type Follow = (name: string) => string | undefined;

/** What one change does to names. */
class NameChanges {
  /** A name that is gone leads to nothing. */
  readonly moves = new Map<string, string | undefined>();
  /** Names that someone new has taken. A mention of one was left behind by a hand edit, and is not theirs. */
  readonly taken = new Set<string>();
  /** Devices that have another owner now. */
  readonly handedOver = new Set<string>();
  /** The TLDs of links that come or go. */
  readonly links: string[] = [];

  constructor({ edits, community }: Draft) {
    for (const edit of edits) this.#note(edit, community);
    const renamed = new Map(
      edits.flatMap((edit) =>
        edit.kind === "member" && edit.before ? [[edit.before.name, edit.after?.name]] : []
      ),
    );
    for (const edit of edits) {
      if (edit.kind !== "device" || !edit.before || !edit.after) continue;
      if (edit.after.user !== (renamed.get(edit.before.user) ?? edit.before.user)) {
        this.handedOver.add(edit.before.domain);
      }
    }
  }

  get isEmpty(): boolean {
    return this.moves.size + this.taken.size + this.links.length === 0;
  }

  #move(from: string | undefined, to: string | undefined): void {
    if (from === to) return;
    if (from) this.moves.set(from, to);
    if (to) this.taken.add(to);
  }

  #note(edit: Edit, { network, members, entries }: Community): void {
    if (edit.kind === "device") this.#move(edit.before?.domain, edit.after?.domain);
    if (edit.kind === "member" && (edit.before || !members.has(edit.after!.name))) {
      const [from, to] = [edit.before, edit.after].map((member) => member && `${member.name}.${network.tld}`);
      this.#move(from, to);
    }
    if (!("entry" in edit)) return;
    const { kind, value } = edit.entry;
    if (kind === "site" && edit.kind === "drop") this.#move(value.domain, undefined);
    else if (kind === "site" && !entries.site.some(({ domain }) => domain === value.domain)) {
      this.taken.add(value.domain);
    }
    if (
      kind === "link" && value.far &&
      (edit.kind === "drop" || !entries.link.some(({ far }) => far?.tld === value.far!.tld))
    ) {
      this.links.push(value.far.tld);
    }
    if (kind === "offer" && edit.kind === "put") {
      this.#noteFarMembers(
        value.tld,
        entries.offer.find(({ tld }) => tld === value.tld)?.members ?? [],
        value.members,
      );
    }
  }

  /** A linked community's member is known by their number, and by their time of creation where their server gives it. */
  #noteFarMembers(tld: string, before: Offer["members"], after: Offer["members"]): void {
    const newcomers = new Set(after);
    for (const old of before) {
      const same = after.find(({ number, created }) =>
        number === old.number &&
        (created === undefined || old.created === undefined || created === old.created)
      );
      if (same) newcomers.delete(same);
      this.#move(`${old.name}.${tld}`, same && `${same.name}.${tld}`);
    }
    for (const { name } of newcomers) this.taken.add(`${name}.${tld}`);
  }

  /** For a name as a place to reach. */
  readonly follow: Follow = (name) => {
    if (this.moves.has(name)) return this.moves.get(name);
    return this.taken.has(name) || this.links.some((tld) => isAtOrBelow(name, tld)) ? undefined : name;
  };

  /** For a name that something was granted to. The grant was its owner's, and does not go with a device. */
  readonly followPerson: Follow = (name) => this.handedOver.has(name) ? undefined : this.follow(name);

  /** For a name that may lie below one that moves, as a site's or a record's does. */
  readonly followBelow: Follow = (name) => {
    for (let at = 0; at >= 0; at = name.indexOf(".", at) + 1 || -1) {
      const parent = name.slice(at);
      if (this.moves.has(parent)) return this.moves.get(parent) && name.slice(0, at) + this.moves.get(parent);
    }
    return name;
  };
}

/** A deny of a name that is gone goes too. An allow becomes `nobody`, since without any the default would apply. */
function followRules(rules: readonly string[], follow: Follow): string[] {
  return [
    ...new Set(rules.flatMap((text) => {
      const rule = parseRule(text);
      const target = rule.kind === "name" ? follow(rule.target) : rule.target;
      return target ? [formatRule({ ...rule, target })] : rule.deny ? [] : ["nobody"];
    })),
  ];
}

function followAudience(audience: readonly string[] | null, names: NameChanges): string[] | null {
  return audience && audience.flatMap((name) => names.followPerson(name) ?? []);
}

function followEntry(entry: Entry, names: NameChanges, notices: string[]): Entry | undefined {
  const { follow, followBelow, followPerson } = names;
  switch (entry.kind) {
    case "alias":
      return { ...entry, value: { ...entry.value, rules: followRules(entry.value.rules, follow) } };
    case "mail-alias": {
      const to = entry.value.to.flatMap((name) => follow(name) ?? []);
      return to.length > 0 ? { ...entry, value: { ...entry.value, to } } : undefined;
    }
    case "share": {
      // A site's name can stand here, which lies below a member's.
      const rules = followRules(entry.value.rules, (name) => follow(name) && followBelow(name));
      return { ...entry, value: { ...entry.value, rules } };
    }
    case "site": {
      const site = entry.value;
      const [domain, to] = [followBelow(site.domain), followPerson(site.to)];
      return domain && to
        ? { ...entry, value: { ...site, domain, to, audience: followAudience(site.audience, names) } }
        : undefined;
    }
    case "record": {
      const { name, type, value } = entry.value;
      const words = value.split(" ");
      const [owner, target] = [followBelow(name), type === "TXT" ? words.at(-1) : followBelow(words.at(-1)!)];
      if (!owner || target === undefined) return undefined;
      if (owner.length > 253 || (type !== "TXT" && target.length > 253)) {
        notices.push("A DNS record was removed, as the new name would have made it too long.");
        return undefined;
      }
      return { ...entry, value: { name: owner, type, value: words.with(-1, target).join(" ") } };
    }
    default:
      return entry;
  }
}

/** A site goes with its device's owner. From then on its name is gone too, in shares and records. */
function dropOrphanedSites({ community, notices }: Draft, names: NameChanges): void {
  for (const { domain, to, port, site_only } of community.entries.site) {
    if (names.followPerson(to)) continue;
    names.moves.set(domain, undefined);
    if (!names.handedOver.has(to)) continue;
    notices.push(
      `The site ${domain} was removed, since its device has a new owner.` +
        (site_only ? ` Port ${port} is open to the device's visitors again.` : ""),
    );
  }
}

function followInDevices({ community, edits }: Draft, names: NameChanges): void {
  const places = new Map(
    edits.flatMap((edit, at) => edit.kind === "device" && edit.before ? [[edit.before, at]] : []),
  );
  for (const before of community.devices) {
    if (before.rules.length === 0 && !before.audience) continue;
    const at = places.get(before);
    const current = at === undefined ? before : (edits[at] as Edit & { kind: "device" }).after;
    if (!current) continue;
    const [rules, audience] = [
      followRules(current.rules, names.follow),
      followAudience(current.audience, names),
    ];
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
    const rules = current && followRules(current.rules, names.follow);
    if (rules && String(rules) !== String(current.rules)) putMember(draft, member, { rules });
  }
}

function followInEntries({ community, edits, notices }: Draft, names: NameChanges): void {
  const dropped = new Set<unknown>(edits.flatMap((edit) => edit.kind === "drop" ? [edit.entry.value] : []));
  for (const kind of ENTRY_KINDS) {
    for (const value of community.entries[kind]) {
      if (dropped.has(value)) continue;
      const entry = { kind, value } as Entry;
      const after = followEntry(entry, names, notices);
      if (after === entry || (after && String(entryWords(after)) === String(entryWords(entry)))) continue;
      if (!after || entryKey(after) !== entryKey(entry)) edits.push({ kind: "drop", entry });
      if (after) edits.push({ kind: "put", entry: after });
    }
  }
}

/** Adds the edits that make every mention follow what the change does to names. */
export function followNames(draft: Draft): void {
  const names = new NameChanges(draft);
  if (names.isEmpty) return;
  dropOrphanedSites(draft, names);
  followInDevices(draft, names);
  followInMembers(draft, names);
  followInEntries(draft, names);
}
