// The files that `setup` puts outside wagonet's own folder.
import { dirname, join } from "node:path";
import { type Daemon, logPath, unitName } from "../../core/daemons/daemon.ts";
import { NAMED_DROP_IN } from "../../core/dns/named.ts";
import { namedPaths } from "../../core/dns/named_conf.ts";
import { childrenOf } from "../../core/server/web.ts";
import { runtimeFolder, type Settings } from "../../core/settings/settings.ts";
import { SMALL_HEAP } from "../../core/system/memory.ts";
import { linkedFolders } from "../data/mod.ts";
import { allDaemons, type GatewayFeature } from "../gateway/mod.ts";

export const APP = "/usr/local/lib/wagonet";
export const COMMAND = "/usr/local/bin/wagonet";
export const UNITS = "/etc/systemd/system";
export const APP_UNIT = "wagonet-app@.service";
export const EXIT_INSTALL_UNIT = "wagonet-exit-install@.service";
export const BACKUP_UNIT = "wagonet-backup.service";

/** AppArmor lets named read below /etc/bind. Unlike /var/lib/bind, named cannot plant links there for root to follow. */
export const BIND_FOLDER = "/etc/bind/wagonet";

export const MADE_BY_SETUP = "# Made by `wagonet setup`";

const MADE = `${MADE_BY_SETUP}, which replaces this file. Put changes into a drop-in: systemctl edit UNIT`;

/** The command that starts the copy of wagonet and Deno in this folder. */
export function launcher(folder = APP): string {
  return `#!/bin/sh
export DENO_NO_UPDATE_CHECK=1
exec ${folder}/deno run ${SMALL_HEAP} --no-config -A ${folder}/app/main.js "$@"
`;
}

/** Quoted for a unit file, where % starts a specifier, as in a template's `@%i`. The settings allow no backslash in a path. */
function word(text: string): string {
  return `"${text.replaceAll("%", "%%").replaceAll("@%%i", "@%i").replaceAll('"', '\\"')}"`;
}

export function tunnelUnit(settings: Settings): string {
  return `wg-quick@${settings.interface}.service`;
}

/** What no unit of wagonet's needs. */
const SANDBOX = `NoNewPrivileges=yes
ProtectSystem=strict
PrivateTmp=yes
PrivateMounts=yes
ProtectClock=yes
ProtectControlGroups=yes
ProtectHostname=yes
ProtectKernelLogs=yes
ProtectKernelModules=yes
ProtectProc=invisible
LockPersonality=yes
RestrictNamespaces=yes
RestrictRealtime=yes
RestrictSUIDSGID=yes
SystemCallArchitectures=native
SystemCallErrorNumber=EPERM`;

/** Whoever is root and can reach one of these sockets can have any command run outside the sandbox. */
const CONTROL_SOCKETS = [
  "/run/systemd/private",
  "/run/dbus",
  "/run/docker.sock",
  "/run/containerd",
  "/run/podman",
  "/run/wireguard",
];

/** A path that need not exist. */
function optional(path: string): string {
  return word(`-${path}`);
}

/** Whoever may write to the data folder may also write to the folders that the operator has linked into it. */
function withLinked(settings: Settings, folders: readonly string[]): string[] {
  return folders.flatMap((
    folder,
  ) => [folder, ...folder === settings.paths.data ? linkedFolders(settings) : []]);
}

/** The server starts it when it is wanted, once it has written its config. */
function daemonUnit(settings: Settings, daemon: Daemon): string {
  const { paths } = settings;
  const { capabilities, writable, prepare, usesTun, needsNoCertificates } = daemon.confinement;
  const folder = runtimeFolder(settings, daemon.name);
  const secrets = [
    needsNoCertificates ? paths.certs : join(paths.certs, "ca.key"),
    BIND_FOLDER,
    runtimeFolder(settings, `${settings.interface}.conf`),
  ];
  // Whole folders are hidden, since a single file would show again once it is replaced. The certificates are let through.
  const hidden = [paths.dir, "/etc/wireguard"];
  const shown = [...needsNoCertificates ? [] : [paths.certs], paths.data].filter((path) =>
    hidden.some((folder) => path.startsWith(`${folder}/`))
  );
  return `${MADE}
[Unit]
Description=wagonet's ${daemon.name}
StartLimitIntervalSec=0

[Service]
${prepare ? `ExecStartPre=+/usr/bin/env ${prepare}` : ""}
ExecStart=/usr/bin/env ${daemon.command(folder).map(word).join(" ").replaceAll("$", "$$$$")}
${daemon.reloads || daemon.readsLists === "on-signal" ? "ExecReload=+/bin/sh -c 'kill -HUP $MAINPID'" : ""}
StandardOutput=append:${logPath(settings, daemon)}
Restart=on-failure
RestartSec=2

${SANDBOX}
CapabilityBoundingSet=${capabilities.map((name) => `CAP_${name}`).join(" ")}
ReadWritePaths=${withLinked(settings, [folder, ...writable?.(settings) ?? []]).map(optional).join(" ")}
TemporaryFileSystem=${hidden.map((folder) => word(`${folder}:ro`)).join(" ")}
BindReadOnlyPaths=${shown.map(optional).join(" ")}
InaccessiblePaths=${[...secrets, ...CONTROL_SOCKETS].map(optional).join(" ")}
ProtectHome=read-only
${usesTun ? "DevicePolicy=closed\nDeviceAllow=/dev/net/tun rw" : "PrivateDevices=yes"}
ProtectKernelTunables=yes
RestrictAddressFamilies=AF_INET AF_INET6 AF_NETLINK AF_UNIX
SystemCallFilter=@system-service${capabilities.includes("SYS_CHROOT") ? " chroot" : ""}
`;
}

/** Unit files by path. */
export function renderUnits(settings: Settings): Record<string, string> {
  const { paths } = settings;
  const tunnel = tunnelUnit(settings);
  const wagonet = (command: string) =>
    `${APP}/wagonet ${command} --dir ${word(paths.dir).replaceAll("$", "$$$$")}`;
  const writable = new Set([
    paths.dir,
    dirname(paths.wireguard),
    paths.zones,
    paths.certs,
    dirname(namedPaths(settings).conf),
    namedPaths(settings).work,
  ]);
  const cache = "CacheDirectory=wagonet\nEnvironment=DENO_DIR=/var/cache/wagonet";
  return {
    ...Object.fromEntries(
      [
        ...childrenOf(settings.features).map(({ daemon }) => daemon),
        ...allDaemons(settings.features),
        ...settings.features.flatMap(({ daemonTemplates = [] }: GatewayFeature) => daemonTemplates),
      ]
        .map((daemon) => [`${UNITS}/${unitName(daemon).replace("%i", "")}`, daemonUnit(settings, daemon)]),
    ),
    [`${UNITS}/wagonet-install@.service`]: `${MADE}
[Unit]
Description=Installing the packages of wagonet's service %i

[Service]
Type=oneshot
ExecStart=${APP}/wagonet service install %i
${cache}
`,

    [`${UNITS}/${EXIT_INSTALL_UNIT}`]: `${MADE}
[Unit]
Description=Installing %i for wagonet's exits

[Service]
Type=oneshot
ExecStart=${APP}/wagonet exit install %i
${cache}
`,

    // The repository may be anywhere, and may need root's SSH key, so this has no sandbox.
    [`${UNITS}/${BACKUP_UNIT}`]: `${MADE}
[Unit]
Description=wagonet's backup to its restic repository

[Service]
Type=oneshot
ExecStart=${wagonet("backup")}
Nice=10
IOSchedulingClass=idle
${cache}
`,

    // podman cannot work inside a sandbox. It confines the app itself, which outlives this unit.
    [`${UNITS}/${APP_UNIT}`]: `${MADE}
[Unit]
Description=Starting, updating or stopping wagonet's app %i
StartLimitIntervalSec=0

[Service]
Type=oneshot
ExecStart=${wagonet("app sync %i")}
KillMode=process
${cache}
`,

    [`${UNITS}/wagonet-firewall.service`]: `${MADE}
[Unit]
Description=wagonet's firewall table, and forwarding
# These flush or shape the host's own rules, so they come first.
After=network-online.target nftables.service ufw.service docker.service
Wants=network-online.target
Before=${tunnel}

[Service]
Type=oneshot
RemainAfterExit=yes
ExecStart=${wagonet("guard")}
${cache}

${SANDBOX}
# It sets the forwarding switches, so the kernel's tunables stay open. The older iptables needs raw sockets and a lock.
CapabilityBoundingSet=CAP_NET_ADMIN CAP_NET_RAW CAP_DAC_READ_SEARCH
ReadWritePaths=/run
InaccessiblePaths=${CONTROL_SOCKETS.map(optional).join(" ")}
ProtectHome=read-only
PrivateDevices=yes
IPAddressDeny=any
RestrictAddressFamilies=AF_INET AF_INET6 AF_NETLINK AF_UNIX
SystemCallFilter=@system-service

[Install]
WantedBy=multi-user.target ${tunnel}
`,

    // The daemons are only wanted, and nothing is part of this unit: stopping it stops nothing else.
    [`${UNITS}/wagonet.service`]: `${MADE}
[Unit]
Description=wagonet's privileged process
Wants=wagonet-firewall.service ${tunnel} named.service
After=wagonet-firewall.service ${tunnel} named.service
StartLimitIntervalSec=0

[Service]
ExecStart=${wagonet("serve")}
Restart=always
RestartSec=2
StateDirectory=wagonet
RuntimeDirectory=wagonet
RuntimeDirectoryPreserve=yes
${cache}

# The last two let it work on members' files as their owner, and not as root.
CapabilityBoundingSet=CAP_NET_ADMIN CAP_NET_BIND_SERVICE CAP_NET_RAW CAP_CHOWN CAP_FOWNER CAP_DAC_OVERRIDE CAP_SETUID CAP_SETGID
${SANDBOX}
ReadWritePaths=${[...writable].map(word).join(" ")} -/run/wireguard -/run/named ${
      withLinked(settings, [paths.data]).map(optional).join(" ")
    }
ProtectHome=read-only
# wireguard-go needs this to raise a link or an exit.
DevicePolicy=closed
DeviceAllow=/dev/net/tun rw
ProtectKernelTunables=yes
RestrictAddressFamilies=AF_INET AF_INET6 AF_NETLINK AF_PACKET AF_UNIX
SystemCallFilter=@system-service

[Install]
WantedBy=multi-user.target
`,

    // Stock wg-quick takes seconds for every thousand peers, and would take a broken file or an expired device as it is.
    [`${UNITS}/${tunnel}.d/wagonet.conf`]: `${MADE}
[Service]
ExecStart=
ExecStart=${wagonet("tunnel up")}
ExecStop=
ExecStop=${wagonet("tunnel down")}
ExecReload=
ExecReload=${wagonet("tunnel up")}
${cache}
`,

    // named cannot be ordered after the tunnel, which waits for name lookups. It notices new addresses by itself.
    [NAMED_DROP_IN]: `${MADE}
[Service]
ExecStart=
ExecStart=/usr/sbin/named -f -u bind -c ${word(namedPaths(settings).conf)}
ExecReload=
ExecReload=/usr/sbin/rndc -k ${word(namedPaths(settings).key)} -p ${settings.dns.control_port} reload
ExecStop=
`,
  };
}
