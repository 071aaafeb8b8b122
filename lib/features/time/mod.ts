// NTP, by chrony. It hands on this machine's clock: it neither sets that clock nor asks anyone else.
import { type Daemon, DROPS_ROOT } from "../../core/daemons/daemon.ts";
import { communityRanges } from "../../core/model/access.ts";
import { phrase } from "../../core/model/phrases.ts";
import { gatewayOf } from "../gateway/mod.ts";
import type { Service } from "../services/mod.ts";
import { expectTime } from "./probe.ts";

/** The directives go in as arguments, since AppArmor lets chronyd read a config only below /etc/chrony. */
const WITH_CONFIG = 'mapfile -t lines < "$0"; exec chronyd "$@" "${lines[@]}"';
const MAKE_FOLDER = "install -d -m 750 -o _chrony -g _chrony /run/chrony";

const CHRONY: Daemon = {
  name: "chrony",
  program: "chronyd",
  // Its package takes the place of systemd-timesyncd, so its own unit is left to keep the machine's time.
  packages: { chrony: [] },
  displaces: true,
  command: (
    folder,
  ) => ["bash", "-c", `${MAKE_FOLDER}; ${WITH_CONFIG}`, `${folder}/chrony.conf`, "-d", "-x", "-u", "_chrony"],
  reloads: false,
  version: ["chronyd", "-v"],
  check: (folder) => ["bash", "-c", WITH_CONFIG, `${folder}/chrony.conf`, "-p"],
  confinement: {
    capabilities: [...DROPS_ROOT, "NET_BIND_SERVICE"],
    writable: () => ["/run/chrony"],
    prepare: MAKE_FOLDER,
  },
  probe: ({ settings }) => expectTime(gatewayOf(settings.network).ipv4),
};

export const timeFeature: Service = {
  name: "time",
  title: phrase("Time"),
  summary: phrase("Set your clocks by the server."),
  daemons: [CHRONY],
  ports: [["udp", 123]],

  config: ({ settings, community }) => ({
    "chrony.conf": [
      ...Object.values(gatewayOf(settings.network)).map((address) => `bindaddress ${address}`),
      ...communityRanges(community).map((range) => `allow ${range}`),
      "local stratum 10",
      "cmdport 0",
      "bindcmdaddress /",
      `pidfile /run/chrony/wagonet-${settings.interface}.pid`,
    ].map((line) => `${line}\n`).join(""),
  }),

  settingsFor: (_, { network: { tld } }) => [[phrase("NTP server"), `time.${tld}`]],
};
