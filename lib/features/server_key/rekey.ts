// Gives the server a new key, and every device a way to a config that has it.
import type { ActionContext } from "../../core/actions/draft.ts";
import { change } from "../../core/actions/plan.ts";
import { type Device, isActive } from "../../core/model/community.ts";
import { featureMachines } from "../../core/model/hosts.ts";
import type { FileStore } from "../../core/store/file_store.ts";
import type { Done } from "../../core/store/store.ts";
import { newKeyPair } from "../../core/wireguard/keys.ts";
import { noteOwnKey } from "../../core/wireguard/own_keys.ts";
import { type NewInvitation, planNewConfigs } from "../invitations/mod.ts";
import { KEY_MARKS, serverKeyOf } from "./marks.ts";

function activeDevices({ community, now }: ActionContext): Device[] {
  return community.devices.filter((device) => isActive(community, device, now));
}

/** All that a new key ends, in sentences. */
export function lossesOf(context: ActionContext): string[] {
  const { community, conf } = context;
  const byMember = Map.groupBy(activeDevices(context), ({ user }) => user);
  const servers = featureMachines(community);
  const others = [...conf.peers.values()].filter(({ device }) => !device).length - servers.length;
  return [
    "A new key cuts off every device until it has a new config:",
    ...byMember.entries().map(([user, devices]) =>
      `  ${user}: ${devices.map(({ name }) => name).join(", ")}`
    ),
    "If you reach this server through the tunnel, you lose that connection too.",
    ...servers.map(({ domain }) => `The server ${domain} is cut off too. Remove it, and add it again.`),
    ...others > 0
      ? ["Peers in wg0.conf that are no devices are cut off too, until you give them the new key."]
      : [],
    "Programs that get certificates from this server by ACME must register again.",
    "Members keep their names, addresses, rights and data.",
  ];
}

export async function rekeyServer(
  store: FileStore,
  request: Parameters<typeof planNewConfigs>[2],
): Promise<Done<{ invitations: NewInvitation[] }>> {
  await KEY_MARKS.follow(store);
  const { privateKey, pubkey } = newKeyPair();
  return await change(store, "operator", async (draft) => {
    const old = serverKeyOf(draft);
    // Without this, the interface would pass for another community's once the file has changed.
    await noteOwnKey(draft.settings, old);
    draft.edits.push({ kind: "setting", key: "PrivateKey", value: privateKey });
    draft.did(`gave the server a new key, which starts with ${pubkey.slice(0, 8)}`);
    const surroundings = { ...draft.surroundings, serverKey: () => pubkey };
    const invitations = await planNewConfigs({ ...draft, surroundings }, activeDevices(draft), request);
    const renewed = new Set(draft.edits.flatMap((edit) => edit.kind === "device" ? [edit.before] : []));
    KEY_MARKS.plan(draft, draft.community.devices.filter((device) => !renewed.has(device)), old, pubkey);
    return { invitations };
  });
}
