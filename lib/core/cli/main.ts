// Arguments in, a command, an exit code out.
import { resolve } from "node:path";
import type { DeviceField, MemberField } from "../actions/fields.ts";
import type { Feature } from "../feature.ts";
import { logSentence } from "../model/log_entries.ts";
import { fieldsOf } from "../model/fields.ts";
import { quote, Refusal, withoutKeys } from "../model/refusal.ts";
import { CHILD_WORD } from "../processes/child.ts";
import { PARSER_WORD } from "../processes/parser.ts";
import { FileStore } from "../store/file_store.ts";
import { requireOwnFiles } from "../store/stamp.ts";
import { unprivileged } from "../system/privilege.ts";
import { VERSION } from "../version.ts";
import { type Command, parse, type Program, usage } from "./command.ts";
import { accessCommands } from "./commands/access.ts";
import { deviceCommands } from "./commands/devices.ts";
import { machineCommands } from "./commands/machine.ts";
import { runningCommands } from "./commands/running.ts";
import { statusCommands } from "./commands/status.ts";
import { userCommands } from "./commands/users.ts";
import { commandHelp, groupHelp, overviewHelp } from "./help.ts";
import { withIfMissing } from "./if_missing.ts";
import { print, say } from "./output.ts";
import { endProgress, showProgress } from "./progress.ts";
import { didYouMean, nearestCommand } from "./suggestions.ts";

export function commandsOf(features: readonly Feature[]): Command[] {
  const own = [
    ...runningCommands,
    ...statusCommands,
    ...userCommands(fieldsOf<MemberField>("member", { features })),
    ...deviceCommands(fieldsOf<DeviceField>("device", { features })),
    ...accessCommands,
  ];
  const all = [...own, ...features.flatMap(({ commands }) => commands ?? []), ...machineCommands];
  const distinct = new Map(all.map((command) => [command.name, withIfMissing(command)])).values();
  return [...distinct].flatMap((command) => [
    command,
    ...command.aliases?.map((name): Command => ({
      ...command,
      name,
      aliases: [command.name],
      isAlias: true,
    })) ?? [],
  ]);
}

/** --dir may stand before the command's words. It is moved behind them. */
function wordsFirst({ commands }: Program, argv: readonly string[]): string[] {
  const at = argv.slice(0, 2).findIndex((word) => word === "--dir" || word.startsWith("--dir="));
  if (at < 0) return [...argv];
  const length = argv[at] === "--dir" ? 2 : 1;
  const rest = argv.toSpliced(at, length);
  const words = commands.some(({ name }) => name === rest[0]) ? 1 : 2;
  return rest.toSpliced(words, 0, ...argv.slice(at, at + length));
}

async function dispatch(
  program: Program,
  argv: readonly string[],
  found: Command | undefined,
): Promise<number> {
  if (!found) return withoutCommand(program, argv);
  const { args, flags } = parse(found, argv.slice(found.name.split(" ").length));
  if (flags.help) {
    print(commandHelp(found));
    return 0;
  }
  if (flags.dir === "") throw usage("--dir is empty.");
  const dir = flags.dir as string | undefined ?? found.dir ?? (Deno.env.get("WAGONET_DIR") || "/etc/wagonet");
  const open = (options = {}) => {
    if (!found.runsOnNewerFiles) requireOwnFiles(resolve(dir));
    const log = (line: string) => say(logSentence(line));
    return new FileStore(dir, program.features, { log, progress: showProgress, ...options });
  };
  return await found.run({ args, flags: flags as Record<string, boolean>, open, ...program }) ?? 0;
}

function withoutCommand({ commands }: Program, argv: readonly string[]): number {
  const [first, second] = argv;
  if (first === "--version") {
    print(`wagonet ${VERSION}\n`);
    return 0;
  }
  const group = commands.filter(({ name }) => name.startsWith(`${first} `));
  const word = group.length > 0 ? second : first;
  const help = group.length > 0 ? groupHelp(group) : overviewHelp(commands);
  if (word === "--help" || word === "-h") {
    print(help);
    return 0;
  }
  if (word === undefined || word.startsWith("--dir")) say(help);
  else {
    const meant = nearestCommand(argv, commands.filter(({ isAlias }) => !isAlias).map(({ name }) => name));
    const within = group.length > 0 ? `${first} ` : "";
    say(
      `error: ${quote(within + word)} is not a command.${
        didYouMean(meant && `wagonet ${meant}`)
      }\nSee: wagonet ${within}--help`,
    );
  }
  return 2;
}

export async function main(program: Program, typed: readonly string[]): Promise<number> {
  if (typed[0] === CHILD_WORD) {
    const { runChild } = await unprivileged(() => import("../processes/run_child.ts"));
    return await runChild(program, typed[1]!, typed[2]!);
  }
  const parser = program.features.flatMap(({ parsers = [] }: Feature) => parsers).find(({ of }) =>
    of === typed[1]
  );
  if (typed[0] === PARSER_WORD && parser) {
    await (await unprivileged(() => import("../processes/run_parser.ts"))).runParser(parser);
    return 0;
  }
  const argv = wordsFirst(program, typed[0] === "help" ? [...typed.slice(1), "--help"] : typed);
  const found = program.commands.find(({ name }) => name === argv[0] || name === `${argv[0]} ${argv[1]}`);
  try {
    return await dispatch(program, argv, found);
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
  } finally {
    endProgress();
  }
}
