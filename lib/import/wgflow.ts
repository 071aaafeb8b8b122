import { hostRange, nextAddress, parseRange } from "../model/ip.ts";
import { tidy } from "../model/names.ts";
import { quote } from "../model/refusal.ts";
import { tidyRules } from "../model/rules.ts";
import { decodeText } from "../system/text.ts";
import { readConf } from "./conf.ts";
import { checker, type Files, type OldPeer, PLAIN_PEER, type Source } from "./source.ts";
import type { Row } from "./sqlite.ts";

function ruleOf({ cidr, port, proto, action, alias_ref }: Row): string {
  const target = alias_ref
    ? `@${tidy(String(alias_ref))}`
    : `${cidr}${port ? `:${port}` : ""}${proto ? `/${proto}` : ""}`;
  return `${action === "deny" ? "!" : ""}${target}`;
}

export function readWgflow(tables: ReadonlyMap<string, Row[]>, files: Files, name: string): Source {
  const path = files.pathOf(name);
  const peers = tables.get("peers")!.map((peer): OldPeer => {
    const check = checker(`${path}, peer ${quote(String(peer.name))}`);
    const rules = (tables.get("peer_acls") ?? []).filter(({ peer_id }) => peer_id === peer.id).map(ruleOf);
    // There, one deny allows everything else, and no rule at all allows nothing.
    const rest = rules.some((rule) => rule.startsWith("!"))
      ? ["0.0.0.0/0"]
      : rules.length === 0
      ? ["nobody"]
      : [];
    return {
      ...PLAIN_PEER,
      name: String(peer.name ?? ""),
      pubkey: check.key(peer.public_key, "public key"),
      presharedKey: peer.preshared_key ? check.key(peer.preshared_key, "preshared key") : null,
      ranges: [hostRange(check.address(peer.address))],
      enabled: check.flag(peer.enabled),
      rules: tidyRules([...rules, ...rest]),
    };
  });
  const aliases = (tables.get("acl_aliases") ?? []).map(({ name, body }) => ({
    name: tidy(String(name)),
    rules: tidyRules((checker(`${path}, alias ${quote(String(name))}`).list(body) as Row[]).map(ruleOf)),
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
    peers,
    aliases,
    privateKey: key
      ? checker(files.pathOf("keys/server_private.key")).key(decodeText(key), "key")
      : conf?.privateKey,
  };
}
