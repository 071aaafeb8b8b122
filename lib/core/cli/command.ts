// A command is data: the same entry parses its arguments and prints its help.
import { parseArgs } from "node:util";
import type { BareFeature } from "../model/bare_feature.ts";
import { quote, Refusal } from "../model/refusal.ts";
import type { FileStore, StoreOptions } from "../store/file_store.ts";
import type { Done, Store } from "../store/store.ts";
import type { Handler } from "../system/http.ts";
import { didYouMean, nearest } from "./suggestions.ts";

export interface Option {
  readonly help: string;
  /** The placeholder for its value. An option without one is a switch. */
  readonly value?: string;
  /** It may be given several times. Its values are then joined with spaces. */
  readonly repeatable?: boolean;
  /** A switch that also has a `--no-` form. */
  readonly negatable?: boolean;
}

export type Options = Readonly<Record<string, Option>>;

/** What main.ts puts together. */
export interface Program {
  readonly features: readonly BareFeature[];
  readonly commands: readonly Command[];
  /** The pages and the API, which only a server loads. `localAddress` is for `serve --local`. */
  loadHandler(store: Store, localAddress?: string): Promise<Handler>;
}

export interface Invocation<O extends Options = Options> extends Program {
  readonly args: readonly string[];
  readonly flags: { readonly [Name in keyof O]?: O[Name] extends { value: string } ? string : boolean };
  /** The community's folder, opened. */
  open(options?: StoreOptions): FileStore;
}

export type Act<T = unknown, O extends Options = Options> = (
  store: FileStore,
  call: Pick<Invocation<O>, "args" | "flags">,
) => Promise<Done<T>>;

export interface Command<O extends Options = Options> {
  /** One word, or a group and a word. */
  readonly name: string;
  /** Other names that it answers to. Help and completions leave them out. */
  readonly aliases?: readonly string[];
  /** On the copy of a command that stands for one of its aliases. */
  readonly isAlias?: true;
  /** Like `NAME`, `NAME...` or `[NAME...]`. This is what the number of arguments is checked against. */
  readonly args?: string;
  readonly summary: string;
  readonly details?: string;
  readonly examples?: readonly string[];
  readonly options?: O;
  /** Where to work when no --dir is given, in place of WAGONET_DIR and /etc/wagonet. */
  readonly dir?: string;
  /** Its change, if a running server may make that in its place. It must need no file, terminal or setting of the caller's. */
  readonly act?: Act<unknown, O>;
  /** The network needs it at boot, so it goes on for as long as it can read the files of a newer version. */
  readonly runsOnNewerFiles?: true;
  /**
   * Gives it the option --if-missing, and tells whether what it would add is there. If it takes a list of names, this is
   * asked for each by itself. "safe to repeat" is for a command that can be run twice as it is.
   */
  readonly isThere?:
    | {
      ask(store: FileStore, call: Pick<Invocation<O>, "args" | "flags">): boolean | Promise<boolean>;
    }["ask"]
    | "safe to repeat";
  /** May return the exit code. */
  run(invocation: Invocation<O>): number | void | Promise<number | void>;
}

export const COMMON_OPTIONS: Options = {
  dir: { value: "DIR", help: "The community's folder. Default: WAGONET_DIR, else /etc/wagonet" },
  help: { help: "Show this help" },
};

export const JSON_OPTION = { json: { help: "Print JSON" } } as const;

/** Ties a command's flags to its options. */
export function command<const O extends Options>(definition: Command<O>): Command {
  return definition as Command;
}

export function usage(message: string): Refusal {
  return new Refusal("usage", message);
}

export function parse(command: Command, argv: readonly string[]) {
  const known = { ...command.options, ...COMMON_OPTIONS };
  const types = Object.entries(known)
    .map(([name, { value }]) => [name, { type: value ? "string" : "boolean" }]);
  const { tokens } = parseArgs({
    args: [...argv],
    options: Object.fromEntries(types),
    strict: false,
    tokens: true,
  });
  const args: string[] = [];
  const flags: Record<string, string | boolean> = {};
  for (const token of tokens) {
    if (token.kind === "positional") args.push(token.value);
    if (token.kind !== "option") continue;
    const isNegated = token.name.startsWith("no-") && known[token.name.slice(3)]?.negatable === true;
    const name = token.rawName === "-h" ? "help" : isNegated ? token.name.slice(3) : token.name;
    const option = Object.hasOwn(known, name) ? known[name] : undefined;
    if (!option) {
      const meant = nearest(token.rawName, Object.keys(known).map((name) => `--${name}`));
      throw usage(`${command.name} has no option ${quote(token.rawName)}.${didYouMean(meant)}`);
    }
    if (!option.value && token.value !== undefined) throw usage(`${token.rawName} takes no value.`);
    if (option.value && (token.value === undefined || (!token.inlineValue && token.value.startsWith("--")))) {
      throw usage(`${token.rawName} needs a value: ${token.rawName} ${option.value}.`);
    }
    flags[name] = option.repeatable && flags[name]
      ? `${flags[name]} ${token.value}`
      : token.value ?? !isNegated;
  }
  const wanted = command.args?.split(" ") ?? [];
  const missing = wanted.filter((word) => !word.startsWith("["))[args.length];
  if (missing && !flags.help) throw usage(`${command.name} needs ${missing}.`);
  if (args.length > wanted.length && !command.args?.includes("...")) {
    throw usage(`${command.name} does not take ${quote(args[wanted.length]!)}.`);
  }
  return { args, flags };
}
