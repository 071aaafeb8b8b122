// Switching the log, and keeping it in the privileged process.
import { changeAsAdmin } from "../../core/actions/plan.ts";
import { hasDnstap, type NamedPart, namedPaths, requireOwnNamed } from "../../core/dns/named_conf.ts";
import type { Community } from "../../core/model/community.ts";
import { entryKind } from "../../core/model/entries.ts";
import type { Actor } from "../../core/model/permissions.ts";
import type { Chore } from "../../core/server/schedule.ts";
import type { State } from "../../core/state.ts";
import type { FileStore } from "../../core/store/file_store.ts";
import type { Done, Store } from "../../core/store/store.ts";
import { statIfThere } from "../../core/system/files.ts";
import { QueryFile } from "./query_file.ts";
import { QueryLog } from "./query_log.ts";

const logs = new WeakMap<FileStore, QueryLog>();

export function logOf(store: FileStore): QueryLog {
  return logs.getOrInsertComputed(store, () => new QueryLog());
}

export function setQueryLog(store: Store, actor: Actor, on: boolean): Promise<Done<void>> {
  return changeAsAdmin(store, actor, (draft) => {
    requireOwnNamed(draft.settings);
    draft.edits.push(QUERY_LOG.putOrDrop(on, {}));
    draft.did(`turned the query log ${on ? "on" : "off"}`);
  });
}

export function keepQueryLog(store: FileStore): Chore {
  let file: QueryFile | undefined;
  return {
    name: "query log",
    get every() {
      return file ? 1000 : 30_000;
    },
    async run() {
      const { settings, community } = store.current;
      const [channel, { tap, key, queries }] = [await queryChannel(community), namedPaths(settings)];
      // The key's group is the one that named runs with.
      if (channel === "dnstap") logOf(store).listenAt(tap, statIfThere(key)?.gid ?? undefined);
      if (!channel) logOf(store).listenAt(undefined, undefined);
      if (channel === "file") {
        for (const line of (file ??= new QueryFile(queries)).read()) {
          logOf(store).add(Buffer.from(line, "latin1"), true);
        }
      } else {
        file?.forget();
        file = undefined;
      }
    },
  };
}

function tapping(socket: string): string {
  return `dnstap { client query; auth query; };\n  dnstap-output unix "${socket}";\n  fstrm-set-reopen-interval 1;`;
}

/** How named hands its questions over, if the query log is on. */
async function queryChannel(community: Community): Promise<"dnstap" | "file" | undefined> {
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

export const QUERY_LOG = entryKind({
  word: "query-log",
  web: "changes",
  read: () => ({}),
  write: () => [],
  key: () => "",
});
