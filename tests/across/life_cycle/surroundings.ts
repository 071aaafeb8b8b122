// What stands around the community in the life-cycle test: a VPN provider, a LAN, and a registry with an app.
import { newKeyPair } from "../../../lib/core/wireguard/keys.ts";
import { wikiManifest, withPodman } from "../../lab/containers.ts";
import { setTable } from "../../support/basics.ts";

/** The address that the provider gives the server. The web server behind it sees any other only if something leaks. */
export const EXIT_ADDRESS = "10.64.0.2";

export async function addExit(lab, server) {
  const provider = await lab.host("provider");
  const [own, theirs] = [await newKeyPair(), await newKeyPair()];
  const config = (keys, address, peer, rest) =>
    `[Interface]\nPrivateKey = ${keys.privateKey}\nAddress = ${address}\n${
      keys === theirs ? "ListenPort = 51820\n" : ""
    }` +
    `[Peer]\nPublicKey = ${peer.pubkey}\n${rest}\n`;
  await provider.join(config(theirs, "10.64.0.1/24", own, `AllowedIPs = ${EXIT_ADDRESS}/32`), "vpn");
  await provider.beInternet(server.host);
  const file = server.host.write(
    "provider.conf",
    config(own, `${EXIT_ADDRESS}/32`, theirs, `Endpoint = ${provider.address}:51820`),
  );
  await server.wagonet("exit", "add", "provider", file);
}

export const LAN_MAC = "02:00:00:00:00:07";

const TAKE_LEASE = `#!/bin/sh
[ "$1" = bound ] || exit 0
ip address flush dev lan; ip address add $ip/$mask dev lan; ip route replace default via 192.168.7.2; echo $ip
`;

export async function takeLease(host) {
  return (await host.run("busybox udhcpc -i lan -n -q -f -t 30 -T 1 -s ./script")).trim();
}

/** Gives a host on the server's LAN, which has a lease. */
export async function addLan(lab, server) {
  const host = await lab.host("lan");
  await server.host.run(`ip link add lan type veth peer name lan address ${LAN_MAC} netns ${host.holder.pid}
    ip address add 192.168.7.2/24 dev lan; ip link set lan up`);
  await host.run("ip link delete eth0; ip link set lan up");
  host.write("script", TAKE_LEASE, 0o755);
  setTable(server.dir, "dhcp", { interface: "lan", range: "192.168.7.100-192.168.7.109" });
  await server.wagonet("service", "enable", "dhcp");
  await takeLease(host);
  return host;
}

/** Leaves the manifest notes.toml. The app answers with the word "notes". */
export async function addRegistry({ host }) {
  const push = await withPodman(host);
  host.write(
    "notes.toml",
    wikiManifest(await push("wiki:1", 'CMD ["/bin/start-wiki"]', "ENV VERSION=notes")),
  );
}
