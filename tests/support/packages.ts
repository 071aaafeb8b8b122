// The Debian packages that the tests drive.
import { exec, PATH } from "./exec.ts";

export const PACKAGES = [
  "acme-tiny",
  "age",
  "lego",
  "uacme",
  "wget",
  "bind9",
  "bind9-dnsutils",
  "bind9-utils",
  "bsdutils",
  "caddy",
  "certbot",
  "baresip-core",
  "davfs2",
  "kamailio",
  "litmus",
  "lintian",
  "sasl2-bin",
  "libsasl2-modules",
  "restic",
  "socat",
  "tmux",
  "vdirsyncer",
  "chromium",
  "curl",
  "docker-compose",
  "fish",
  "fonts-inter",
  "git",
  "systemd",
  "zsh",
  "libfaketime",
  "libnss3-tools",
  "nginx-light",
  "apache2-bin",
  "graphicsmagick",
  "libarchive-tools",
  "media-types",
  // The first release served files with this.
  "libnginx-mod-http-dav-ext",
  "chrony",
  "dovecot-imapd",
  "dovecot-lmtpd",
  "dovecot-sieve",
  "gunicorn",
  "postfix",
  "pebble",
  "python3-caldav",
  "unzip",
  "radicale",
  "rclone",
  "zbar-tools",
  "iproute2",
  "iperf3",
  "iptables",
  "tcpdump",
  "traceroute",
  "iputils-ping",
  "nftables",
  "openssl",
  "util-linux",
  "openvpn",
  "tor",
  "dnsmasq-base",
  "podman",
  "crun",
  "docker-registry",
  "fossil",
  "busybox",
  "libapache2-mod-auth-openidc",
  "wireguard-go",
  "wireguard-tools",
];

// Debian starts a daemon when it is installed, and enables it for the next boot. This keeps it from both.
const INSTALL = `
set -e
enabled() { ls /etc/systemd/system/*.wants 2>/dev/null | grep -E '\\.(service|socket|timer|path)$' | sort -u; }
before=$(enabled || true)
policy=/usr/sbin/policy-rc.d
[ ! -e $policy ] || mv $policy $policy.before-wagonet
trap 'rm -f $policy; [ ! -e $policy.before-wagonet ] || mv $policy.before-wagonet $policy' EXIT
printf '#!/bin/sh\\nexit 101\\n' > $policy
chmod +x $policy
apt-get update -qq
DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@" > /dev/null
for unit in $(comm -13 <(echo "$before") <(enabled)); do
  # chrony's package removes systemd-timesyncd, and then has to keep this machine's time in its place.
  [[ $unit = chrony.service && $before = *systemd-timesyncd* ]] || rm -f /etc/systemd/system/*.wants/"$unit"
done
`;

function isInstalled(name) {
  const query = new Deno.Command("dpkg-query", {
    args: ["-W", "-f=${db:Status-Status}", name],
    env: { PATH },
  });
  return new TextDecoder().decode(query.outputSync().stdout) === "installed";
}

export async function installMissing(packages = PACKAGES) {
  let missing;
  try {
    missing = packages.filter((name) => !isInstalled(name));
  } catch {
    console.error(`The tests need Debian or Ubuntu, with these packages: ${packages.join(" ")}`);
    Deno.exit(1);
  }
  if (missing.length === 0) return;
  console.error(`Installing the Debian packages that the tests lack: ${missing.join(" ")}`);
  if (await exec([...Deno.uid() === 0 ? [] : ["sudo"], "bash", "-c", INSTALL, "install", ...missing]) !== 0) {
    console.error("They could not be installed, so no test was run.");
    Deno.exit(1);
  }
}
