// A server's wg0.conf, as written by hand or by an installer, a web panel or a firewall.
import {
  contains,
  hostOf,
  hostRange,
  isIpv6,
  overlap,
  parseAddress,
  parseRange,
  prefixLength,
} from "../../core/model/ip.ts";
import { brokenFile, invalid, quote, Refusal } from "../../core/model/refusal.ts";
import { parseEndpoint } from "../../core/model/values.ts";
import { decodeText } from "../../core/system/text.ts";
import { HOOK_KEYS, listOf } from "../../core/wireguard/lines.ts";
import { readInterface, readPeer } from "../../core/wireguard/section.ts";
import { AMNEZIA_KEY, type Block, blocksOf, reading, valuesOf } from "./blocks.ts";
import { doubtIn } from "./code_page.ts";
import { clientSettings } from "./installers.ts";
import { layoutOf, peerNames } from "./peer_names.ts";
import {
  type Files,
  hostAndPort,
  type OldPeer,
  PLAIN_PEER,
  type Source,
  withGivenAddresses,
} from "./source.ts";

/** Every interface has this range, and the firewall would drop the uplink's neighbour discovery along with it. */
const LINK_LOCAL = "fe80::/10";

/** Algo leaves no mark in the file but its default addresses, the present one and the earlier one. */
const ALGO_ADDRESSES = ["10.49.0.1/16", "10.19.49.1/24"];
const ALGO_RESOLVER =
  "By default, Algo's clients ask a resolver of Algo's own, at an address in 172.16.0.0/12. Look at the DNS line of an " +
  "old config: if that is so, keep the resolver running and open it with a rule, or the clients resolve no names.";

/** These keep their NAT rule out of the hooks: in a unit file, or among the firewall's own rules. */
const ALWAYS_NAT = ["PiVPN", "Nyr's installer", "Algo"];

/** OPNsense writes what wg itself does not read as comments above [Interface]. */
function settingsInComments(head: Block) {
  return head.before.flatMap(({ text, line }) => {
    const [, key, value] = /^# *(\w+) *=([^#]*)/.exec(text) ?? [];
    return key && value!.trim() ? [{ index: line, key: key.toLowerCase(), value: value!.trim() }] : [];
  });
}

function productOf(head: Block, peers: readonly Block[]): string {
  if (settingsInComments(head).some(({ key }) => key === "disableroutes")) return "OPNsense";
  const isAlgo = valuesOf(head, "saveconfig").includes("false") &&
    valuesOf(head, "address").flatMap(listOf).some((address) => ALGO_ADDRESSES.includes(address));
  return layoutOf(peers) ?? (isAlgo ? "Algo" : "wg0.conf");
}

/** A prefix length that was written stays. linuxserver's image writes none, and is the first host of a /24. */
function serverAddress(text: string): string {
  const address = parseAddress(text.split("/")[0]!)!;
  if (text.includes("/")) return `${address}/${prefixLength(parseRange(text)!)}`;
  return /[.:]1$/.test(address) ? `${address}/${isIpv6(address) ? 112 : 24}` : hostRange(address);
}

/**
 * A peer's own addresses and the networks behind it. People write a client's `Address` into AllowedIPs, as in
 * 10.9.0.2/24, or add the whole tunnel's range or a default route. None of these is a network behind the peer.
 */
function rangesOf(block: Block, server: readonly string[]): { ranges: string[]; dropped: string[] } {
  const written = valuesOf(block, "allowedips").flatMap(listOf).filter(Boolean)
    .map((text) => ({ address: parseAddress(text.split("/")[0]!)!, range: parseRange(text)! }))
    .filter(({ address }) => !contains(LINK_LOCAL, address));
  const singles = new Set(written.filter(({ range }) => hostOf(range)).map(({ range }) => isIpv6(range)));
  const ranges = written.map(({ address, range }) => {
    const isAddress = !range.startsWith(`${address}/`) && !singles.has(isIpv6(address)) &&
      (server.length === 0 || server.some((own) => overlap(parseRange(own)!, range)));
    return isAddress ? hostRange(address) : range;
  });
  const hasAddress = ranges.some((range) => !isIpv6(range) && hostOf(range));
  const { dropped = [], kept = [] } = Object.groupBy(new Set(ranges), (range) => {
    const isTooWide = prefixLength(range) < 8 || server.some((own) => contains(range, own.split("/")[0]!));
    return hasAddress && !hostOf(range) && isTooWide ? "dropped" : "kept";
  });
  return { ranges: kept, dropped };
}

/** The peers, and what the operator should know about how they were read. */
function readPeers(sections: readonly Block[], server: readonly string[], path: string, bytes: Uint8Array) {
  const [names, isDoubtful] = [peerNames(sections), doubtIn(bytes)];
  const [peers, remarks]: [Omit<OldPeer, "internet">[], string[]] = [[], []];
  const holders = new Map<string, number>();
  for (const [at, block] of sections.entries()) {
    const remark = (text: string) => remarks.push(`${path}:${block.line}: ${text}`);
    const name = isDoubtful(names[at]!) ? "" : names[at]!;
    if (block.state === "commented out") {
      remark(`the peer ${name ? quote(name) : "here"} is commented out, so it is not imported.`);
      continue;
    }
    if (name !== names[at]) {
      remark("this peer's name is left out, as its code page is unknown. Save the file as UTF-8.");
    }
    const { allowedIps: _, ...peer } = reading(path, block, readPeer);
    const { ranges, dropped } = rangesOf(block, server);
    if (dropped.length > 0) {
      const ranges = dropped.join(" or ");
      remark(`wagonet does not route ${ranges} to this peer, as that would take traffic from the server.`);
    }
    for (const claim of block.state === "enabled" ? [peer.pubkey, ...ranges] : []) {
      if (holders.has(claim)) {
        const what = claim === peer.pubkey ? "this key" : claim;
        throw brokenFile(
          path,
          block.line,
          `the peer on line ${holders.get(claim)} has ${what} too. Remove one.`,
        );
      }
      holders.set(claim, block.line);
    }
    peers.push({ ...PLAIN_PEER, ...peer, name, ranges, enabled: block.state === "enabled" });
  }
  return { peers, remarks };
}

function remarksOnServer(product: string, { before, within }: Block): string[] {
  const hadAmnezia = [...before, ...within].some(({ text }) =>
    AMNEZIA_KEY.test(/^# *(\w+) *=/.exec(text)?.[1] ?? "")
  );
  return [
    ...product === "Algo" ? [ALGO_RESOLVER] : [],
    ...hadAmnezia
      ? ["Keys of AmneziaWG are commented out. Clients whose configs have them will not connect."]
      : [],
  ];
}

/** `given` are the server's addresses as the operator typed them. */
export function readConf(files: Files, name: string, given: readonly string[] = []): Source {
  const [path, bytes] = [files.pathOf(name), files.read(name)!];
  const blocks = blocksOf(decodeText(bytes), path);
  const found = blocks.find(({ section }) => section === "interface");
  if (!found) {
    throw new Refusal(
      "broken-file",
      `${path} has no [Interface] section, so it is no WireGuard server's file.`,
    );
  }
  const commented = valuesOf(found, "address").length > 0 ? [] : settingsInComments(found);
  const head = {
    ...found,
    settings: [...commented.filter(({ key }) => key === "address" || key === "mtu"), ...found.settings],
  };
  const { privateKey, port } = reading(path, head, readInterface);
  const written = valuesOf(head, "address").flatMap(listOf).filter(Boolean);
  if (written.length > 1000) throw brokenFile(path, head.line, "the server has more than 1,000 addresses.");
  const addresses = withGivenAddresses(written.map(serverAddress), given)
    .filter((address) => !contains(LINK_LOCAL, address.split("/")[0]!));

  const sections = blocks.filter(({ section }) => section === "peer");
  const product = productOf(head, sections);
  const hooks = head.settings.filter(({ key }) => HOOK_KEYS.includes(key)).map(({ key, value }) =>
    `${key} = ${value}`
  );
  const clients = clientSettings(files, port || undefined);
  const hasNat = ALWAYS_NAT.includes(product) ||
    hooks.some((hook) => /masquerade|snat/i.test(hook) && !/^(pre|post)down/i.test(hook));
  const { peers, remarks } = readPeers(sections, addresses, path, bytes);
  const nyrHost = head.before.map(({ text }) => /^# *ENDPOINT +(\S+)/i.exec(text)?.[1]).find(Boolean);
  return {
    product,
    peers: peers.map((peer) => ({ ...peer, internet: clients.internet ?? hasNat })),
    addresses,
    aliases: [],
    hooks,
    privateKey,
    port: port || undefined,
    endpoint: clients.endpoint ?? (product === "Nyr's installer" ? hostAndPort(nyrHost, port) : undefined),
    mtu: Number(valuesOf(head, "mtu").at(-1)) || undefined,
    container: product === "wg-easy" || (product === "linuxserver's image" && !written[0]?.includes("/")),
    nat: hasNat || clients.internet !== undefined ? undefined : "not found",
    resolvers: clients.resolvers,
    remarks: [...remarks, ...remarksOnServer(product, head)],
  };
}

/** A VPN provider's config for one client. Only keys, addresses, MTU, name server and endpoint are taken from it. */
export function readProviderConf(text: string, path: string) {
  const blocks = blocksOf(text, path);
  const [heads = [], peers = []] = ["interface", "peer"].map((name) =>
    blocks.filter(({ section, state }) => section === name && state !== "commented out")
  );
  if (heads.length !== 1 || peers.length !== 1) {
    throw invalid(`${path} must have one [Interface] and one [Peer], as a provider's config does.`, "config");
  }
  const [head, peer] = [heads[0]!, peers[0]!];
  const { privateKey, addresses } = reading(path, head, readInterface);
  const { pubkey, presharedKey, endpoint } = reading(path, peer, readPeer);
  if (addresses.length === 0) throw brokenFile(path, head.line, "this section has no Address.");
  if (!endpoint) throw brokenFile(path, peer.line, "this section has no Endpoint.");
  const mtu = head.settings.findLast(({ key }) => key === "mtu");
  return {
    private_key: privateKey,
    addresses: [addresses.find((address) => !isIpv6(address)), addresses.find(isIpv6)].filter(Boolean),
    mtu: mtu ? Number(mtu.value) : null,
    pubkey,
    preshared_key: presharedKey,
    endpoint: parseEndpoint(endpoint).text,
    dns: head.settings.filter(({ key }) => key === "dns").flatMap(({ value }) => value.split(","))
      .map((word) => parseAddress(word.trim())).find((address) => address && !isIpv6(address)),
    ignored: [...new Set(head.settings.map(({ key }) => key))].filter((key) => HOOK_KEYS.includes(key)),
  };
}
