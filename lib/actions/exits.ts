// Exits: a VPN provider's config, through which devices can be routed.
import { readProviderConf } from "../import/conf.ts";
import { communityRanges } from "../model/access.ts";
import { contains } from "../model/ip.ts";
import { conforming, ExitSchema, linkedRanges, neighboursOf, slotOfExit } from "../model/links.ts";
import { parseName } from "../model/names.ts";
import { type Actor, requireAdmin } from "../model/permissions.ts";
import { quote, Refusal } from "../model/refusal.ts";
import type { Done, Store } from "../store/store.ts";
import { change, look, noteTidied } from "./plan.ts";
import { freeSlot, type Handshake, handshakeOf, requireUnused } from "./sides.ts";

/** `path` is what to call the config in a refusal. */
export function addExit(
  store: Store,
  actor: Actor,
  typed: string,
  config: string,
  path = "config",
): Promise<Done<string>> {
  return change(store, actor, (draft) => {
    const { community } = draft;
    requireAdmin(draft.caller);
    const name = parseName(typed);
    noteTidied(draft, typed, name);
    if (name === "none" || slotOfExit(community, name)) {
      throw new Refusal("conflict", `${name} is taken. Choose another name.`, "name");
    }
    const { ignored, ...provider } = readProviderConf(config, path);
    const value = conforming(ExitSchema, { slot: freeSlot(draft), name, ...provider }, path, "config");
    const clash = [...communityRanges(community), ...linkedRanges(community)].find((range) =>
      value.addresses.some((address) => contains(range, address))
    );
    if (clash) {
      throw new Refusal(
        "conflict",
        `The provider's address lies in ${clash}, which is in use here. Ask for another config.`,
        "config",
      );
    }
    if (ignored.length > 0) draft.notices.push(`Left out, and never run: ${ignored.join(", ")}.`);
    draft.edits.push({ kind: "put", entry: { kind: "provider", value } });
    draft.did(`added the exit ${name}`);
    return name;
  });
}

export function removeExit(store: Store, actor: Actor, name: string): Promise<Done<void>> {
  return change(store, actor, (draft) => {
    requireAdmin(draft.caller);
    const value = draft.community.entries.provider.find((exit) => exit.name === name);
    if (!value) {
      throw new Refusal(
        "not-found",
        `There is no imported exit ${quote(name)}. Check it against the list.`,
        "name",
      );
    }
    requireUnused(draft, name);
    draft.edits.push({ kind: "drop", entry: { kind: "provider", value } });
    draft.did(`removed the exit ${name}`);
  });
}

export interface ExitView extends Handshake {
  readonly name: string;
  readonly kind: "provider" | "link";
  readonly devices: readonly string[];
}

export function listExits(store: Store, actor: Actor): Promise<ExitView[]> {
  const { community, caller } = look(store, actor);
  requireAdmin(caller);
  const users = (name: string) =>
    community.devices.filter(({ exit }) => exit === name).map(({ domain }) => domain);
  const view = async (name: string, slot: number, kind: ExitView["kind"]) => ({
    name,
    kind,
    devices: users(name),
    ...await handshakeOf(store, slot),
  });
  return Promise.all([
    ...community.entries.provider.map(({ name, slot }) => view(name, slot, "provider")),
    ...neighboursOf(community).filter(({ far, offer }) =>
      offer.shares.includes("internet") || users(far.tld).length > 0
    )
      .map(({ far, slot }) => view(far.tld, slot, "link")),
  ]);
}
