// Listing, adding and removing records.
import { change, noteTidied, readAs } from "../../core/actions/plan.ts";
import { isAscii, toPunycode } from "../../core/dns/punycode.ts";
import { clashOf, type DnsRecord, excludes } from "../../core/dns/records.ts";
import type { Community } from "../../core/model/community.ts";
import { completeName, withLabels, withTld } from "../../core/model/lookup.ts";
import {
  type Actor,
  belowOwnName,
  ownsName,
  requireAdmin,
  requireOwnName,
  requireUnlimited,
} from "../../core/model/permissions.ts";
import { phrase } from "../../core/model/phrases.ts";
import { conflict, notFound } from "../../core/model/refusal.ts";
import { reworded } from "../../core/model/remarks.ts";
import type { Done, Store } from "../../core/store/store.ts";
import { parseRecord, RECORD } from "./record.ts";
import { unquoteTxt } from "./txt_value.ts";

const MAX_PER_MEMBER = 200;

/** The caller's own, or with `all`, everyone's. */
export function listRecords(store: Store, actor: Actor, all: boolean): DnsRecord[] {
  const { community, caller } = readAs(store, actor);
  (all ? requireAdmin : requireUnlimited)(caller);
  return RECORD.of(community).filter(({ name }) => ownsName(community, { ...caller, admin: all }, name));
}

/** Punycode, except for a member's name: `www.jürgen` lies below the member who was added as Jürgen. */
function asciiName(community: Community, typed: string): string {
  return isAscii(typed)
    ? typed
    : toPunycode(typed.trim().toLowerCase().replace(/.*[^.]/, (name) => withLabels(community, name)));
}

/** A TXT value may be typed in quotes. A target may lack the TLD, and one of the record's owner's devices its member too. */
function typedRecord(community: Community, typed: Record<keyof DnsRecord, string>): DnsRecord {
  const [{ name, type }, { tld, server }] = [typed, community.network];
  const value = type.trim().toUpperCase() === "TXT"
    ? unquoteTxt(typed.value)
    : typed.value.replace(/[^\d\s].*|\S+$/, (target) => asciiName(community, target));
  const record = parseRecord(withTld(community, asciiName(community, name)), type, value);
  if (!hasTarget(record) || value.endsWith(".")) return record;
  const whole = record.value.replace(/\S+$/, (target) => {
    const last = target.split(".").at(-1)!;
    if (last !== tld && (community.members.has(last) || last === server.name)) return `${target}.${tld}`;
    const owner = record.name.slice(0, -tld.length - 1).split(".").at(-1)!;
    return completeName(community, target, community.members.has(owner) ? owner : undefined, "value");
  });
  return parseRecord(record.name, type, whole);
}

function hasTarget({ type }: DnsRecord): boolean {
  return ["CNAME", "MX", "SRV"].includes(type);
}

export function hasRecord(community: Community, typed: Record<keyof DnsRecord, string>): boolean {
  const key = RECORD.key(typedRecord(community, typed));
  return RECORD.of(community).some((record) => RECORD.key(record) === key);
}

export function addRecord(
  store: Store,
  actor: Actor,
  typed: Record<keyof DnsRecord, string>,
): Promise<Done<DnsRecord>> {
  return change(store, actor, (draft) => {
    const { community, caller, surroundings } = draft;
    const record = typedRecord(community, { ...typed, name: belowOwnName(community, caller, typed.name) });
    requireOwnName(community, caller, record.name);
    const own = RECORD.of(community).filter(({ name }) => ownsName(community, caller, name));
    if (!caller.admin && own.length >= MAX_PER_MEMBER) {
      throw conflict(phrase("You have {most} records. Remove one first.", { most: MAX_PER_MEMBER }));
    }
    const operators = surroundings.zoneRecords().some(({ owner, type }) =>
      excludes(record, { name: owner, type }) || (!caller.admin && owner === record.name)
    );
    const clash = operators ? "a record in the zone file" : clashOf(community, record, RECORD.of(community));
    if (clash) {
      throw conflict(
        reworded(
          `${record.name} cannot have this record beside ${clash}.`,
          phrase("{name} has records already that rule this one out. Choose another name.", {
            name: record.name,
          }),
        ),
        "name",
      );
    }
    draft.edits.push(RECORD.put(record));
    if (!isAscii(typed.name)) noteTidied(draft, typed.name, record.name);
    draft.did(
      reworded(
        `added a record of type ${record.type} at ${record.name}${
          hasTarget(record) ? `, to ${record.value}` : ""
        }`,
        phrase("The {type} record {name} was added.", { name: record.name, type: record.type }),
      ),
      record.name,
    );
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
    const name = withTld(community, asciiName(community, belowOwnName(community, draft.caller, typed.name)));
    requireOwnName(community, draft.caller, name);
    const alike = RECORD.of(community).filter((record) =>
      record.name === name && record.type === (typed.type?.toUpperCase() || record.type)
    );
    // A stored TXT value may itself be in quotes, and is then removed by the value that the list shows.
    const value = typed.type && typed.value && (
      alike.find(({ value }) => value === typed.value) ??
        typedRecord(community, { name, type: typed.type, value: typed.value })
    ).value;
    const found = alike.filter((record) => !value || record.value === value);
    if (found.length === 0) throw notFound(phrase("There is no such record. Check it against the list."));
    for (const record of found) {
      draft.edits.push(RECORD.drop(record));
      draft.did(
        reworded(
          `removed a record of type ${record.type} at ${record.name}`,
          phrase("The {type} record {name} was removed.", { name: record.name, type: record.type }),
        ),
        record.name,
      );
    }
    return found;
  });
}
