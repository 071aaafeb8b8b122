// nginx asks about a visitor once, when a request starts, but a WebSocket or an upload goes on for hours. So each
// admitted connection is written down, and judged again after every change. The list is a file under /run, because the
// connections outlive a restart of the server, and a command must be able to end them too.
import { runtimeFolder, type Settings } from "../../core/settings/settings.ts";
import type { State } from "../../core/state.ts";
import type { FileStore } from "../../core/store/file_store.ts";
import { readTextIfThere } from "../../core/system/files.ts";
import { replaceLog } from "../../core/system/log_files.ts";
import { admit, type Visit } from "./admission.ts";
import { type Connection, endConnections, listConnections } from "./connections.ts";

export interface OpenVisit extends Visit {
  /** The visitor's port, and nginx's number for the connection, which tells it from an earlier one on that port. */
  readonly port: number;
  readonly serial: string;
  /** Who the app was told that the visitor is. */
  readonly user: string;
}

/** After this many new lines, those of closed connections are dropped. */
const TIDY_AFTER = 2000;

function pathOf(settings: Settings): string {
  return runtimeFolder(settings, "visits");
}

function linesOf(settings: Settings): string[] {
  // The last piece is empty, or a line that is just being written.
  return (readTextIfThere(pathOf(settings)) ?? "").split("\n").slice(0, -1);
}

/** Follows the lines of a connection that was ended, so that the next connection from its port is not taken for it. */
const ENDED = "ended ";

/** The visits that each port's latest connection has made, unless that was ended. */
function openVisits(lines: readonly string[]): Map<string, Set<string>> {
  const [open, serials] = [new Map<string, Set<string>>(), new Map<string, string>()];
  for (const line of lines) {
    const isEnd = line.startsWith(ENDED);
    const visit = visitOf(isEnd ? line.slice(ENDED.length) : line);
    const socket = socketOf(visit);
    const isSame = serials.get(socket) === visit.serial;
    if (isEnd ? isSame : !isSame) open.delete(socket);
    if (isEnd) continue;
    serials.set(socket, visit.serial);
    open.getOrInsertComputed(socket, () => new Set()).add(line);
  }
  return open;
}

function append(settings: Settings, lines: readonly string[]): void {
  Deno.writeTextFileSync(pathOf(settings), lines.map((line) => `${line}\n`).join(""), {
    append: true,
    mode: 0o600,
  });
}

function lineOf({ address, port, serial, domain, upstream, user }: OpenVisit): string {
  return [address, port, serial, domain, upstream, user].join(" ");
}

function visitOf(line: string): OpenVisit {
  const [address = "", port, serial = "", domain = "", upstream = "", user = ""] = line.split(" ");
  return { address, port: Number(port), serial, domain, upstream, user };
}

function socketOf({ address, port }: Pick<Connection, "address" | "port">): string {
  return `${address} ${port}`;
}

async function tidy(settings: Settings): Promise<void> {
  const earlier = linesOf(settings).length;
  const open = new Set((await listConnections(settings)).map(socketOf));
  const lines = linesOf(settings);
  const kept = [...openVisits(lines.slice(0, earlier))].flatMap(([socket, visits]) =>
    open.has(socket) ? [...visits] : []
  );
  replaceLog(pathOf(settings), [...kept, ...lines.slice(earlier)].map((line) => `${line}\n`).join(""));
}

let linesAdded = 0;

/**
 * Only the privileged process adds visits. It judges the visit again, since a change may have withdrawn it after the
 * web process looked. If it cannot write, it throws, and the visitor is refused: such a connection could never be ended.
 */
export function recordVisit(store: FileStore, visit: OpenVisit): boolean {
  const state = store.current;
  if (admit(state, visit, store.now())?.user !== visit.user) return false;
  append(state.settings, [lineOf(visit)]);
  // A list that stays long costs only time, and is tidied at the next try.
  if (++linesAdded % TIDY_AFTER === 0) tidy(state.settings).catch(() => {});
  return true;
}

/** Ends each connection whose visitor would be refused now, or would be known by another name. */
export async function endWithdrawnVisits({ settings, community }: State, now: number): Promise<void> {
  const users = new Map<string, string | undefined>();
  const isWithdrawn = (visit: OpenVisit) =>
    visit.user !== users.getOrInsertComputed(
      `${visit.address} ${visit.domain} ${visit.upstream}`,
      () => admit({ settings, community }, visit, now)?.user,
    );
  const over = new Map<string, string>();
  for (const [socket, lines] of openVisits(linesOf(settings))) {
    const withdrawn = lines.values().find((line) => isWithdrawn(visitOf(line)));
    if (withdrawn) over.set(socket, withdrawn);
  }
  if (over.size === 0) return;
  await endConnections(
    settings,
    (connection) => connection.gatewayPort === 443 && over.has(socketOf(connection)),
  );
  append(settings, Array.from(over.values(), (line) => ENDED + line));
}
