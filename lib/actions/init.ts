// Founds a community.
import { Buffer } from "node:buffer";
import { join } from "node:path";
import { zoneKeepers } from "../dns/zones.ts";
import { parseName } from "../model/names.ts";
import { randomIpv6Range } from "../model/network.ts";
import { Refusal } from "../model/refusal.ts";
import { parseTld } from "../model/tld.ts";
import { parseEndpoint, parseWhole } from "../model/values.ts";
import { Authority, createRoot } from "../pki/authority.ts";
import { parseSettings, type Settings, SETTINGS_FILE } from "../settings/settings.ts";
import { renderSettings } from "../settings/template.ts";
import type { Done, Store } from "../store/store.ts";
import { CachedFile } from "../system/cached_file.ts";
import { listIfThere, makeFolder, removeIfThere, statIfThere, writeAtomic } from "../system/files.ts";
import { collision, hostRoutes, type Route } from "../system/host.ts";
import { Lock } from "../system/lock.ts";
import { confBytes, parseConf } from "../wireguard/conf.ts";
import { editConf, newConfText } from "../wireguard/edit.ts";
import { newKeyPair } from "../wireguard/keys.ts";
import type { Handover } from "./new_devices.ts";
import type { Draft } from "./plan.ts";
import { planUsers } from "./users.ts";

/** As typed. */
export interface Founding {
  readonly tld: string;
  readonly number: string | number;
  readonly endpoint: string;
  readonly admin: string;
  readonly device: string;
  readonly pubkey?: string;
}

function freeNumber(routes: readonly Route[]): number | undefined {
  const numbers = Array.from({ length: 255 }, (_, step) => (step + 11) % 256);
  return numbers.find((number) => !collision(routes, [`10.${number}.0.0/16`]));
}

/** The first community number, from 11 up, whose range this machine does not use. */
export async function suggestNumber(): Promise<number> {
  return freeNumber(await hostRoutes()) ?? 11;
}

export async function checkNumber(typed: string | number): Promise<number> {
  const number = parseWhole(typed, "number", 0, 255);
  const routes = await hostRoutes();
  const route = collision(routes, [`10.${number}.0.0/16`]);
  if (!route) return number;
  const free = freeNumber(routes);
  const remedy = free === undefined
    ? "No range in 10.0.0.0/8 is free here"
    : `Choose another number: ${free} is free`;
  const cause = `10.${number}.0.0/16 collides with this machine's route to ${route.range} on ${route.device}`;
  throw new Refusal("conflict", `${cause}. ${remedy}.`, "number");
}

export function requireEmpty(dir: string): void {
  const there = [SETTINGS_FILE, "wg0.conf"].find((name) => statIfThere(join(dir, name))) ??
    ["zones", "certs"].find((name) => listIfThere(join(dir, name)).length > 0);
  if (there) {
    throw new Refusal(
      "conflict",
      `${join(dir, there)} exists, and init never overwrites. Use another --dir, or move it away.`,
    );
  }
}

/** Checks what was typed, and gives the settings that follow from it. It writes nothing. */
export async function foundingSettings(
  dir: string,
  typed: Founding,
): Promise<{ text: string; settings: Settings; port: number }> {
  requireEmpty(dir);
  const [tld, endpoint, number] = [
    parseTld(typed.tld),
    parseEndpoint(typed.endpoint),
    await checkNumber(typed.number),
  ];
  parseName(typed.admin, "admin");
  parseName(typed.device, "device");
  const text = renderSettings({ tld, number, endpoint: endpoint.text, ipv6Range: randomIpv6Range(number) });
  return { text, settings: parseSettings(Buffer.from(text), dir), port: endpoint.port };
}

export async function init(store: Store, typed: Founding): Promise<Done<Handover>> {
  const { dir } = store;
  // All is planned in memory first, so that bad input leaves nothing behind.
  const { text: settingsText, settings, port } = await foundingSettings(dir, typed);
  const settingsBytes = Buffer.from(settingsText);
  const { network, paths } = settings;
  const emptyBytes = Buffer.from(newConfText(network, (await newKeyPair()).privateKey, port));
  const empty = parseConf(paths.wireguard, emptyBytes, network);
  const draft: Draft = {
    settings,
    settingsBytes,
    confFile: new CachedFile(paths.wireguard),
    confBytes: emptyBytes,
    conf: empty,
    community: empty.community,
    zones: zoneKeepers(network, paths.zones),
    authority: new Authority(paths.certs),
    caller: { admin: true, limited: false },
    now: store.now(),
    edits: [],
    notices: [],
    did: () => {},
  };
  const admin = { name: typed.admin, admin: true, device: { name: typed.device, pubkey: typed.pubkey } };
  const [handover] = await planUsers(draft, [admin]);

  makeFolder(dir, 0o755, false);
  await new Lock(join(paths.run, "lock")).hold(async () => {
    requireEmpty(dir);
    try {
      await createRoot(paths.certs, network, draft.now);
      await writeAtomic(paths.wireguard, confBytes(editConf(empty, draft.edits)), { mode: 0o600 });
      // Last, since this file is what makes the folder a community.
      await writeAtomic(join(dir, SETTINGS_FILE), settingsText, { mode: 0o644 });
    } catch (error) {
      // Nobody has seen these yet, and they would stand in the way of the next try.
      for (const path of [paths.wireguard, join(paths.certs, "ca.key"), join(paths.certs, "ca.crt")]) {
        removeIfThere(path);
      }
      throw error;
    }
  });
  return { result: handover!, notices: draft.notices, warnings: await store.reconcile() };
}
