import { formatTable } from "../model/format.ts";
import { type Command, COMMON_OPTIONS, type Options } from "./command.ts";
import { TOPICS, VERBS } from "./topics.ts";

function indented(rows: readonly (readonly string[])[]): string {
  return formatTable(rows.map((row) => ["", ...row]));
}

export function synopsis({ name, args }: Command): string {
  return args ? `${name} ${args}` : name;
}

export function groupOf({ name }: Command): string {
  return name.split(" ")[0]!;
}

/** The commands by heading and first word, without their aliases. */
export function byTopic(commands: readonly Command[]): [heading: string, groups: Command[][]][] {
  const rank = ({ name }: Command) => VERBS.indexOf(name.split(" ")[1]!) + 1 || VERBS.length + 1;
  const groups = Map.groupBy(
    commands.filter(({ isAlias }) => !isAlias).sort((a, b) => rank(a) - rank(b)),
    groupOf,
  );
  const placed = Object.entries(TOPICS).map(([heading, words]) => [heading, Object.keys(words)] as const);
  const others = [...groups.keys()].filter((word) => !placed.some(([, words]) => words.includes(word)));
  return [...placed, ["Other", others] as const]
    .map((
      [heading, words],
    ): [string, Command[][]] => [
      heading,
      words.filter((word) => groups.has(word)).map((word) => groups.get(word)!),
    ])
    .filter(([, groups]) => groups.length > 0);
}

/** One line for each group. */
export function overviewHelp(commands: readonly Command[]): string {
  const line = (heading: string) => (group: readonly Command[]) => {
    const word = groupOf(group[0]!);
    const verbs = group.flatMap(({ name }) => name.split(" ")[1] ?? []).join(", ");
    const about = TOPICS[heading]?.[word];
    return `  ${word.padEnd(12)} ${verbs ? `${about ? `${about}: ` : ""}${verbs}` : group[0]!.summary}\n`;
  };
  const topics = byTopic(commands).map(([heading, groups]) =>
    `${heading}\n${groups.map(line(heading)).join("")}`
  );
  return `wagonet: a community's private internet on WireGuard. Add --help to any command for more.
${topics.join("")}`;
}

export function groupHelp(commands: readonly Command[]): string {
  const group = byTopic(commands).flatMap(([, groups]) => groups.flat());
  return `Usage: wagonet ${groupOf(group[0]!)} COMMAND [OPTIONS]

${indented(group.map((command) => [synopsis(command), command.summary]))}
A device is named like phone.bob, with or without the TLD. Every command takes
--dir DIR (default: WAGONET_DIR, else /etc/wagonet) and --help.
`;
}

export function spelledOptions(options: Options = {}): [flag: string, help: string][] {
  return Object.entries(options)
    .map((
      [name, { value, negatable, help }],
    ) => [`--${negatable ? "[no-]" : ""}${name}${value ? ` ${value}` : ""}`, help]);
}

export function commandHelp(command: Command): string {
  const options = spelledOptions({ ...command.options, ...COMMON_OPTIONS, ...command.options });
  return [
    `Usage: wagonet ${synopsis(command)} [OPTIONS]\n`,
    `${command.summary}.\n`,
    command.details && `${command.details}\n`,
    command.aliases && `It is also called: ${command.aliases.join(", ")}\n`,
    `Options:\n${indented(options)}`,
    command.examples && `Examples:\n${indented(command.examples.map((example) => [`wagonet ${example}`]))}`,
  ].filter(Boolean).join("\n");
}
