// Network tools for admins, and an answer to "why is this device not connecting?".
import { command, JSON_OPTION } from "../../core/cli/command.ts";
import { print, printJson } from "../../core/cli/output.ts";
import type { Feature } from "../../core/feature.ts";
import { explainDevice, runTool } from "./actions.ts";
import * as jobs from "./jobs.ts";

const commands = [
  command({
    name: "diagnose",
    args: "TOOL [TARGET...]",
    summary: "Run ping, trace, dig, http, iperf3 or capture from the server",
    examples: ["diagnose ping pc.bob", "diagnose dig alice.mynet MX"],
    async run({ args: [tool, ...target], open }) {
      for await (const text of await runTool(open({ log: () => {} }), "operator", tool!, target.join(" "))) {
        print(text);
      }
    },
  }),
  command({
    name: "device why",
    args: "DEVICE",
    summary: "Say why a device is not connecting",
    options: JSON_OPTION,
    async run({ args: [device], flags, open }) {
      const found = await explainDevice(open(), "operator", device!);
      if (flags.json) printJson(found);
      else print(`${found.findings.join("\n")}\n`);
    },
  }),
];

export const diagnosticsFeature: Feature = { name: "diagnostics", jobs: Object.values(jobs), commands };
