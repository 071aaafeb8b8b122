// The exits as admins and members see them, and whether each works.
import type { ActionContext } from "../../core/actions/draft.ts";
import { readAs, readAsAdmin } from "../../core/actions/plan.ts";
import type { Community } from "../../core/model/community.ts";
import { fieldValue } from "../../core/model/fields.ts";
import { deviceNamed, memberOfName } from "../../core/model/lookup.ts";
import { type Actor, requireUnlimited } from "../../core/model/permissions.ts";
import type { FileStore } from "../../core/store/file_store.ts";
import type { Store } from "../../core/store/store.ts";
import {
  EXIT,
  exitUsers,
  type ExtraTunnel,
  type Handshake,
  handshakeOf,
  tunnelNamed,
  tunnelsOf,
  usableExits,
} from "../extra_tunnels/mod.ts";
import { DEVICE_EXIT, type DeviceExit, OPEN_EXIT, type StoredExit, storedExits } from "./entries.ts";
import { openvpnTrouble } from "./openvpn.ts";
import { torTrouble } from "./tor.ts";

export interface ExitView extends Handshake {
  readonly name: string;
  readonly kind: StoredExit["kind"] | "link";
  readonly devices: readonly string[];
  /** Its far side answers. Nothing is sent through it to find that out. */
  readonly works: boolean;
  readonly problem: string | null;
  readonly for_members: boolean;
  readonly dns: string | null;
  /** For a member's device: which one, and the server's UDP port for it. */
  readonly through: string | null;
  readonly port: number | null;
}

export function openExits(community: Community): string[] {
  return OPEN_EXIT.of(community).map(({ name }) => name).filter((name) =>
    tunnelNamed(community, name)?.offersInternet
  );
}

function deviceTrouble(community: Community, { device: domain, agreed, port, pubkey }: DeviceExit): string {
  const device = deviceNamed(community, domain);
  if (!agreed) return `${memberOfName(community, domain)} has not agreed yet.`;
  if (!device?.enabled) return `${domain} is disabled or gone.`;
  return device.config?.includes(pubkey)
    ? `${domain} is not connected. Is it on, and is UDP port ${port} of this server open?`
    : `${domain} needs a new config.`;
}

async function exitView(
  store: FileStore,
  { settings, community }: ActionContext,
  tunnel: ExtraTunnel,
): Promise<ExitView> {
  const { name, slot, offersInternet, nameServer = null } = tunnel;
  const kind = storedExits(community).find(({ exit }) => exit.slot === slot)?.kind ?? "link";
  const [handshake, own] = [
    await handshakeOf(store, slot),
    DEVICE_EXIT.of(community).find((exit) => exit.slot === slot),
  ];
  const hasDaemon = kind === "openvpn" || kind === "tor";
  const problem = hasDaemon
    ? await (kind === "tor" ? torTrouble(settings) : openvpnTrouble(settings, tunnel))
    : !offersInternet
    ? "The far side no longer shares its internet."
    : handshake.online
    ? undefined
    : own
    ? deviceTrouble(community, own)
    : "The far side does not answer.";
  return {
    name,
    kind,
    devices: exitUsers(community).get(name)?.map(({ domain }) => domain) ?? [],
    ...handshake,
    ...hasDaemon && { online: !problem },
    works: !problem,
    problem: problem ?? null,
    for_members: openExits(community).includes(name),
    dns: nameServer,
    through: own?.device ?? null,
    port: own?.port ?? null,
  };
}

export function listExits(store: FileStore, actor: Actor): Promise<ExitView[]> {
  const context = readAsAdmin(store, actor);
  return Promise.all(usableExits(context.community).map((tunnel) => exitView(store, context, tunnel)));
}

export interface OwnExit extends Pick<ExitView, "name" | "kind" | "works" | "for_members"> {
  /** For a member's device: that member, who can see the traffic. */
  readonly owner: string | null;
}

/** The exits that the caller may pick, and those that their devices use. It does not say who else uses one. */
export function listOwnExits(store: FileStore, actor: { readonly address: string }): Promise<OwnExit[]> {
  const context = readAs(store, actor);
  const { community, caller } = context;
  requireUnlimited(caller);
  const names = [
    ...openExits(community),
    ...community.members.get(caller.device!.user)!.devices.map((device) => fieldValue(device, EXIT)),
  ];
  return Promise.all(
    tunnelsOf(community).filter(({ name }) => names.includes(name)).map(async (tunnel) => {
      const { name, kind, works, for_members, through } = await exitView(store, context, tunnel);
      return { name, kind, works, for_members, owner: (through && memberOfName(community, through)) ?? null };
    }),
  );
}

/** The caller's devices that are an exit, or are asked to be one. */
export function listRequests(
  store: Store,
  actor: { readonly address: string },
): Pick<DeviceExit, "name" | "device" | "agreed">[] {
  const { community, caller } = readAs(store, actor);
  requireUnlimited(caller);
  return DEVICE_EXIT.of(community).filter(({ device }) =>
    memberOfName(community, device) === caller.device!.user
  )
    .map(({ name, device, agreed }) => ({ name, device, agreed }));
}
