// Puts the names from a wagon network's zone onto the peers of its wg0.conf.
import { Buffer } from "node:buffer";
import type { Dumped } from "../../core/dns/dump.ts";
import { hostOf } from "../../core/model/ip.ts";
import { isLabel } from "../../core/model/names.ts";
import { numbersOf } from "../../core/model/network.ts";
import type { Settings } from "../../core/settings/settings.ts";
import { lineEndOf, plainBytes, splitLines } from "../../core/system/text.ts";
import { parseConf } from "../../core/wireguard/conf.ts";
import { readLine, withValue } from "../../core/wireguard/lines.ts";
import { type LiveInterface, samePeer, savesConfig } from "../../core/wireguard/live.ts";
import type { Peer } from "../../core/wireguard/shapes.ts";

function peerText({ pubkey, presharedKey, allowedIps, keepalive }: Peer, lineEnd: string): string {
  const lines = [
    "[Peer]",
    `PublicKey = ${pubkey}`,
    presharedKey && `PresharedKey = ${presharedKey}`,
    allowedIps.length > 0 && `AllowedIPs = ${allowedIps.join(", ")}`,
    keepalive && `PersistentKeepalive = ${keepalive}`,
  ];
  return lines.filter(Boolean).join(lineEnd) + lineEnd + lineEnd;
}

function withInterfaceLines(text: string, change: (key: string, line: string) => string): string {
  return splitLines(text).map((line) => {
    const read = readLine(line);
    return read.kind === "setting" && !read.off ? change(read.key, line) : line;
  }).join("");
}

export function nameConf(
  original: Buffer,
  settings: Settings,
  records: readonly Dumped[],
  live: LiveInterface | undefined,
  addsIpv6: boolean,
) {
  const { network, paths } = settings;
  const [notices, unplaced]: [string[], string[]] = [[], []];
  let plain = plainBytes(original).toString("latin1");
  const lineEnd = lineEndOf(plain);
  if (addsIpv6) {
    plain = plain.replace(/^[ \t]*address[ \t]*=/im, `Address = ${network.server.ipv6}/96${lineEnd}$&`);
    notices.push(`The server gets the IPv6 address ${network.server.ipv6}, for new devices.`);
  }
  const conf = parseConf(paths.wireguard, Buffer.from(plain, "latin1"), settings);

  // With SaveConfig, the file is as old as the last `wg-quick down`, and the interface is the truth.
  const isOutdated = live !== undefined && savesConfig(conf);
  if (savesConfig(conf)) {
    notices.push("SaveConfig is turned off, since with it `wg-quick down` would erase every name.");
  }
  const parts: { text: string; peer?: Peer }[] = conf.sections.flatMap(
    ({ text: typed, peer, device, interface: own }) => {
      const text = typed === "" || typed.endsWith("\n") ? typed : typed + lineEnd;
      if (own) {
        return [{
          text: withInterfaceLines(
            text,
            (key, line) => key === "saveconfig" ? withValue(line, "false") : line,
          ),
        }];
      }
      const running = peer && live?.peers.get(peer.pubkey);
      if (device || !peer) return [{ text }];
      if (running && !samePeer(running, peer)) return [{ text: peerText(running, lineEnd), peer: running }];
      if (running || !isOutdated) return [{ text, peer }];
      notices.push(
        `The peer at ${peer.allowedIps.join(", ")} is no longer on the interface, so it leaves the file too.`,
      );
      return [];
    },
  );
  const unsaved = [...live?.peers.values() ?? []].filter(({ pubkey }) => !conf.peers.has(pubkey));
  if (unsaved.length > 0) {
    notices.push(`Peers that were only on the running interface are written to the file: ${unsaved.length}.`);
  }
  parts.push(...unsaved.map((peer) => ({ text: peerText(peer, lineEnd), peer })));

  const namesAt = Map.groupBy(
    records.filter(({ type, owner }) => type === "A" && !owner.startsWith("*")),
    ({ data }) => data,
  );
  const users = new Map([...conf.community.members.values()].map(({ number, name }) => [number, name]));
  const domains = new Set(conf.community.devices.map(({ domain }) => domain));
  const texts = parts.map(({ text, peer }) => {
    if (!peer) return text;
    const ipv4 = peer.allowedIps.flatMap((range) => hostOf(range) ?? []).find((address) =>
      numbersOf(network, address)
    );
    const number = ipv4 ? numbersOf(network, ipv4)!.member : 0;
    const named = (namesAt.get(ipv4 ?? "") ?? []).map(({ owner }) => ({
      owner,
      labels: owner.slice(0, -network.tld.length - 1).split("."),
    }));
    const fitting = named.find(({ owner, labels }) =>
      labels.length === 2 && labels.every(isLabel) && !domains.has(owner) &&
      labels[1] !== network.server.name &&
      (users.has(number) ? users.get(number) === labels[1] : ![...users.values()].includes(labels[1]!))
    );
    if (!fitting) {
      const cause = !ipv4
        ? "has no device's address"
        : named[0]
        ? `has the name ${named[0].owner}, which does not fit`
        : "has no name in the zone";
      const place = peer.allowedIps.join(", ") || "no address";
      unplaced.push(`The peer at ${place} ${cause}. It keeps its tunnel, and has no identity.`);
      return text;
    }
    users.set(number, fitting.labels[1]!);
    domains.add(fitting.owner);
    return text.replace(/\][ \t]*(#?)/, (_, mark) => `] # ${fitting.owner}${mark && " -"}`);
  });
  const held = new Set(parts.flatMap(({ peer }) => peer?.allowedIps.map(hostOf) ?? []));
  for (const [address, [record]] of namesAt) {
    const isOrphan = numbersOf(network, address) && !held.has(address) &&
      !conf.community.byAddress.has(address);
    if (isOrphan) unplaced.push(`The name ${record!.owner} points at ${address}, which no peer has.`);
  }
  return { bytes: Buffer.from(texts.join(""), "latin1"), notices, unplaced };
}
