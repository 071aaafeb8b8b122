// A server's wg0.conf, as written by hand, by wg-easy, PiVPN, angristan's installer, linuxserver's image or wgflow.
import { Buffer } from "node:buffer";
import { isIpv6, parseAddress, parseRange } from "../model/ip.ts";
import { brokenFile, Refusal } from "../model/refusal.ts";
import { decodeText } from "../system/text.ts";
import { HOOK_KEYS, LineFault, listOf, readLine } from "../wireguard/lines.ts";
import { readInterface, readPeer, type Setting } from "../wireguard/section.ts";
import { type Files, type OldPeer, PLAIN_PEER, type Source } from "./source.ts";
import { parseEndpoint } from "../model/values.ts";

interface Block {
  readonly section: string;
  readonly line: number;
  readonly enabled: boolean;
  /** The comment right above the header, the one on it, and the one right below. */
  readonly above?: string;
  readonly beside?: string;
  below?: string;
  readonly settings: Setting[];
}

const KNOWN =
  /^(private|public|preshared)key$|^(allowedips|endpoint|persistentkeepalive|listenport|fwmark|address|dns|mtu|table|saveconfig|(pre|post)(up|down))$/;

/** Room for a full community of 64,516 peers, and for an AllowedIPs line that lists a whole country's ranges. */
const MAX_LINES = 1_000_000;
const MAX_LINE_LENGTH = 1_000_000;

/** A line's comment, without the marks and blanks around it. */
function remarkOf(line: string): string | undefined {
  const comment = /#(.*)/.exec(line)?.[1];
  return comment && (/[^#\s](?:.*[^#\s])?/.exec(comment)?.[0] ?? "");
}

function blocksOf(text: string, path: string): Block[] {
  const blocks: Block[] = [];
  let comment: string | undefined;
  const lines = text.split("\n", MAX_LINES + 1);
  if (lines.length > MAX_LINES) {
    throw brokenFile(path, lines.length, "the file has more than a million lines.");
  }
  for (const [index, typed] of lines.entries()) {
    if (typed.length > MAX_LINE_LENGTH) {
      throw brokenFile(path, index + 1, "this line has more than a million characters.");
    }
    // PiVPN puts this before every line of a disabled client.
    const plain = typed.replace(/^\s*#\s*\[disabled\]\s?/i, "");
    const line = readLine(Buffer.from(plain).toString("latin1"));
    const remark = remarkOf(plain);
    const block = blocks.at(-1);
    if (line.kind === "header" && !line.off) {
      blocks.push({
        section: line.section,
        line: index + 1,
        enabled: plain === typed,
        above: comment,
        beside: remark,
        settings: [],
      });
    } else if (
      line.kind === "junk" || (line.kind === "setting" && !line.off && (!block || !KNOWN.test(line.key)))
    ) {
      throw brokenFile(
        path,
        index + 1,
        "this is not a line that WireGuard reads. Correct it, or comment it out.",
      );
    } else if (line.kind === "setting" && !line.off && line.value) {
      block!.settings.push({ index: index + 1, key: line.key, value: line.value });
    } else if (line.kind === "comment" && block?.line === index) block.below = remark;
    comment = line.kind === "comment" ? remark : undefined;
  }
  return blocks;
}

/** Each product's way of naming a peer. The first that fits a peer is taken. */
const NAMINGS: readonly [product: string, find: (block: Block) => string | undefined][] = [
  ["wg-easy", ({ above = "" }) => /^Client: (.*) \([^()]*\)$/i.exec(above)?.[1]],
  ["PiVPN", ({ above = "" }) => /^begin (.*)$/i.exec(above)?.[1]],
  ["angristan's installer", ({ above = "" }) => /^Client (\S+)$/i.exec(above)?.[1]],
  ["linuxserver's image", ({ below = "" }) => /^peer_(.+)$|^(peer\d+)$/i.exec(below)?.slice(1).find(Boolean)],
  [
    "wg0.conf",
    ({ above, beside, below }) => (above ?? below ?? beside)?.replace(/^(friendly_)?name\s*[=:]\s*/i, ""),
  ],
];

/** A shell's `NAME=value` lines. */
function variables(bytes: Uint8Array | undefined): Record<string, string | undefined> {
  const lines = decodeText(bytes ?? new Uint8Array()).matchAll(/^[ \t\xa0]*(\w+)\s*=\s*["']?([^"'\r\n#]*)/gm);
  return Object.fromEntries([...lines].map(([, name, value]) => [name!.toLowerCase(), value!.trim()]));
}

function reading<T>(path: string, block: Block, read: (settings: Setting[]) => T): T {
  try {
    return read(block.settings);
  } catch (error) {
    throw error instanceof LineFault ? brokenFile(path, error.index || block.line, error.message) : error;
  }
}

export function readConf(files: Files, name: string): Source {
  const path = files.pathOf(name);
  const blocks = blocksOf(decodeText(files.read(name)!), path);
  const head = blocks.find(({ section }) => section === "interface");
  if (!head) {
    throw new Refusal(
      "broken-file",
      `${path} has no [Interface] section, so it is no WireGuard server's file.`,
    );
  }
  const { privateKey, port } = reading(path, head, readInterface);
  const values = (...keys: string[]) =>
    head.settings.filter(({ key }) => keys.includes(key)).map(({ value }) => value);
  // linuxserver's image gives no prefix length, and hands out a /24.
  const addresses = values("address").flatMap(listOf).filter(Boolean).map((text) => {
    const [address, bits] = [parseAddress(text.split("/")[0]!)!, Number(parseRange(text)!.split("/")[1])];
    return `${address}/${bits === (isIpv6(address) ? 128 : 32) ? (isIpv6(address) ? 112 : 24) : bits}`;
  });

  const sections = blocks.filter(({ section }) => section === "peer");
  const product = NAMINGS.find(([, find]) => sections.some(find))?.[0] ?? "wg0.conf";
  const known = { ...variables(files.read("params")), ...variables(files.read("setupVars.conf")) };
  const hooks = head.settings.filter(({ key }) => HOOK_KEYS.includes(key)).map(({ key, value }) =>
    `${key} = ${value}`
  );
  // PiVPN and firewalld keep their NAT rule out of the hooks.
  const masquerades = product === "PiVPN" || hooks.some((hook) => /masquerade|snat/i.test(hook));
  const internet = known.allowed_ips ? known.allowed_ips.includes("0.0.0.0/0") : masquerades;

  const holders = new Map<string, number>();
  const peers = sections.map((block): OldPeer => {
    const { allowedIps, ...peer } = reading(path, block, readPeer);
    for (const claim of block.enabled ? [peer.pubkey, ...allowedIps] : []) {
      const what = claim === peer.pubkey ? "this key" : claim;
      if (holders.has(claim)) {
        throw brokenFile(
          path,
          block.line,
          `the peer on line ${holders.get(claim)} has ${what} too. Remove one.`,
        );
      }
      holders.set(claim, block.line);
    }
    const name = NAMINGS.map(([, find]) => find(block)).find(Boolean) ?? "";
    return { ...PLAIN_PEER, ...peer, name, ranges: allowedIps, enabled: block.enabled, internet };
  });
  const host = known.server_pub_ip ?? known.pivpnhost;
  const endpoint = host &&
    `${isIpv6(host) && !host.startsWith("[") ? `[${host}]` : host}:${
      known.server_port ?? known.pivpnport ?? port
    }`;
  return {
    product,
    peers,
    addresses,
    aliases: [],
    hooks,
    privateKey,
    port: port ?? undefined,
    endpoint,
    mtu: Number(values("mtu").at(-1)) || undefined,
  };
}

/** A VPN provider's config for one client. Only keys, addresses, MTU and the endpoint are taken from it. */
export function readProviderConf(text: string, path: string) {
  const blocks = blocksOf(text, path);
  const [heads = [], peers = []] = ["interface", "peer"].map((name) =>
    blocks.filter(({ section }) => section === name)
  );
  if (heads.length !== 1 || peers.length !== 1) {
    throw new Refusal(
      "invalid",
      `${path} must have one [Interface] and one [Peer], as a provider's config does.`,
      "config",
    );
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
    ignored: [...new Set(head.settings.map(({ key }) => key))].filter((key) => HOOK_KEYS.includes(key)),
  };
}
