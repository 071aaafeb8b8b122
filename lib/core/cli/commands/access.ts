// Rules and aliases.
import { listRules, namesDevice, setAlias } from "../../actions/access.ts";
import { changeDevices } from "../../actions/change_devices.ts";
import { canReach } from "../../actions/reach.ts";
import { changeUsers } from "../../actions/users.ts";
import { type Act, command, JSON_OPTION } from "../command.ts";
import { print, printJson, printTable } from "../output.ts";
import { changeCommand, delegatedCommand } from "../plain_commands.ts";

const setRules: Act = (store, { args: [who, ...rules] }) =>
  (namesDevice(store, who!) ? changeDevices : changeUsers)(store, "operator", [who!], { rules });

export const accessCommands = [
  delegatedCommand({
    name: "rules set",
    args: "WHO RULE...",
    summary: "Say what a device, or all of a member's devices, may reach",
    details:
      "Denies (!) win. Once there is an allow rule, all else is denied. A device with rules of its own is limited.",
    examples: ["rules set tv.bob nas.bob:8096/tcp internet", "rules set carol '!alice' '!@printers'"],
    act: setRules,
  }),
  delegatedCommand({
    name: "rules clear",
    args: "WHO",
    summary: "Take a device's or a member's rules away",
    act: setRules,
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
      changeCommand({
        name,
        args,
        summary,
        act: (store, { args: [alias, ...rules] }) => setAlias(store, "operator", alias!, rules),
      })
    ),
];
