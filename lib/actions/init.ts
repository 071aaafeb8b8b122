// Founds a community.
import { Buffer } from "node:buffer";
import { join } from "node:path";
import { zoneKeepers } from "../dns/zones.ts";
import type { Source } from "../import/source.ts";
import { parseRange } from "../model/ip.ts";
import { parseName } from "../model/names.ts";
import { randomIpv6Range } from "../model/network.ts";
import { Refusal } from "../model/refusal.ts";
import { parseTld } from "../model/tld.ts";
import { parseEndpoint, parseWhole } from "../model/values.ts";
import { Authority, createRoot } from "../pki/authority.ts";
import { parseSettings, type Settings, SETTINGS_FILE } from "../settings/settings.ts";
import { renderSettings } from "../settings/template.ts";
import { lockPath } from "../store/spare_folder.ts";
import type { Done, Store } from "../store/store.ts";
import { CachedFile } from "../system/cached_file.ts";
import { listIfThere, makeFolder, removeIfThere, statIfThere, writeAtomic } from "../system/files.ts";
import { collision, hostRoutes, type Route } from "../system/host.ts";
import { Lock } from "../system/lock.ts";
import { type Conf, confBytes, parseConf } from "../wireguard/conf.ts";
import { editConf, newConfText } from "../wireguard/edit.ts";
import { newKeyPair } from "../wireguard/keys.ts";
import { type ImportOptions, type ImportPreview, planImport, requireSomebody } from "./import.ts";
import type { Handover } from "./new_devices.ts";
import { reachAfter } from "./old_reach.ts";
import { newDraft } from "./plan.ts";
import {
  checkOldNetworks,
  oldInterfaceLines,
  planPorts,
  requireNumberFits,
  requireTakeable,
  routesAfterTakeover,
} from "./takeover.ts";
import { planUsers } from "./users.ts";

/** As typed. */
export interface Founding {
  readonly tld: string;
  readonly number: string | number;
  readonly endpoint: string;
  readonly admin: string;
  readonly device: string;
  readonly pubkey?: string;
  /** Where the server listens, if that is not the endpoint's port. */
  readonly "listen-port"?: string;
  /** Another product's server, whose key, port, addresses and peers are taken over. */
  readonly from?: { readonly source: Source; readonly options: ImportOptions };
}

function freeNumber(routes: readonly Route[]): number | undefined {
  const numbers = Array.from({ length: 255 }, (_, step) => (step + 11) % 256);
  return numbers.find((number) => !collision(routes, [`10.${number}.0.0/16`]));
}

function routesBeside(old: Source | undefined): Promise<Route[]> {
  return old ? routesAfterTakeover(old) : hostRoutes();
}

/** The first community number, from 11 up, whose range this machine does not use. */
export async function suggestNumber(old?: Source): Promise<number> {
  const kept = old?.addresses.map((address) => ({ range: parseRange(address)!, device: "" })) ?? [];
  return freeNumber([...await routesBeside(old), ...kept]) ?? 11;
}

export async function checkNumber(typed: string | number, old?: Source): Promise<number> {
  const number = parseWhole(typed, "number", 0, 255);
  const routes = await routesBeside(old);
  const route = collision(routes, [`10.${number}.0.0/16`]);
  if (!route) return number;
  const free = freeNumber(routes);
  const remedy = free === undefined
    ? "No range in 10.0.0.0/8 is free here"
    : `Choose another number: ${free} is free`;
  const cause = `10.${number}.0.0/16 collides with this machine's route to ${route.range} on ${route.device}`;
  throw new Refusal("conflict", `${cause}. ${remedy}.`, "number");
}

/** `spared` is a file that is meant to be there. */
export function requireEmpty(dir: string, spared?: string): void {
  const there =
    [SETTINGS_FILE, "wg0.conf"].find((name) => join(dir, name) !== spared && statIfThere(join(dir, name))) ??
      ["zones", "certs"].find((name) => listIfThere(join(dir, name)).length > 0);
  if (there) {
    throw new Refusal(
      "conflict",
      `${join(dir, there)} exists, and init never overwrites. Use another --dir, or move it away.`,
    );
  }
}

export interface FoundingPlan {
  readonly settingsText: string;
  readonly settings: Settings;
  readonly conf: Conf;
  readonly handover: Handover;
  readonly notices: readonly string[];
  /** The preview of `init --from`. */
  readonly takeover?: ImportPreview & { readonly port: number; readonly notices: readonly string[] };
}

/** Plans all in memory, so that bad input leaves nothing behind. */
export async function planFounding(dir: string, typed: Founding, now: number): Promise<FoundingPlan> {
  requireEmpty(dir);
  const { from } = typed;
  if (from) requireTakeable(from.source);
  const [tld, number] = [parseTld(typed.tld), await checkNumber(typed.number, from?.source)];
  const wantedPort = typed["listen-port"] === undefined
    ? undefined
    : parseWhole(typed["listen-port"], "listen-port", 1, 65535);
  const given = parseEndpoint(typed.endpoint);
  const { endpoint, port, notices } = from
    ? planPorts(from.source, typed.endpoint, wantedPort)
    : { endpoint: given, port: wantedPort ?? given.port, notices: [] };
  parseName(typed.admin, "admin");
  const settingsText = renderSettings({
    tld,
    number,
    endpoint: endpoint.text,
    ipv6Range: randomIpv6Range(number),
  });
  const settingsBytes = Buffer.from(settingsText);
  const settings = parseSettings(settingsBytes, dir);
  const { network, paths } = settings;
  const privateKey = from?.source.privateKey ?? (await newKeyPair()).privateKey;
  const lines = from ? oldInterfaceLines(from.source, network.ipv4Range) : [];
  const site = {
    settings,
    settingsBytes,
    confFile: new CachedFile(paths.wireguard),
    zones: zoneKeepers(network, paths.zones),
    authority: new Authority(paths.certs),
  };
  const draftOf = (conf: Conf) =>
    newDraft({ ...site, conf, community: conf.community, confBytes: confBytes(conf) }, "operator", now);

  const first = draftOf(
    parseConf(
      paths.wireguard,
      Buffer.from(newConfText(network, privateKey, port, lines)),
      network,
    ),
  );
  const [handover] = await planUsers(first, [{
    name: typed.admin,
    admin: true,
    device: { name: typed.device, pubkey: typed.pubkey },
  }]);
  const second = draftOf(editConf(first.conf, first.edits));
  const rows = from ? await planImport(second, from.source, { ...from.options, replacing: true }) : [];
  const conf = editConf(second.conf, second.edits);
  if (from) {
    requireNumberFits(from.source, rows, network.ipv4Range);
    requireSomebody(rows);
    notices.push(...await checkOldNetworks(conf.community, await routesAfterTakeover(from.source)));
  }
  return {
    settingsText,
    settings,
    conf,
    handover: handover!,
    notices: [...first.notices, ...second.notices],
    takeover: from &&
      { rows, notices, port, reach: reachAfter(settings, conf.community, from.source, rows, now) },
  };
}

export async function init(store: Store, typed: Founding): Promise<Done<Handover>> {
  const { dir } = store;
  const { settingsText, settings: { network, paths }, conf, handover, notices } = await planFounding(
    dir,
    typed,
    store.now(),
  );
  makeFolder(dir, 0o755, false);
  await new Lock(() => lockPath(dir)).hold(async () => {
    requireEmpty(dir);
    try {
      await createRoot(paths.certs, network, store.now());
      await writeAtomic(paths.wireguard, confBytes(conf), { mode: 0o600 });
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
  return { result: handover, notices, warnings: await store.reconcile() };
}
