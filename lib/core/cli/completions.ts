// Shell completions, made from the table of commands.
import { type Command, COMMON_OPTIONS } from "./command.ts";

function flagsOf({ options }: Command): string[] {
  return Object.entries({ ...options, ...COMMON_OPTIONS })
    .flatMap(([name, { negatable }]) => negatable ? [`--${name}`, `--no-${name}`] : [`--${name}`]);
}

/** What may follow the words typed so far: "" for none, a group's word, or a whole command. */
function followers(commands: readonly Command[]): [string, string[]][] {
  const groups = Map.groupBy(commands.map(({ name }) => name.split(" ")), ([first]) => first!);
  return [
    ["", [...groups.keys(), "--help", "--version"]],
    ...[...groups].flatMap(([group, names]): [string, string[]][] =>
      names[0]![1] ? [[group, names.map(([, word]) => word!)]] : []
    ),
    ...commands.map((command): [string, string[]] => [command.name, flagsOf(command)]),
  ];
}

function bash(commands: readonly Command[]): string {
  const isCommand = (typed: string) => commands.some(({ name }) => name === typed);
  const cases = followers(commands).map(([typed, words]) =>
    `    "${typed}"${isCommand(typed) ? ` | "${typed} "*` : ""}) words="${words.join(" ")}" ;;\n`
  );
  return `_wagonet() {
  local words="" current="\${COMP_WORDS[COMP_CWORD]}" typed="\${COMP_WORDS[*]:1:$((COMP_CWORD - 1))}"
  case "$typed" in
${cases.join("")}  esac
  # After a whole command, only a dash asks for options: anything else may be a file.
  [[ $words == -* && $current != -* ]] && words=""
  COMPREPLY=($(compgen -W "$words" -- "$current"))
}
complete -o default -F _wagonet wagonet
`;
}

function fish(commands: readonly Command[]): string {
  return followers(commands).map(([typed, words]) => {
    const isCommand = words[0]!.startsWith("-");
    const condition = `string match -qr '^\\\\S+${typed && ` ${typed}`}${
      isCommand ? "( |$)" : "$"
    }' -- (commandline -opc | string join ' ')`;
    const offer = isCommand
      ? words.map((word) => `-l ${word.slice(2)}`).join(" ")
      : `-f -a '${words.join(" ")}'`;
    return `complete -c wagonet -n "${condition.replaceAll("$", "\\$")}" ${offer}\n`;
  }).join("");
}

export const COMPLETIONS: Readonly<Record<string, (commands: readonly Command[]) => string>> = {
  bash,
  zsh: (commands) => `autoload -U +X bashcompinit && bashcompinit\n${bash(commands)}`,
  fish,
};
