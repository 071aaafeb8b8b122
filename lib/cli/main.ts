// Arguments in, a command, an exit code out.
import { quote, Refusal, withoutKeys } from "../model/refusal.ts";
import { Store } from "../store/store.ts";
import { VERSION } from "../version.ts";
import { type Command, parse, usage } from "./command.ts";
import { accessCommands } from "./commands/access.ts";
import { beyondCommands } from "./commands/beyond.ts";
import { deviceCommands } from "./commands/devices.ts";
import { dnsCommands } from "./commands/dns.ts";
import { machineCommands } from "./commands/machine.ts";
import { migratingCommands } from "./commands/migrating.ts";
import { runningCommands } from "./commands/running.ts";
import { serviceCommands } from "./commands/services.ts";
import { siteCommands } from "./commands/sites.ts";
import { upkeepCommands } from "./commands/upkeep.ts";
import { userCommands } from "./commands/users.ts";
import { commandHelp, listHelp } from "./help.ts";
import { print, say } from "./output.ts";

export const COMMANDS: readonly Command[] = [
  ...runningCommands,
  ...upkeepCommands,
  ...userCommands,
  ...deviceCommands,
  ...accessCommands,
  ...dnsCommands,
  ...siteCommands,
  ...serviceCommands,
  ...beyondCommands,
  ...migratingCommands,
  ...machineCommands,
];

/** --dir may stand before the command's words. It is moved behind them. */
function wordsFirst(argv: readonly string[]): string[] {
  const at = argv.slice(0, 2).findIndex((word) => word === "--dir" || word.startsWith("--dir="));
  if (at < 0) return [...argv];
  const length = argv[at] === "--dir" ? 2 : 1;
  const rest = argv.toSpliced(at, length);
  const words = COMMANDS.some(({ name }) => name === rest[0]) ? 1 : 2;
  return rest.toSpliced(words, 0, ...argv.slice(at, at + length));
}

async function dispatch(argv: readonly string[], found: Command | undefined): Promise<number> {
  if (!found) return withoutCommand(argv);
  const { args, flags } = parse(found, argv.slice(found.name.split(" ").length));
  if (flags.help) {
    print(commandHelp(found));
    return 0;
  }
  if (flags.dir === "") throw usage("--dir is empty.");
  const dir = flags.dir as string | undefined ?? found.dir ?? (Deno.env.get("WAGONET_DIR") || "/etc/wagonet");
  const open = (options = {}) => new Store(dir, { log: sayDeed, ...options });
  return await found.run({ args, flags: flags as Record<string, boolean>, open, commands: COMMANDS }) ?? 0;
}

/** The log's "operator added device …" is, to the operator, "Added device …". */
function sayDeed(line: string): void {
  say(`${line.replace(/^(?:operator )?(.)/, (_, first) => first.toUpperCase())}.`);
}

function withoutCommand([first, second]: readonly string[]): number {
  if (first === "--version") {
    print(`wagonet ${VERSION}\n`);
    return 0;
  }
  const group = COMMANDS.filter(({ name }) => name.startsWith(`${first} `));
  const word = group.length > 0 ? second : first;
  const help = listHelp(group.length > 0 ? group : COMMANDS);
  if (word === "--help" || word === "-h") {
    print(help);
    return 0;
  }
  say(
    word === undefined || word.startsWith("--dir")
      ? help
      : `error: ${quote(word)} is not a command.\n\n${help}`,
  );
  return 2;
}

export async function main(typed: readonly string[]): Promise<number> {
  const argv = wordsFirst(typed[0] === "help" ? [...typed.slice(1), "--help"] : typed);
  const found = COMMANDS.find(({ name }) => name === argv[0] || name === `${argv[0]} ${argv[1]}`);
  try {
    return await dispatch(argv, found);
  } catch (error) {
    // As in `wagonet device list | head`.
    if (error instanceof Deno.errors.BrokenPipe) return 1;
    const isExpected = error instanceof Refusal || error instanceof Deno.errors.PermissionDenied ||
      error instanceof Deno.errors.NotCapable;
    if (/--allow-/.test(String(error))) {
      say("This task has narrow permissions. `deno task wagonet …` has all.");
    }
    say(`error: ${isExpected ? error.message : withoutKeys((error as Error).stack ?? String(error))}`);
    if (!(error instanceof Refusal) || error.kind !== "usage") return 1;
    say(`See: wagonet ${found?.name} --help`);
    return 2;
  }
}
