// The public internet's part in invitations: BIND holds example.org and duckdns.org, and pebble is the CA.
import assert from "node:assert/strict";
import { join } from "node:path";
import { setTable, until } from "../support/basics.ts";

const ZONES = ["example.org", "duckdns.org"];
export const DNS_TOKEN = "s3cret-token";

/** `server` is the host that the public names lead to. Certificates last `lifetime` seconds. */
export async function openWorld(lab, server, { lifetime = 90 * 86_400 } = {}) {
  const host = await lab.host("world");
  const head = `$TTL 1\n@ SOA ns.example.org. root.example.org. 1 1 1 1 1\n@ NS ns.example.org.\n`;
  host.write(
    "example.org",
    `${head}ns A ${host.address}\nvpn A ${server.address}\njoin A ${server.address}\n` +
      `vpn.home A ${server.address}\njoin.home A ${server.address}\nwww.home A 192.0.2.80\nshop.home A 192.0.2.81\nhome MX 10 www.home\n`,
  );
  host.write("duckdns.org", `${head}family A ${server.address}\n*.family A ${server.address}\n`);
  const zones = ZONES.map((zone) =>
    `zone "${zone}" { type primary; file "${zone}"; allow-update { key update; }; };`
  );
  host.write(
    "named.conf",
    `include "${host.path("update.key")}"; controls { }; ${zones.join("\n")}
    options { directory "${host.folder}"; pid-file none; recursion no; dnssec-validation no; notify no; };`,
  );
  const [listenAddress, managementListenAddress] = ["0.0.0.0:14000", "127.0.0.1:15000"];
  const tls = { certificate: "pebble.crt", privateKey: "pebble.key", httpPort: 80, tlsPort: 443 };
  host.write(
    "pebble.json",
    JSON.stringify({
      pebble: { listenAddress, managementListenAddress, ...tls, certificateValidityPeriod: lifetime },
    }),
  );
  await host.run(`tsig-keygen update > update.key; chmod 600 update.key
    openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout api-root.key -out api-root.crt -subj /CN=api-root
    openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout pebble.key -out pebble.crt -subj /CN=pebble \\
      -CA api-root.crt -CAkey api-root.key -addext basicConstraints=CA:FALSE -addext subjectAltName=IP:${host.address}`);
  host.start("exec named -g -c named.conf");
  const env = { PEBBLE_VA_NOSLEEP: "1", PEBBLE_WFE_NONCEREJECT: "0", PEBBLE_AUTHZREUSE: "0" };
  const pebble = host.start(["pebble", "-config", "pebble.json", "-dnsserver", `${host.address}:53`], {
    env,
  });
  const providers = host.start([
    Deno.execPath(),
    "run",
    "-A",
    join(import.meta.dirname, "dns_providers.ts"),
    DNS_TOKEN,
  ]);
  const root = await until("pebble has a root", async () => {
    const { body } = await host.curl("https://127.0.0.1:15000/roots/0", "-k");
    assert.match(body, /BEGIN CERTIFICATE/);
    return body;
  });
  await until("BIND answers", async () => (await host.dig("vpn.example.org", `@${host.address}`)).length > 0);
  await until("the providers listen", () => (providers.stdout + providers.stderr).includes("Listening"));

  /** Makes this the host's resolver. */
  const connect = (other) =>
    other.run(`echo nameserver ${host.address} > /run/resolv.conf`).then(() => other);
  await connect(server);
  const ca = { acme_directory: `https://${host.address}:14000/dir`, acme_root: host.path("api-root.crt") };
  return { host, pebble, providers, root, rootFile: host.write("root.crt", root), connect, ca };
}

/** Replaces the table [public] in a server's settings. */
export function setPublic(server, values) {
  setTable(server.dir, "public", values);
}
