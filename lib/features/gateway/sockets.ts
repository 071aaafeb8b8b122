// The Unix sockets on which daemons ask the running server.
import { runtimeFolder, type Settings } from "../../core/settings/settings.ts";
import { removeIfThere, statIfThere } from "../../core/system/files.ts";
import { accounts } from "../../core/system/processes.ts";

export interface AskedSocket {
  path(settings: Settings): string;
  /** The group that may connect, beside root. */
  group(): number | undefined;
  /** What answers: a handler of HTTP requests, or for another protocol one of whole connections. */
  handler(settings: Settings): Promise<SocketHandler> | SocketHandler | ConnectionHandler;
}

export type SocketHandler = (request: Request) => Response | Promise<Response>;

export interface ConnectionHandler {
  serve(connection: Deno.Conn): Promise<void>;
}

type Listening = Pick<Deno.HttpServer, "shutdown">;

function listenAt(path: string, handler: SocketHandler | ConnectionHandler): Listening {
  if (typeof handler === "function") return Deno.serve({ path, onListen: () => {} }, handler);
  const listener = Deno.listen({ transport: "unix", path });
  const accept = async () => {
    for await (const connection of listener) handler.serve(connection).catch(() => {});
  };
  accept().catch(() => {});
  return { shutdown: () => Promise.try(() => listener.close()) };
}

export function gidOf(account: string): number | undefined {
  return accounts().find(({ name }) => name === account)?.gid;
}

/** Gives a function that opens the socket, unless it is open. It is opened again if its file has gone. */
export function socketKeeper(socket: AskedSocket): (settings: Settings) => Promise<void> {
  let [server, opened]: [Listening | undefined, number] = [undefined, 0];
  return async (settings) => {
    const path = socket.path(settings);
    if (!statIfThere(runtimeFolder(settings)) || (server && statIfThere(path))) return;
    const handler = await socket.handler(settings);
    // An upload on the old socket may go on for long, so this is not waited for.
    server?.shutdown().catch(() => {});
    // Deno deletes a socket's file when it closes, which by then could be its successor's. So each has a name of its own first.
    const draft = `${path}.${++opened}`;
    removeIfThere(draft);
    server = listenAt(draft, handler);
    Deno.chownSync(draft, null, socket.group() ?? null);
    Deno.chmodSync(draft, 0o660);
    Deno.renameSync(draft, path);
  };
}
