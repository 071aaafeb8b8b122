// The life of a parser's process: it loads its code and opens its input, gives up its rights, and then parses.
import process from "node:process";
import { messageOf, Refusal } from "../model/refusal.ts";
import { hasAccount, NOBODY } from "../system/processes.ts";
import { writeAll } from "../system/sockets.ts";
import type { OutputLine, Parser } from "./parser.ts";

function giveUpRights({ fetches }: Parser): void {
  if (hasAccount(NOBODY.uid)) {
    process.setgid!(NOBODY.gid);
    process.setuid!(NOBODY.uid);
  }
  // Reading and writing stay, since SQLite works on a copy among the temporary files.
  for (const name of ["run", "ffi", "env", "sys", "import", ...fetches ? [] : ["net"] as const] as const) {
    Deno.permissions.revokeSync({ name });
  }
}

function say(said: OutputLine): Promise<void> {
  return writeAll(Deno.stdout, new TextEncoder().encode(`${JSON.stringify(said)}\n`));
}

export async function runParser(parser: Parser): Promise<void> {
  try {
    const parse = await parser.prepare(...await new Response(Deno.stdin.readable).json() as never);
    giveUpRights(parser);
    for await (const piece of parse()) await say({ piece });
    await say({ isDone: true });
  } catch (error) {
    const { kind, field } = error instanceof Refusal
      ? error
      : { kind: "unavailable" as const, field: undefined };
    await say({ kind, message: messageOf(error), field });
  }
}
