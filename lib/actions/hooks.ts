// wg-quick's hooks, for the server and for a device's config.
import {
  checkScript,
  expand,
  HOOK_NAMES,
  hookKey,
  type HookName,
  type Hooks,
  hookValue,
  type HookVariables,
} from "../model/hooks.ts";
import { type Actor, requireAdmin } from "../model/permissions.ts";
import { Refusal } from "../model/refusal.ts";
import type { Done, Store } from "../store/store.ts";
import { attempt } from "../system/command.ts";
import { uplink } from "../system/host.ts";
import { clientVariables } from "../wireguard/client_config.ts";
import { interfaceValues } from "../wireguard/conf.ts";
import { change, look, type Scene } from "./plan.ts";

/** The hooks that were given, checked and with bash's consent. An empty one is to be removed. */
async function checked(typed: Hooks, variables: HookVariables): Promise<[HookName, string][]> {
  return await Promise.all(
    HOOK_NAMES.filter((name) => typed[name] !== undefined).map(async (name) => {
      const script = checkScript(name, typed[name]!);
      // -n reads the script and runs none of it.
      const { ok, stderr } = script
        ? await attempt("bash", ["-n"], { input: expand(script, variables) })
        : { ok: true, stderr: "" };
      if (!ok) {
        throw new Refusal(
          "invalid",
          `bash cannot read ${name}: ${stderr.split("\n")[0]!.replace(/^\S*bash: /, "")}.`,
          name,
        );
      }
      return [name, script] as [HookName, string];
    }),
  );
}

export async function withHooks(scene: Scene, old: Hooks | null, typed: Hooks): Promise<Hooks | null> {
  const merged = Object.entries({
    ...old,
    ...Object.fromEntries(await checked(typed, clientVariables(scene.settings))),
  }).filter(([, script]) => script);
  return merged.length > 0 ? Object.fromEntries(merged) : null;
}

async function serverVariables({ settings, conf }: Scene): Promise<HookVariables> {
  const { ipv4Range: ipv4Cidr, ipv6Range: ipv6Cidr } = settings.network;
  return {
    port: String(conf.interface.port),
    device: await uplink(),
    interface: settings.interface,
    ipv4Cidr,
    ipv6Cidr,
  };
}

/** As they were typed, unless wg0.conf has been edited since. */
export async function serverHooks(
  store: Store,
  actor: Actor,
): Promise<Required<Hooks> & { writable: boolean }> {
  const scene = look(store, actor);
  requireAdmin(scene.caller);
  const variables = await serverVariables(scene);
  const hooks = HOOK_NAMES.map((name) => {
    const lines = interfaceValues(scene.conf, name.toLowerCase()).join("\n");
    const typed = scene.community.entries.hook.find((hook) => hook.name === name)?.script;
    return [name, typed && hookValue(expand(typed, variables)) === lines ? typed : lines];
  });
  return { ...Object.fromEntries(hooks), writable: actor === "operator" || scene.settings.hooks_from_web };
}

export function setServerHooks(store: Store, actor: Actor, typed: Hooks): Promise<Done<void>> {
  return change(store, actor, async (draft) => {
    requireAdmin(draft.caller);
    if (actor !== "operator" && !draft.settings.hooks_from_web) {
      throw new Refusal(
        "forbidden",
        "Server hooks run as root. Use `wagonet hooks set` on the server, or set hooks_from_web = true in wagonet.toml.",
      );
    }
    const variables = await serverVariables(draft);
    for (const [name, script] of await checked(typed, variables)) {
      const value = hookValue(expand(script, variables));
      draft.edits.push({ kind: "setting", key: hookKey(name), value });
      draft.edits.push({
        kind: value === script ? "drop" : "put",
        entry: { kind: "hook", value: { name, script } },
      });
      // Not the script itself, which may hold a token.
      draft.did(`${script ? "set" : "removed"} the server's ${hookKey(name)} hook`);
    }
    draft.notices.push("Hooks take effect when the interface is next raised.");
  });
}
