// Exits: the ways by which devices can reach the internet, other than from this server's own address.
import type { Community } from "../../core/model/community.ts";
import type { Pass } from "../../core/store/step.ts";
import {
  exitUsers,
  type ExtraTunnel,
  type OpensExits,
  type TunnelFeature,
  withholdResolver,
} from "../extra_tunnels/mod.ts";
import type { GatewayFeature } from "../gateway/mod.ts";
import { commands } from "./commands.ts";
import { configureDaemons, keepDaemons, retireDaemons, wantedDaemons } from "./daemons.ts";
import { DEVICE_EXIT, type Exit, KINDS, OPEN_EXIT, OPENVPN, PROVIDER, TOR } from "./entries.ts";
import { guardExits } from "./guard.ts";
import { deviceCarrier, deviceExitLines } from "./member_device.ts";
import { openvpnDaemon } from "./openvpn.ts";
import { includedPath, TOR_DAEMON, TOR_SETTINGS, torLines, torResolver } from "./tor.ts";
import { openExits } from "./views.ts";
import * as jobs from "./jobs.ts";

function exitTunnels(community: Community): ExtraTunnel[] {
  const tunnel = ({ slot, name, dns }: Exit, more: Partial<ExtraTunnel>) => (
    { slot, name, nameServer: dns, offersInternet: true, ...more }
  );
  return [
    ...PROVIDER.of(community).map((exit) => {
      const { addresses, private_key: privateKey, mtu, pubkey, preshared_key: presharedKey, endpoint } = exit;
      return tunnel(exit, {
        carrier: { addresses, privateKey, mtu: mtu ?? undefined, peer: { pubkey, presharedKey, endpoint } },
      });
    }),
    ...OPENVPN.of(community).map((exit) => tunnel(exit, { carrier: "tun" })),
    ...TOR.of(community).map((exit) =>
      tunnel(exit, { resolverFor: (device) => torResolver(community.network, device) })
    ),
    ...DEVICE_EXIT.of(community).map((exit) => tunnel(exit, { carrier: deviceCarrier(community, exit) })),
  ];
}

async function syncExits(pass: Pass): Promise<void> {
  if (pass.live) await withholdResolver(pass.snapshot).finally(() => configureDaemons(pass));
}

export const exitsFeature: TunnelFeature & OpensExits & GatewayFeature = {
  name: "exits",
  jobs: Object.values(jobs),
  entries: [...Object.values(KINDS), OPEN_EXIT],
  settings: TOR_SETTINGS,
  files({ settings }) {
    const path = includedPath(settings);
    return path ? [{ path, notInBackup: `the lines for Tor, in ${path}` }] : [];
  },
  packages: (state) => wantedDaemons(state).map(({ daemon }) => ({ units: daemon.packages })),
  daemons: [TOR_DAEMON],
  daemonTemplates: [openvpnDaemon("%i")],
  tunnels: exitTunnels,
  openExits,
  configPart: deviceExitLines,
  udpPorts: ({ community }) => DEVICE_EXIT.of(community).map(({ port }) => port),
  beforeChange: guardExits,
  firewall: torLines,
  // The interfaces and named's config are there by then.
  step: { name: "exits", order: "last", run: syncExits },
  check: ({ community }) =>
    PROVIDER.of(community).filter(({ name, dns }) => !dns && exitUsers(community).has(name)).map((
      { name },
    ) => ({
      subject: "exits",
      problem: `The exit ${name} has no name server, and some providers let no other through.`,
      remedy:
        `Take the address from the DNS line of the provider's config, and run: wagonet exit set ${name} --dns ADDRESS`,
      isWarning: true,
    })),
  stop: ({ settings }) => retireDaemons(settings),
  chores: (store) => [keepDaemons(store)],
  commands,
};
