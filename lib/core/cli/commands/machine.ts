// Commands about the machine that wagonet runs on.
import { askHealth } from "../../health/watch.ts";
import { command, usage } from "../command.ts";
import { COMPLETIONS } from "../completions.ts";
import { print, say } from "../output.ts";
import { loadUp } from "./running.ts";

export const machineCommands = [
  command({
    name: "guard",
    runsOnNewerFiles: true,
    summary: "Load the firewall table and turn forwarding on, as at boot",
    run: async ({ open }) => await (await loadUp()).guard(open()),
  }),
  command({
    name: "tunnel up",
    runsOnNewerFiles: true,
    summary: "Start the interface with its peers, and nothing else; setup runs this at boot",
    async run({ open }) {
      // The interface is up, and a running server mends the rest. Failing would have systemd take it down again.
      for (const problem of await (await loadUp()).raise(open())) {
        say(`warning: ${problem}`);
      }
    },
  }),
  command({
    name: "tunnel down",
    runsOnNewerFiles: true,
    summary: "Take the interface down, and nothing else",
    run: async ({ open }) => await (await loadUp()).lower(open()),
  }),
  command({
    name: "health",
    summary: "Ask the running server whether all is well",
    async run({ open }) {
      const problems = await askHealth(open().current.settings);
      print(`${problems.join("\n") || "All is well."}\n`);
      return problems.length > 0 ? 1 : 0;
    },
  }),
  command({
    name: "completions",
    args: "SHELL",
    summary: "Print completions for bash, zsh or fish",
    examples: ["completions fish > ~/.config/fish/completions/wagonet.fish"],
    run({ args: [shell], commands }) {
      if (!Object.hasOwn(COMPLETIONS, shell!)) throw usage("The shell must be bash, zsh or fish.");
      print(COMPLETIONS[shell!]!(commands.filter(({ isAlias }) => !isAlias)));
    },
  }),
];
