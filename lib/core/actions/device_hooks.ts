// wg-quick's hooks in a device's config.
import {
  checkScript,
  expand,
  HOOK_NAMES,
  type HookName,
  type Hooks,
  type HookVariables,
} from "../model/hooks.ts";
import { phrase } from "../model/phrases.ts";
import { invalid } from "../model/refusal.ts";
import { attempt } from "../system/command.ts";
import { clientVariables } from "../wireguard/client_config.ts";
import type { ActionContext } from "./draft.ts";

/** The hooks that were given, checked and with bash's consent. An empty one is to be removed. */
export async function checkedHooks(typed: Hooks, variables: HookVariables): Promise<[HookName, string][]> {
  return await Promise.all(
    HOOK_NAMES.filter((name) => typed[name] !== undefined).map(async (name) => {
      const script = checkScript(name, typed[name]!);
      // -n reads the script and runs none of it.
      const { ok, stderr } = script
        ? await attempt("bash", ["-n"], { input: expand(script, variables) })
        : { ok: true, stderr: "" };
      if (!ok) {
        throw invalid(
          phrase("bash cannot read {name}: {message}.", {
            name,
            message: stderr.split("\n")[0]!.replace(/^\S*bash: /, ""),
          }),
          name,
        );
      }
      return [name, script] as [HookName, string];
    }),
  );
}

export async function withHooks(
  context: ActionContext,
  old: Hooks | null,
  typed: Hooks,
): Promise<Hooks | null> {
  const merged = Object.entries({
    ...old,
    ...Object.fromEntries(await checkedHooks(typed, clientVariables(context.settings))),
  }).filter(([, script]) => script);
  return merged.length > 0 ? Object.fromEntries(merged) : null;
}
