// Setting and showing wg-quick's hooks, for the server and for a device's config.
import { changeDevices } from "../../core/actions/change_devices.ts";
import { showDevice } from "../../core/actions/devices.ts";
import { fieldChange } from "../../core/actions/fields.ts";
import { command, JSON_OPTION, usage } from "../../core/cli/command.ts";
import { print, printJson } from "../../core/cli/output.ts";
import { changeCommand } from "../../core/cli/plain_commands.ts";
import type { Feature } from "../../core/feature.ts";
import { shownIn } from "../../core/model/fields.ts";
import type { FileStore } from "../../core/store/file_store.ts";
import type { Done } from "../../core/store/store.ts";
import { SERVER_HOOK, serverHooks, setServerHooks } from "./actions.ts";
import { DEVICE_HOOKS, hookLines } from "./device_hooks.ts";
import { HOOK_NAMES, hookKey, type Hooks } from "./scripts.ts";
import * as jobs from "./jobs.ts";

const script = (when: string) => ({ value: "SCRIPT", help: `Runs ${when}. An empty one removes the hook` });

function setHooks(store: FileStore, [device]: readonly string[], hooks: Hooks): Promise<Done<unknown>> {
  return device
    ? changeDevices(store, "operator", [device], fieldChange(DEVICE_HOOKS, hooks))
    : setServerHooks(store, "operator", hooks);
}

const commands = [
  changeCommand({
    name: "hooks set",
    isThere: "safe to repeat",
    aliases: ["hooks add"],
    args: "[DEVICE]",
    summary: "Set wg-quick hooks for the server, or for a device's next config",
    details:
      "Variables: {{port}}, {{device}} (the uplink), {{interface}}, {{ipv4Cidr}}, {{ipv6Cidr}}. Several lines are fine.",
    examples: ["hooks set --post-up 'logger {{interface}} is up'"],
    options: {
      "pre-up": script("before the tunnel starts"),
      "post-up": script("after it has started"),
      "pre-down": script("before it stops"),
      "post-down": script("after it has stopped"),
    },
    act(store, { args, flags }) {
      const hooks = {
        preUp: flags["pre-up"],
        postUp: flags["post-up"],
        preDown: flags["pre-down"],
        postDown: flags["post-down"],
      };
      if (Object.values(hooks).every((script) => script === undefined)) {
        throw usage("hooks set needs a hook to set.");
      }
      return setHooks(store, args, hooks);
    },
  }),
  changeCommand({
    name: "hooks remove",
    args: "[DEVICE]",
    summary: "Remove all of the server's hooks, or of a device's",
    act: (store, { args }) => setHooks(store, args, Object.fromEntries(HOOK_NAMES.map((name) => [name, ""]))),
  }),
  command({
    name: "hooks list",
    aliases: ["hooks show"],
    args: "[DEVICE]",
    summary: "Show the server's hooks, or a device's",
    options: JSON_OPTION,
    async run({ args: [device], flags, open }) {
      const hooks = device
        ? shownIn(showDevice(open(), "operator", device), DEVICE_HOOKS) ?? {}
        : await serverHooks(open(), "operator");
      if (flags.json) return printJson(hooks);
      for (const name of HOOK_NAMES) {
        if (hooks[name]) print(`${hookKey(name)}:\n${hooks[name].replace(/^/gm, "  ")}\n`);
      }
    },
  }),
];

export const hooksFeature: Feature = {
  name: "hooks",
  deviceFields: [DEVICE_HOOKS],
  configPart: hookLines,
  jobs: Object.values(jobs),
  entries: [SERVER_HOOK],
  commands,
};
