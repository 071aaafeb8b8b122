// Reads certificate requests (PKCS#10). Its library is slow to load, so this file is imported on first use.
import "reflect-metadata";
import * as x509 from "@peculiar/x509";
import { parseAddress } from "../model/ip.ts";
import { invalid, messageOf } from "../model/refusal.ts";

/** A request with an RSA key of 4096 bits and a hundred names has about 5 KiB. */
const MAX_REQUEST_BYTES = 16 * 1024;
/** Each name is one element, and the library is slow on thousands of them. */
const MAX_ELEMENTS = 1000;

/** The public key of a request that proves possession of it. Its names are only ever compared, and its extensions never copied. */
export async function readRequest(
  der: Uint8Array<ArrayBuffer>,
): Promise<{ spki: Uint8Array; names: string[] }> {
  const refuse = (cause: string) =>
    invalid(
      `${cause} Make one with: openssl req -new -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj / -keyout server.key`,
      "csr",
    );
  if (der.length > MAX_REQUEST_BYTES) {
    throw refuse(`The request is larger than ${MAX_REQUEST_BYTES / 1024} KiB.`);
  }
  let request, verified, names;
  try {
    request = new x509.Pkcs10CertificateRequest(der, { berOptions: { maxNodes: MAX_ELEMENTS } });
    verified = await request.verify();
    const alternatives = request.extensions.flatMap((extension) =>
      extension instanceof x509.SubjectAlternativeNameExtension ? extension.names.items : []
    );
    names = [...request.subjectName.getField("CN"), ...alternatives.map(({ value }) => value)].map((name) =>
      parseAddress(name) ?? name.toLowerCase()
    );
  } catch (error) {
    if (messageOf(error).includes("node count")) {
      throw refuse(`The request has more than ${MAX_ELEMENTS} names or other elements.`);
    }
    throw refuse("That is not a certificate request (PKCS#10) that can be read.");
  }
  if (!verified) throw refuse("The request's signature is wrong.");
  const { namedCurve = "", modulusLength = 0 } = request.publicKey.algorithm as Partial<
    EcKeyAlgorithm & RsaKeyAlgorithm
  >;
  if (!["P-256", "P-384"].includes(namedCurve) && modulusLength < 2048) {
    throw refuse("The request's key must be P-256, P-384, or RSA of at least 2048 bits.");
  }
  return { spki: new Uint8Array(request.publicKey.rawData), names: [...new Set(names)] };
}
