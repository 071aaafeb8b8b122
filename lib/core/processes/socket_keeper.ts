// Opens a Unix socket, and opens it again if its file has gone. Unless it has a mode, its folder decides who can reach it.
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

/** Where the first, the second or a later socket for this path is opened, before it is moved there. */
export function draftPath(path: string, count: number): string {
  return `${path}.${count}`;
}

export class SocketKeeper {
  #server?: Listening;
  #opened = 0;

  constructor(readonly mode = 0o666) {}

  /** It is false again if the socket's file has gone. */
  isOpenAt(path: string): boolean {
    return this.#server !== undefined && statIfThere(path) !== undefined;
  }

  /** An upload on it may go on for long, so this does not wait. */
  close(): void {
    this.#server?.shutdown().catch(() => {});
    this.#server = undefined;
  }

  open(path: string, handler: SocketHandler | ConnectionHandler): void {
    this.close();
    // Deno deletes a socket's file when it closes, which by then could be its successor's. So each has a name of its own first.
    const draft = draftPath(path, ++this.#opened);
    removeIfThere(draft);
    this.#server = listenAt(draft, handler);
    Deno.chmodSync(draft, this.mode);
    Deno.renameSync(draft, path);
  }
}
