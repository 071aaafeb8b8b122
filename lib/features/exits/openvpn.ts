// Runs one OpenVPN client for each such exit, on an interface that wagonet has made.
import { join } from "node:path";
import { type Daemon, logLines } from "../../core/daemons/daemon.ts";
import { converse } from "../../core/health/probing.ts";
import { runtimeFolder, type Settings } from "../../core/settings/settings.ts";
import { interfaceOfSlot, INTERNET, tableOf } from "../extra_tunnels/mod.ts";
import type { OpenvpnExit } from "./entries.ts";
import { oldCipherIn } from "./old_crypto.ts";
import { readOpenvpnConfig } from "./openvpn_config.ts";

/** `slot` is %i for the unit file. */
export function openvpnDaemon(slot: number | string): Daemon {
  const name = `openvpn@${slot}`;
  return {
    name,
    program: "openvpn",
    packages: { openvpn: [] },
    standsAlone: true,
    hasSecrets: true,
    command: (folder) => ["openvpn", "--cd", folder, "--config", "client.conf"],
    reloads: false,
    version: ["openvpn", "--version"],
    confinement: { capabilities: ["NET_ADMIN", "SETGID", "SETUID"], usesTun: true },
    probe: ({ settings }) =>
      converse({ path: join(runtimeFolder(settings, name), "control") }, "state\n", /\nEND\r?\n/, "quit\n"),
  };
}

/**
 * OpenVPN itself would add a route to the whole subnet that the provider names, which may be the community's or the
 * LAN's. So this script gives the interface the bare address. It fails if that address is in use behind one of our
 * tunnels, and the next connection may get another.
 */
function upScript(settings: Settings, slot: number): string {
  return `set -e
PATH=/usr/sbin:/usr/bin:/sbin:/bin
ip address flush dev "$dev" scope global
for address in $ifconfig_local $ifconfig_ipv6_local; do
  case "$(ip route get "$address" 2>&1)" in
    *" dev ${
    settings.interface.slice(0, 12)
  }"*) echo "The provider gave the address $address, which is in use here."; exit 1;;
  esac
  ip address add "$address" dev "$dev"
done
ip link set dev "$dev" mtu "$tun_mtu" up
[ -z "$ifconfig_ipv6_local" ] || ip -6 route replace ${INTERNET["-6"]} dev "$dev" table ${
    tableOf(settings, slot)
  }
`;
}

/** The stored config is read once more, so that a hand edit of wg0.conf is held to the same list. */
export function openvpnFiles(
  settings: Settings,
  { slot, name, config, user, password }: OpenvpnExit,
): Record<string, string> {
  const folder = runtimeFolder(settings, openvpnDaemon(slot).name);
  const theirs = readOpenvpnConfig(config, `The exit ${name}`).config;
  const own = [
    "client",
    ...oldCipherIn(theirs) ? ["ignore-unknown-option providers", "providers legacy default"] : [],
    `dev ${interfaceOfSlot(settings.interface, slot)}`,
    "dev-type tun",
    "ignore-unknown-option disable-dco",
    "disable-dco",
    ...["nobind", "persist-key", "persist-tun", "user nobody", "group nogroup", `tmp-dir ${folder}`],
    ...["route-nopull", "route-noexec", "ifconfig-noexec", "script-security 2", 'up "/bin/sh up.sh"'],
    // A provider's own values often mean that a silent server is never noticed.
    ...["ping 10", "ping-restart 60", "connect-retry 2 60", "resolv-retry 10"],
    // Without this it would end at a wrong password, and be started again so often that the account is locked.
    "auth-retry nointeract",
    `management ${folder}/control unix`,
    "management-client-user root",
    "verb 1",
  ];
  return {
    "client.conf": `${theirs.replace(/^auth-user-pass$/m, "auth-user-pass password")}${own.join("\n")}\n`,
    "up.sh": upScript(settings, slot),
    ...user && { password: `${user}\n${password}\n` },
  };
}

const CAUSES: readonly (readonly [RegExp, string])[] = [
  [/AUTH_FAILED/, "The provider refuses the user name or password."],
  [/CRL has expired/, "The revocation list in the provider's file has expired. Get a newer file."],
  [
    /failed to load provider/,
    "Its cipher needs OpenSSL's legacy provider. Run: apt install openssl-provider-legacy",
  ],
  [/VERIFY ERROR|VERIFY \w+ ERROR/, "The provider's certificate does not match its config."],
  [/Cannot resolve host/, "The provider's name does not resolve."],
  [/which is in use here/, "The provider gave an address that is in use here."],
  [/Options error|Cannot load|failed to negotiate cipher/, "OpenVPN cannot use this config."],
];

/** Why it does not work, or nothing. A provider that goes silent is noticed after a minute or two. */
export async function openvpnTrouble(
  settings: Settings,
  { slot }: Pick<OpenvpnExit, "slot">,
): Promise<string | undefined> {
  const daemon = openvpnDaemon(slot);
  const state = await daemon.probe({ settings, root: "" }).catch(() => undefined);
  if (/^\d+,CONNECTED,/m.test(String(state))) return undefined;
  const log = logLines(settings, daemon.name).join("\n").split("Initialization Sequence Completed").at(-1)!
    .slice(-3000);
  return CAUSES.find(([sign]) => sign.test(log))?.[1] ??
    (state ? "It is not connected." : "OpenVPN is not running.");
}
