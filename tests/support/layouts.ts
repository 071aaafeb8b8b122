// WireGuard files as installers, web panels and firewalls write them, after the products' own templates.
import { randomKey } from "./basics.ts";

const STAMP = "2025-03-01 10:11:12.123456789 +0000 UTC";

/** Each has the peers "Anna phone" and "nas", as far as its names may be spelled. `first` is the first peer's key. */
export function layouts({ serverKey = randomKey(), first = randomKey(), host = "vpn.example.org" } = {}) {
  const [key, port] = [`PrivateKey = ${serverKey}\n`, "ListenPort = 51820\n"];
  const peers = (stem, render, names = ["Anna phone", "nas"]) =>
    names.map((name, at) =>
      render(name, `PublicKey = ${at === 0 ? first : randomKey()}\nAllowedIPs = ${stem}.${at + 2}/32\n`)
    ).join("");
  const words = ["anna_phone", "nas"];
  const portalKey = () => `# -WGP- PrivateKey: ${randomKey()}\n`;
  return {
    nyr:
      `# Do not alter the commented lines\n# ENDPOINT ${host}\n\n[Interface]\nAddress = 10.7.0.1/24\n${key}${port}\n` +
      peers("10.7.0", (name, body) => `# BEGIN_PEER ${name}\n[Peer]\n${body}# END_PEER ${name}\n`, words),
    algo: `[Interface]\nAddress = 10.49.0.1/16\n${port}${key}SaveConfig = false\n\n` +
      peers("10.49.0", (name, body) => `\n[Peer]\n# ${name}\n${body}`, words),
    wireguardUi:
      `# Address updated at:     ${STAMP}\n[Interface]\nAddress = 10.252.1.0/24\n${port}${key}PostUp = \nTable = auto\n\n` +
      peers(
        "10.252.1",
        (name, body) =>
          `\n# ID:           c1\n# Name:         ${name}\n# Email:        \n# Created at:   ${STAMP}\n` +
          `# Update at:    ${STAMP}\n${
            name === "nas" ? "\n# Notes:\n# Name: lent until May\n" : ""
          }[Peer]\n${body}\n`,
      ),
    wgDashboard: `[Interface]\nAddress = 10.0.0.1/24\nSaveConfig = true\n${port}${key}` +
      peers("10.0.0", (name, body) => `\n[Peer]\n#Name# = ${name}\n${body}`),
    wgPortal1:
      `# -WGP- Interface display name: Office\n\n[Interface]\n\n# Core settings\n${key}Address = 10.6.6.1/24\n${port}\n#\n# Peers\n#\n` +
      peers(
        "10.6.6",
        (name, body) =>
          `\n# -WGP- Peer: ${name} / Updated: ${STAMP} / Created: ${STAMP}\n# -WGP- Peer email: a@example.org\n` +
          `${portalKey()}[Peer]\n${body}`,
      ),
    wgPortal2:
      `[Interface]\n# -WGP- Display name: Office\n\n${key}Address = 10.6.6.1/24\n${port}\n#\n# Peers\n#\n` +
      peers(
        "10.6.6",
        (name, body) =>
          `\n[Peer]\n# -WGP- Peer: ${randomKey()}\n# -WGP- Created: ${STAMP}\n# -WGP- Display name: ${name}\n` +
          `${portalKey()}${body}`,
      ),
    opnsense:
      `####\n# Interface settings #\n####\n# Address =  10.10.10.1/24\n# DNS = \n# MTU = 1400\n# disableroutes = 0\n\n[Interface]\n${key}${port}` +
      peers("10.10.10", (name, body) => `\n[Peer]\n# friendly_name = ${name}\n${body}`, words),
    pfsense: `# Description: Remote access\n[Interface]\n${key}${port}` +
      peers("10.6.210", (name, body) => `\n# Peer: ${name}\n[Peer]\n${body}PersistentKeepalive = 0\n`),
    linuxserver:
      `[Interface]\nAddress = 10.13.13.1\n${port}${key}PostUp = iptables -t nat -A POSTROUTING -j MASQUERADE\n` +
      peers("10.13.13", (name, body) => `\n[Peer]\n# peer_${name}\n${body}`, words),
  };
}

/** A file by hand, with a peer for each of these AllowedIPs. They are called p1, p2 and so on. */
export function byHand(address, allowed, { serverKey = randomKey(), first = randomKey() } = {}) {
  const peers = allowed.map((ranges, at) =>
    `\n# p${at + 1}\n[Peer]\nPublicKey = ${at === 0 ? first : randomKey()}\nAllowedIPs = ${ranges}\n`
  );
  return `[Interface]\nAddress = ${address}\nListenPort = 51820\nPrivateKey = ${serverKey}\n${
    peers.join("")
  }`;
}
