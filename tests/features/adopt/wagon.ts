// A BIND that takes updates, and a network in wagon's style, built by hand.
import { until } from "../../support/basics.ts";

export async function startDynamicBind(host, zones, { hub = "10.99.0.1", options = "" } = {}) {
  const [tld] = zones;
  for (const zone of zones) {
    host.write(
      `db.${zone}`,
      `$TTL 60\n@ SOA hub.${tld}. root.${tld}. 1 1 1 1 1\n@ NS hub.${tld}.\n${
        zone === tld ? `hub A ${hub}\n` : ""
      }`,
    );
  }
  host.write(
    "named.conf",
    `include "${host.path("update.key")}"; controls { };
    options { directory "${host.folder}"; listen-on-v6 { any; }; dnssec-validation no; notify no; recursion no; ${options} };
    ${
      zones.map((zone) =>
        `zone "${zone}" { type primary; file "db.${zone}"; allow-update { key update; }; };`
      ).join("\n")
    }`,
  );
  await host.run("tsig-keygen update > update.key");
  host.start("exec named -g -c named.conf");
  await until("named answers", async () => (await host.dig(`hub.${tld}`, "@127.0.0.1")).length > 0);
}

const PREFIX = "fd69:1337:0:420:f4:99";

/** Returns what adds a device as wagon would, and gives its config. */
export async function buildWagon(host) {
  const key = (await host.run("wg genkey")).trim();
  await host.join(
    `[Interface]\nAddress = 10.99.0.1/16\nAddress = ${PREFIX}:0:1/96\nSaveConfig = true\nListenPort = 51820\nPrivateKey = ${key}\n`,
    "oldnet",
  );
  await startDynamicBind(host, ["old", "99.10.in-addr.arpa"]);
  await host.run(`echo 1 > /proc/sys/net/ipv4/ip_forward; mkdir -p ssl/deep
    openssl genrsa -traditional -des3 -passout pass:sesame -out ssl/_ca.key 2048
    openssl req -x509 -key ssl/_ca.key -passin pass:sesame -subj /CN=old -days 3650 -out ssl/_ca.crt`);
  return async (name, y, z) => {
    const [ipv4, ipv6] = [`10.99.${y}.${z}`, `${PREFIX}:${y}:${z}`];
    const [secret, psk] = [
      (await host.run("wg genkey")).trim(),
      (await host.run("wg genpsk | tee psk")).trim(),
    ];
    await host.run(
      `wg set oldnet peer $(wg pubkey <<< ${secret}) preshared-key psk allowed-ips ${ipv4},${ipv6}`,
    );
    if (name) {
      const updates = [`${name} 60 A ${ipv4}`, `${name} 60 AAAA ${ipv6}`, `*.${name} 60 CNAME ${name}`].map((
        record,
      ) => `update add ${record}\n`);
      await host.run("nsupdate -k update.key", { input: `server 127.0.0.1\n${updates.join("")}send\n` });
      await host.run(
        `openssl req -new -x509 -newkey rsa:2048 -nodes -keyout ssl/deep/k${y}-${z}.pem -out ssl/c${y}-${z}.pem -subj /CN=${name} -days 365 \
        -CA ssl/_ca.crt -CAkey ssl/_ca.key -passin pass:sesame -addext basicConstraints=CA:FALSE -addext subjectAltName=DNS:${name}`,
      );
    }
    return `[Interface]\nPrivateKey = ${secret}\nAddress = ${ipv4}, ${ipv6}\nDNS = 10.99.0.1\n[Peer]\nPresharedKey = ${psk}
      PublicKey = ${await host.run(
      "wg show oldnet public-key",
    )}Endpoint = ${host.address}:51820\nAllowedIPs = 10.99.0.0/16, ${PREFIX}:0:0/96\n`;
  };
}
