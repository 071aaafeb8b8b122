// What changed between two versions of wg0.conf, in words for the log. No value is shown, since some are keys.
import type { Device, Member, MemberRecord } from "../model/community.ts";
import type { LogEntry } from "../model/log_entries.ts";
import { allEntries, entryKey, isWrittenAlike } from "../model/entries.ts";
import { differingFields, setFields } from "../model/fields.ts";
import { type Phrase, phrase } from "../model/phrases.ts";
import type { Settings } from "../settings/settings.ts";
import type { Conf } from "../wireguard/shapes.ts";

export type Difference = Pick<LogEntry, "text" | "about" | "onPage">;

/** Matches the items of two lists by a key, and describes each that came, went or changed. */
function compare<T>(
  [before, after]: readonly (readonly T[])[],
  keyOf: (item: T) => string | number,
  nameOf: (item: T) => string,
  changesOf: (old: T, item: T) => string[],
  ownerOf?: (item: T, side: 0 | 1) => MemberRecord | undefined,
  shownOf?: (item: T) => string,
): Difference[] {
  const onPage = ({ text }: Phrase, item: T) => shownOf && [phrase(text, { name: shownOf(item) })];
  const unmatched = new Map(before!.map((item) => [keyOf(item), item]));
  const lines = after!.flatMap((item) => {
    const old = unmatched.get(keyOf(item));
    unmatched.delete(keyOf(item));
    if (old === undefined) {
      return [{
        text: `added ${nameOf(item)}`,
        about: ownerOf?.(item, 1),
        onPage: onPage(phrase("{name} was added."), item),
      }];
    }
    const changes = old === item ? [] : changesOf(old, item);
    return changes.length > 0
      ? [{
        text: `changed ${nameOf(old)}: ${changes.join(", ")}`,
        about: ownerOf?.(old, 0),
        onPage: onPage(phrase("{name} was changed."), old),
      }]
      : [];
  });
  return [
    ...lines,
    ...unmatched.values().map((item) => ({
      text: `removed ${nameOf(item)}`,
      about: ownerOf?.(item, 0),
      onPage: onPage(phrase("{name} was removed."), item),
    })),
  ];
}

function changedFields<T extends object>(old: T, item: T, ignored: readonly (keyof T)[]): string[] {
  return (Object.keys(item) as (keyof T & string)[])
    .filter((field) => !ignored.includes(field) && JSON.stringify(old[field]) !== JSON.stringify(item[field]))
    .map((field) => field.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`));
}

function changedFeatureFields(old: Device | Member, item: Device | Member): string[] {
  const set = [...new Set([...setFields(old), ...setFields(item)])];
  return differingFields(set, old, item).map(({ name }) => name.replaceAll("_", " "));
}

function switched(old: { enabled: boolean }, item: { enabled: boolean }): string[] {
  return old.enabled === item.enabled ? [] : [item.enabled ? "enabled" : "disabled"];
}

function deviceChanges(old: Device, device: Device): string[] {
  return [
    ...old.domain === device.domain ? [] : [`renamed to ${device.domain}`],
    ...switched(old, device),
    ...changedFields(old, device, ["domain", "name", "user", "enabled", "lapsed", "featureFields"]),
    ...changedFeatureFields(old, device),
  ];
}

function memberChanges(old: Member, member: Member): string[] {
  return [
    ...old.name === member.name ? [] : [`renamed to ${member.name}`],
    ...switched(old, member),
    ...changedFields(old, member, ["name", "enabled", "devices", "highest", "featureFields"]),
    ...changedFeatureFields(old, member),
  ];
}

export function differences(before: Conf, after: Conf): Difference[] {
  const both = <T>(part: (conf: Conf) => Iterable<T>) => [before, after].map((conf) => [...part(conf)]);
  const settingsOf = (conf: Conf) =>
    conf.sections.find((section) => section.interface)!.text.replace(/#.*|\s/g, "");
  return [
    ...settingsOf(before) === settingsOf(after) ? [] : [{ text: "changed [Interface]" }],
    ...compare(
      both(({ community }) => community.members.values()),
      (m) => m.number,
      (m) => `member ${m.name}`,
      memberChanges,
      (member) => member,
      ({ name }) => name,
    ),
    ...compare(
      both(({ community }) => community.devices),
      (d) => d.ipv4,
      (d) => `device ${d.domain} (${d.ipv4})`,
      deviceChanges,
      ({ user }, side) => [before, after][side]!.community.members.get(user),
      ({ name }) => name,
    ),
    ...compare(
      both(({ peers }) => peers.values().flatMap(({ peer, device }) => device ? [] : [peer!])),
      ({ pubkey }) => pubkey,
      ({ pubkey }) => `peer ${pubkey.slice(0, 8)}…`,
      (old, peer) => changedFields(old, peer, []),
    ),
    ...compare(
      both(({ community }) => allEntries(community)),
      entryKey,
      (entry) => entry.kind.describe?.(entry.value) ?? entryKey(entry).trim(),
      (old, entry) => isWrittenAlike(old, entry) ? [] : ["its value"],
    ),
  ];
}

/** The names of the settings that differ, such as "endpoint" or "dns.forwarders". */
export function changedSettings(before: Settings, after: Settings): string[] {
  const flat = ({ tables, paths: { dir: _, ...paths } }: Settings) =>
    new Map(
      Object.entries({ ...tables, paths }).flatMap(([key, value]): [string, string][] =>
        value?.constructor === Object
          ? Object.entries(value).map(([inner, value]) => [`${key}.${inner}`, JSON.stringify(value)])
          : [[key, JSON.stringify(value)]]
      ),
    );
  const [old, present] = [flat(before), flat(after)];
  return [...new Set([...old.keys(), ...present.keys()])].filter((key) => old.get(key) !== present.get(key));
}
