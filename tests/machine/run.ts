// `deno task test:machine`, as root: builds Debian roots while there is an uplink, then tests them in the lab.
import { existsSync } from "node:fs";
import { ROOT, run } from "../support/basics.ts";
import { inLab, prepare } from "../support/sandbox.ts";

await prepare(["debootstrap", "procps", "systemd-container"]);
const BASE = "/var/tmp/wagonet-debian";
const work = Deno.makeTempDirSync({ dir: "/var/tmp", prefix: "wagonet-" });
const shell = (script) => run(["bash", "-ec", script], { cwd: ROOT });

/** Runs in a root with the host's uplink, for installing only. No daemon is started. */
const inRoot = (root, script) =>
  run([
    "unshare",
    "--mount",
    "--pid",
    "--fork",
    "bash",
    "-ec",
    `mount --rbind /dev ${root}/dev; mount -t proc proc ${root}/proc
    printf '#!/bin/sh\\nexit 101\\n' > ${root}/usr/sbin/policy-rc.d; chmod +x ${root}/usr/sbin/policy-rc.d
    DEBIAN_FRONTEND=noninteractive HOME=/root chroot ${root} sh -ec "$0"; rm ${root}/usr/sbin/policy-rc.d`,
    script,
  ]);

try {
  if (!existsSync(`${BASE}/done`)) {
    console.error(`Bootstrapping Debian into ${BASE}, once.`);
    await shell(
      `rm -rf ${BASE}; debootstrap --variant=minbase --include=ca-certificates bookworm ${BASE}; touch ${BASE}/done`,
    );
  }
  // As a person would have them: Deno, and a checkout with its dependencies fetched.
  const { npmCache } = JSON.parse(await run([Deno.execPath(), "info", "--json"]));
  const copy = (root, to, cache) =>
    shell(
      `cp -a ${BASE} ${root}; cp /etc/resolv.conf ${root}/etc/; install ${Deno.execPath()} ${root}/usr/bin/deno; mkdir -p ${root}${to} ${root}${cache}
      cp -a ${npmCache} ${npmCache}/../dl ${root}${cache}
      git ls-files -z -co --exclude-standard | tar c --null --ignore-failed-read -T - | tar x -C ${root}${to}`,
    );

  console.error("Preparing a server.");
  await copy(`${work}/server`, "/opt/checkout", "/root/.cache/deno");
  await inRoot(
    `${work}/server`,
    `apt-get update
    apt-get install -y --no-install-recommends systemd-sysv dbus ufw iptables
    apt-get install -y --no-install-recommends --download-only wireguard-tools wireguard-go bind9 nftables iproute2 nginx-light
    apt-get install -y --no-install-recommends --download-only libnginx-mod-http-dav-ext radicale gunicorn postfix dovecot-imapd dovecot-lmtpd dovecot-sieve chrony
    apt-get install -y --no-install-recommends systemd-resolved`,
  );

  console.error("Running the Dockerfile's steps.");
  await copy(`${work}/image`, "/src", "/tmp/deno");
  const steps = Deno.readTextFileSync(`${ROOT}/Dockerfile`).replaceAll("\\\n", "").matchAll(/^RUN (.*)/gm);
  for (const [, step] of steps) await inRoot(`${work}/image`, step);

  Deno.env.set("WAGONET_ROOTS", work);
  Deno.exitCode = await inLab([Deno.execPath(), "test", "-A", "--no-check", "tests/machine", ...Deno.args]);
} finally {
  await shell(`rm -rf --one-file-system ${work}`);
}
