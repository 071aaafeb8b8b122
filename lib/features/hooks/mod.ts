// Setting and showing wg-quick's hooks, for the server and for a device's config.
import { changeDevices } from "../../core/actions/change_devices.ts";
import { showDevice } from "../../core/actions/devices.ts";
import { command, JSON_OPTION, usage } from "../../core/cli/command.ts";
import { conclude, print, printJson } from "../../core/cli/output.ts";
import type { Feature } from "../../core/feature.ts";
import { HOOK_NAMES, hookKey } from "../../core/model/hooks.ts";
import { SERVER_HOOK, serverHooks, setServerHooks } from "./actions.ts";

const SCRIPT = { value: "SCRIPT", help: "Empty to remove it" } as const;

const commands = [
  command({
    name: "hooks set",
    args: "[DEVICE]",
    summary: "Set wg-quick hooks for the server, or for a device's next config",
    details:
      "Variables: {{port}}, {{device}} (the uplink), {{interface}}, {{ipv4Cidr}}, {{ipv6Cidr}}. Several lines are fine.",
    examples: ["hooks set --post-up 'logger {{interface}} is up'"],
    options: { "pre-up": SCRIPT, "post-up": SCRIPT, "pre-down": SCRIPT, "post-down": SCRIPT },
    async run({ args, flags, open }) {
      const hooks = {
        preUp: flags["pre-up"],
        postUp: flags["post-up"],
        preDown: flags["pre-down"],
        postDown: flags["post-down"],
      };
      if (Object.values(hooks).every((script) => script === undefined)) {
        throw usage("hooks set needs a hook to set.");
      }
      return conclude(
        await (args[0]
          ? changeDevices(open(), "operator", args, { hooks })
          : setServerHooks(open(), "operator", hooks)),
      );
    },
  }),
  command({
    name: "hooks list",
    args: "[DEVICE]",
    summary: "Show the server's hooks, or a device's",
    options: JSON_OPTION,
    async run({ args: [device], flags, open }) {
      const hooks = device
        ? showDevice(open(), "operator", device).hooks ?? {}
        : await serverHooks(open(), "operator");
      if (flags.json) return printJson(hooks);
      for (const name of HOOK_NAMES) {
        if (hooks[name]) print(`${hookKey(name)}:\n${hooks[name].replace(/^/gm, "  ")}\n`);
      }
    },
  }),
];

export const hooksFeature: Feature = { name: "hooks", entries: [SERVER_HOOK], commands };
