// An exit's line in wg0.conf, and adding, removing and listing exits.
import * as v from "valibot";
import { changeAsAdmin, noteTidied, readAsAdmin } from "../../core/actions/plan.ts";
import { communityRanges } from "../../core/model/access.ts";
import { entryKind } from "../../core/model/entries.ts";
import { contains, parseAddress } from "../../core/model/ip.ts";
import { isLabel, parseName } from "../../core/model/names.ts";
import { neighbourRanges } from "../../core/model/neighbours.ts";
import type { Actor } from "../../core/model/permissions.ts";
import { quoteValue, unquoteValue } from "../../core/model/quoting.ts";
import { conflict, notFound, quote } from "../../core/model/refusal.ts";
import { conforming, EndpointText, exactly, Key, upTo, wholeNumber } from "../../core/model/schemas.ts";
import type { Done, Store } from "../../core/store/store.ts";
import {
  freeSlot,
  type Handshake,
  handshakeOf,
  HIGHEST_SLOT,
  requireUnused,
  tunnelNamed,
  tunnelsOf,
} from "../extra_tunnels/mod.ts";
import { readProviderConf } from "../import/mod.ts";

/** `path` is what to call the config in a refusal. */
export function addExit(
  store: Store,
  actor: Actor,
  typed: string,
  config: string,
  path = "config",
): Promise<Done<string>> {
  return changeAsAdmin(store, actor, (draft) => {
    const { community } = draft;
    const name = parseName(typed);
    noteTidied(draft, typed, name);
    if (name === "none" || tunnelNamed(community, name)) {
      throw conflict(`${name} is taken. Choose another name.`, "name");
    }
    const { ignored, ...provider } = readProviderConf(config, path);
    const value = conforming(ExitSchema, { slot: freeSlot(draft), name, ...provider }, path, "config");
    const clash = [...communityRanges(community), ...neighbourRanges(community)].find((range) =>
      value.addresses.some((address) => contains(range, address))
    );
    if (clash) {
      throw conflict(
        `The provider's address lies in ${clash}, which is in use here. Ask for another config.`,
        "config",
      );
    }
    if (ignored.length > 0) draft.notices.push(`Left out, and never run: ${ignored.join(", ")}.`);
    draft.edits.push(PROVIDER.put(value));
    draft.did(`added the exit ${name}`);
    return name;
  });
}

export function removeExit(store: Store, actor: Actor, name: string): Promise<Done<void>> {
  return changeAsAdmin(store, actor, (draft) => {
    const value = PROVIDER.of(draft.community).find((exit) => exit.name === name);
    if (!value) {
      throw notFound(`There is no imported exit ${quote(name)}. Check it against the list.`, "name");
    }
    requireUnused(draft, name);
    draft.edits.push(PROVIDER.drop(value));
    draft.did(`removed the exit ${name}`);
  });
}

export interface ExitView extends Handshake {
  readonly name: string;
  readonly kind: "provider" | "link";
  readonly devices: readonly string[];
}

export function listExits(store: Store, actor: Actor): Promise<ExitView[]> {
  const { community } = readAsAdmin(store, actor);
  const users = (name: string) =>
    community.devices.filter(({ exit }) => exit === name).map(({ domain }) => domain);
  const { providers = [], links = [] } = Object.groupBy(
    tunnelsOf(community).filter(({ name, offersInternet }) => offersInternet || users(name).length > 0),
    ({ neighbour }) => neighbour ? "links" : "providers",
  );
  return Promise.all([...providers, ...links].map(async ({ name, slot, neighbour }) => ({
    name,
    kind: neighbour ? "link" : "provider",
    devices: users(name),
    ...await handshakeOf(store, slot),
  })));
}

const ExitSchema = v.object({
  slot: wholeNumber(1, HIGHEST_SLOT),
  name: exactly(isLabel),
  private_key: Key,
  addresses: v.pipe(upTo(2, exactly(parseAddress)), v.minLength(1)),
  mtu: v.nullable(wholeNumber(576, 9000)),
  pubkey: Key,
  preshared_key: v.nullable(Key),
  endpoint: EndpointText,
});

export type Exit = v.InferOutput<typeof ExitSchema>;

export const PROVIDER = entryKind<Exit>({
  word: "provider",
  read: (words) => conforming(ExitSchema, unquoteValue(words), "this exit"),
  write: (exit) => [quoteValue(exit)],
  key: ({ slot }) => String(slot),
  isLocal: true,
});
