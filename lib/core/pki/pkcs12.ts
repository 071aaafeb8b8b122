// PKCS#12 (RFC 7292) from node-forge's parts. Its own builder takes only RSA keys under an RSA root.
import { Buffer } from "node:buffer";
import { createHash, createHmac, randomBytes } from "node:crypto";
import forge from "node-forge";
import { derOf } from "./pem.ts";

// @ts-types="@types/node-forge"

type Node = forge.asn1.Asn1;

const { asn1 } = forge;
const ITERATIONS = 2048;

const binary = (bytes: Uint8Array) => Buffer.from(bytes).toString("latin1");
const der = (node: Node) => asn1.toDer(node).getBytes();
const primitive = (type: forge.asn1.Type, value: string) =>
  asn1.create(asn1.Class.UNIVERSAL, type, false, value);
const octets = (value: string) => primitive(asn1.Type.OCTETSTRING, value);
const integer = (value: number) => primitive(asn1.Type.INTEGER, asn1.integerToDer(value).getBytes());
const oid = (name: string) => primitive(asn1.Type.OID, asn1.oidToDer(forge.pki.oids[name]!).getBytes());
const sequence = (...items: Node[]) => asn1.create(asn1.Class.UNIVERSAL, asn1.Type.SEQUENCE, true, items);
const set = (...items: Node[]) => asn1.create(asn1.Class.UNIVERSAL, asn1.Type.SET, true, items);
const tagged = (item: Node) => asn1.create(asn1.Class.CONTEXT_SPECIFIC, 0, true, [item]);
const data = (content: string) => sequence(oid("data"), tagged(octets(content)));

/** 3DES and SHA-1, because the old software that wants this format reads nothing newer, and OpenSSL 3 still does. */
export function pkcs12(name: string, key: string, certificate: string, root: string, password: string) {
  const id = createHash("sha1").update(derOf(certificate)).digest();
  const attributes = set(
    sequence(oid("friendlyName"), set(primitive(asn1.Type.BMPSTRING, name))),
    sequence(oid("localKeyId"), set(octets(binary(id)))),
  );
  const certificateBag = (pem: string, ...extra: Node[]) =>
    sequence(
      oid("certBag"),
      tagged(sequence(oid("x509Certificate"), tagged(octets(binary(derOf(pem)))))),
      ...extra,
    );
  const shrouded = forge.pki.encryptPrivateKeyInfo(
    asn1.fromDer(binary(derOf(key)), { decodeBitStrings: false } as never),
    password,
    { algorithm: "3des", count: ITERATIONS },
  );
  const safe = der(sequence(
    data(der(sequence(certificateBag(certificate, attributes), certificateBag(root)))),
    data(der(sequence(sequence(oid("pkcs8ShroudedKeyBag"), tagged(shrouded), attributes)))),
  ));

  const salt = binary(randomBytes(8));
  const macKey = forge.pkcs12.generateKey(password, forge.util.createBuffer(salt), 3, ITERATIONS, 20)
    .getBytes();
  const mac = createHmac("sha1", Buffer.from(macKey, "latin1")).update(Buffer.from(safe, "latin1")).digest();
  const digest = sequence(sequence(oid("sha1"), primitive(asn1.Type.NULL, "")), octets(binary(mac)));
  const file = sequence(integer(3), data(safe), sequence(digest, octets(salt), integer(ITERATIONS)));
  return new Uint8Array(Buffer.from(der(file), "latin1"));
}
