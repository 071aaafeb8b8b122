// Facts about the community that belong to no one device. Each is one `# wagonet:` line in wg0.conf.
import { readHooks } from "./hooks.ts";
import { parseAddress, parseRange, prefixLength } from "./ip.ts";
import {
  conforming,
  type Exit,
  ExitSchema,
  type Link,
  LinkSchema,
  type Offer,
  OfferSchema,
} from "./links.ts";
import { isDomain, isLabel, isWho } from "./names.ts";
import { quoteValue, unquoteValue } from "./quoting.ts";
import { type DnsRecord, parseRecord } from "./records.ts";
import { quote, Refusal } from "./refusal.ts";
import { tidyRules } from "./rules.ts";
import type { OtherServer } from "./servers.ts";
import type { Site } from "./sites.ts";
import { isKey, parseEndpoint, parseWhole, scalarText } from "./values.ts";

export interface EntryTypes {
  /** A range of another product's, in which imported devices keep their addresses. */
  "old-network": { readonly range: string };
  /** The start of a public key that was imported once, and must not come back with a second import. */
  "old-key": { readonly start: string };
  "alias": { readonly name: string; readonly rules: readonly string[] };
  /** A server hook as it was typed, where its line in [Interface] differs from that. */
  "hook": { readonly name: string; readonly script: string };
  "record": DnsRecord;
  "blocklist": { readonly source: string };
  /** `answer` is allow, block, or an address. */
  "filter": { readonly name: string; readonly answer: string };
  "site": Site;
  "query-log": Record<string, never>;
  "service": { readonly name: string };
  /** `to` has members' full names. */
  "mail-alias": { readonly name: string; readonly to: readonly string[] };
  "link": Link;
  /** What this community shares with a linked one, and what that one last said. */
  "share": { readonly tld: string; readonly rules: readonly string[] };
  "offer": { readonly tld: string } & Offer;
  "provider": Exit;
  /** Another server of this community. Its keys are in a [Peer] section. */
  "server": OtherServer;
}

export type EntryKind = keyof EntryTypes;
export type Entry = {
  [Kind in EntryKind]: { readonly kind: Kind; readonly value: EntryTypes[Kind] };
}[EntryKind];
export type Entries = { readonly [Kind in EntryKind]: readonly EntryTypes[Kind][] };

interface Codec<T> {
  read(words: readonly string[]): T;
  write(value: T): readonly string[];
  /** Of two entries with one key, the later replaces the earlier. */
  key(value: T): string;
}

function checked(word: string | undefined, isValid: (word: string) => unknown, expected: string): string {
  if (word !== undefined && isValid(word)) return word;
  throw new Refusal("invalid", `${quote(word ?? "")} is not ${expected}.`);
}

const SITE_ONLY = "site-only";

const CODECS: { [Kind in EntryKind]: Codec<EntryTypes[Kind]> } = {
  "old-network": {
    read: ([range]) => ({
      range: parseRange(checked(range, (word) => prefixLength(parseRange(word) ?? "/0") >= 8, "a range"))!,
    }),
    write: ({ range }) => [range],
    key: ({ range }) => range,
  },
  "old-key": {
    read: ([start]) => ({
      start: checked(start, (word) => /^[\w+/]{16}$/.test(word), "the first 16 characters of a key"),
    }),
    write: ({ start }) => [start],
    key: ({ start }) => start,
  },
  "alias": {
    read([name, ...rules]) {
      for (const rule of rules) {
        checked(rule, (word) => !/^[!@]/.test(word), "for an alias, which holds neither denies nor aliases");
      }
      return { name: checked(name, isLabel, "a name"), rules: tidyRules(rules) };
    },
    write: ({ name, rules }) => [name, ...rules],
    key: ({ name }) => name,
  },
  "hook": {
    read: ([name = "", ...script]) => ({
      name,
      script: Object.values(readHooks({ [name]: unquoteValue(script) }))[0]!,
    }),
    write: ({ name, script }) => [name, quoteValue(script)],
    key: ({ name }) => name,
  },
  "record": {
    read: ([name = "", type = "", ...value]) =>
      parseRecord(name, type, /^txt$/i.test(type) ? scalarText(unquoteValue(value)) : value.join(" ")),
    write: ({ name, type, value }) => [name, type, type === "TXT" ? quoteValue(value) : value],
    key: ({ name, type, value }) => `${name} ${type} ${value}`,
  },
  "blocklist": {
    read: (words) => ({
      source: checked(
        scalarText(unquoteValue(words)),
        (source) => /^(https?:\/)?\/[^\p{Cc}]+$/u.test(source),
        "a URL or a full path",
      ),
    }),
    write: ({ source }) => [quoteValue(source)],
    key: ({ source }) => source,
  },
  "filter": {
    read: ([name, answer = ""]) => ({
      name: checked(
        name,
        (name) => isDomain(name.replaceAll("_", "x")) && name.length <= 230 && !/(^|\.)rpz-/.test(name),
        "a domain",
      ),
      answer: parseAddress(answer) ??
        checked(answer, (word) => word === "allow" || word === "block", "allow, block or an address"),
    }),
    write: ({ name, answer }) => [name, answer],
    key: ({ name }) => name,
  },
  "site": {
    read([domain, target = "", ...words]) {
      const [to, port = ""] = target.split(":");
      const names = words.filter((word) => !["me", SITE_ONLY, "loopback"].includes(word)).map((name) =>
        checked(name, isWho, "a name")
      );
      return {
        domain: checked(domain, isDomain, "a name"),
        to: checked(to, isDomain, "a device"),
        port: parseWhole(port, "the port", 1, 65535),
        audience: names.includes("community") ? null : names,
        site_only: words.includes(SITE_ONLY),
        loopback: words.includes("loopback"),
      };
    },
    write: ({ domain, to, port, audience, site_only, loopback }) => [
      domain,
      `${to}:${port}`,
      ...audience ? ["me", ...audience] : ["community"],
      ...site_only ? [SITE_ONLY] : [],
      ...loopback ? ["loopback"] : [],
    ],
    key: ({ domain }) => domain,
  },
  "service": {
    read: ([name]) => ({ name: checked(name, isLabel, "a service's name") }),
    write: ({ name }) => [name],
    key: ({ name }) => name,
  },
  "mail-alias": {
    read: ([name, ...to]) => ({
      name: checked(name, (name) => isDomain(name) && name.length <= 64, "a name like board or first.last"),
      to: to.map((name) => checked(name, isDomain, "a member's full name")),
    }),
    write: ({ name, to }) => [name, ...to],
    key: ({ name }) => name,
  },
  "link": {
    read: (words) => conforming(LinkSchema, unquoteValue(words), "this link"),
    write: (link) => [quoteValue(link)],
    key: ({ slot }) => String(slot),
  },
  "share": {
    read: ([tld, ...rules]) => ({ tld: checked(tld, isDomain, "a TLD"), rules: tidyRules(rules) }),
    write: ({ tld, rules }) => [tld, ...rules],
    key: ({ tld }) => tld,
  },
  "offer": {
    read: ([tld, ...words]) => ({
      tld: checked(tld, isDomain, "a TLD"),
      ...conforming(OfferSchema, unquoteValue(words), "this offer"),
    }),
    write: ({ tld, shares, members }) => [tld, quoteValue({ shares, members })],
    key: ({ tld }) => tld,
  },
  "provider": {
    read: (words) => conforming(ExitSchema, unquoteValue(words), "this exit"),
    write: (exit) => [quoteValue(exit)],
    key: ({ slot }) => String(slot),
  },
  "server": {
    read: ([name, number = "", endpoint = "", pubkey]) => ({
      name: checked(name, isLabel, "a name"),
      number: parseWhole(number, "the server's number", 1, 253),
      endpoint: parseEndpoint(endpoint).text,
      pubkey: checked(pubkey, isKey, "a public key"),
    }),
    write: ({ name, number, endpoint, pubkey }) => [name, String(number), endpoint, pubkey],
    key: ({ number }) => String(number),
  },
  "query-log": { read: () => ({}), write: () => [], key: () => "" },
};

export const ENTRY_KINDS = Object.keys(CODECS) as EntryKind[];

export function readEntry(kind: EntryKind, words: readonly string[]): Entry {
  return { kind, value: CODECS[kind].read(words) } as Entry;
}

export function entryWords({ kind, value }: Entry): readonly string[] {
  return (CODECS[kind] as Codec<unknown>).write(value);
}

export function entryKey({ kind, value }: Entry): string {
  return `${kind} ${(CODECS[kind] as Codec<unknown>).key(value)}`;
}

export function groupEntries(entries: readonly Entry[]): Entries {
  const distinct = [...new Map(entries.map((entry) => [entryKey(entry), entry])).values()];
  const groups = ENTRY_KINDS.map((
    kind,
  ) => [kind, distinct.filter((entry) => entry.kind === kind).map(({ value }) => value)]);
  return Object.fromEntries(groups);
}
