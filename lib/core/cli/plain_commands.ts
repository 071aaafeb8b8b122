// Makers for the two usual kinds of command.
import type { Done, Store } from "../store/store.ts";
import { type Command, type Invocation, JSON_OPTION, type Options, usage } from "./command.ts";
import { conclude, concludeChange, printJson, printTable } from "./output.ts";

type Definition<O extends Options> = Omit<Command<O>, "run">;

/** With `field`, it takes --json, and prints the change's result under that name. */
export function changeCommand<const O extends Options>(
  { field, act, ...rest }: Definition<O> & {
    field?: string;
    act(store: Store, call: Invocation<O>): Promise<Done<unknown>>;
  },
): Command {
  const run = async (call: Invocation) => {
    const done = await act(call.open(), call as Invocation<O>);
    return field ? concludeChange(field, done, call.flags) : conclude(done);
  };
  return { ...rest, options: { ...rest.options, ...field && JSON_OPTION }, run };
}

/** Prints the items as JSON under the name `field`, or as a table. */
export function listCommand<Item>(
  { field, list, table, ...rest }: Definition<Options> & {
    field: string;
    list(store: Store, args: readonly string[]): readonly Item[] | Promise<readonly Item[]>;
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

export function requireAnOption(name: string, flags: object): void {
  if (Object.keys(flags).every((flag) => flag === "dir" || flag === "json")) {
    throw usage(`${name} needs an option to set.`);
  }
}
