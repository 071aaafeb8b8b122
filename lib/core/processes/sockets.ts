// The Unix sockets on which daemons ask the web process.
import type { BareFeature } from "../model/bare_feature.ts";
import { unavailable } from "../model/refusal.ts";
import { serverRuns } from "../server/presence.ts";
import { WEB_ID } from "../server/web_daemon.ts";
import { runningFeatures, runtimeFolder, type Settings } from "../settings/settings.ts";
import type { State } from "../state.ts";
import type { FileStore } from "../store/file_store.ts";
import type { Store } from "../store/store.ts";
import { accounts } from "../system/processes.ts";
import { eventually } from "../system/waiting.ts";
import { childSocket, makeSocketFolder } from "./child.ts";
import type { ConnectionHandler, SocketHandler } from "./socket_keeper.ts";

export interface AskedSocket {
  readonly name: string;
  /** The one account that can connect, beside root. */
  readonly account: string;
  isWanted(state: State): boolean;
  /** Runs in the web process. */
  handler(store: Store): Promise<SocketHandler | ConnectionHandler> | SocketHandler;
}

export interface HasSockets extends BareFeature {
  /** Where its daemons ask the web process. */
  readonly sockets?: readonly AskedSocket[];
}

export function socketPath(settings: Settings, { name }: Pick<AskedSocket, "name">): string {
  return childSocket(runtimeFolder(settings), name);
}

export function wantedSockets(state: State): AskedSocket[] {
  return runningFeatures(state.settings).flatMap(({ sockets = [] }: HasSockets) => sockets).filter((
    { isWanted },
  ) => isWanted(state));
}

/** Tells whether the socket is wanted, and its account is there. That comes with the daemon's package. */
export function prepareSocket(store: FileStore, name: string): boolean {
  const socket = wantedSockets(store.current).find((socket) => socket.name === name);
  const account = accounts().find(({ name }) => name === socket?.account);
  if (account) makeSocketFolder(store.current.settings, name, account.uid, WEB_ID);
  return account !== undefined;
}

/** The web process opens a socket a moment after the change that calls for it. */
export async function awaitSocket(settings: Settings, socket: AskedSocket, patience: number): Promise<void> {
  const isOpen = () =>
    !serverRuns(settings) ||
    Deno.connect({ transport: "unix", path: socketPath(settings, socket) }).then(
      (open) => (open.close(), true),
      () => false,
    );
  if (!await eventually(isOpen, patience)) {
    throw unavailable(`The web process does not answer on its socket "${socket.name}".`);
  }
}
