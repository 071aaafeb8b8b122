// The three things that the CA signs, laid out as in RFC 5280: the root, a host's certificate, the revocation list.
import { Buffer } from "node:buffer";
import { createHash } from "node:crypto";
import { addressBytes, maskBytes, parseAddress } from "../model/ip.ts";
import { addressesOf, type Host, type Network } from "../model/network.ts";
import { DAY } from "../model/time.ts";
import * as der from "./der.ts";
import { pemOf } from "./pem.ts";

const { sequence, tagged, oid, octets } = der;

const P256 = { name: "ECDSA", namedCurve: "P-256", hash: "SHA-256" };
const RSA = {
  name: "RSASSA-PKCS1-v1_5",
  modulusLength: 2048,
  publicExponent: Uint8Array.of(1, 0, 1),
  hash: "SHA-256",
};
const ECDSA_WITH_SHA256 = sequence(oid("1.2.840.10045.4.3.2"));
const RSA_WITH_SHA256 = sequence(oid("1.2.840.113549.1.1.11"), der.NULL);
const RSA_KEY = oid("1.2.840.113549.1.1.1");

const EXTENSIONS = {
  subjectKeyId: oid("2.5.29.14"),
  keyUsage: oid("2.5.29.15"),
  subjectAltName: oid("2.5.29.17"),
  basicConstraints: oid("2.5.29.19"),
  crlNumber: oid("2.5.29.20"),
  reasonCode: oid("2.5.29.21"),
  nameConstraints: oid("2.5.29.30"),
  crlDistributionPoints: oid("2.5.29.31"),
  authorityKeyId: oid("2.5.29.35"),
  extendedKeyUsage: oid("2.5.29.37"),
};

function extension(name: keyof typeof EXTENSIONS, value: Uint8Array, critical?: "critical"): Uint8Array {
  return sequence(EXTENSIONS[name], critical !== undefined && der.TRUE, octets(value));
}

const SIGNATURE = der.bits(Uint8Array.of(0b1000_0000), 7);
const SIGNATURE_AND_KEY_ENCIPHERMENT = der.bits(Uint8Array.of(0b1010_0000), 5);
const CERTIFICATE_AND_CRL_SIGNING = der.bits(Uint8Array.of(0b0000_0110), 1);
/** serverAuth and clientAuth. */
const TLS_ONLY = extension("extendedKeyUsage", sequence(oid("1.3.6.1.5.5.7.3.1"), oid("1.3.6.1.5.5.7.3.2")));
const CESSATION_OF_OPERATION = 5;

const mailName = (text: string) => tagged(0x81, Buffer.from(text));
const dnsName = (text: string) => tagged(0x82, Buffer.from(text));
const uriName = (text: string) => tagged(0x86, Buffer.from(text));
const ipName = (...bytes: Uint8Array[]) => tagged(0x87, ...bytes);
const organizationName = (text: string) => der.set(sequence(oid("2.5.4.10"), der.utf8(text)));
const commonName = (text: string) => der.set(sequence(oid("2.5.4.3"), der.utf8(text)));

/** Validity starts this early, for devices whose clock is behind. */
const BACKDATE = 3_600_000;
const ROOT_DAYS = 20 * 365;
const CRL_DAYS = 7;

export interface Signer {
  readonly key: CryptoKey;
  /** The root's subject, as DER. */
  readonly name: Uint8Array;
  readonly keyId: Uint8Array;
  readonly expires: number;
}

export interface KeyPair {
  /** PKCS#8, as PEM. */
  readonly key: string;
  readonly spki: Uint8Array;
}

async function generate(algorithm: typeof P256 | typeof RSA): Promise<KeyPair & { signing: CryptoKey }> {
  const { privateKey, publicKey } = await crypto.subtle.generateKey(algorithm, true, ["sign", "verify"]);
  const key = pemOf(new Uint8Array(await crypto.subtle.exportKey("pkcs8", privateKey)), "PRIVATE KEY");
  return { key, spki: new Uint8Array(await crypto.subtle.exportKey("spki", publicKey)), signing: privateKey };
}

export function newKey(type: "ec" | "rsa"): Promise<KeyPair> {
  return generate(type === "rsa" ? RSA : P256);
}

/** The hash of the key's bits, without the algorithm or the count of unused bits (RFC 5280, 4.2.1.2). */
function keyIdOf(spki: Uint8Array): Uint8Array {
  return createHash("sha1").update(der.elements(der.elements(spki)[0]!.content)[1]!.content.subarray(1))
    .digest();
}

function algorithmOf({ key }: Signer): Uint8Array {
  return key.algorithm.name === "ECDSA" ? ECDSA_WITH_SHA256 : RSA_WITH_SHA256;
}

async function signed(signer: Signer, fields: Uint8Array, label: string): Promise<string> {
  const { name } = signer.key.algorithm;
  const raw = new Uint8Array(
    await crypto.subtle.sign({ name, hash: "SHA-256" }, signer.key, new Uint8Array(fields)),
  );
  // WebCrypto gives ECDSA's two numbers side by side, and X.509 wants them as a sequence.
  const halves = [raw.subarray(0, raw.length / 2), raw.subarray(raw.length / 2)];
  const signature = name === "ECDSA" ? der.sequenceOf(halves.map((half) => der.integer(half.toHex()))) : raw;
  return pemOf(sequence(fields, algorithmOf(signer), der.bits(signature)), label);
}

/** The top bits 01 make it positive, with no leading zero. */
export function serialFrom(random: Uint8Array): string {
  return Uint8Array.of((random[0]! & 0x3f) | 0x40, ...random.subarray(1, 16)).toHex().toUpperCase();
}

function certificate(
  signer: Signer,
  subject: Uint8Array,
  spki: Uint8Array,
  from: number,
  until: number,
  extensions: Uint8Array[],
  serial = serialFrom(crypto.getRandomValues(new Uint8Array(16))),
) {
  const fields = sequence(
    tagged(0xa0, der.integer(2)),
    der.integer(serial),
    algorithmOf(signer),
    signer.name,
    sequence(der.time(from - BACKDATE), der.time(Math.min(until, signer.expires))),
    subject,
    spki,
    tagged(0xa3, der.sequenceOf([...extensions, extension("subjectKeyId", octets(keyIdOf(spki)))])),
  );
  return signed(signer, fields, "CERTIFICATE");
}

export async function newRoot(network: Network, now: number): Promise<{ certificate: string; key: string }> {
  const { key, spki, signing } = await generate(P256);
  const keyId = keyIdOf(spki);
  // iOS lists a root by its CN, and hides one without. The suffix tells two communities of one name apart.
  const name = sequence(
    organizationName("wagonet"),
    commonName(`${network.tld.slice(0, 48)} root ${keyId.toHex().slice(0, 6)}`),
  );
  const permitted = [
    dnsName(network.tld),
    ...[network.ipv4Range, network.ipv6Range].map((range) =>
      ipName(addressBytes(range.split("/")[0]!), maskBytes(range))
    ),
    // A kind of name that is not listed would be unconstrained.
    mailName(network.tld),
    uriName(`.${network.tld}`),
  ];
  const expires = now + ROOT_DAYS * DAY;
  const root = await certificate({ key: signing, name, keyId, expires }, name, spki, now, expires, [
    extension("basicConstraints", sequence(der.TRUE, der.integer(0)), "critical"),
    extension("keyUsage", CERTIFICATE_AND_CRL_SIGNING, "critical"),
    TLS_ONLY,
    // What makes the root safe to trust: it cannot vouch for any name, address or mailbox outside the community.
    extension(
      "nameConstraints",
      sequence(tagged(0xa0, ...permitted.map((base) => sequence(base)))),
      "critical",
    ),
  ]);
  return { certificate: root, key };
}

function extensionOf(
  certificate: Uint8Array,
  name: keyof typeof EXTENSIONS,
  listTag = 0xa3,
): { critical: boolean; value: Uint8Array } | undefined {
  const list = der.elements(
    der.elements(der.signedFields(certificate).find(({ tag }) => tag === listTag)?.content)[0]?.content,
  );
  const parts = list.map(({ content }) => der.elements(content)).find(([id]) =>
    id?.whole.equals(EXTENSIONS[name])
  );
  return parts &&
    { critical: parts.length === 3 && parts[1]!.content[0] !== 0, value: parts.at(-1)!.content };
}

/** The DNS names and the ranges (address and mask, in hexadecimal) that a root is held to, if it is held to both. */
export function permittedNames(
  root: Uint8Array,
): { names: string[]; ranges: string[]; mailboxes: string[]; critical: boolean } | undefined {
  const constraints = extensionOf(root, "nameConstraints");
  const permitted = der.elements(der.elements(constraints?.value)[0]?.content).find(({ tag }) =>
    tag === 0xa0
  );
  const bases = der.elements(permitted?.content).flatMap(({ content }) => der.elements(content).slice(0, 1));
  const of = (wanted: number, encoding: "latin1" | "hex") =>
    bases.filter(({ tag }) => tag === wanted).map(({ content }) => content.toString(encoding));
  const [names, ranges] = [of(0x82, "latin1"), of(0x87, "hex")];
  return names.length > 0 && ranges.length > 0
    ? { names, ranges, mailboxes: of(0x81, "latin1"), critical: constraints!.critical }
    : undefined;
}

export async function loadSigner(
  root: Uint8Array,
  expires: number,
  pkcs8: Uint8Array<ArrayBuffer>,
  curve?: string,
): Promise<Signer> {
  const [, , , , name, spki] = der.signedFields(root).filter(({ tag }) => tag !== 0xa0);
  return {
    key: await crypto.subtle.importKey("pkcs8", pkcs8, curve ? { ...P256, namedCurve: curve } : RSA, false, [
      "sign",
    ]),
    name: name!.whole,
    keyId: der.elements(extensionOf(root, "subjectKeyId")?.value)[0]?.content ?? keyIdOf(spki!.whole),
    expires,
  };
}

/** Python 3.13 refuses a certificate that does not name its issuer's key. */
function authorityKeyId(signer: Signer): Uint8Array {
  return extension("authorityKeyId", sequence(tagged(0x80, signer.keyId)));
}

export interface Order {
  readonly host: Host;
  readonly spki: Uint8Array;
  readonly days: number;
  readonly crlUrl: string;
  /** Names and addresses, in place of the host's name, its wildcard and its addresses. */
  readonly names?: readonly string[];
  readonly serial?: string;
}

/** An imported device's addresses are outside the root's constraints, and would void the whole certificate. A shared address is no one name's. */
export function certifiedAddresses(host: Host): string[] {
  return host.imported || host.shared ? [] : addressesOf(host);
}

export function signCertificate(signer: Signer, order: Order, now: number): Promise<string> {
  const {
    host,
    spki,
    days,
    crlUrl,
    serial,
    names: wanted = [host.domain, `*.${host.domain}`, ...certifiedAddresses(host)],
  } = order;
  // A CN holds 64 characters at most, and clients go by the alternative names. If those are all addresses, GnuTLS holds
  // the CN to the root's name constraints, which neither an address nor a bare label passes. So then there is none.
  const name = wanted.find((name) => name.length <= 64 && !parseAddress(name));
  const subject = sequence(name ? commonName(name) : organizationName("wagonet"));
  const names = wanted.map((name) => parseAddress(name) ? ipName(addressBytes(name)) : dnsName(name));
  return certificate(signer, subject, spki, now, now + days * DAY, [
    extension("basicConstraints", sequence(), "critical"),
    extension(
      "keyUsage",
      spki.toHex().includes(RSA_KEY.toHex()) ? SIGNATURE_AND_KEY_ENCIPHERMENT : SIGNATURE,
      "critical",
    ),
    TLS_ONLY,
    extension("subjectAltName", der.sequenceOf(names)),
    // curl on Windows fails unless it can fetch a revocation list over plain HTTP.
    extension("crlDistributionPoints", sequence(sequence(tagged(0xa0, tagged(0xa0, uriName(crlUrl)))))),
    authorityKeyId(signer),
  ], serial);
}

export interface Revocation {
  readonly serial: string;
  readonly at: number;
  readonly reason?: number;
}

/** 0 for a list that is missing, or that someone else numbered in another way. */
export function crlNumberOf(crl: Uint8Array): number {
  const [number] = der.elements(extensionOf(crl, "crlNumber", 0xa0)?.value);
  return number && number.content.length > 0 && number.content.length <= 6
    ? number.content.readUIntBE(0, number.content.length)
    : 0;
}

export function signCrl(
  signer: Signer,
  revocations: readonly Revocation[],
  now: number,
  number = now,
): Promise<string> {
  const entries = revocations.map(({ serial, at, reason = CESSATION_OF_OPERATION }) =>
    // "Unspecified" is said by leaving the reason out.
    sequence(
      der.integer(serial),
      der.time(at),
      reason !== 0 && sequence(extension("reasonCode", tagged(0x0a, Uint8Array.of(reason)))),
    )
  );
  const fields = sequence(
    der.integer(1),
    algorithmOf(signer),
    signer.name,
    der.time(now - BACKDATE),
    der.time(now + CRL_DAYS * DAY),
    entries.length > 0 && der.sequenceOf(entries),
    tagged(0xa0, sequence(authorityKeyId(signer), extension("crlNumber", der.integer(number)))),
  );
  return signed(signer, fields, "X509 CRL");
}
