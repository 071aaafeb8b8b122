import { formatTable } from "../model/format.ts";
import { type Command, COMMON_OPTIONS } from "./command.ts";

function indented(rows: readonly (readonly string[])[]): string {
  return formatTable(rows.map((row) => ["", ...row]));
}

function synopsis({ name, args }: Command): string {
  return args ? `${name} ${args}` : name;
}

export function listHelp(commands: readonly Command[]): string {
  return `wagonet: a community's private internet on WireGuard

Usage: wagonet COMMAND [OPTIONS]

${indented(commands.map((command) => [synopsis(command), command.summary]))}
A device is named like phone.bob, with or without the TLD. Every command takes
--dir DIR (default: WAGONET_DIR, else /etc/wagonet) and --help.
`;
}

export function commandHelp(command: Command): string {
  const options = Object.entries({ ...COMMON_OPTIONS, ...command.options })
    .sort(([a], [b]) => Number(a in COMMON_OPTIONS) - Number(b in COMMON_OPTIONS))
    .map((
      [name, { value, negatable, help }],
    ) => [`--${negatable ? "[no-]" : ""}${name}${value ? ` ${value}` : ""}`, help]);
  return [
    `Usage: wagonet ${synopsis(command)} [OPTIONS]\n`,
    `${command.summary}.\n`,
    command.details && `${command.details}\n`,
    `Options:\n${indented(options)}`,
    command.examples && `Examples:\n${indented(command.examples.map((example) => [`wagonet ${example}`]))}`,
  ].filter(Boolean).join("\n");
}
