// Opens the Unix socket on which a child answers a daemon. Its folder decides who can reach it.
import { removeIfThere, statIfThere } from "../system/files.ts";

export type SocketHandler = (request: Request) => Response | Promise<Response>;

/** For another protocol than HTTP. */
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

export class SocketKeeper {
  #server?: Listening;
  #opened = 0;

  /** It is false again if the socket's file has gone. */
  isOpenAt(path: string): boolean {
    return this.#server !== undefined && statIfThere(path) !== undefined;
  }

  open(path: string, handler: SocketHandler | ConnectionHandler): void {
    // An upload on the old socket may go on for long, so this is not waited for.
    this.#server?.shutdown().catch(() => {});
    // Deno deletes a socket's file when it closes, which by then could be its successor's. So each has a name of its own first.
    const draft = `${path}.${++this.#opened}`;
    removeIfThere(draft);
    this.#server = listenAt(draft, handler);
    Deno.chmodSync(draft, 0o666);
    Deno.renameSync(draft, path);
  }
}
