import { hostRange, nextAddress } from "../../core/model/ip.ts";
import { brokenFile, quote, Refusal } from "../../core/model/refusal.ts";
import { tidyRules } from "../../core/model/rules.ts";
import { scalarText } from "../../core/model/values.ts";
import { decodeText } from "../../core/system/text.ts";
import { AMNEZIA_CAUSE, AMNEZIA_KEY } from "./blocks.ts";
import { readConf } from "./conf.ts";
import {
  addressesIn,
  checker,
  type Files,
  hostAndPort,
  type OldPeer,
  PLAIN_PEER,
  type Source,
} from "./source.ts";
import type { Row } from "./sqlite.ts";

/** An object's fields under lower-case names. */
function fields(value: unknown): Row {
  return Object.fromEntries(
    Object.entries(typeof value === "object" ? value ?? {} : {})
      .map(([name, field]) => [name.trim().toLowerCase(), field]),
  );
}

export function readWgEasy14(files: Files, name: string): Source {
  const [path, text] = [files.pathOf(name), decodeText(files.read(name)!)];
  let top;
  try {
    top = fields(JSON.parse(text));
  } catch (error) {
    // The parser's own words would quote the text, which holds keys.
    throw brokenFile(path, Number(/line (\d+)/.exec(String(error))?.[1] ?? 1), "this is not valid JSON.");
  }
  if (!top.server || !top.clients || typeof top.clients !== "object") {
    throw new Refusal("broken-file", `${path} lacks "server" or "clients", so it is not wg-easy's wg0.json.`);
  }
  const peers = Object.values(top.clients).map((value): OldPeer => {
    const client = fields(value);
    const check = checker(`${path}, client ${quote(scalarText(client.name))}`);
    return {
      ...PLAIN_PEER,
      name: scalarText(client.name ?? ""),
      pubkey: check.key(client.publickey, "public key"),
      presharedKey: client.presharedkey ? check.key(client.presharedkey, "preshared key") : null,
      ranges: [hostRange(check.address(client.address))],
      enabled: check.flag(client.enabled),
      expires: check.time(client.expiredat),
      // What clients route was an environment variable, and is everything by default.
      internet: true,
    };
  });
  const [server, check] = [fields(top.server), checker(`${path}, server`)];
  const disguise = Object.keys(server).find((key) => AMNEZIA_KEY.test(key));
  if (disguise) throw new Refusal("broken-file", `${path}, ${quote(disguise)}: ${AMNEZIA_CAUSE}`);
  // The port and the hooks are only in the file that it generates.
  const { port, hooks = [], mtu } = files.read("wg0.conf")
    ? readConf(files, "wg0.conf")
    : {} as Partial<Source>;
  const privateKey = check.key(server.privatekey, "private key");
  return {
    product: "wg-easy 14",
    peers,
    addresses: [`${check.address(server.address)}/24`],
    aliases: [],
    hooks,
    privateKey,
    port,
    mtu,
    container: true,
    remarks: [],
  };
}

export function readWgEasy15(tables: ReadonlyMap<string, Row[]>, path: string): Source {
  const [server = {}, defaults = {}, hooks = {}] = ["interfaces", "user_configs", "hooks"].map((name) =>
    tables.get(`${name}_table`)?.[0]
  );
  const check = checker(`${path}, interface`);
  const addresses = [server.ipv4_cidr, server.ipv6_cidr].filter(Boolean).map(check.range)
    .map((range) => `${nextAddress(range.split("/")[0]!)}/${range.split("/")[1]}`);
  const own = addresses.map(check.range);
  // Most clients route the default list, so each list is read only once.
  const routings = new Map<unknown, { internet: boolean; rules: string[] }>();
  const peers = tables.get("clients_table")!.map((client): OldPeer => {
    const check = checker(`${path}, client ${quote(scalarText(client.name))}`);
    const { internet, rules } = routings.getOrInsertComputed(client.allowed_ips ?? null, (list) => {
      const routed = check.list(list ?? defaults.default_allowed_ips).map(check.range);
      const internet = routed.includes("0.0.0.0/0");
      const beyond = internet ? [] : routed.filter((range) => !own.includes(range));
      return { internet, rules: tidyRules(beyond.length > 0 ? ["community", ...beyond] : []) };
    });
    // Its firewall holds a client to this list, and else to what the client routes.
    const firewalled = server.firewall_enabled ? check.list(client.firewall_ips).map(scalarText) : [];
    return {
      ...PLAIN_PEER,
      name: scalarText(client.name ?? ""),
      pubkey: check.key(client.public_key, "public key"),
      presharedKey: client.pre_shared_key ? check.key(client.pre_shared_key, "preshared key") : null,
      ranges: [client.ipv4_address, client.ipv6_address, ...check.list(client.server_allowed_ips)].filter(
        Boolean,
      ).map(check.range),
      enabled: check.flag(client.enabled),
      expires: check.time(client.expires_at),
      internet: internet && firewalled.length === 0,
      rules: firewalled.length > 0 ? tidyRules(firewalled) : rules,
      endpoint: client.server_endpoint ? scalarText(client.server_endpoint) : null,
    };
  });
  return {
    product: "wg-easy 15",
    peers,
    addresses,
    aliases: [],
    hooks: ["pre_up", "post_up", "pre_down", "post_down"].filter((key) => hooks[key]).map((key) =>
      `${key} = ${hooks[key]}`
    ),
    privateKey: check.key(server.private_key, "private key"),
    port: Number(server.port),
    endpoint: hostAndPort(scalarText(defaults.host ?? ""), defaults.port),
    container: true,
    resolvers: addressesIn(tables.get("clients_table")!.map(({ dns }) => dns ?? defaults.default_dns)),
    remarks: [],
    mtu: Number(server.mtu) || undefined,
  };
}
