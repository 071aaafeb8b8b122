// Commands about the machine that wagonet runs on.
import { join } from "node:path";
import type { Handover } from "../../actions/new_devices.ts";
import { SETTINGS_FILE } from "../../settings/settings.ts";
import type { Done } from "../../store/store.ts";
import { statIfThere } from "../../system/files.ts";
import { command, usage } from "../command.ts";
import { COMPLETIONS } from "../completions.ts";
import { completeFounding, FOUNDING_OPTIONS } from "../founding.ts";
import { handOver, HANDOVER_OPTIONS, prepareHandover, print, say } from "../output.ts";

export const machineCommands = [
  command({
    name: "setup",
    summary: "Turn a Debian or Ubuntu server into a running community: packages, init, systemd units",
    details:
      "It can be run again, which is also how to upgrade. With init's five options it asks no questions.",
    examples: [
      "setup",
      "setup --tld mynet --number 11 --endpoint vpn.example.org:51820 --admin alice --device pc > mynet.conf",
    ],
    options: {
      ...FOUNDING_OPTIONS,
      "pubkey": HANDOVER_OPTIONS.pubkey,
      "out": HANDOVER_OPTIONS.out,
      "dry-run": { help: "Only say what would be done" },
      "undo": { help: "Remove the units, the firewall rules and the program; the community's files stay" },
    },
    async run({ flags, open, commands }) {
      const { setup, undoSetup } = await import("../../actions/setup.ts");
      const machine = new (await import("../../setup/machine.ts")).Machine(
        flags["dry-run"] ?? false,
        (line) => say(`- ${line}`),
      );
      const store = open({ filesOnly: true });
      if (flags.undo) {
        await undoSetup(store, machine);
        if (!machine.dryRun) {
          say(`Undone. The community is still in ${store.dir}, and \`setup\` brings it back.`);
        }
        return;
      }
      if (!machine.dryRun) (await import("../../setup/software.ts")).requireSystemdOnDebian();
      const founding = statIfThere(join(store.dir, SETTINGS_FILE))
        ? undefined
        : await completeFounding(flags);
      if (founding && !machine.dryRun) prepareHandover(flags, 1);
      let first: Done<Handover> | undefined;
      const outcome = setup(store, machine, {
        founding,
        bashCompletions: COMPLETIONS.bash!(commands),
        founded: (done) => first = done,
      });
      const { port } = await outcome.finally(async () => {
        if (!first) return;
        say(
          `\nThis is ${first.result.device.domain}'s config, shown only this once. Scan it, or save it as ${first.result.filename}.\n`,
        );
        await handOver({ ...first, result: [first.result] }, { ...flags, qr: !flags.pubkey });
      });
      if (machine.dryRun) return;
      say(
        `\nwagonet is running. Open UDP port ${port} to this machine, connect, and visit http://${store.read().settings.network.server.domain}`,
      );
    },
  }),
  command({
    name: "guard",
    summary: "Load the firewall table and turn forwarding on, and nothing else; setup runs this at boot",
    async run({ open }) {
      await (await import("../../server/up.ts")).guard(open());
    },
  }),
  command({
    name: "tunnel up",
    summary: "Raise the interface with its peers, and nothing else; setup runs this at boot",
    async run({ open }) {
      // The interface is up, and a running server mends the rest. Failing would have systemd take it down again.
      for (const problem of await (await import("../../server/up.ts")).raise(open())) {
        say(`warning: ${problem}`);
      }
    },
  }),
  command({
    name: "tunnel down",
    summary: "Take the interface down, and nothing else",
    run: async ({ open }) => await (await import("../../server/up.ts")).lower(open()),
  }),
  command({
    name: "health",
    summary: "Ask the running server whether all is well",
    async run({ open }) {
      const problems = await (await import("../../server/health.ts")).askHealth(
        open().readOrLastGood().snapshot.settings,
      );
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
      print(COMPLETIONS[shell!]!(commands));
    },
  }),
];
