import { hostRange, nextAddress, parseRange } from "../../core/model/ip.ts";
import { tidy } from "../../core/model/names.ts";
import { quote } from "../../core/model/refusal.ts";
import { tidyRules } from "../../core/model/rules.ts";
import { scalarText } from "../../core/model/values.ts";
import { decodeText } from "../../core/system/text.ts";
import { readConf } from "./conf.ts";
import { checker, type Files, type OldPeer, PLAIN_PEER, type Source } from "./source.ts";
import type { Row } from "./sqlite.ts";

function ruleOf(row: unknown): string {
  const { cidr, port, proto, action, alias_ref }: Row = Object(row);
  const target = alias_ref
    ? `@${tidy(scalarText(alias_ref))}`
    : `${scalarText(cidr)}${port ? `:${scalarText(port)}` : ""}${proto ? `/${scalarText(proto)}` : ""}`;
  return `${action === "deny" ? "!" : ""}${target}`;
}

/** In wgflow, one deny allows everything else, and no rule at all allows nothing. */
function rulesOf(rows: readonly Row[]): string[] {
  if (rows.length === 0) return ["nobody"];
  const rules = rows.map(ruleOf);
  return tidyRules(rules.some((rule) => rule.startsWith("!")) ? [...rules, "0.0.0.0/0"] : rules);
}

export function readWgflow(tables: ReadonlyMap<string, Row[]>, files: Files, name: string): Source {
  const path = files.pathOf(name);
  const acls = Map.groupBy(tables.get("peer_acls") ?? [], ({ peer_id }) => peer_id);
  const rulesById = new Map<unknown, string[]>();
  const peers = tables.get("peers")!.map((peer): OldPeer => {
    const check = checker(`${path}, peer ${quote(String(peer.name))}`);
    return {
      ...PLAIN_PEER,
      name: String(peer.name ?? ""),
      pubkey: check.key(peer.public_key, "public key"),
      presharedKey: peer.preshared_key ? check.key(peer.preshared_key, "preshared key") : null,
      ranges: [hostRange(check.address(peer.address))],
      enabled: check.flag(peer.enabled),
      rules: rulesById.getOrInsertComputed(peer.id, (id) => rulesOf(acls.get(id) ?? [])),
    };
  });
  const aliases = (tables.get("acl_aliases") ?? []).map(({ name, body }) => ({
    name: tidy(String(name)),
    rules: tidyRules(checker(`${path}, alias ${quote(String(name))}`).list(body).map(ruleOf)),
  }));
  const conf = files.read("wg0.conf") && readConf(files, "wg0.conf");
  const key = files.read("keys/server_private.key");
  // Its subnet is an environment variable: a /24 by default, with the server first.
  const first = peers[0] && parseRange(peers[0].ranges[0]!.replace("/32", "/24"))!.split("/")[0]!;
  return {
    hooks: [],
    addresses: first ? [`${nextAddress(first)}/24`] : [],
    ...conf,
    product: "wgflow",
    container: true,
    // Its rules say who reaches the internet.
    nat: undefined,
    remarks: [],
    peers,
    aliases,
    privateKey: key
      ? checker(files.pathOf("keys/server_private.key")).key(decodeText(key), "key")
      : conf?.privateKey,
  };
}
