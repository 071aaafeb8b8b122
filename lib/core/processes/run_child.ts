// The life of a child: it calls the privileged process, serves, and ends when that one does.
import { type Program, usage } from "../cli/command.ts";
import { say } from "../cli/output.ts";
import { messageOf } from "../model/refusal.ts";
import { childrenOf } from "../server/web.ts";
import { keepMemoryLow } from "../system/memory.ts";
import { logUnhandledFaults } from "../system/waiting.ts";
import { CHILD_WORD, controlSocket } from "./child.ts";
import { ParentLink } from "./parent_link.ts";

export async function runChild(program: Program, role: string, runtime: string): Promise<number> {
  const child = childrenOf(program.features).find((child) => child.role === role);
  if (!child) throw usage(`${CHILD_WORD} is for the server's own use.`);
  // Without a server there is nothing to do, and systemd is not to try again.
  const link = await ParentLink.connect(controlSocket(runtime, child)).catch((error) =>
    say(messageOf(error))
  );
  if (!link) return 0;
  logUnhandledFaults(link.log);
  keepMemoryLow();
  const serve = async () => {
    const problem = await child.serve(link, program, runtime).then(() => undefined, messageOf);
    await link.ask({ type: "started", problem });
    return problem ? undefined : link.closed;
  };
  await Promise.race([link.closed, serve()]);
  return 0;
}
