// The server's own hooks.
import type { ActionContext } from "../../core/actions/draft.ts";
import { changeAsAdmin, readAsAdmin } from "../../core/actions/plan.ts";
import { entryKind } from "../../core/model/entries.ts";
import type { Actor } from "../../core/model/permissions.ts";
import { quoteValue, unquoteValue } from "../../core/model/quoting.ts";
import { forbidden } from "../../core/model/refusal.ts";
import type { FileStore } from "../../core/store/file_store.ts";
import type { Done } from "../../core/store/store.ts";
import { uplink } from "../../core/system/host.ts";
import { interfaceValues } from "../../core/wireguard/conf.ts";
import { checkedHooks } from "./device_hooks.ts";
import {
  expand,
  HOOK_NAMES,
  hookKey,
  type Hooks,
  hookValue,
  type HookVariables,
  readHooks,
} from "./scripts.ts";

/** A hook as it was typed, where its line in [Interface] differs from that. */
export const SERVER_HOOK = entryKind<{ readonly name: string; readonly script: string }>({
  word: "hook",
  read: ([name = "", ...script]) => ({
    name,
    script: Object.values(readHooks({ [name]: unquoteValue(script) }))[0]!,
  }),
  write: ({ name, script }) => [name, quoteValue(script)],
  key: ({ name }) => name,
  isLocal: true,
});

async function serverVariables({ settings, conf }: ActionContext): Promise<HookVariables> {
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
  store: FileStore,
  actor: Actor,
): Promise<Required<Hooks> & { writable: boolean }> {
  const context = readAsAdmin(store, actor);
  const variables = await serverVariables(context);
  const hooks = HOOK_NAMES.map((name) => {
    const lines = interfaceValues(context.conf, name.toLowerCase()).join("\n");
    const typed = SERVER_HOOK.of(context.community).find((hook) => hook.name === name)?.script;
    return [name, typed && hookValue(expand(typed, variables)) === lines ? typed : lines];
  });
  return { ...Object.fromEntries(hooks), writable: actor === "operator" || context.settings.hooks_from_web };
}

export function setServerHooks(store: FileStore, actor: Actor, typed: Hooks): Promise<Done<void>> {
  return changeAsAdmin(store, actor, async (draft) => {
    if (actor !== "operator" && !draft.settings.hooks_from_web) {
      throw forbidden(
        "Server hooks run as root. Use `wagonet hooks set` on the server, or set hooks_from_web = true in wagonet.toml.",
      );
    }
    const variables = await serverVariables(draft);
    for (const [name, script] of await checkedHooks(typed, variables)) {
      const value = hookValue(expand(script, variables));
      draft.edits.push({ kind: "setting", key: hookKey(name), value });
      draft.edits.push(SERVER_HOOK.putOrDrop(value !== script, { name, script }));
      // Not the script itself, which may hold a token.
      draft.did(`${script ? "set" : "removed"} the server's ${hookKey(name)} hook`);
    }
    draft.notices.push("Hooks take effect when the interface is next started.");
  });
}
