// Makes a safe config of a provider's .ovpn file. Such a file can run commands, load code and write files, under many
// spellings. So nothing of it is copied: each directive that is listed here is read, and written anew.
import { isIpv6, parseAddress } from "../../core/model/ip.ts";
import { brokenFile, invalid, quote } from "../../core/model/refusal.ts";
import { isUnreadableCrl, oldCipherIn } from "./old_crypto.ts";

const NUMBER = /^\d{1,9}$/;
const PROTOCOL = /^(udp|tcp)[46]?(-client)?$/;
const NAMES = /^\w[\w:+!@=.?-]{0,999}$/;
const TEXT = /^[^\p{Cc}"\\]{1,500}$/u;

/**
 * What each may be given, and how many of those it needs. tls-cipher is not among them: OpenVPN does not start if
 * OpenSSL lacks the ciphers that it names, and its own choice is sound.
 */
const DIRECTIVES = new Map<string, readonly [least: number, ...patterns: RegExp[]]>(Object.entries(
  {
    "remote": [1, /^[a-z\d:][a-z\d.:_-]{0,252}$/i, NUMBER, PROTOCOL],
    "remote-random": [0],
    "remote-random-hostname": [0],
    "proto": [1, PROTOCOL],
    "port": [1, NUMBER],
    "rport": [1, NUMBER],
    "server-poll-timeout": [1, NUMBER],
    "connect-timeout": [1, NUMBER],
    "cipher": [1, NAMES],
    "data-ciphers": [1, NAMES],
    "data-ciphers-fallback": [1, NAMES],
    "auth": [1, NAMES],

    "tls-groups": [1, NAMES],
    "tls-version-min": [1, /^1\.[0-3]$/, /^or-highest$/],
    "tls-cert-profile": [1, /^(insecure|legacy|preferred|suiteb)$/],
    "key-direction": [1, /^([01]|bidirectional)$/],
    "remote-cert-tls": [1, /^server$/],
    "remote-cert-eku": [1, TEXT],
    "ns-cert-type": [1, /^server$/],
    "verify-x509-name": [1, TEXT, /^(subject|name|name-prefix)$/],
    "peer-fingerprint": [1, /^[\da-f:]{95}$/i],
    "reneg-sec": [1, NUMBER, NUMBER],
    "tun-mtu": [1, NUMBER, NUMBER],
    "tun-mtu-extra": [1, NUMBER],
    "fragment": [1, NUMBER, /^mtu$/],
    "mssfix": [0, NUMBER, /^(mtu|fixed)$/],
    "sndbuf": [1, NUMBER],
    "rcvbuf": [1, NUMBER],
    "comp-lzo": [0, /^(yes|no|adaptive)$/],
    "compress": [0, /^(lzo|lz4|lz4-v2|stub|stub-v2)$/],
    "allow-compression": [1, /^(no|asym)$/],
  } as const,
));

const OLD_NAMES = new Map([["ncp-ciphers", "data-ciphers"]]);

/** Certificates and keys, which stand in the file or beside it. */
const BLOCKS = ["ca", "cert", "key", "extra-certs", "tls-auth", "tls-crypt", "tls-crypt-v2", "crl-verify"];

/** wagonet sets these itself, or they make no difference here. So their absence is not worth a word. */
const UNREMARKABLE = new Set(
  ("client tls-client pull dev dev-type nobind resolv-retry persist-key persist-tun verb mute mute-replay-warnings " +
    "auth-nocache fast-io ping ping-restart ping-timer-rem keepalive explicit-exit-notify").split(" "),
);

/** Without one of these, the connection would go another way than the provider meant, or could not be made. */
const REFUSED = new Map(Object.entries({
  "secret": "static keys without TLS are not supported",
  "pkcs12":
    "PKCS #12 files are not supported. Unpack it with `openssl pkcs12 -nodes`, and name the parts with ca, cert and key",
  "static-challenge": "a server cannot answer a challenge at each sign-in",
  "http-proxy": "an exit cannot be reached through a proxy",
  "socks-proxy": "an exit cannot be reached through a proxy",
  "tls-remote": "OpenVPN no longer has tls-remote. Write verify-x509-name NAME name-prefix",
}));

interface Directive {
  readonly line: number;
  readonly name: string;
  readonly args: readonly string[];
  /** What stands between <name> and </name>. */
  readonly inline?: string;
}

function wordsOf(line: string): string[] {
  const words = [...line.matchAll(/"((?:[^"\\]|\\.)*)"|'([^']*)'|(\S+)/g)];
  const end = words.findIndex(([, , , bare]) => /^[#;]/.test(bare ?? ""));
  return words.slice(0, end < 0 ? undefined : end).map(([, double, single, bare]) =>
    single ?? (double ?? bare!).replace(/\\([\\" ])/g, "$1")
  );
}

function directivesOf(lines: readonly string[], path: string, offset = 0): Directive[] {
  const found: Directive[] = [];
  for (let at = 0; at < lines.length; at++) {
    const [line, tag] = [offset + at + 1, /^\s*<([\w-]+)>\s*$/.exec(lines[at]!)?.[1]?.toLowerCase()];
    if (tag) {
      const start = at + 1;
      while (++at < lines.length && lines[at]!.trim().toLowerCase() !== `</${tag}>`);
      if (at === lines.length) throw brokenFile(path, line, `<${tag}> is never closed.`);
      found.push({ line, name: tag, args: [], inline: lines.slice(start, at).join("\n") });
      continue;
    }
    const words = wordsOf(lines[at]!);
    const [name, ...args] = words[0] === "setenv" && words[1] === "opt" ? words.slice(2) : words;
    const plain = name?.replace(/^--/, "").toLowerCase();
    if (plain) found.push({ line, name: OLD_NAMES.get(plain) ?? plain, args });
  }
  return found;
}

/** A <connection> becomes one remote. */
function remoteOf({ line, inline }: Directive, path: string): Directive {
  const inner = directivesOf(inline!.split("\n"), path, line);
  const argsOf = (...names: string[]) => inner.find(({ name }) => names.includes(name))?.args ?? [];
  const refused = inner.find(({ name }) => REFUSED.has(name));
  const [host = "", port = argsOf("port", "rport")[0], protocol = argsOf("proto")[0]] = argsOf("remote");
  const args = protocol ? [host, port ?? "1194", protocol] : port ? [host, port] : [host];
  return refused ?? { line, name: "remote", args };
}

/** Only the BEGIN and END lines are kept, with the plain letters between them. So no text can close the block early. */
function pemOf(text: string): string {
  const blocks = text.matchAll(/-----BEGIN ([\w -]{1,60})-----([A-Za-z\d+/=\s]+)-----END \1-----/g);
  return Array.from(
    blocks,
    ([, label, body]) =>
      `-----BEGIN ${label}-----\n${body!.trim().split(/\s+/).join("\n")}\n-----END ${label}-----\n`,
  ).join("");
}

export interface OpenvpnConfig {
  readonly config: string;
  /** The directives that were left out. */
  readonly dropped: readonly string[];
  /** What the admin should know of its ciphers and certificates. */
  readonly remarks: readonly string[];
  readonly needsPassword: boolean;
  /** If the file, or one beside it, has them. */
  readonly credentials?: readonly [user: string, password: string];
  readonly dns?: string;
}

export function isOpenvpn(text: string): boolean {
  return !/^\s*\[interface\]/im.test(text) && /^\s*(--)?(remote\s|client\s*$|<ca>)/im.test(text);
}

/** `beside` gives a file that the config names, or nothing. */
export function readOpenvpnConfig(
  text: string,
  path: string,
  beside: (name: string) => string | undefined = () => undefined,
): OpenvpnConfig {
  if (text.length > 200_000) throw invalid(`${path} is too large for an OpenVPN config.`, "config");
  const directives = directivesOf(text.replaceAll("\xa0", " ").split(/\r\n?|\n/), path)
    .map((one) => one.name === "connection" && one.inline !== undefined ? remoteOf(one, path) : one);
  const [lines, blocks, dropped] = [[] as string[], new Map<string, string>(), new Set<string>()];
  let [credentials, dns]: [OpenvpnConfig["credentials"], string | undefined] = [undefined, undefined];
  for (const { line, name, args, inline } of directives) {
    const refuse = (cause: string) => brokenFile(path, line, `${cause}.`);
    const [file, forms] = [args[0] === "[inline]" ? undefined : args[0], DIRECTIVES.get(name)];
    if (REFUSED.has(name)) throw refuse(REFUSED.get(name)!);
    if (/^dev(-type)?$/.test(name) && args[0]?.startsWith("tap")) {
      throw refuse("an exit needs dev tun, and this is a bridge");
    }
    if (name === "auth-user-pass") {
      const [user, password, more] = (inline ?? (file && beside(file)) ?? "").split(/\r?\n/).filter(Boolean);
      if (user && password && !more) credentials = [user.trim(), password];
    } else if (BLOCKS.includes(name)) {
      if (name === "tls-auth" && /^[01]$/.test(args[1] ?? "")) lines.push(`key-direction ${args[1]}`);
      if (inline === undefined && !file) continue;
      const source = inline ?? beside(file!);
      if (source === undefined) {
        throw refuse(
          `${
            quote(file!)
          } is not beside this config. Put it there, or paste its text between <${name}> and </${name}>`,
        );
      }
      if (/ENCRYPTED/.test(source)) {
        throw refuse("this key has a passphrase. Remove that first, with `openssl pkey`");
      }
      if (!pemOf(source)) throw refuse(`${name} holds no certificate or key`);
      blocks.set(name, pemOf(source));
    } else if (forms) {
      const [least, ...patterns] = forms;
      for (const given of inline?.split("\n").map(wordsOf).filter(({ length }) => length > 0) ?? [args]) {
        if (given.length < least || !given.every((arg, at) => patterns[at]?.test(arg))) {
          throw refuse(`${name} has a value that wagonet does not know`);
        }
        lines.push([name, ...given.map((arg) => /^[\w:.+-]+$/.test(arg) ? arg : `"${arg}"`)].join(" "));
      }
    } else if (name === "dhcp-option" && args[0] === "DNS") {
      dns ??= [parseAddress(args[1] ?? "")].find((one) => one && !isIpv6(one));
    } // A word that is no directive may be a stray password or a piece of a key.
    else if (!UNREMARKABLE.has(name)) dropped.add(/^[a-z][a-z6-]{1,30}$/.test(name) ? name : `line ${line}`);
  }
  const has = (name: string) => lines.some((line) => line.startsWith(`${name} `));
  const needsPassword = directives.some(({ name }) => name === "auth-user-pass");
  const lack = !has("remote")
    ? "names no server with remote"
    : !blocks.has("ca") && !has("peer-fingerprint")
    ? "has no ca, so the server could be anyone"
    : blocks.has("cert") !== blocks.has("key")
    ? "has only one of cert and key"
    : !needsPassword && !blocks.has("cert") &&
      "has neither auth-user-pass nor a cert and key to sign in with";
  if (lack) throw invalid(`${path} ${lack}.`, "config");
  // Since 2.6, OpenVPN ignores `cipher` unless these name it too, and older servers know no other.
  const cipher = lines.findLast((line) => line.startsWith("cipher "))?.slice("cipher ".length);
  if (cipher && /^[\w-]+$/.test(cipher) && !has("data-ciphers")) {
    lines.push(
      `data-ciphers ${
        [...new Set(["AES-256-GCM", "AES-128-GCM", "CHACHA20-POLY1305", cipher.toUpperCase()])].join(":")
      }`,
    );
    if (!has("data-ciphers-fallback")) lines.push(`data-ciphers-fallback ${cipher}`);
  }
  const [remarks, oldCipher] = [[] as string[], oldCipherIn(lines.join("\n"))];
  if (isUnreadableCrl(blocks.get("crl-verify") ?? "")) {
    blocks.delete("crl-verify");
    remarks.push(
      `The revocation list in ${path} has malformed dates, which OpenSSL 3.3 and later refuse. It was left out, so a ` +
        "certificate that the provider has revoked would be accepted. Ask the provider for a newer file.",
    );
  }
  if (oldCipher) {
    remarks.push(
      `${path} names the weak cipher ${oldCipher}. It is allowed for a server that offers no better one. Ask the provider for a newer file.`,
    );
  }
  const config = [...lines, ...needsPassword ? ["auth-user-pass"] : []].map((line) => `${line}\n`).join("") +
    Array.from(blocks, ([name, pem]) => `<${name}>\n${pem}</${name}>\n`).join("");
  return { config, dropped: [...dropped], remarks, needsPassword, credentials, dns };
}
