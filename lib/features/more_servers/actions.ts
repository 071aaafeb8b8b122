// More servers in one community: adding one, joining as one, and the copy that it follows.
import { Buffer } from "node:buffer";
import { createHash, timingSafeEqual } from "node:crypto";
import * as v from "valibot";
import { isOnline } from "../../core/actions/activity.ts";
import { revocationList, serverCredentials } from "../../core/actions/certificates.ts";
import { checkNumber, requireEmpty } from "../../core/actions/init.ts";
import { change, readAsAdmin } from "../../core/actions/plan.ts";
import { requireUnclaimed } from "../../core/actions/unclaimed.ts";
import { timeView } from "../../core/actions/views.ts";
import { isDomain, isLabel, parseName } from "../../core/model/names.ts";
import { makeNetwork } from "../../core/model/network.ts";
import type { Actor } from "../../core/model/permissions.ts";
import { conflict, forbidden, notFound, quote } from "../../core/model/refusal.ts";
import { conforming, exactly, Key } from "../../core/model/schemas.ts";
import { parseEndpoint } from "../../core/model/values.ts";
import { withSetting } from "../../core/settings/edit.ts";
import { parseSettings } from "../../core/settings/settings.ts";
import { renderSettings } from "../../core/settings/template.ts";
import type { FileStore } from "../../core/store/file_store.ts";
import type { FileSnapshot } from "../../core/store/reader.ts";
import { lockPath } from "../../core/store/reserve.ts";
import type { Done, Store } from "../../core/store/store.ts";
import { makeFolder } from "../../core/system/files.ts";
import { withLock } from "../../core/system/lock.ts";
import { parseConf } from "../../core/wireguard/conf.ts";
import { newConfText } from "../../core/wireguard/edit.ts";
import { newKeyPair, newPresharedKey, publicKeyOf } from "../../core/wireguard/keys.ts";
import { copyFor, presharedKeyOf, serverPeerLines, sharedSecret } from "./copy.ts";
import { SERVER, serverHosts } from "./entries.ts";
import { copiedTables, Copy, writeCopy } from "./follow.ts";

const Label = v.pipe(v.string(), v.check(isLabel));

const Joining = v.object({
  wagonet_server: v.literal(1),
  tld: exactly(isDomain),
  number: v.number(),
  ipv6_range: v.pipe(v.string(), v.regex(/^[\da-f:/]+$/)),
  name: Label,
  server_number: v.number(),
  follows: Label,
  endpoint: v.string(),
  private_key: Key,
  copy: Copy,
});

type Follower = ReturnType<typeof serverHosts>[number];

/** The part of the copy that can change while wg0.conf does not. */
async function besideConf(
  store: FileStore,
  { settings, authority }: FileSnapshot,
  follower: Follower,
): Promise<Omit<Copy, "conf">> {
  const { certificate, key } = await serverCredentials(store, follower);
  return {
    default_rules: settings.access.default,
    tables: copiedTables(settings),
    root: authority.root().toString(),
    crl: await revocationList(store),
    certificate,
    key,
  };
}

function confFor({ conf, settings }: FileSnapshot, follower: Follower, level: number): string {
  const { network, endpoint, server_number: number } = settings;
  const first = { ...network.server, number, endpoint, pubkey: publicKeyOf(conf.interface.privateKey) };
  return copyFor(conf, first, presharedKeyOf(conf, follower), level);
}

/** For the operator alone: the result holds every device's preshared key. */
export async function addServer(
  store: FileStore,
  typedName: string,
  typedEndpoint: string,
): Promise<Done<v.InferOutput<typeof Joining>>> {
  const { privateKey, pubkey } = newKeyPair();
  const done = await change(store, "operator", (draft) => {
    const { community, settings, edits, did } = draft;
    const { tld, number: own, ipv6Range, server } = community.network;
    const [name, endpoint] = [parseName(typedName), parseEndpoint(typedEndpoint).text];
    if (settings.dns.update_key) {
      throw conflict(
        "With dns.update_key the zones are your own BIND's, so a second server could not transfer them.",
      );
    }
    if (name === server.name || community.members.has(name)) {
      throw conflict(`${name}.${tld} is taken. Choose another name.`);
    }
    requireUnclaimed(draft, `${name}.${tld}`, "name");
    const hostAt = (number: number) => makeNetwork(tld, own, ipv6Range, name, number).server;
    const number = Array.from({ length: 253 }, (_, index) => index + 1).find((number) =>
      number !== settings.server_number && !community.otherRanges.includes(`${hostAt(number).ipv4}/32`)
    );
    if (!number) throw conflict("Every server's address is taken. Remove a server first.");
    const follower = { name, number, endpoint, pubkey };
    edits.push(
      SERVER.put(follower),
      { kind: "peer", pubkey, lines: serverPeerLines({ ...follower, ...hostAt(number) }, newPresharedKey()) },
    );
    did(`added the server ${name}.${tld} (${hostAt(number).ipv4})`);
  });
  const snapshot = store.read();
  const { tld, number, ipv6_range, server: follows } = snapshot.settings;
  const follower = serverHosts(snapshot.community).find((server) => server.pubkey === pubkey)!;
  const { name, endpoint, number: server_number } = follower;
  // The machine that joins may run any release. It asks for the rest as soon as it is up.
  const copy = { conf: confFor(snapshot, follower, 1), ...await besideConf(store, snapshot, follower) };
  const own = { name, server_number, follows, endpoint, private_key: privateKey };
  return { ...done, result: { wagonet_server: 1, tld, number, ipv6_range, ...own, copy } };
}

export async function joinCommunity(store: FileStore, text: string, path: string): Promise<string> {
  const { dir } = store;
  const said = await Promise.try(JSON.parse, text).catch(() => undefined);
  const { tld, number, ipv6_range, name, server_number, follows, private_key, copy, ...rest } = conforming(
    Joining,
    said,
    path,
  );
  requireEmpty(dir);
  const endpoint = parseEndpoint(rest.endpoint);
  const settingsText = Object.entries({ server: name, server_number, follows }).reduce(
    (text, [key, value]) => withSetting(text, "", key, value),
    renderSettings({
      tld,
      number: await checkNumber(number),
      ipv6Range: ipv6_range,
      endpoint: endpoint.text,
    }, store.features),
  );
  const settings = parseSettings(Buffer.from(settingsText), dir, store.features);
  const { network, paths } = settings;
  const own = parseConf(
    paths.wireguard,
    Buffer.from(newConfText(network, private_key, endpoint.port)),
    settings,
  );
  makeFolder(dir, 0o755, false);
  await withLock(lockPath(dir), () => writeCopy(settings, settingsText, own, copy));
  return network.server.domain;
}

export function removeServer(store: Store, typed: string): Promise<Done<void>> {
  return change(store, "operator", ({ community, edits, notices, did }) => {
    const server = serverHosts(community).find(({ name, domain }) => [name, domain].includes(typed));
    if (!server) throw notFound(`There is no second server ${quote(typed)}. Check it against the list.`);
    edits.push(SERVER.drop(server), { kind: "peer", pubkey: server.pubkey });
    notices.push(
      "Take that machine down and delete its folder: it goes on serving its last copy. Re-key the configs that list it.",
    );
    did(`removed the server ${server.domain}`);
  });
}

/** The other servers, as this one sees them. */
export async function listServers(store: Store, actor: Actor) {
  const { community, now } = readAsAdmin(store, actor);
  const { peers } = await store.monitor.sample();
  return serverHosts(community).map(({ domain, ipv4, ipv6, endpoint, pubkey }) => {
    const peer = peers?.get(pubkey);
    return {
      domain,
      ipv4,
      ipv6,
      endpoint,
      online: isOnline(peer, now),
      last_seen: timeView(peer?.handshake),
    };
  });
}

const tags = new WeakMap<FileSnapshot, string>();

/**
 * The address alone is not enough, since every program on the second machine has it.
 * Gives no copy if the caller's tag is that of the present one.
 */
export async function copyForCaller(
  store: FileStore,
  address: string,
  token: string,
  known: string | null,
  level: number,
): Promise<{ tag: string; copy?: Copy }> {
  const snapshot = store.current;
  const follower = snapshot.settings.copyOf
    ? undefined
    : serverHosts(snapshot.community).find(({ ipv4 }) => ipv4 === address);
  const digest = (text: string) => createHash("sha256").update(text).digest();
  if (!follower || !timingSafeEqual(digest(token), digest(sharedSecret(snapshot.conf, follower, "copy")))) {
    throw forbidden("Only another server of this community may ask this.");
  }
  const version = tags.getOrInsertComputed(snapshot, () => crypto.randomUUID());
  const rest = await besideConf(store, snapshot, follower);
  const tag = `"${digest(version + JSON.stringify(rest)).toString("hex")}"`;
  return {
    tag,
    copy: tag === known ? undefined : { conf: confFor(snapshot, follower, level), ...rest },
  };
}
