// What another product's files say, in one shape. Clients' private keys are never read into it.
import type { DeviceView } from "../../core/actions/views.ts";
import { checkWord, entryKind } from "../../core/model/entries.ts";
import { isIpv6, parseAddress, parseRange, prefixLength } from "../../core/model/ip.ts";
import { quote, Refusal } from "../../core/model/refusal.ts";
import { parseTime } from "../../core/model/time.ts";
import { isKey, scalarText } from "../../core/model/values.ts";

export interface OldPeer {
  /** As it was typed there. Empty if it had none. */
  readonly name: string;
  readonly pubkey: string;
  readonly presharedKey: string | null;
  /** Its AllowedIPs on the server: its own addresses, and the networks behind it. */
  readonly ranges: readonly string[];
  readonly enabled: boolean;
  readonly expires: number | null;
  /** The old server carried its traffic to the internet. */
  readonly internet: boolean;
  readonly rules: readonly string[];
  /** Set on the server's side, for a site that it calls. */
  readonly endpoint: string | null;
  readonly keepalive: number;
}

/** What `import` needs, and so all that passes through the admin page. */
export interface OldPeers {
  readonly peers: readonly OldPeer[];
  /** The old server's addresses, each with its prefix length. */
  readonly addresses: readonly string[];
  readonly aliases: readonly { readonly name: string; readonly rules: readonly string[] }[];
}

export interface Source extends OldPeers {
  readonly product: string;
  readonly privateKey?: string;
  readonly port?: number;
  readonly endpoint?: string;
  readonly mtu?: number;
  /** To be shown, never run. */
  readonly hooks: readonly string[];
  /** It ran in a container, so clients may have called another port than `port`. */
  readonly container?: boolean;
  /** Set if the files do not show whether the old server carried its clients to the internet. */
  readonly nat?: "not found";
  /** The resolvers that old configs name, as far as the files say. */
  readonly resolvers?: readonly string[];
  /** What the operator should know about how the files were read. */
  readonly remarks: readonly string[];
}

/** The files at hand, by their paths from the folder that was named. */
export interface Files {
  /** For messages. */
  pathOf(name: string): string;
  read(name: string): Uint8Array | undefined;
}

export const PLAIN_PEER = {
  enabled: true,
  expires: null,
  internet: false,
  rules: [],
  endpoint: null,
  keepalive: 0,
  presharedKey: null,
} as const;

export function hostAndPort(host: string | undefined, port: unknown): string | undefined {
  if (!host) return undefined;
  return `${isIpv6(host) && !host.startsWith("[") ? `[${host}]` : host}${port ? `:${scalarText(port)}` : ""}`;
}

/** Whether a client's AllowedIPs hold a default route, or the large pieces that people put in its place. */
export function routesInternet(list: string): boolean {
  return list.split(/[\s,]+/).map(parseRange).some((range) =>
    range && !isIpv6(range) && prefixLength(range) < 7
  );
}

/** The distinct addresses in DNS settings, which may also hold search domains. */
export function addressesIn(lists: readonly unknown[]): string[] {
  const words = [...new Set(lists)].flatMap((list) => scalarText(list).split(/[\s,"[\]]+/));
  return [...new Set(words.flatMap((word) => parseAddress(word) ?? []))];
}

/** The server's addresses, where those that the operator gave replace the files' own of the same family. */
export function withGivenAddresses(found: readonly string[], given: readonly string[]): string[] {
  return [...given, ...found.filter((address) => !given.some((other) => isIpv6(other) === isIpv6(address)))];
}

const MAX_LIST_ITEMS = 100_000;

/** Checks values from a database or JSON, where there is no line to name, but a record. */
export function checker(place: string) {
  const refuse = (what: string) => new Refusal("broken-file", `${place}: ${what}.`);
  return {
    key(value: unknown, what: string): string {
      if (typeof value === "string" && isKey(value.trim())) return value.trim();
      throw refuse(`the ${what} is missing or malformed`);
    },
    range(value: unknown): string {
      const range = parseRange(scalarText(value).trim());
      if (range) return range;
      throw refuse(`${quote(scalarText(value))} is not an address or a range`);
    },
    address(value: unknown): string {
      const address = parseAddress(scalarText(value).trim().split("/")[0]!);
      if (address) return address;
      throw refuse(`${quote(scalarText(value))} is not an address`);
    },
    /** Without a zone, it is UTC, as SQLite writes it. */
    time(value: unknown): number | null {
      if (!value) return null;
      const time = parseTime(scalarText(value).trim());
      if (time !== undefined) return time;
      throw refuse(`${quote(scalarText(value))} is not a time with the year first`);
    },
    flag(value: unknown): boolean {
      const text = scalarText(value ?? true).trim().toLowerCase();
      if (["true", "1", "yes", "false", "0", "no"].includes(text)) return ["true", "1", "yes"].includes(text);
      throw refuse(`${quote(text)} is neither true nor false`);
    },
    /** A list that is stored as JSON text. */
    list(value: unknown): unknown[] {
      let list;
      try {
        list = JSON.parse(scalarText(value ?? "[]"));
      } catch {
        throw refuse("a list is not valid JSON");
      }
      if (list === "") return [];
      if (!Array.isArray(list)) throw refuse("a list is not in [brackets]");
      if (list.length > MAX_LIST_ITEMS) throw refuse("a list has more than 100,000 items");
      return list;
    },
  };
}

/** The start of an imported key that was given up. A second import of the old files must not let it in again. */
export const OLD_KEY = entryKind<{ readonly start: string }>({
  word: "old-key",
  web: "reads",
  read: ([start]) => ({
    start: checkWord(start, (word) => /^[\w+/]{16}$/.test(word), "the first 16 characters of a key"),
  }),
  write: ({ start }) => [start],
  key: ({ start }) => start,
});

export interface Mapping {
  readonly peer: string;
  readonly user: string;
  readonly name?: string;
  /** The letters of `peer` may have been misread or lost, so only a peer with exactly this name is meant. */
  readonly doubtful?: boolean;
  /** `FILE:LINE` */
  readonly place: string;
}

export interface ImportRow {
  readonly old_name: string;
  readonly pubkey: string;
  /** Absent if the peer is left out, and `skipped` says why. */
  readonly device?: DeviceView;
  readonly skipped?: string;
}
