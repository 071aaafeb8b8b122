// A command starts by reading all of wg0.conf and comparing every live peer, which takes seconds in the largest
// community. A running server has done both already. So it offers to make a command's change, on a socket that only
// the folder's owner can reach. Each side sends one line of JSON, after a greeting that shows the server to be awake.
import { Buffer } from "node:buffer";
import { dirname, join } from "node:path";
import { logLine } from "../model/log_entries.ts";
import { messageOf, Refusal, unavailable, withoutKeys } from "../model/refusal.ts";
import { SocketKeeper } from "../processes/socket_keeper.ts";
import type { Chore } from "../server/schedule.ts";
import type { Settings } from "../settings/settings.ts";
import type { FileStore } from "../store/file_store.ts";
import { lastGoodPaths } from "../store/reader.ts";
import type { Done } from "../store/store.ts";
import { statIfThere } from "../system/files.ts";
import { writeAll } from "../system/sockets.ts";
import { withDeadline } from "../system/waiting.ts";
import { type Act, type Command, COMMON_OPTIONS, type Invocation } from "./command.ts";

/** About 1,000 devices. Below it, a command takes little longer by itself than it takes to start. */
const LARGE_CONF_BYTES = 250_000;
const GREETING_PATIENCE_MS = 2000;

interface Request extends Pick<Invocation, "args" | "flags"> {
  readonly command: string;
}

/** With neither field, the server declines: it is of a version that lacks the command or an option. */
interface Answer {
  /** `deeds` are the lines for the log. A server of an earlier version calls them that. */
  readonly done?: Omit<Done<unknown>, "logEntries"> & { readonly deeds?: readonly string[] };
  readonly refusal?: Pick<Refusal, "kind" | "message">;
}

function socketPath(dir: string): string {
  return join(dirname(lastGoodPaths(dir).conf), "commands.sock");
}

function isLarge({ paths }: Settings): boolean {
  return (statIfThere(paths.wireguard)?.size ?? 0) > LARGE_CONF_BYTES;
}

function writeLine(connection: Deno.Conn, value: unknown): Promise<void> {
  return writeAll(connection, Buffer.from(`${JSON.stringify(value)}\n`));
}

async function readLine<T>(connection: Deno.Conn): Promise<T> {
  const chunks = [];
  while (chunks.at(-1)?.at(-1) !== 10) {
    const chunk = Buffer.alloc(65_536);
    const count = await connection.read(chunk);
    if (count === null) throw new Error("The other side hung up");
    chunks.push(chunk.subarray(0, count));
  }
  return JSON.parse(Buffer.concat(chunks).toString());
}

async function answerTo(
  store: FileStore,
  commands: readonly Command[],
  { command, args, flags }: Request,
): Promise<Answer> {
  const { act, options } = commands.find(({ name }) => name === command) ?? {};
  if (!act || !Object.keys(flags).every((name) => Object.hasOwn({ ...options, ...COMMON_OPTIONS }, name))) {
    return {};
  }
  try {
    const { logEntries, ...done } = await act(store, { args, flags });
    const warnings = [...new Set([...done.warnings, ...await store.awaitFollowUps()])];
    return { done: { ...done, warnings, deeds: logEntries?.map(logLine) } };
  } catch (error) {
    return {
      refusal: {
        kind: error instanceof Refusal ? error.kind : "unavailable",
        message: withoutKeys(messageOf(error)),
      },
    };
  }
}

/** The server's side. It listens once the community is large, and again if someone has deleted the socket. */
export function takeCommands(store: FileStore, commands: readonly Command[]): Chore {
  const socket = new SocketKeeper(0o600);
  const serve = async (connection: Deno.Conn) => {
    using _closing = connection;
    await writeLine(connection, "wagonet");
    await writeLine(connection, await answerTo(store, commands, await readLine(connection)));
  };
  return {
    name: "commands",
    every: 30_000,
    run() {
      const path = socketPath(store.dir);
      try {
        if (store.current.confBytes.length > LARGE_CONF_BYTES && !socket.isOpenAt(path)) {
          socket.open(path, { serve });
        }
      } catch {
        // The path is too long for a socket, or the disk is full. Commands then work by themselves.
      }
      return Promise.resolve();
    },
  };
}

async function greetedBy(path: string): Promise<Deno.Conn | undefined> {
  let connection;
  try {
    connection = await Deno.connect({ transport: "unix", path });
    await withDeadline(readLine(connection), GREETING_PATIENCE_MS, () => new Error("The server hangs"));
    return connection;
  } catch {
    connection?.close();
  }
}

/** Makes a command's change: through the running server if that is quicker, and otherwise in this process. */
export async function perform<T>(
  store: FileStore,
  name: string,
  act: Act<T>,
  { args, flags }: Pick<Invocation, "args" | "flags">,
): Promise<Done<T>> {
  using connection = isLarge(store.readSettings()) ? await greetedBy(socketPath(store.dir)) : undefined;
  if (!connection) return await act(store, { args, flags });
  const { done, refusal } = await writeLine(connection, { command: name, args, flags })
    .then(() => readLine<Answer>(connection))
    .catch(() => {
      throw unavailable(
        "The running server stopped before it answered. See whether the change was made, and else try again.",
      );
    });
  if (refusal) throw new Refusal(refusal.kind, refusal.message);
  done?.deeds?.forEach((line) => store.log(line));
  return done ? { ...done, deeds: undefined } as Done<T> : await act(store, { args, flags });
}
