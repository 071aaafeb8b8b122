// Filtering, as two response policy zones: a small one of exceptions, and behind it the large one of blocked names.
import { createHash } from "node:crypto";
import { join } from "node:path";
import { setImmediate as letOthersRun } from "node:timers/promises";
import type { Community } from "../model/community.ts";
import { isIpv6, parseAddress } from "../model/ip.ts";
import { isDomain } from "../model/names.ts";
import { addressesOf } from "../model/network.ts";
import { Refusal } from "../model/refusal.ts";
import type { Settings } from "../settings/settings.ts";
import { makeFolder, readTextIfThere, statIfThere, writeAtomic } from "../system/files.ts";
import { decodeStream } from "../system/text.ts";
import { nextSerial } from "./zone_file.ts";

export const POLICY_ZONES = ["exceptions.rpz", "blocked.rpz"] as const;
/** After any compression is undone. */
const MAX_LIST_MIB = 64;
const MAX_LINE_MIB = 1;
const MAX_NAMES = 5_000_000;

/** The names in a hosts file or a plain list. Whatever else is in it is passed over, as such lists are never clean. */
export function parseList(text: string): string[] {
  const names = new Set<string>();
  for (const line of text.toLowerCase().split(/\n+/)) {
    if (!line.includes(".")) continue;
    const words = line.replace(/(^|\s)[#!;].*/s, "").trim().split(/\s+/);
    const isHosts = words.length > 1 && parseAddress(words[0]!) !== undefined;
    for (const word of isHosts ? words.slice(1) : words.length === 1 ? words : []) {
      const name = word.replace(/^(\*\.|\|\|)|(\.|\^)$/g, "");
      // A last label like rpz-ip would make the line a rule of another kind.
      const isOdd = name.length > 230 || !name.includes(".") ||
        /^[\d.]+$|\.(rpz-[\w-]+|localdomain)$/.test(name);
      if (!isOdd && isDomain(name.replaceAll("_", "x"))) names.add(name);
    }
  }
  return [...names];
}

/** Each list's last good copy, one name a line. */
export function listPath({ paths }: Settings, source: string): string {
  return join(paths.dir, "filter", `${createHash("sha256").update(source).digest("hex").slice(0, 16)}.txt`);
}

export function isUrl(source: string): boolean {
  return /^https?:\/\//.test(source);
}

/** A URL's query or login may be a secret. */
export function sourceName(source: string): string {
  return isUrl(source) ? source.replace(/\/\/[^/]*@/, "//").replace(/\?.*/, "?…") : source;
}

function refuseList(source: string, cause: string): Refusal {
  return new Refusal("unavailable", `The list ${sourceName(source)} ${cause}.`, "source");
}

async function* download(source: string): AsyncGenerator<Uint8Array> {
  let size = 0;
  try {
    const response = isUrl(source)
      ? await fetch(source, { signal: AbortSignal.timeout(120_000) })
      : new Response(Deno.openSync(source).readable);
    if (!response.ok) {
      await response.body?.cancel();
      throw refuseList(source, `answered ${response.status}`);
    }
    for await (const chunk of response.body ?? []) {
      if ((size += chunk.length) > MAX_LIST_MIB << 20) {
        throw refuseList(source, `is larger than ${MAX_LIST_MIB} MiB`);
      }
      yield chunk;
    }
  } catch (error) {
    throw error instanceof Refusal
      ? error
      : refuseList(source, `cannot be fetched (${(error as Error).name})`);
  }
}

/** Parses the list as it arrives, and lets the server answer requests between its pieces. */
export async function fetchList(source: string): Promise<string[]> {
  const lineTooLong = () => refuseList(source, `has a line of more than ${MAX_LINE_MIB} MiB`);
  // Until the list is known to fit, each piece's names are one string. A set of them takes several times the memory.
  const pieces = [];
  for await (const text of decodeStream(download(source), MAX_LINE_MIB << 20, lineTooLong)) {
    const found = parseList(text);
    if (found.length > 0) pieces.push(found.join("\n"));
    await letOthersRun();
  }
  const names = new Set<string>();
  for (const piece of pieces) {
    for (const name of piece.split("\n")) names.add(name);
    if (names.size > MAX_NAMES) throw refuseList(source, `holds more than ${MAX_NAMES / 1e6} million names`);
    await letOthersRun();
  }
  if (names.size === 0) {
    throw refuseList(source, "holds no names: it must be a hosts file, or one domain on each line");
  }
  return [...names];
}

export async function keepList(settings: Settings, source: string, names: readonly string[]): Promise<void> {
  makeFolder(join(settings.paths.dir, "filter"), 0o755);
  await writeAtomic(listPath(settings, source), `${names.join("\n")}\n`, { mode: 0o644 });
}

export function policyPath({ paths }: Settings, zone: string): string {
  return join(paths.named ?? paths.run, zone);
}

/** The first line holds a stamp of what the zone was made from, which spares making 400,000 lines to compare them. */
async function writePolicy(
  settings: Settings,
  name: string,
  madeFrom: string,
  body: () => string,
  now: number,
) {
  const path = policyPath(settings, name);
  const stamp = createHash("sha256").update(madeFrom).digest("hex").slice(0, 16);
  const start = new Uint8Array(64);
  if (statIfThere(path)) {
    using file = Deno.openSync(path);
    file.readSync(start);
  }
  const [, old, serial = "0"] = /^; (\w+) (\d+)/.exec(new TextDecoder().decode(start)) ?? [];
  if (old === stamp) return { name, path, serial: Number(serial) };
  const next = nextSerial(Number(serial), now);
  const head =
    `; ${stamp} ${next}\n$TTL 60\n@ SOA localhost. nobody.localhost. ${next} 300 60 1209600 5\n@ NS localhost.\n`;
  await writeAtomic(path, head + body(), { mode: 0o644, durable: false });
  return { name, path, serial: next };
}

function clientTrigger(address: string): string {
  const parts = isIpv6(address)
    ? address.replace("::", ":zz:").split(":").filter(Boolean)
    : address.split(".");
  return `${isIpv6(address) ? 128 : 32}.${parts.reverse().join(".")}.rpz-client-ip`;
}

export function isFiltering({ entries }: Pick<Community, "entries">): boolean {
  return entries.blocklist.length + entries.filter.length > 0;
}

/** Nothing while there is nothing to filter. A name stands for all that is below it too. */
export async function writePolicyZones(settings: Settings, community: Community, now: number) {
  const { entries, devices, members } = community;
  if (!isFiltering({ entries })) return [];
  const rule = (name: string, action: string) => `${name} ${action}\n*.${name} ${action}\n`;
  const PASS = "CNAME rpz-passthru.";
  const exceptions = [
    ...devices.filter(({ unfiltered, user }) => unfiltered && !members.get(user)!.filterLocked).flatMap(
      addressesOf,
    ).map((address) => `${clientTrigger(address)} ${PASS}\n`),
    rule(settings.tld, PASS),
    ...entries.filter.filter(({ name }) => name !== settings.tld).map(({ name, answer }) =>
      rule(
        name,
        answer === "allow"
          ? PASS
          : answer === "block"
          ? "CNAME ."
          : `${isIpv6(answer) ? "AAAA" : "A"} ${answer}`,
      )
    ),
  ].join("");
  const lists = entries.blocklist.map(({ source }) => listPath(settings, source));
  const blocked = () => {
    const names = new Set(lists.flatMap((path) => readTextIfThere(path)?.split("\n") ?? []));
    return [...names].map((name) => name && rule(name, "CNAME .")).join("");
  };
  return await Promise.all([
    writePolicy(settings, POLICY_ZONES[0], exceptions, () => exceptions, now),
    writePolicy(
      settings,
      POLICY_ZONES[1],
      String(lists.map((path) => [path, statIfThere(path)?.mtime?.getTime()])),
      blocked,
      now,
    ),
  ]);
}
