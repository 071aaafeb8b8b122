// Rules, aliases and hooks.
import { canReach, listRules, namesDevice, setAlias } from "../../actions/access.ts";
import { changeDevices } from "../../actions/change_devices.ts";
import { showDevice } from "../../actions/devices.ts";
import { serverHooks, setServerHooks } from "../../actions/hooks.ts";
import { changeUsers } from "../../actions/users.ts";
import { HOOK_NAMES, hookKey } from "../../model/hooks.ts";
import { command, type Invocation, JSON_OPTION, usage } from "../command.ts";
import { conclude, print, printJson, printTable } from "../output.ts";

async function setRules({ args: [who, ...rules], open }: Invocation): Promise<number> {
  const store = open();
  return conclude(
    await (namesDevice(store, who!) ? changeDevices : changeUsers)(store, "operator", [who!], { rules }),
  );
}

const SCRIPT = { value: "SCRIPT", help: "Empty to remove it" } as const;

export const accessCommands = [
  command({
    name: "rules set",
    args: "WHO RULE...",
    summary: "Say what a device, or all of a member's devices, may reach",
    details:
      "Denies (!) win. Once there is an allow rule, all else is denied. A device with rules of its own is limited.",
    examples: ["rules set tv.bob nas.bob:8096/tcp internet", "rules set carol '!alice' '!@printers'"],
    run: setRules,
  }),
  command({
    name: "rules clear",
    args: "WHO",
    summary: "Take a device's or a member's rules away",
    run: setRules,
  }),
  command({
    name: "rules list",
    summary: "List all rules with their hit counts, and the aliases",
    options: JSON_OPTION,
    async run({ flags, open }) {
      const found = await listRules(open(), "operator");
      if (flags.json) return printJson(found);
      const aliases = found.aliases.map(({ name, rules }) => [`@${name}`, rules.join(" ")]);
      printTable([
        ["WHOSE", "RULE", "PACKETS"],
        ...found.rules.map(({ owner, rule, hits }) => [owner, rule, String(hits)]),
        ...aliases,
      ]);
    },
  }),
  command({
    name: "rules test",
    args: "DEVICE TARGET",
    summary: "Tell whether a device can reach a port, a site or a service, and by which rule; exits 1 if not",
    examples: [
      "rules test tv.bob pc.alice:22",
      "rules test tv.bob 192.168.1.5:53/udp",
      "rules test 10.12.2.1 blog.alice",
    ],
    options: JSON_OPTION,
    run({ args: [from, to], flags, open }) {
      const verdict = canReach(open(), "operator", from!, to!);
      if (flags.json) printJson(verdict);
      else print(`${verdict.allowed ? "Yes" : "No"}. ${verdict.reason}\n`);
      return verdict.allowed ? 0 : 1;
    },
  }),
  ...([["alias set", "NAME RULE...", "Name a list of targets, for use as @NAME in rules"], [
    "alias remove",
    "NAME",
    "Remove an alias that no rule uses",
  ]] as const)
    .map(([name, args, summary]) =>
      command({
        name,
        args,
        summary,
        run: async ({ args: [alias, ...rules], open }) =>
          conclude(await setAlias(open(), "operator", alias!, rules)),
      })
    ),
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
