// docs/commands.md, made from the commands. `deno task docs` writes it, and a test holds that it is current.
import type { Command } from "../../lib/core/cli/command.ts";
import { byTopic, spelledOptions, synopsis } from "../../lib/core/cli/help.ts";
import { COMMANDS } from "../../main.ts";

const WIDTH = 110;

/** As `deno fmt` wraps it. A span of code stays on one line. */
function wrapped(text: string, indent = ""): string {
  const lines = [""];
  for (const word of text.match(/(?:`[^`]*`|[^\s`])+/g)!) {
    const last = lines.at(-1)!;
    if (last && last.length + 1 + word.length > WIDTH) lines.push(indent + word);
    else lines[lines.length - 1] = last ? `${last} ${word}` : word;
  }
  return lines.join("\n");
}

/** Options that many commands share are spelled out at the first, and named at the others. */
function entry(command: Command, explained: Map<string, string>): string {
  const { name, summary, details, aliases, options, examples } = command;
  const all = spelledOptions(options).filter(([flag]) => flag !== "--json");
  const { own = [], shared = [] } = Object.groupBy(
    all,
    (option) => explained.has(String(option)) ? "shared" : "own",
  );
  for (const option of own) explained.set(String(option), name);
  const references = Array.from(
    Map.groupBy(shared, (option) => explained.get(String(option))),
    ([other, some]) => `${some.map(([flag]) => `\`${flag}\``).join(", ")}: As for \`${other}\`.`,
  );
  const items = [...own.map(([flag, help]) => `\`${flag}\`: ${help}.`), ...references];
  const about = [
    `${summary}.`,
    details,
    aliases && `It is also called ${aliases.map((alias) => `\`${alias}\``).join(" and ")}.`,
  ];
  return [
    `### \`${synopsis(command)}${options?.json ? " [--json]" : ""}\``,
    wrapped(about.filter(Boolean).join(" ")),
    items.map((item) => wrapped(`- ${item}`, "  ")).join("\n"),
    examples && ["```sh", ...examples.map((example) => `wagonet ${example}`), "```"].join("\n"),
  ].filter(Boolean).join("\n\n");
}

export function commandReference(commands: readonly Command[]): string {
  const explained = new Map<string, string>();
  const parts = [
    "# Command reference",
    wrapped(
      "This page is made from the commands themselves by `deno task docs`, and `--help` says the same. " +
        "Every command also takes `--dir DIR`. [The command line](cli.md) explains names, output and exit codes.",
    ),
    ...byTopic(commands).flatMap((
      [heading, groups],
    ) => [`## ${heading}`, ...groups.flat().map((one) => entry(one, explained))]),
  ];
  return `${parts.join("\n\n")}\n`;
}

if (import.meta.main) Deno.writeTextFileSync("docs/commands.md", commandReference(COMMANDS));
