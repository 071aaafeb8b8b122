// Folders as other products leave them, made from their documented layouts.
import { dirname, join } from "node:path";
import { DatabaseSync } from "node:sqlite";
import { randomKey } from "./basics.ts";

/** Each has the same two peers, Büro PC at .2 and a disabled Tablet at .3, as far as its format can say that. */
export function oldProducts(
  folder,
  { serverKey = randomKey(), pc = randomKey(), psk = randomKey(), secret = randomKey() } = {},
) {
  const tablet = randomKey();
  const write = (name, text) => {
    Deno.mkdirSync(dirname(join(folder, name)), { recursive: true });
    Deno.writeTextFileSync(join(folder, name), text);
  };
  const nat = "PostUp = touch hook-ran; iptables -t nat -A POSTROUTING -o eth0 -j MASQUERADE\n";
  const head = (address = "10.8.0.1/24") =>
    `[Interface]\nPrivateKey = ${serverKey}\nAddress = ${address}\nListenPort = 4500\n`;
  const body = `PublicKey = ${pc}\nPresharedKey = ${psk}\nAllowedIPs = 10.8.0.2/32\n`;

  const clients = {
    a: {
      name: "Büro PC",
      address: "10.8.0.2",
      privateKey: secret,
      publicKey: pc,
      preSharedKey: psk,
      enabled: true,
      expiredAt: "2099-06-30T00:00:00.000Z",
    },
    b: { name: "Tablet", address: "10.8.0.3", publicKey: tablet, enabled: false },
  };
  write(
    "easy14/wg0.json",
    JSON.stringify({ server: { privateKey: serverKey, address: "10.8.0.1" }, clients }, null, 2),
  );
  write("easy14/wg0.conf", `${head()}PreUp = \n${nat}\n# Client: Büro PC (a)\n[Peer]\n${body}`);
  const off =
    `### begin Tablet ###\n[Peer]\nPublicKey = ${tablet}\nAllowedIPs = 10.8.0.3/32\n### end Tablet ###\n`
      .replace(/^(?=.)/gm, "#[disabled] ");
  write(
    "pi/wireguard/wg0.conf",
    `${head()}### begin Büro_PC ###\n[Peer]\n${body}### end Büro_PC ###\n${off}`,
  );
  write(
    "pi/pivpn/wireguard/setupVars.conf",
    'pivpnHOST=pi.example.org\npivpnPORT=4500\nALLOWED_IPS="0.0.0.0/0, ::0/0"\n',
  );
  write("angristan/wg0.conf", `${head()}${nat}\n### Client buro-pc\n[Peer]\n${body}`);
  write("angristan/params", "SERVER_PUB_IP=192.0.2.7\nSERVER_PORT=4500\n");
  write("linuxserver/wg_confs/wg0.conf", `${head("10.8.0.1")}${nat}\n[Peer]\n# peer_buro-pc\n${body}`);
  write("plain/tun3.conf", `${head()}\n# Büro PC\n[Peer]\n${body}\n#[Peer]\n#PublicKey = ${tablet}\n`);
  write("wgflow/keys/server_private.key", `${serverKey}\n`);
  write("easy15/note", "");

  const easy = new DatabaseSync(join(folder, "easy15/open.db"));
  easy.exec(`PRAGMA journal_mode = WAL;
    CREATE TABLE interfaces_table (port, private_key, ipv4_cidr, ipv6_cidr, mtu);
    CREATE TABLE user_configs_table (host, port, default_allowed_ips);
    CREATE TABLE hooks_table (post_up);
    CREATE TABLE clients_table (name, ipv4_address, ipv6_address, private_key, public_key, pre_shared_key, expires_at, allowed_ips, server_allowed_ips, enabled);
    INSERT INTO interfaces_table VALUES (4500, '${serverKey}', '10.8.0.0/24', 'fdcc::cafe:0/112', 1420);
    INSERT INTO user_configs_table VALUES ('easy.example.org', 4500, '["0.0.0.0/0","::/0"]');
    INSERT INTO hooks_table VALUES ('touch hook-ran');
    INSERT INTO clients_table VALUES
      ('Büro PC', '10.8.0.2', 'fdcc::cafe:2', '${secret}', '${pc}', '${psk}', NULL, NULL, '["192.168.50.0/24"]', 1),
      ('Tablet', '10.8.0.3', 'fdcc::cafe:3', '${secret}', '${tablet}', NULL, NULL, '["10.8.0.0/24"]', '[]', 0);`);
  // Copied while it is open, so that the rows are only in the write-ahead log.
  for (const suffix of ["", "-wal"]) {
    Deno.copyFileSync(join(folder, `easy15/open.db${suffix}`), join(folder, `easy15/wg-easy.db${suffix}`));
  }
  easy.close();

  const flow = new DatabaseSync(join(folder, "wgflow/wgflow.sqlite"));
  flow.exec(`CREATE TABLE peers (id, name, public_key, preshared_key, address, enabled);
    CREATE TABLE peer_acls (peer_id, cidr, port, proto, action, alias_ref);
    CREATE TABLE acl_aliases (name, body);
    INSERT INTO peers VALUES (1, 'Büro PC', '${pc}', '${psk}', '10.8.0.2/32', 1), (2, 'Tablet', '${tablet}', NULL, '10.8.0.3/32', 0);
    INSERT INTO peer_acls VALUES (1, '192.168.1.5/32', 22, 'tcp', 'deny', NULL), (1, '', NULL, NULL, 'deny', 'home_lan');
    INSERT INTO acl_aliases VALUES ('home_lan', '[{"cidr": "192.168.2.0/24", "port": null, "proto": null}]');`);
  flow.close();
  return { serverKey, pc, psk, secret };
}
