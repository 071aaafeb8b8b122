// Tuning of the host for throughput, on request.
import { command, JSON_OPTION, usage } from "../../core/cli/command.ts";
import { printJson, printTable, say } from "../../core/cli/output.ts";
import { showProgress } from "../../core/cli/progress.ts";
import type { Feature } from "../../core/feature.ts";
import { unprivileged } from "../../core/system/privilege.ts";
import { Machine } from "../setup/mod.ts";

const tuneCommand = command({
  name: "tune",
  summary: "Tune this machine for throughput, or undo that",
  details:
    "It raises the limits of socket buffers, and has the network card join forwarded UDP packets. It shows each value " +
    "before and after. The values are set again at each boot.",
  examples: ["tune --dry-run", "tune --governor", "tune --undo"],
  options: {
    "dry-run": { help: "Only show what it would change" },
    "undo": { help: "Put back every value as it was before the first tune" },
    "governor": { help: "Also keep the CPU at full speed, which uses more power" },
    "interface": { value: "NAME", help: "The network card. Default: that of the default route" },
    ...JSON_OPTION,
  },
  async run({ flags }) {
    if (flags.undo && (flags.governor || flags.interface)) {
      throw usage("--undo undoes everything, and takes neither --governor nor --interface.");
    }
    const { tune, undoTuning } = await unprivileged(() => import("./tuning.ts"));
    const machine = new Machine(flags["dry-run"] ?? false, say, showProgress);
    const settings = await (flags.undo ? undoTuning(machine) : tune(machine, flags));
    if (flags.json) printJson({ settings });
    else {
      printTable([
        ["SETTING", "BEFORE", machine.dryRun ? "WOULD BE" : "AFTER", ""],
        ...settings.map((
          { setting, before, after, problem },
        ) => [
          setting,
          before ?? "-",
          after ?? "-",
          problem ?? (before === null ? "This machine cannot change it." : ""),
        ]),
      ]);
    }
    return settings.some(({ problem }) => problem) ? 1 : 0;
  },
});

export const tuneFeature: Feature = { name: "tune", commands: [tuneCommand] };
