// Which services there are, and their lines in wg0.conf.
import type { Community } from "../../core/model/community.ts";
import { checkWord, entryKind } from "../../core/model/entries.ts";
import { isDomain, isLabel } from "../../core/model/names.ts";
import type { Service } from "./service.ts";

export const SERVICE = entryKind<{ readonly name: string }>({
  word: "service",
  read: ([name]) => ({ name: checkWord(name, isLabel, "a service's name") }),
  write: ({ name }) => [name],
  key: ({ name }) => name,
});

/** `to` has members' full names. */
export const MAIL_ALIAS = entryKind<{ readonly name: string; readonly to: readonly string[] }>({
  word: "mail-alias",
  read: ([name, ...to]) => ({
    name: checkWord(name, (name) => isDomain(name) && name.length <= 64, "a name like board or first.last"),
    to: to.map((name) => checkWord(name, isDomain, "a member's full name")),
  }),
  write: ({ name, to }) => [name, ...to],
  key: ({ name }) => name,
  follow(alias, names) {
    const to = alias.to.flatMap((name) => names.place(name) ?? []);
    return to.length > 0 ? { ...alias, to } : undefined;
  },
  barsMemberName: (alias, name) => alias.name === name && "is a mail alias",
});

export function allServices({ features }: Pick<Community, "features">): Service[] {
  return features.filter((feature): feature is Service => "settingsFor" in feature);
}

export function enabledServices(community: Community): Service[] {
  return allServices(community).filter((service) =>
    SERVICE.of(community).some(({ name }) => name === service.name)
  );
}
