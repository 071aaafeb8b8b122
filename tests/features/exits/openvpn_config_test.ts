// The forms in which providers hand out OpenVPN configs, and what such a file may not do.
import assert from "node:assert/strict";
import * as fc from "fast-check";
import { isOpenvpn, readOpenvpnConfig } from "../../../lib/features/exits/openvpn_config.ts";
import { attempt, run, SEEDED, tempDir, WAGONET } from "../../support/basics.ts";
import { cast } from "../../support/cast.ts";

const pem = (label) => `-----BEGIN ${label}-----\nQUJD\n-----END ${label}-----\n`;
const CA = `<ca>\n${pem("CERTIFICATE")}</ca>\n`;
const PLAIN = `remote vpn.example 1194\nauth-user-pass\n${CA}`;

/** Each has the directives of that provider's files, with made-up hosts. */
const FORMS = {
  NordVPN: [
    "client|dev tun|proto udp|remote 192.0.2.1 1194|resolv-retry infinite|remote-random|nobind|tun-mtu 1500|tun-mtu-extra 32|mssfix 1450|" +
    "ping 15|ping-restart 0|ping-timer-rem|reneg-sec 0|comp-lzo no|verify-x509-name CN=se1.example|remote-cert-tls server|auth-user-pass|" +
    "pull|fast-io|cipher AES-256-CBC|auth SHA512|<ca>|CERT|</ca>|key-direction 1|<tls-auth>|#|# 2048 bit OpenVPN static key|#|STATIC|</tls-auth>",
    [],
  ],
  "Proton VPN": [
    "# A long licence|client|dev tun|proto tcp|remote 192.0.2.1 443|remote 192.0.2.1 7770|server-poll-timeout 20|cipher AES-256-GCM|setenv CLIENT_CERT 0|" +
    "mssfix 0|auth-user-pass|script-security 2|up /etc/openvpn/update-resolv-conf|down /etc/openvpn/update-resolv-conf|<ca>|CERT|</ca>|<tls-crypt>|STATIC|</tls-crypt>",
    ["setenv", "script-security", "up", "down"],
  ],
  Mullvad: [
    "client|dev tun|sndbuf 524288|rcvbuf 524288|cipher AES-256-CBC|tls-cipher TLS-DHE-RSA-WITH-AES-256-GCM-SHA384|proto udp|auth-user-pass userpass.txt|" +
    "ca ca.crt|tun-ipv6|remote-random|remote 192.0.2.1 1301 # se-got-001|remote 2001:db8::1 1302",
    ["tls-cipher", "tun-ipv6"],
  ],
  "Private Internet Access": [
    "client|dev tun|proto udp|remote se.example 1198|cipher aes-128-cbc|auth sha1|tls-client|auth-user-pass|compress|reneg-sec 0|<ca>|CERT|</ca>|disable-occ",
    ["disable-occ"],
  ],
  ExpressVPN: [
    "dev tun|fast-io|remote se.example 1195|remote-random|pull|comp-lzo no|tls-client|verify-x509-name Server name-prefix|ns-cert-type server|key-direction 1|" +
    "route-method exe|route-delay 2|tun-mtu 1500|fragment 1300|mssfix 1200|cipher AES-256-CBC|keysize 256|auth SHA512|auth-user-pass|" +
    "<cert>|CERT|</cert>|<key>|KEY|</key>|<tls-auth>|STATIC|</tls-auth>|<ca>|CERT|</ca>",
    ["route-method", "route-delay", "keysize"],
  ],
  "a server of one's own": [
    "client|<connection>|remote a.example|proto tcp-client|port 443|</connection>|setenv opt block-outside-dns|ncp-ciphers AES-256-GCM:AES-128-GCM|" +
    'verify-x509-name "C=SE, O=Us, CN=a" subject|ca "C:\\\\Program Files\\\\OpenVPN\\\\ca.crt"|cert [inline]|<cert>|Certificate:|  Data: x|CERT|</cert>|key keys/me.key|tls-auth ta.key 1',
    ["block-outside-dns"],
  ],
};

Deno.test("the large providers' forms are read, and the real OpenVPN takes what is made of them", async () => {
  using folder = tempDir();
  const [CERT, KEY, STATIC] = (await run([
    "bash",
    "-ec",
    "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=a -keyout k; echo @; cat k; echo @; openvpn --genkey secret; printf 'a\\nb\\n' > pass",
  ], { cwd: folder.path })).split("@\n");
  const files = { "ca.crt": CERT, "me.key": KEY, "ta.key": STATIC, "userpass.txt": "1234\r\nm\r\n" };
  for (const [provider, [lines, dropped]] of Object.entries(FORMS)) {
    const text = lines.split("|").map((line) => ({ CERT, KEY, STATIC })[line] ?? line).join("\r\n");
    assert.ok(isOpenvpn(text), provider);
    const read = readOpenvpnConfig(text, "a.ovpn", (name) => files[name.split(/[/\\]/).at(-1)]);
    assert.deepEqual([read.dropped, read.credentials], [
      dropped,
      provider === "Mullvad" ? ["1234", "m"] : undefined,
    ], provider);
    assert.equal(readOpenvpnConfig(read.config, "stored").config, read.config);
    // It gets as far as the network, of which the tests' namespace has none.
    const config = `client\ndev tun\nnobind\n${read.config.replace("auth-user-pass", "auth-user-pass pass")}`;
    Deno.writeTextFileSync(`${folder.path}/a.conf`, config);
    const tries = [
      "--connect-retry-max",
      "1",
      "--connect-retry",
      "1",
      "1",
      "--resolv-retry",
      "0",
      "--server-poll-timeout",
      "1",
    ];
    const { stdout } = await attempt(["unshare", "--net", "openvpn", "--config", "a.conf", ...tries], {
      cwd: folder.path,
    });
    assert.match(stdout, /Cannot resolve host|Preserving recently used remote/, `${provider}: ${stdout}`);
  }
});

Deno.test("a file that cannot be an exit is refused, with its line", () => {
  for (
    const [text, said] of [
      [`${PLAIN}dev tap0`, /a\.ovpn:8: an exit needs dev tun/],
      [`${PLAIN}pkcs12 me.p12`, /a\.ovpn:8: PKCS #12/],
      [`${PLAIN}<connection>\nremote b\nhttp-proxy c 80\n</connection>`, /a\.ovpn:10: .* proxy/],
      [`${PLAIN}<key>\nQUJD`, /a\.ovpn:8: <key> is never closed/],
      [`${PLAIN}<key>\n${pem("ENCRYPTED PRIVATE KEY")}</key>`, /has a passphrase/],
      [`${PLAIN}remote --up 1`, /a\.ovpn:8: remote has a value/],
      [`${PLAIN}tls-auth ta.key 1`, /"ta\.key" is not beside this config/],
      [PLAIN.replace(CA, ""), /has no ca/],
      [PLAIN.replace("auth-user-pass", ""), /neither auth-user-pass nor a cert/],
    ]
  ) assert.throws(() => readOpenvpnConfig(text, "a.ovpn"), said);
});

Deno.test("however a file spells it, no other directive gets through", () => {
  const piece = fc.constantFrom(
    ...[
      "up",
      "--up",
      "plugin",
      "setenv opt ",
      "config",
      "remote ",
      "verify-x509-name ",
      "cipher ",
      "auth-user-pass ",
      "x",
      "1",
    ],
    ...[
      "\n",
      "\r",
      " ",
      '"',
      "'",
      "\\",
      "#",
      "\0",
      "<ca>\n",
      "</ca>",
      "\n</ca>\n",
      "<connection>\n",
      "\n</connection>\n",
      "<up>\n",
      "\n</up>\n",
    ],
    ...["-----BEGIN X-----\n", "-----END X-----", pem("X")],
  );
  let accepted = 0;
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 10 }), (pieces) => {
      let config;
      try {
        ({ config } = readOpenvpnConfig(PLAIN + pieces.join(""), "a.ovpn"));
      } catch (error) {
        return assert.match(error.kind, /invalid|broken-file/);
      }
      accepted++;
      const directives = config.replace(/^<ca>\n[-\w +/=\n]*<\/ca>\n/m, "").split("\n").slice(0, -1);
      for (const line of directives) {
        assert.match(
          line,
          /^(auth-user-pass|(remote|verify-x509-name|cipher|data-ciphers(-fallback)?)( [\w:.+-]+| "[^"\\\p{Cc}]+")+)$/u,
        );
      }
    }),
    { ...SEEDED, numRuns: 3000 },
  );
  assert.ok(accepted > 1000);
});

Deno.test("the command reads only files beside the config, and keeps the password out of its words", async () => {
  using c = await cast();
  Deno.mkdirSync(`${c.scratch}/vpn`);
  const add = (lines) => {
    Deno.writeTextFileSync(`${c.scratch}/vpn/a.ovpn`, `remote vpn.example\n${CA}${lines}`);
    return attempt([...WAGONET, "exit", "add", "se", `${c.scratch}/vpn/a.ovpn`, "--dir", c.dir]);
  };
  for (const folder of [c.scratch, `${c.scratch}/vpn`]) {
    Deno.writeTextFileSync(`${folder}/${folder.endsWith("vpn") ? "own" : "other"}`, "me\nhunter2\n");
  }
  Deno.symlinkSync(`${c.scratch}/other`, `${c.scratch}/vpn/link`);
  for (const name of ["../other", `${c.scratch}/other`, "link"]) {
    assert.match((await add(`auth-user-pass ${name}`)).stderr, /needs the user name and password/);
  }
  const { code, stderr } = await add("auth-user-pass own");
  const shown = stderr + await run([...WAGONET, "exit", "show", "se", "--dir", c.dir]) +
    await run([...WAGONET, "log", "--dir", c.dir]);
  assert.deepEqual([
    code,
    shown.includes("hunter2"),
    Deno.readTextFileSync(c.path("wg0.conf")).includes("hunter2"),
  ], [0, false, true]);
});
