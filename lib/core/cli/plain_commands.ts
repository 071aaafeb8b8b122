// Makers for the two usual kinds of command.
import type { Handover } from "../actions/new_devices.ts";
import { withTld } from "../model/lookup.ts";
import { notFound, quote } from "../model/refusal.ts";
import type { FileStore } from "../store/file_store.ts";
import type { Done } from "../store/store.ts";
import { type Act, type Command, type Invocation, JSON_OPTION, type Options, usage } from "./command.ts";
import { perform } from "./delegation.ts";
import {
  concludeChange,
  HANDOVER_OPTIONS,
  type HandoverFlags,
  prepareHandover,
  printFields,
  printJson,
  printTable,
  showConfigs,
} from "./output.ts";

type Definition<O extends Options> = Omit<Command<O>, "run" | "act">;

/** With --json, it prints the change's result under the name `field`. */
export function changeCommand<const O extends Options>(
  { field, act, ...rest }: Definition<O> & {
    field?: string;
    act(store: FileStore, call: Invocation<O>): Promise<Done<unknown>>;
  },
): Command {
  const run = async (call: Invocation) => {
    const done = await act(call.open(), call as Invocation<O>);
    return concludeChange(field, done, call.flags);
  };
  return { ...rest, options: { ...rest.options, ...JSON_OPTION }, run };
}

/** The same, for a change that a running server may make in the command's place. See delegation.ts. */
export function delegatedCommand<const O extends Options>(
  { act, ...rest }: Definition<O> & { field?: string; act: Act<unknown, O> },
): Command {
  const plain = act as Act;
  return {
    ...changeCommand({ ...rest, act: (store, call) => perform(store, rest.name, plain, call as Invocation) }),
    act: plain,
  };
}

/** A delegated change that gives one config for each argument. */
export function handoverCommand<const O extends Options>(
  { act, ...rest }: Definition<O> & { act: Act<readonly Handover[], O & typeof HANDOVER_OPTIONS> },
): Command {
  const plain = act as Act<readonly Handover[]>;
  const run = async (call: Invocation) => {
    const [store, flags] = [call.open(), call.flags as HandoverFlags];
    store.readSettings();
    prepareHandover(flags, call.args.length);
    return await showConfigs(await perform(store, rest.name, plain, call), flags);
  };
  return { ...rest, options: { ...rest.options, ...HANDOVER_OPTIONS }, act: plain, run };
}

/** Prints the items as JSON under the name `field`, or as a table. */
export function listCommand<Item>(
  { field, list, table, ...rest }: Definition<Options> & {
    field: string;
    list(store: FileStore, args: readonly string[]): readonly Item[] | Promise<readonly Item[]>;
    table: ((items: readonly Item[]) => string[][]) | { heads: string[]; row(item: Item): string[] };
  },
): Command {
  const run = async ({ open, args, flags }: Invocation) => {
    const items = await list(open(), args);
    if (flags.json) return printJson({ [field]: items });
    printTable("row" in table ? [table.heads, ...items.map(table.row)] : table(items));
  };
  return { ...rest, options: JSON_OPTION, run };
}

/** `GROUP show NAME`, for one item of a list. `names` gives all that an item may be called. */
export function showCommand<Item extends object>(
  { group, summary, list, names }: {
    group: string;
    summary: string;
    list(store: FileStore): readonly Item[] | Promise<readonly Item[]>;
    names(item: Item): readonly string[];
  },
): Command {
  const run = async ({ open, args: [typed], flags }: Invocation) => {
    const store = open();
    const spellings = [typed!.toLowerCase(), withTld(store.read().community, typed!)];
    const item = (await list(store)).find((item) => names(item).some((name) => spellings.includes(name)));
    if (!item) {
      throw notFound(`There is no ${group} ${quote(typed!)}. \`wagonet ${group} list\` shows them all.`);
    }
    return flags.json ? printJson({ [group]: item }) : printFields(item);
  };
  return { name: `${group} show`, args: "NAME", summary, options: JSON_OPTION, run };
}

export function requireAnOption(name: string, flags: object): void {
  if (Object.keys(flags).every((flag) => flag === "dir" || flag === "json")) {
    throw usage(`${name} needs an option to set.`);
  }
}
