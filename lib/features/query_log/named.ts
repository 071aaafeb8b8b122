// How named is told to hand its questions over.
import { hasDnstap, type NamedPart, namedPaths } from "../../core/dns/named_conf.ts";
import type { State } from "../../core/feature.ts";
import type { Community } from "../../core/model/community.ts";
import { entryKind } from "../../core/model/entries.ts";

function tapping(socket: string): string {
  return `dnstap { client query; auth query; };\n  dnstap-output unix "${socket}";\n  fstrm-set-reopen-interval 1;`;
}

/** How named hands its questions over, if the query log is on. */
export async function queryChannel(community: Community): Promise<"dnstap" | "file" | undefined> {
  if (QUERY_LOG.of(community).length === 0) return undefined;
  return await hasDnstap() ? "dnstap" : "file";
}

function loggingTo(path: string): string {
  return `logging {\n  channel members { file "${path}" versions 1 size 1m; };\n  category queries { members; };\n};\n`;
}

export async function namedPart({ settings, community }: State): Promise<NamedPart> {
  const [channel, { tap, queries }] = [await queryChannel(community), namedPaths(settings)];
  if (channel === "file") return { statements: loggingTo(queries), logsQueries: true };
  return channel ? { options: tapping(tap) } : {};
}

export const QUERY_LOG = entryKind({ word: "query-log", read: () => ({}), write: () => [], key: () => "" });
