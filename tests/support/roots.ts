// Debian root folders for the machine and VM tests. They are built while there is an uplink, and tested without one.
import { existsSync } from "node:fs";
import { ROOT, run } from "./basics.ts";

export const RELEASES = { 12: "bookworm", 13: "trixie" };

export const CORE_PACKAGES = "wireguard-tools wireguard-go bind9 nftables iproute2 nginx-light";
export const SERVICE_PACKAGES =
  "apache2-bin media-types graphicsmagick libarchive-tools radicale gunicorn kamailio curl restic openssh-client iperf3 " +
  "postfix dovecot-imapd dovecot-lmtpd dovecot-sieve chrony openvpn tor dnsmasq-base";
export const INSTALL = "apt-get install -y --no-install-recommends";

export const shell = (script) => run(["bash", "-euo", "pipefail", "-c", script], { cwd: ROOT });

/** Runs in a root with the host's uplink, for installing only. No daemon is started. */
export function inRoot(root, script) {
  return run([
    ...["unshare", "--mount", "--pid", "--fork", "bash", "-ec"],
    `mount --rbind /dev ${root}/dev; mount -t proc proc ${root}/proc
    printf '#!/bin/sh\\nexit 101\\n' > ${root}/usr/sbin/policy-rc.d; chmod +x ${root}/usr/sbin/policy-rc.d
    DEBIAN_FRONTEND=noninteractive HOME=/root chroot ${root} sh -ec "$0"; rm ${root}/usr/sbin/policy-rc.d`,
    script,
  ]);
}

/** A copy of a minimal Debian. The original is bootstrapped once, and kept in /var/tmp. */
export async function newRoot(root, version) {
  const base = `/var/tmp/wagonet-debian-${RELEASES[version]}`;
  if (!existsSync(`${base}/done`)) {
    console.error(`Bootstrapping Debian ${version} into ${base}, once.`);
    await shell(
      `rm -rf ${base}; debootstrap --variant=minbase --include=ca-certificates ${
        RELEASES[version]
      } ${base}; touch ${base}/done`,
    );
  }
  await shell(
    `cp -a ${base} ${root}; cp /etc/resolv.conf ${root}/etc/; rm -f ${root}/var/cache/apt/archives/*.deb`,
  );
  await inRoot(root, "apt-get update");
}

export function copyCheckout(to) {
  return shell(
    `mkdir -p ${to}; git ls-files -z -co --exclude-standard | tar c --null --ignore-failed-read -T - | tar x -C ${to}`,
  );
}

/** The dependencies, as Deno has fetched them on this machine. */
export async function copyDependencies(to) {
  const { npmCache } = JSON.parse(await run([Deno.execPath(), "info", "--json"]));
  await shell(`mkdir -p ${to}; cp -a ${npmCache} ${npmCache}/../dl ${to}`);
}

/** A folder for one run. `KEEP_ROOTS=1` keeps it, to look into a failure. */
export function workFolder() {
  const path = Deno.makeTempDirSync({ dir: "/var/tmp", prefix: "wagonet-" });
  return {
    path,
    [Symbol.asyncDispose]: () =>
      Deno.env.get("KEEP_ROOTS") ? console.error(`Kept ${path}.`) : shell(`rm -rf --one-file-system ${path}`),
  };
}
