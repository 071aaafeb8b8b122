// Compares the packet sizes of the uplink, the tunnel and the configs.
import type { Finding } from "../model/finding.ts";
import type { Settings } from "../settings/settings.ts";
import { ipList } from "../system/host.ts";

/** What wg-quick gives a device on an ordinary network, what WireGuard adds to a packet at least, and the least that IPv6 takes. */
const [USUAL, ADDED, LEAST] = [1420, 60, 1280];

export async function checkMtu({ interface: name, clients, paths }: Settings): Promise<Finding[]> {
  type Line = { ifname?: string; dev?: string; mtu?: number; metrics?: { mtu?: number }[] };
  const [links, ...defaults] = await Promise.all([
    ipList<Line>("link", "show"),
    ...["-4", "-6"].map((family) => ipList<Line>(family, "route", "show", "default").catch(() => [])),
  ]);
  const mtuOf = (name?: string) => links!.find(({ ifname }) => ifname === name)?.mtu;
  const [route] = defaults.flat();
  const [tunnel = USUAL, uplink = Infinity] = [mtuOf(name), route?.metrics?.[0]?.mtu ?? mtuOf(route?.dev)];
  const fitting = Math.max(LEAST, uplink - 80);
  const warning = (
    problem: string,
    remedy: string,
  ): Finding[] => [{ subject: "tunnel", problem, remedy, isWarning: true }];
  if (tunnel + ADDED > uplink && tunnel > fitting) {
    return warning(
      `${name} has the MTU ${tunnel}, and its packets do not fit the MTU ${uplink} of ${
        route!.dev
      }. Large transfers may hang.`,
      `Set MTU = ${fitting} under [Interface] in ${paths.wireguard}, and restart the tunnel.`,
    );
  }
  const configs = clients.mtu ?? USUAL;
  return configs <= tunnel ? [] : warning(
    `${name} has the MTU ${tunnel}, and configs have ${configs}. TCP is adjusted to that, but large UDP packets may be lost.`,
    `Set mtu = ${tunnel} under [clients] in wagonet.toml. It goes into new configs.`,
  );
}
