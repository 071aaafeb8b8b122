// Rules and aliases.
import { setAlias } from "../../actions/access.ts";
import { setDefaultRules } from "../../actions/default_rules.ts";
import { canReach } from "../../actions/reach.ts";
import { addRules, listRules, removeRules, setRules } from "../../actions/rule_lists.ts";
import { ALIAS } from "../../model/entries.ts";
import { tidy } from "../../model/names.ts";
import { command, JSON_OPTION } from "../command.ts";
import { print, printJson, printTable } from "../output.ts";
import { changeCommand, delegatedCommand, listCommand } from "../plain_commands.ts";

export const accessCommands = [
  delegatedCommand({
    name: "rules add",
    isThere: "safe to repeat",
    args: "WHO RULE...",
    summary: "Add rules to a device's or a member's",
    details:
      "A rule that starts with ! denies, and wins. Once there is an allow rule, all else is denied. A device with rules of its own is limited.",
    examples: ["rules add tv.bob nas.bob:8096/tcp", "rules add carol '!alice'"],
    act: (store, { args: [who, ...rules] }) => addRules(store, "operator", who!, rules),
  }),
  delegatedCommand({
    name: "rules set",
    args: "WHO RULE...",
    summary: "Replace all rules of a device or a member, and say which were dropped",
    examples: ["rules set tv.bob nas.bob:8096/tcp internet", "rules set carol '!alice' '!@printers'"],
    act: (store, { args: [who, ...rules] }) => setRules(store, "operator", who!, rules),
  }),
  delegatedCommand({
    name: "rules remove",
    aliases: ["rules clear"],
    args: "WHO [RULE...]",
    summary: "Remove these rules of a device or a member, or all of them",
    details:
      "Removing the last allow rule by its name leaves the rule nobody. Without any rules, the default applies again.",
    act: (store, { args: [who, ...rules] }) =>
      (rules.length > 0 ? removeRules : setRules)(store, "operator", who!, rules),
  }),
  changeCommand({
    name: "rules default",
    args: "RULE...",
    summary: "Set what a device may reach unless it has an allow rule",
    examples: ["rules default community internet"],
    field: "rules",
    act: (store, { args }) => setDefaultRules(store, "operator", args),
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
  changeCommand({
    name: "alias add",
    isThere: (store, { args: [typed] }) =>
      ALIAS.of(store.read().community).some(({ name }) => name === tidy(typed!.replace(/^@/, ""))),
    aliases: ["alias set"],
    args: "NAME RULE...",
    summary: "Name a list of targets, for use as @NAME in rules, or replace that list",
    act: (store, { args: [alias, ...rules] }) => setAlias(store, "operator", alias!, rules),
  }),
  listCommand({
    name: "alias list",
    summary: "List the aliases",
    field: "aliases",
    list: (store) => ALIAS.of(store.read().community),
    table: { heads: ["ALIAS", "TARGETS"], row: ({ name, rules }) => [`@${name}`, rules.join(" ")] },
  }),
  changeCommand({
    name: "alias remove",
    args: "NAME",
    summary: "Remove an alias that no rule uses",
    act: (store, { args: [alias] }) => setAlias(store, "operator", alias!, []),
  }),
];
