// Founds a community.
import { Buffer } from "node:buffer";
import { join } from "node:path";
import { parseRange } from "../model/ip.ts";
import { parseName } from "../model/names.ts";
import { type Network, randomIpv6Range } from "../model/network.ts";
import { conflict } from "../model/refusal.ts";
import type { Notice } from "../model/remarks.ts";
import { parseTld } from "../model/tld.ts";
import { type Endpoint, parseEndpoint, parseWhole } from "../model/values.ts";
import { createRoot } from "../pki/authority.ts";
import { withSetting } from "../settings/edit.ts";
import { parseSettings, type Settings, SETTINGS_FILE } from "../settings/settings.ts";
import { renderSettings } from "../settings/template.ts";
import type { FileStore } from "../store/file_store.ts";
import { surroundingsOf } from "../store/read_surroundings.ts";
import { installationOf } from "../store/reader.ts";
import { lockPath } from "../store/reserve.ts";
import type { Done } from "../store/store.ts";
import { listIfThere, makeFolder, removeIfThere, statIfThere, writeAtomic } from "../system/files.ts";
import { collision, hostRoutes, type Route } from "../system/host.ts";
import { withLock } from "../system/lock.ts";
import { parseConf } from "../wireguard/conf.ts";
import { editConf, newConfText } from "../wireguard/edit.ts";
import { newKeyPair } from "../wireguard/keys.ts";
import { confBytes } from "../wireguard/sections.ts";
import type { Conf } from "../wireguard/shapes.ts";
import { type Draft, newDraft } from "./draft.ts";
import type { Handover } from "./new_devices.ts";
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
  readonly timezone?: string;
  /** Settings under [clients], which the first config has too. */
  readonly clients?: Readonly<Record<string, number | readonly string[]>>;
}

/** A server whose place the new one takes, so that its clients go on working. */
export interface Predecessor {
  readonly privateKey: string;
  /** Its addresses in the tunnel, each with its prefix length. */
  readonly addresses: readonly string[];
  /** This machine's routes, once it is stopped. */
  routes(): Promise<Route[]>;
  ports(endpoint: string, wanted: number | undefined): { endpoint: Endpoint; port: number };
  /** More lines for [Interface]. */
  lines(network: Network): string[];
  addPeers(draft: Draft): Promise<void>;
}

function freeNumber(routes: readonly Route[]): number | undefined {
  const numbers = Array.from({ length: 255 }, (_, step) => (step + 11) % 256);
  return numbers.find((number) => !collision(routes, [`10.${number}.0.0/16`]));
}

/** The first community number, from 11 up, whose range this machine does not use. */
export async function suggestNumber(old?: Predecessor): Promise<number> {
  const kept = old?.addresses.map((address) => ({ range: parseRange(address)!, device: "" })) ?? [];
  return freeNumber([...await (old?.routes() ?? hostRoutes()), ...kept]) ?? 11;
}

export async function checkNumber(typed: string | number, old?: Predecessor): Promise<number> {
  const number = parseWhole(typed, "number", 0, 255);
  const routes = await (old?.routes() ?? hostRoutes());
  const route = collision(routes, [`10.${number}.0.0/16`]);
  if (!route) return number;
  const free = freeNumber(routes);
  const remedy = free === undefined
    ? "No range in 10.0.0.0/8 is free here"
    : `Choose another number: ${free} is free`;
  const cause = `10.${number}.0.0/16 collides with this machine's route to ${route.range} on ${route.device}`;
  throw conflict(`${cause}. ${remedy}.`, "number");
}

/** `spared` is a file that is meant to be there. */
export function requireEmpty(dir: string, spared?: string): void {
  const there =
    [SETTINGS_FILE, "wg0.conf"].find((name) => join(dir, name) !== spared && statIfThere(join(dir, name))) ??
      ["zones", "certs"].find((name) => listIfThere(join(dir, name)).length > 0);
  if (there) {
    throw conflict(
      `${join(dir, there)} exists, and init never overwrites. Use another --dir, or move it away.`,
    );
  }
}

export interface FoundingPlan {
  readonly settingsText: string;
  readonly settings: Settings;
  readonly conf: Conf;
  readonly handover: Handover;
  readonly notices: readonly Notice[];
}

/** Plans all in memory, so that bad input leaves nothing behind. */
export async function planFounding(
  store: FileStore,
  typed: Founding,
  old?: Predecessor,
): Promise<FoundingPlan> {
  const [{ dir, features }, now] = [store, store.now()];
  requireEmpty(dir);
  const [tld, number] = [parseTld(typed.tld), await checkNumber(typed.number, old)];
  const wantedPort = typed["listen-port"] === undefined
    ? undefined
    : parseWhole(typed["listen-port"], "listen-port", 1, 65535);
  const given = parseEndpoint(typed.endpoint);
  const { endpoint, port } = old?.ports(typed.endpoint, wantedPort) ??
    { endpoint: given, port: wantedPort ?? given.port };
  parseName(typed.admin, "admin");
  const template = renderSettings({
    tld,
    number,
    endpoint: endpoint.text,
    ipv6Range: randomIpv6Range(number),
    timezone: typed.timezone,
  }, features);
  const settingsText = Object.entries(typed.clients ?? {}).reduce(
    (text, [key, value]) => withSetting(text, "clients", key, value),
    template,
  );
  const settingsBytes = Buffer.from(settingsText);
  const settings = parseSettings(settingsBytes, dir, features);
  const { network, paths } = settings;
  const privateKey = old?.privateKey ?? newKeyPair().privateKey;
  const installation = installationOf(settingsBytes, settings, paths.wireguard);
  const draftOf = (conf: Conf) => {
    const snapshot = { ...installation, conf, community: conf.community, confBytes: confBytes(conf) };
    return newDraft(store, snapshot, surroundingsOf(snapshot), "operator", now);
  };

  const first = draftOf(
    parseConf(
      paths.wireguard,
      Buffer.from(newConfText(network, privateKey, port, old?.lines(network))),
      settings,
    ),
  );
  const [handover] = planUsers(first, [{
    name: typed.admin,
    admin: true,
    device: { name: typed.device, pubkey: typed.pubkey },
  }]);
  const second = draftOf(editConf(first.conf, first.edits));
  await old?.addPeers(second);
  const wide = (await hostRoutes()).find(({ yields }) => yields);
  const hidden = wide &&
    `This machine's network on ${wide.device} claims all of ${wide.range}. No host there is known to be in ${network.ipv4Range}. ` +
      "If one is, it and this machine can no longer reach each other. In that case, start again with another number.";
  const notices = [...first.notices, ...second.notices, ...hidden ? [hidden] : []];
  return { settingsText, settings, conf: editConf(second.conf, second.edits), handover: handover!, notices };
}

export async function init(store: FileStore, typed: Founding, old?: Predecessor): Promise<Done<Handover>> {
  const { dir } = store;
  const { settingsText, settings: { network, paths }, conf, handover, notices } = await planFounding(
    store,
    typed,
    old,
  );
  makeFolder(dir, 0o755, false);
  await withLock(lockPath(dir), async () => {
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
