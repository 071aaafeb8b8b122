// DNS records that members add under their own name, and admins anywhere in the zone.
import { isAscii, toPunycode } from "../dns/punycode.ts";
import { clashOf } from "../dns/records.ts";
import { unquoteTxt } from "../dns/txt_value.ts";
import type { Community } from "../model/community.ts";
import { tidy } from "../model/names.ts";
import { type Actor, type Caller, requireAdmin, requireUnlimited } from "../model/permissions.ts";
import { type DnsRecord, excludes, isAtOrBelow, parseRecord } from "../model/records.ts";
import { Refusal } from "../model/refusal.ts";
import type { Done, Store } from "../store/store.ts";
import { change, look, noteTidied } from "./plan.ts";

const MAX_PER_MEMBER = 200;

/** `www.alice` and `www.alice.mynet` are the same name, and `@` is the TLD itself. */
export function withTld({ network: { tld } }: Community, typed: string): string {
  const name = typed.trim().toLowerCase().replace(/\.$/, "");
  return name === "@" ? tld : isAtOrBelow(name, tld) ? name : `${name}.${tld}`;
}

export function ownsName(community: Community, caller: Caller, name: string): boolean {
  return caller.admin ||
    (!caller.limited && isAtOrBelow(name, `${caller.device?.user}.${community.network.tld}`));
}

export function requireOwnName(community: Community, caller: Caller, name: string): void {
  requireUnlimited(caller);
  if (ownsName(community, caller, name)) return;
  throw new Refusal(
    "forbidden",
    `Your names end in ${caller.device?.user}.${community.network.tld}. For others, ask an admin.`,
    "name",
  );
}

/** The caller's own, or with `all`, everyone's. */
export function listRecords(store: Store, actor: Actor, all: boolean): DnsRecord[] {
  const { community, caller } = look(store, actor);
  (all ? requireAdmin : requireUnlimited)(caller);
  return community.entries.record.filter(({ name }) => ownsName(community, { ...caller, admin: all }, name));
}

/** Punycode, except for a member's name: `www.jürgen` lies below the member who was added as Jürgen. */
function asciiName({ members, network: { tld } }: Community, typed: string): string {
  if (isAscii(typed)) return typed;
  const name = typed.trim().toLowerCase();
  const ending = [`.${tld}`, `.${tld}.`].find((ending) => name.endsWith(ending)) ?? "";
  const labels = name.slice(0, name.length - ending.length).split(".");
  const member = tidy(labels.at(-1)!);
  return toPunycode(members.has(member) ? labels.with(-1, member).join(".") + ending : name);
}

/** A TXT value may be typed in quotes, and a target in the community without the TLD. */
function typedRecord(community: Community, typed: Record<keyof DnsRecord, string>): DnsRecord {
  const { name, type } = typed;
  const value = type.trim().toUpperCase() === "TXT"
    ? unquoteTxt(typed.value)
    : typed.value.split(" ").map((word) => asciiName(community, word)).join(" ");
  const record = parseRecord(withTld(community, asciiName(community, name)), type, value);
  const last = record.value.split(/[ .]/).at(-1)!;
  const isShort = ["CNAME", "MX", "SRV"].includes(record.type) && !value.endsWith(".") &&
    last !== community.network.tld &&
    (community.members.has(last) || last === community.network.server.name);
  return isShort ? parseRecord(record.name, type, `${record.value}.${community.network.tld}`) : record;
}

export function addRecord(
  store: Store,
  actor: Actor,
  typed: Record<keyof DnsRecord, string>,
): Promise<Done<DnsRecord>> {
  return change(store, actor, (draft) => {
    const { community, caller, zones } = draft;
    const record = typedRecord(community, typed);
    requireOwnName(community, caller, record.name);
    const own = community.entries.record.filter(({ name }) => ownsName(community, caller, name));
    if (!caller.admin && own.length >= MAX_PER_MEMBER) {
      throw new Refusal("conflict", `You have ${MAX_PER_MEMBER} records. Remove one first.`);
    }
    const operators = zones[0]!.records().some(({ owner, type }) =>
      excludes(record, { name: owner, type }) || (!caller.admin && owner === record.name)
    );
    const clash = operators
      ? "a record in the zone file"
      : clashOf(community, record, community.entries.record);
    if (clash) {
      throw new Refusal("conflict", `${record.name} cannot have this record beside ${clash}.`, "name");
    }
    draft.edits.push({ kind: "put", entry: { kind: "record", value: record } });
    if (!isAscii(typed.name)) noteTidied(draft, typed.name, record.name);
    draft.did(`added a record of type ${record.type} at ${record.name}`);
    return record;
  });
}

/** All records at the name, or only those of a type, or only the one with that value. */
export function removeRecords(
  store: Store,
  actor: Actor,
  typed: { name: string; type?: string; value?: string },
): Promise<Done<DnsRecord[]>> {
  return change(store, actor, (draft) => {
    const { community } = draft;
    const name = withTld(community, asciiName(community, typed.name));
    requireOwnName(community, draft.caller, name);
    const alike = community.entries.record.filter((record) =>
      record.name === name && record.type === (typed.type?.toUpperCase() || record.type)
    );
    // A stored TXT value may itself be in quotes, and is then removed by the value that the list shows.
    const value = typed.type && typed.value && (
      alike.find(({ value }) => value === typed.value) ??
        typedRecord(community, { name, type: typed.type, value: typed.value })
    ).value;
    const found = alike.filter((record) => !value || record.value === value);
    if (found.length === 0) {
      throw new Refusal("not-found", "There is no such record. Check it against the list.");
    }
    for (const record of found) {
      draft.edits.push({ kind: "drop", entry: { kind: "record", value: record } });
      draft.did(`removed a record of type ${record.type} at ${record.name}`);
    }
    return found;
  });
}
