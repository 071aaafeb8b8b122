// Every parser of outside text, for tests/across/fuzz_slow_test.ts. `seeds` are valid inputs. `pumps` are inputs that are
// known to be hard, each as a prefix, a unit to repeat, and a suffix. Bytes are written as Latin-1 text.
import { Buffer } from "node:buffer";
import { join } from "node:path";
import { parseDump } from "../../lib/core/dns/dump.ts";
import { recordLine } from "../../lib/core/dns/records.ts";
import { parseZoneFile } from "../../lib/core/dns/zone_file.ts";
import { parseZone } from "../../lib/core/dns/zone_syntax.ts";
import { languageOf } from "../../lib/core/languages/languages.ts";
import { parseDisplayName } from "../../lib/core/model/display_names.ts";
import { formValues } from "../../lib/core/model/form_values.ts";
import { parseAddress, parseRange } from "../../lib/core/model/ip.ts";
import { parseName, spelling, splitDeviceName, tidy } from "../../lib/core/model/names.ts";
import { Refusal, withoutKeys } from "../../lib/core/model/refusal.ts";
import { splitWords, tidyRules } from "../../lib/core/model/rules.ts";
import { conforming } from "../../lib/core/model/schemas.ts";
import { parseSize, writeSize } from "../../lib/core/model/sizes.ts";
import { parseExpiry } from "../../lib/core/model/time.ts";
import { parseTld } from "../../lib/core/model/tld.ts";
import { parseEndpoint, parsePublicKey, parseResolvers } from "../../lib/core/model/values.ts";
import { derOf, derOfUpload } from "../../lib/core/pki/pem.ts";
import { readRequest } from "../../lib/core/pki/request.ts";
import { permittedNames } from "../../lib/core/pki/x509.ts";
import { withSetting } from "../../lib/core/settings/edit.ts";
import { parseSettings } from "../../lib/core/settings/settings.ts";
import { decodeText } from "../../lib/core/system/text.ts";
import { parseConf } from "../../lib/core/wireguard/conf.ts";
import { ownIdentifiers } from "../../lib/features/acme/identifiers.ts";
import { verify } from "../../lib/features/acme/jws.ts";
import { Sealer } from "../../lib/features/acme/tokens.ts";
import { filesFeature } from "../../lib/features/files/mod.ts";
import { typedFileName } from "../../lib/features/files/places.ts";
import { ListReader } from "../../lib/features/filter/lists/reader.ts";
import { sourceName } from "../../lib/features/filter/lists/source.ts";
import { checkScript, expand, hookValue } from "../../lib/features/hooks/scripts.ts";
import { readProviderConf } from "../../lib/features/import/conf.ts";
import { readSource } from "../../lib/features/import/detect.ts";
import { readMapping } from "../../lib/features/import/mapping.ts";
import { OfferSchema } from "../../lib/features/links/entries.ts";
import { readLetter } from "../../lib/features/links/letters.ts";
import { parsePublicUrl } from "../../lib/features/public/settings.ts";
import { readQuery } from "../../lib/features/query_log/reading.ts";
import { parseRecord } from "../../lib/features/records/record.ts";
import { unquoteTxt } from "../../lib/features/records/txt_value.ts";
import { FEATURES } from "../../main.ts";
import { requireOwnHost, sourceAddress } from "../../routes/frame/guard.ts";
import { readBody } from "../../routes/frame/input.ts";
import { takesGzip } from "../../routes/frame/reply.ts";
import { ROOT } from "./basics.ts";

const fixture = (name) => Deno.readTextFileSync(join(ROOT, "tests/support/fuzz_seeds", name));
const bytes = (text) => Buffer.from(text, "latin1");
const base64url = (text) => Buffer.from(text).toString("base64url");

export const REQUEST = fixture("request.pem");
const KEY = `${"B".repeat(42)}A=`;
const SETTINGS = `format = 1
tld = "mynet"
number = 11
ipv6_range = "fd00::/96"
endpoint = "vpn.example.org:51820"
trusted_proxies = ["10.11.0.0/24"]
[paths]
wireguard = "wg0.conf"
data = "/var/lib/data"
[access]
default = ["community", "!192.168.1.0/24"]
[[events]]
on = ["member.added"]
webhook = "https://example.org/hook"
`;
const settings = parseSettings(bytes(SETTINGS), "/etc/wagonet", FEATURES);
const HEAD = `[Interface]\nPrivateKey = ${KEY}\nAddress = 10.11.0.1/16, ${settings.network.server.ipv6}/96\n`;
const PEER = `[Peer] # pc.bob.mynet\nPublicKey = ${KEY}\nAllowedIPs = 10.11.2.1/32\n`;
const DEVICE = { domain: "pc.bob.mynet", ipv4: "10.11.2.1", ipv6: "fd00::11:2:1" };
const CARD = {
  tld: "other",
  ipv4_range: "10.12.0.0/16",
  ipv6_range: "fd01::/96",
  resolver: "10.12.0.1",
  pubkey: KEY,
  endpoint: "other.example.org:51821",
  root: "AAAA",
};
const NOTES = [
  'member bob number=2 role=admin highest=1 created=2026-01-01 rules=internet display="B b"',
  "retired 10.11.3.0/24 2026-01-01T00:00:00Z",
  "alias lan 192.168.1.0/24:22/tcp",
  'hook postUp "echo {{port}}"',
  "record sip.bob.mynet SRV 10 0 5060 pc.bob.mynet",
  'blocklist "https://example.org/hosts"',
  "site blog.mynet pc.bob.mynet:80 me bob.mynet",
  'offer other {"shares":["pc.other"],"members":[]}',
  `server two 2 two.example.org:51820 ${KEY}`,
].map((note) => `# wagonet: ${note}\n`).join("");
const ZONE = `$TTL 60\n$ORIGIN mynet.\n@ IN MX ( 10\n mail ) ; ours\nwww A 10.11.1.1\n TXT "a \\" b"\n`;
const FORM = '--b\r\ncontent-disposition: form-data; name="csr"; filename="a"\r\n\r\nabc\r\n--b--\r\n';
const sealer = new Sealer({ current: { conf: { interface: { privateKey: "secret" } } } });

/** For a parser that is given JSON which has been parsed already. */
const fromJson = (parse) => (text) => {
  let value;
  try {
    value = JSON.parse(text);
  } catch {
    return;
  }
  return parse(value);
};

/** A request whose every header has this value. */
const withHeaders = (text) => ({ headers: { get: () => text } });

const post = (text, type) =>
  readBody(
    new Request("http://hub.mynet/", {
      method: "POST",
      body: bytes(text),
      headers: { "content-type": type },
    }),
    { upload: { field: "csr" } },
  );

const importing = (files) =>
  readSource({ pathOf: String, read: (name) => name in files ? bytes(files[name]) : undefined }, "file");

export const PARSERS = {
  "an address or a range": {
    parse: (text) => [parseAddress(text), parseRange(text)],
    seeds: ["10.11.1.1", "fd00::11:1:1", "::ffff:10.0.0.1", "192.168.1.7/24", "fd00::/96"],
  },
  "a name": {
    parse: (text) => [tidy(text), spelling(text), parseName(text)],
    seeds: ["Dad's iPhone", "Büro-PC", "Пётр 手机"],
    pumps: [["a", "\u0301\u0323"]],
  },
  "a display name": { parse: parseDisplayName, seeds: ["Пётр \u200f👩‍💻"], pumps: [["a", "\u0301\u0323"]] },
  "a device's full name": { parse: (text) => splitDeviceName(text, "mynet"), seeds: ["pc.bob.mynet."] },
  "a TLD": { parse: parseTld, seeds: ["vpn.example.org"] },
  "a list of rules": {
    parse: (text) => tidyRules(splitWords(text)),
    seeds: ["pc.alice:8001-8002/tcp, !192.168.1.0/24 @lan internet", "[fd00::1]:22 fd00::/64/udp *.other"],
  },
  "one rule": { parse: (text) => tidyRules([text]), seeds: ["!fd00::1/tcp"], pumps: [["", ":", "\nx"]] },
  "an endpoint": { parse: parseEndpoint, seeds: ["vpn.example.org:51820", "[2001:db8::1]:1"] },
  "a public key": { parse: parsePublicKey, seeds: [KEY] },
  "a list of resolvers": { parse: parseResolvers, seeds: ["1.1.1.1, fd00::1"] },
  "an expiry": {
    parse: (text) => parseExpiry(text, 0),
    seeds: ["2027-03-01T18:00:00.5+01:00", "1st March, 2027", "in 2 weeks"],
  },
  "a DNS record": {
    parse: (text) => {
      const [name = "", type = "", value = ""] = text.split("|");
      return recordLine(parseRecord(name, type, value));
    },
    seeds: ["_sip._tcp.mynet|SRV|10 0 5060 pc.mynet.", '*.a.mynet|txt|some "text"', "a.mynet|AAAA|fd00::1"],
  },
  "a hook script": {
    parse: (text) => hookValue(expand(checkScript("postUp", text), { port: "1" })),
    seeds: ["echo {{ port }} # it's\r\ntrue"],
    pumps: [["", "{{"]],
  },
  "a message that may hold a key": { parse: withoutKeys, seeds: [`wg: ${KEY}`], pumps: [["", "A"]] },
  "a link's offer": {
    parse: fromJson((offer) => conforming(OfferSchema, offer, "The offer")),
    seeds: ['{"shares":["pc.other:80/tcp"],"members":[{"name":"carol","number":1,"limited":[2]}]}'],
    pumps: [['{"members":[],"shares":["', ":", '\\nx"]}'], ['{"members":[],"shares":[', '"",', '""]}']],
  },
  "a link's invitation": {
    parse: readLetter,
    seeds: [`Hi!\n${JSON.stringify({ wagonet_link: 1, ...CARD }, null, 1).replace(/^/gm, "> ")}\nBye`],
    pumps: [["", "{"], ["{", "\n", "}"]],
  },
  "a linked community's root certificate": {
    parse: (text) => permittedNames(bytes(text)),
    seeds: [Buffer.from(derOf(fixture("root.pem"))).toString("latin1")],
  },
  "a certificate request as text": {
    parse: (text) => readRequest(derOfUpload(text)),
    seeds: [REQUEST, btoa(REQUEST), REQUEST.replaceAll("+", " "), derOf(REQUEST).toBase64()],
    pumps: [["-----BEGIN CERTIFICATE REQUEST-----", "\n"], ["", "-----BEGIN A-----"]],
  },
  "a certificate request as DER": {
    parse: (text) => readRequest(new Uint8Array(bytes(text))),
    seeds: [Buffer.from(derOf(REQUEST)).toString("latin1")],
    pumps: [["", "\x30\x80"], ["\x30\x80", "\x05\x00", "\0\0"]],
  },
  "an ACME header": {
    // The signature is never right, so even the seed is refused.
    parse: (text) =>
      verify({ protected: base64url(text), payload: "", signature: "AA" }, {
        allowed: ["jwk", "kid"],
        keyOfAccount: (url) => sealer.open("account", url),
      }).catch((error) => error.message.startsWith("The signature") || Promise.reject(error)),
    seeds: [
      `{"alg":"EdDSA","nonce":"n","url":"u","jwk":{"kty":"OKP","crv":"Ed25519","x":"${"A".repeat(43)}"}}`,
      `{"alg":"EdDSA","kid":"${await sealer.seal("account", {
        kty: "OKP",
        crv: "Ed25519",
        x: "A".repeat(43),
      })}"}`,
    ],
  },
  "an ACME order": {
    parse: fromJson((identifiers) => ownIdentifiers(DEVICE, identifiers)),
    seeds: ['[{"type":"dns","value":"*.pc.bob.mynet"},{"type":"ip","value":"10.11.2.1"}]'],
  },
  "a request's body": {
    parse: (text) => post(text, "application/x-www-form-urlencoded"),
    seeds: ['{"name":"phone"}', "name=a+b%20c&limited=on", REQUEST],
  },
  "a multipart form": { parse: (text) => post(text, "multipart/form-data; boundary=b"), seeds: [FORM] },
  "the Host header": {
    parse: (text) =>
      requireOwnHost(withHeaders(text), { settings, community: { serverAddresses: ["fd00::1"] } }, false),
    seeds: ["hub.mynet.:80", "[fd00::1]:443"],
  },
  "the X-Forwarded-For header": {
    parse: (text) => sourceAddress(withHeaders(text), settings, "10.11.0.9"),
    seeds: ["10.11.2.1, 10.11.0.8"],
  },
  "the Accept-Language and Cookie headers": {
    parse: (text) => languageOf({ ...withHeaders(text), url: "http://hub.mynet/" }),
    seeds: ["de-CH, fr;q=0.9, *;q=0.5", "a=b; wagonet-language=ru"],
  },
  "a form's fields": {
    parse: (text) => formValues(new URLSearchParams(text)),
    seeds: ["a[]=1&a[]=2&__proto__=x"],
  },
  "the address for invitations": {
    parse: parsePublicUrl,
    seeds: ["https://join.example.org:8443/", "https://[2001:db8::1]"],
  },
  "the Accept-Encoding header": { parse: (text) => takesGzip(withHeaders(text)), seeds: ["br, gzip; q=0.5"] },
  "a size": { parse: (text) => writeSize(parseSize(text, "quota")), seeds: ["10G", "1.5 TiB", "none"] },
  "a typed file name": { parse: typedFileName, seeds: ["Büro (2).tar.gz"] },
  "the Destination header": {
    parse: (text) =>
      filesFeature
        .allows("bob", { method: "MOVE", path: `/bob/${text}`, ...withHeaders(text) }),
    seeds: ["https://files.mynet/shared/a%20b/../c?d"],
  },
  "a blocklist": {
    parse: (text) => new ListReader(false, (cause) => new Refusal("invalid", cause)).read(text),
    seeds: [
      "# hosts\n0.0.0.0 ads.example.org b.example.org # ads\n||c.example.org^\r\n*.d_e.example.org.\n",
      "[Adblock Plus]\n@@||a.example^|$important\n||*.zip^$denyallow=a.zip|b.zip\na.example##.ad\nbücher.example\n",
      'address=/a.example/b.example/#\nlocal-zone: "a.example." static\nlocal-data: "a.example A 0.0.0.0"\n',
      "$ORIGIN rpz.\n@ SOA a. b. (\n 1 2 3 4 5 )\n NS a.\n*.a.example 60 IN CNAME .\n A 0.0.0.0\n",
    ],
    pumps: [["", "$ORIGIN a\n"], ["", "a", " CNAME .\n"], ["||a.b^$denyallow=", "a.a.b|", "a"], [
      "a",
      " ",
      "b",
    ]],
  },
  "a TXT value": {
    parse: unquoteTxt,
    seeds: ['( "v=DKIM1; "\n "p=\\"\\065" ) ; key', '"a" "b"'],
    pumps: [["", '"" ', "x"], ['("")', " ", "x"]],
  },
  "a blocklist's URL": { parse: sourceName, seeds: ["https://me:secret@example.org/hosts?key=1"] },
  "a dnstap frame": {
    parse: (text) => readQuery(bytes(text)),
    seeds: [
      `\x78\x01\x72\x23\x22\x04\x0a\x0b\x02\x01\x52\x1b${"\0".repeat(12)}\x03www\x05mynet\0\0\x01\0\x01`,
    ],
  },
  "a zone": {
    parse: (text) => [parseZone(text, "mynet", "zone"), parseZoneFile(bytes(text), "mynet", "zone")],
    seeds: [ZONE],
    pumps: [["", "$ORIGIN A\n"]],
  },
  "a zone as dig prints it": { parse: parseDump, seeds: ["; dig\nwww.mynet.\t60\tIN\tA\t10.11.1.1\n"] },
  "text in any encoding": {
    parse: (text) => decodeText(bytes(text)),
    seeds: ["\xef\xbb\xbfB\xc3\xbcro\r", "\xff\xfea\0\n\0", "B\xfcro B\xc3\xbcro"],
  },
  "wg0.conf": {
    parse: (text) => parseConf("wg0.conf", bytes(text), settings),
    seeds: [
      HEAD + NOTES + PEER,
      `${HEAD}${PEER}# wagonet: display "\\u0418"\n# wagonet: rules internet\n# wagonet: hooks {"preUp":"true"}\n# [Peer]\n# PublicKey = x\n`,
    ],
    pumps: [[HEAD + PEER, "#wagonet:rules a b c d e f g h i j k l m n o p q r s t u v w x y z\n"]],
  },
  "wagonet.toml": {
    parse: (text) =>
      parseSettings(bytes(withSetting(text, "access", "default", ["internet"])), "/etc/wagonet", FEATURES),
    seeds: [SETTINGS],
    pumps: [["", " ", "\nwrong = 1"], ["[access]\ndefault ", "=[", "]"]],
  },
  "another product's wg0.conf": {
    parse: (file) => importing({ file }),
    seeds: [
      `${HEAD}PostUp = nat\n# Client: PC (a)\n${PEER}#[disabled] [Peer]\n#[disabled] PublicKey = ${KEY}\n`,
      `# ENDPOINT a.example.org\n${HEAD}\n# BEGIN_PEER a\n${
        PEER.replace("/32", "/24, 0.0.0.0/0")
      }# END_PEER a\n#[Peer]\n`,
      `# Address = 10.8.0.1\n[Interface]\nPrivateKey = ${KEY}\n\n# ID: 1\n# Name: B\xfcro\n\n# ---\n${PEER}`,
    ],
    pumps: [["# a", " ", "b"], [HEAD, "# - a\n", PEER], [HEAD + PEER, "\n# a\n#[Peer]\n"]],
  },
  "an installer's file of variables": {
    parse: (params) => importing({ file: HEAD, params }),
    seeds: ['SERVER_PUB_IP=192.0.2.7\n SERVER_PORT="4500"\n'],
    pumps: [["", "\n"]],
  },
  "wg-easy's wg0.json": {
    parse: (file) => importing({ file }),
    seeds: [JSON.stringify({
      server: { privateKey: KEY, address: "10.8.0.1" },
      clients: {
        a: { name: "PC", address: "10.8.0.2", publicKey: KEY, enabled: true, expiredAt: "2099-06-30" },
      },
    })],
  },
  "a provider's config": {
    parse: (text) => readProviderConf(text, "The config"),
    seeds: [`${HEAD}MTU = 1400\n${PEER}Endpoint = vpn.example.org:51820\n`],
  },
  "a mapping file": {
    parse: (text) => readMapping(bytes(text), "map.csv"),
    seeds: [
      'sep=;\npeer;member;name\n"a ""b""";bob;pc # note\n',
      "10.8.0.2, bob\r\n",
      "Name,Owner\n\xc8\xe2\xe0\xed,J\xfcrgen\n",
    ],
    pumps: [["a", " ", "b,bob"]],
  },
};
