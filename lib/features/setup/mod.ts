// Turns a Debian server into a running community: packages, systemd units and a copy of wagonet.
import { join } from "node:path";
import type { Handover } from "../../core/actions/new_devices.ts";
import { command } from "../../core/cli/command.ts";
import { COMPLETIONS } from "../../core/cli/completions.ts";
import { completeFounding, FOUNDING_OPTIONS } from "../../core/cli/founding.ts";
import { handOver, HANDOVER_OPTIONS, prepareHandover, say } from "../../core/cli/output.ts";
import { showProgress } from "../../core/cli/progress.ts";
import type { Feature } from "../../core/feature.ts";
import { SETTINGS_FILE } from "../../core/settings/settings.ts";
import type { Done } from "../../core/store/store.ts";
import { statIfThere } from "../../core/system/files.ts";
import { Machine } from "./machine.ts";
import { requireSystemdOnDebian } from "./software.ts";

export { Machine } from "./machine.ts";
export { installPackages, requireSystemdOnDebian } from "./software.ts";

const commands = [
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
      const { setup, undoSetup } = await import("./setup.ts");
      const machine = new Machine(flags["dry-run"] ?? false, (line) => say(`- ${line}`), showProgress);
      const store = open({ filesOnly: true });
      if (flags.undo) {
        await undoSetup(store, machine);
        if (!machine.dryRun) {
          say(`Undone. The community is still in ${store.dir}, and \`setup\` brings it back.`);
        }
        return;
      }
      if (!machine.dryRun) requireSystemdOnDebian();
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
];

export const setupFeature: Feature = { name: "setup", commands };
