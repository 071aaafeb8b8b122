// Reads a TOML file against a schema, and names the line of the first mistake.
import { parse, TomlError } from "smol-toml";
import * as v from "valibot";
import { brokenFile, quote } from "../model/refusal.ts";

export function readToml<T>(schema: v.GenericSchema<unknown, T>, source: string, file: string): T {
  const result = v.safeParse(schema, parseToml(source, file));
  if (result.success) return result.output;
  // A misspelt key is also a missing one, and the misspelling is the better clue.
  const issue = result.issues.find((issue) => issue.expected === "never") ?? result.issues[0];
  const keys = (issue.path ?? []).flatMap(({ key }) => typeof key === "string" ? [key] : []);
  throw brokenFile(file, lineOf(source, keys), `${quote(keys.join("."))} ${issue.message}.`);
}

export function parseToml(source: string, file: string): Record<string, unknown> {
  try {
    return parse(source);
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    throw brokenFile(file, error.line, `${error.message.split("\n")[0]}.`);
  }
}

/** Where a key stands; failing that, its table; failing that, line 1. */
export function lineOf(source: string, keys: readonly string[]): number {
  const names = source.split("\n").map((line) => /^[\s[]*["']?([^\s"'=[\]]+)/.exec(line)?.[1]);
  return keys.reduce((from, key) => Math.max(from, names.indexOf(key, from)), 0) + 1;
}
