import { randomKey } from "./basics.ts";

/** Peers to append to wg0.conf, as wagonet writes them: `count` devices of the members from number `first` up. */
export function crowd(network, count, { first = 10, each = 254, ruled = false } = {}) {
  return Array.from({ length: count }, (_, index) => {
    const [member, device] = [first + Math.floor(index / each), index % each + 1];
    return `[Peer] # device${device}.member${member}.${network.tld}
# wagonet: created 2026-01-01T00:00:00Z${
      ruled ? `\n# wagonet: rules pc.alice.${network.tld}:${8000 + index}/tcp !192.168.1.0/24 internet` : ""
    }
PublicKey = ${randomKey()}
PresharedKey = ${randomKey()}
AllowedIPs = 10.${network.number}.${member}.${device}/32, ${network.ipv6Stem}${member}:${device}/128

`;
  }).join("");
}
