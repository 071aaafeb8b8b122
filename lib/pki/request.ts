// Reads certificate requests (PKCS#10). Its library is slow to load, so this file is imported on first use.
import "reflect-metadata";
import * as x509 from "@peculiar/x509";
import { Refusal } from "../model/refusal.ts";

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
