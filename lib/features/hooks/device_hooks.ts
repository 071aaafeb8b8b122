// wg-quick's hooks in a device's config.
import type { ActionContext } from "../../core/actions/draft.ts";
import type { DeviceField } from "../../core/actions/fields.ts";
import type { Device } from "../../core/model/community.ts";
import { fieldValue, withField } from "../../core/model/fields.ts";
import { phrase } from "../../core/model/phrases.ts";
import { quoteValue, unquoteValue } from "../../core/model/quoting.ts";
import { invalid } from "../../core/model/refusal.ts";
import type { Settings } from "../../core/settings/settings.ts";
import type { State } from "../../core/state.ts";
import { attempt } from "../../core/system/command.ts";
import type { ConfigPart } from "../../core/wireguard/client_config.ts";
import {
  checkScript,
  expand,
  HOOK_NAMES,
  hookKey,
  type HookName,
  type Hooks,
  hookValue,
  type HookVariables,
  readHooks,
} from "./scripts.ts";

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

async function withHooks(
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

/** A device's uplink and its name for the tunnel are not known here, so they are left for the device to fill in. */
function clientVariables({ endpoint, network }: Settings): HookVariables {
  const device = "$(ip route show default | awk '{ print $5; exit }')";
  return {
    port: endpoint.split(":").at(-1)!,
    device,
    interface: "%i",
    ipv4Cidr: network.ipv4Range,
    ipv6Cidr: network.ipv6Range,
  };
}

export const DEVICE_HOOKS: DeviceField<Hooks | null, Hooks> = {
  name: "hooks",
  word: "hooks",
  unset: null,
  // They run as root on the device.
  staysWithOwner: true,
  isLong: true,
  read: (text) => readHooks(unquoteValue([text])),
  write: quoteValue,
  change: async (draft, device, typed) =>
    withField(device, DEVICE_HOOKS, await withHooks(draft, fieldValue(device, DEVICE_HOOKS), typed)),
  sentence: (name) => phrase("The settings for the next config of {name} were changed.", { name }),
};

export function hookLines({ settings }: State, device: Device): ConfigPart | undefined {
  const hooks = fieldValue(device, DEVICE_HOOKS);
  if (!hooks) return undefined;
  const lineFor = (name: HookName) =>
    `${hookKey(name)} = ${hookValue(expand(hooks[name]!, clientVariables(settings)))}`;
  return { lines: HOOK_NAMES.filter((name) => hooks[name]).map(lineFor) };
}
