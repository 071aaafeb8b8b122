// wg-quick's hooks, as people write them: with variables, and over several lines.
import { phrase } from "../../core/model/phrases.ts";
import { invalid, quote } from "../../core/model/refusal.ts";

export const HOOK_NAMES = ["preUp", "postUp", "preDown", "postDown"] as const;
const HOOK_VARIABLES = ["port", "device", "interface", "ipv4Cidr", "ipv6Cidr"] as const;

export type HookName = typeof HOOK_NAMES[number];
export type Hooks = Readonly<Partial<Record<HookName, string>>>;
export type HookVariables = Readonly<Record<typeof HOOK_VARIABLES[number], string>>;

/** Braces that are never closed match up to the end of their line, so that the line is read only once. */
const VARIABLE = /\{\{(.*?)(\}\}|$)/gm;

export function hookKey(name: HookName): string {
  return name[0]!.toUpperCase() + name.slice(1);
}

export function checkScript(name: HookName, typed: string): string {
  const script = typed.replace(/\r\n?/g, "\n").trim();
  if (script.length > 8000 || /[^\P{Cc}\n\t]/u.test(script)) {
    throw invalid(phrase("{name} holds a control character, or more than 8,000 characters.", { name }), name);
  }
  const unknown = [...script.matchAll(VARIABLE)].find(([, word, closing]) =>
    closing && !HOOK_VARIABLES.includes(word!.trim() as "port")
  );
  if (!unknown) return script;
  throw invalid(
    phrase("{name} has the unknown variable {typed}. Known are: {names}.", {
      name,
      typed: quote(unknown[0]),
      names: HOOK_VARIABLES.join(", "),
    }),
    name,
  );
}

export function readHooks(value: unknown): Hooks {
  const entries = Object.entries(Object(value));
  if (
    !entries.every(([name, script]) => HOOK_NAMES.includes(name as HookName) && typeof script === "string")
  ) {
    throw invalid(`hooks are an object of texts named ${HOOK_NAMES.join(", ")}.`);
  }
  return Object.fromEntries(
    entries.map(([name, script]) => [name, checkScript(name as HookName, script as string)]),
  );
}

export function expand(script: string, variables: HookVariables): string {
  return script.replace(VARIABLE, (all, word, closing) => closing ? variables[word.trim() as "port"] : all);
}

/** One line that runs the script. wg-quick ends a value at a line break or a #, so these are escaped for bash. */
export function hookValue(script: string): string {
  if (!/[^\x20-\x7e]|#/.test(script)) return script;
  const escaped = [...new TextEncoder().encode(script)].map((byte) =>
    byte === 10
      ? "\\n"
      : byte < 32 || byte > 126 || [35, 39, 92].includes(byte)
      ? `\\x${byte.toString(16).padStart(2, "0")}`
      : String.fromCharCode(byte)
  );
  return `eval $'${escaped.join("")}'`;
}
