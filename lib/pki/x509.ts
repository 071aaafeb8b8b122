// Builds and signs certificates and revocation lists. Its libraries are slow to load, so it is imported on first use.
import "reflect-metadata";
import { AsnConvert } from "@peculiar/asn1-schema";
import * as asn1 from "@peculiar/asn1-x509";
import * as x509 from "@peculiar/x509";
import { addressesOf, type Host, type Network } from "../model/network.ts";
import { Refusal } from "../model/refusal.ts";
import { DAY, wholeSeconds } from "../model/time.ts";

const P256 = { name: "ECDSA", namedCurve: "P-256", hash: "SHA-256" };
const RSA = {
  name: "RSASSA-PKCS1-v1_5",
  modulusLength: 2048,
  publicExponent: Uint8Array.of(1, 0, 1),
  hash: "SHA-256",
};

/** Validity starts this early, for devices whose clock is behind. */
const BACKDATE = 3_600_000;
const ROOT_DAYS = 20 * 365;
const CRL_DAYS = 7;
const TLS_ONLY = [x509.ExtendedKeyUsage.serverAuth, x509.ExtendedKeyUsage.clientAuth];

export interface Signer {
  readonly root: x509.X509Certificate;
  readonly key: CryptoKey;
  readonly keyId: x509.Extension;
}

export interface Revocation {
  readonly serial: string;
  readonly at: number;
}

function pem(der: ArrayBuffer, label: string): string {
  return `${x509.PemConverter.encode(der, label)}\n`;
}

/** 126 random bits, with the top bits 01: positive, and with no leading zero to encode. */
function newSerial(): string {
  const bytes = crypto.getRandomValues(new Uint8Array(16));
  bytes[0] = (bytes[0]! & 0x3f) | 0x40;
  return bytes.toHex();
}

export async function newKey(type: "ec" | "rsa"): Promise<string> {
  const { privateKey } = await crypto.subtle.generateKey(type === "rsa" ? RSA : P256, true, [
    "sign",
    "verify",
  ]);
  return pem(await crypto.subtle.exportKey("pkcs8", privateKey), "PRIVATE KEY");
}

/** What makes the root safe to trust: it cannot vouch for any name, address or mailbox outside the community. */
function nameConstraints(network: Network): x509.Extension {
  const names: Partial<asn1.GeneralName>[] = [
    { dNSName: network.tld },
    { iPAddress: network.ipv4Range },
    { iPAddress: network.ipv6Range },
    // A kind of name that is not listed would be unconstrained.
    { rfc822Name: network.tld },
    { uniformResourceIdentifier: `.${network.tld}` },
  ];
  const subtrees = names.map((name) => new asn1.GeneralSubtree({ base: new asn1.GeneralName(name) }));
  const constraints = new asn1.NameConstraints({ permittedSubtrees: new asn1.GeneralSubtrees(subtrees) });
  return new x509.Extension(asn1.id_ce_nameConstraints, true, AsnConvert.serialize(constraints));
}

export async function newRoot(network: Network, now: number): Promise<{ certificate: string; key: string }> {
  const keys = await crypto.subtle.generateKey(P256, true, ["sign", "verify"]);
  const serialNumber = newSerial();
  const root = await x509.X509CertificateGenerator.createSelfSigned({
    serialNumber,
    // iOS lists a root by its CN, and hides one without. The suffix tells two communities of one name apart.
    name: [{ O: ["wagonet"] }, { CN: [`${network.tld.slice(0, 48)} root ${serialNumber.slice(-6)}`] }],
    notBefore: new Date(now - BACKDATE),
    notAfter: new Date(now + ROOT_DAYS * DAY),
    keys,
    signingAlgorithm: P256,
    extensions: [
      new x509.BasicConstraintsExtension(true, 0, true),
      new x509.KeyUsagesExtension(x509.KeyUsageFlags.keyCertSign | x509.KeyUsageFlags.cRLSign, true),
      new x509.ExtendedKeyUsageExtension(TLS_ONLY),
      nameConstraints(network),
      await x509.SubjectKeyIdentifierExtension.create(keys.publicKey),
    ],
  });
  return {
    certificate: pem(root.rawData, "CERTIFICATE"),
    key: pem(await crypto.subtle.exportKey("pkcs8", keys.privateKey), "PRIVATE KEY"),
  };
}

export async function loadSigner(
  rootDer: Uint8Array<ArrayBuffer>,
  pkcs8: Uint8Array<ArrayBuffer>,
): Promise<Signer> {
  const root = new x509.X509Certificate(rootDer);
  const key = await crypto.subtle.importKey(
    "pkcs8",
    pkcs8,
    { ...root.publicKey.algorithm, hash: "SHA-256" },
    false,
    ["sign"],
  );
  const id = root.getExtension(x509.SubjectKeyIdentifierExtension) ??
    await x509.SubjectKeyIdentifierExtension.create(root.publicKey);
  // Python 3.13 refuses a certificate that does not name its issuer's key.
  return { root, key, keyId: new x509.AuthorityKeyIdentifierExtension(id.keyId) };
}

export interface Order {
  readonly host: Host;
  /** The subject's public key, as DER. */
  readonly spki: Uint8Array<ArrayBuffer>;
  readonly days: number;
  readonly crlUrl: string;
}

export async function signCertificate(
  signer: Signer,
  { host, spki, days, crlUrl }: Order,
  now: number,
): Promise<string> {
  const publicKey = new x509.PublicKey(spki);
  const { digitalSignature, keyEncipherment } = x509.KeyUsageFlags;
  const isRsa = publicKey.algorithm.name.startsWith("RSA");
  const certificate = await x509.X509CertificateGenerator.create({
    serialNumber: newSerial(),
    // A CN holds 64 characters at most. Clients go by the alternative names.
    subject: [{ CN: [host.domain.length <= 64 ? host.domain : host.domain.split(".")[0]!] }],
    issuer: signer.root.subjectName,
    notBefore: new Date(now - BACKDATE),
    notAfter: new Date(Math.min(now + days * DAY, signer.root.notAfter.getTime())),
    publicKey,
    signingKey: signer.key,
    signingAlgorithm: { ...signer.key.algorithm, hash: "SHA-256" },
    extensions: [
      new x509.BasicConstraintsExtension(false, undefined, true),
      new x509.KeyUsagesExtension(isRsa ? digitalSignature | keyEncipherment : digitalSignature, true),
      new x509.ExtendedKeyUsageExtension(TLS_ONLY),
      new x509.SubjectAlternativeNameExtension([
        { type: "dns", value: host.domain },
        { type: "dns", value: `*.${host.domain}` },
        ...addressesOf(host).map((value) => ({ type: "ip" as const, value })),
      ]),
      // curl on Windows fails unless it can fetch a revocation list over plain HTTP.
      new x509.CRLDistributionPointsExtension([crlUrl]),
      await x509.SubjectKeyIdentifierExtension.create(publicKey),
      signer.keyId,
    ],
  });
  return pem(certificate.rawData, "CERTIFICATE");
}

/** The public key of a request that proves possession of it. Its names and extensions are never looked at. */
export async function keyOfRequest(der: Uint8Array<ArrayBuffer>): Promise<Uint8Array<ArrayBuffer>> {
  const refuse = (cause: string) =>
    new Refusal(
      "invalid",
      `${cause} Make one with: openssl req -new -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj / -keyout server.key`,
      "csr",
    );
  let request, verified;
  try {
    request = new x509.Pkcs10CertificateRequest(der);
    verified = await request.verify();
  } catch {
    throw refuse("That is not a certificate request (PKCS#10) that can be read.");
  }
  if (!verified) throw refuse("The request's signature is wrong.");
  const { namedCurve = "", modulusLength = 0 } = request.publicKey.algorithm as Partial<
    EcKeyAlgorithm & RsaKeyAlgorithm
  >;
  if (!["P-256", "P-384"].includes(namedCurve) && modulusLength < 2048) {
    throw refuse("The request's key must be P-256, P-384, or RSA of at least 2048 bits.");
  }
  return new Uint8Array(request.publicKey.rawData);
}

export async function signCrl(
  signer: Signer,
  revocations: readonly Revocation[],
  now: number,
): Promise<string> {
  const crl = await x509.X509CrlGenerator.create({
    issuer: signer.root.subjectName,
    thisUpdate: new Date(wholeSeconds(now - BACKDATE)),
    nextUpdate: new Date(wholeSeconds(now + CRL_DAYS * DAY)),
    entries: revocations.map(({ serial, at }) => ({
      serialNumber: serial,
      revocationDate: new Date(at),
      reason: x509.X509CrlReason.cessationOfOperation,
    })),
    // The number must rise with every list, and the clock does that without a counter to keep.
    extensions: [
      signer.keyId,
      new x509.Extension(asn1.id_ce_cRLNumber, false, AsnConvert.serialize(new asn1.CRLNumber(now))),
    ],
    signingKey: signer.key,
    signingAlgorithm: { ...signer.key.algorithm, hash: "SHA-256" },
  });
  return pem(crl.rawData, "X509 CRL");
}
