// A wagon network's CA and certificates, found by what they are and not by where they lie.
import type { X509Certificate } from "node:crypto";
import { join } from "node:path";
import { conflict, notFound } from "../../core/model/refusal.ts";
import { spkiOf } from "../../core/pki/authority.ts";
import { parseCertificate } from "../../core/pki/certificates.ts";
import { attempt } from "../../core/system/command.ts";
import { listIfThere } from "../../core/system/files.ts";
import { decodeText } from "../../core/system/text.ts";

export interface Found {
  readonly path: string;
  readonly certificate: X509Certificate;
  /** Unencrypted PKCS#8, if its key was found. */
  readonly key?: string;
}

/** The body may have headers with single hyphens, as an encrypted key does, but it ends at the next five. */
const PEM_BLOCK = /-----BEGIN ([A-Z ]+)-----(?:(?!-----)[^])*-----END \1-----/g;

function* blocksIn(folder: string): Generator<{ path: string; label: string; pem: string }> {
  for (const { name, isDirectory, isFile } of listIfThere(folder)) {
    const path = join(folder, name);
    if (isDirectory) yield* blocksIn(path);
    if (!isFile || Deno.statSync(path).size > 1 << 20) continue;
    const text = decodeText(Deno.readFileSync(path)).replaceAll("\r", "");
    for (const [pem, label] of text.matchAll(PEM_BLOCK)) {
      yield { path, label: label!, pem: `${pem}\n` };
    }
  }
}

/** openssl reads every kind of key that openssl wrote. The passphrase goes in the environment, not on the command line. */
async function plainKey(pem: string, passphrase: string): Promise<string | undefined> {
  const { ok, stdout } = await attempt("openssl", ["pkey", "-passin", "env:PASSPHRASE"], {
    input: pem,
    env: { PASSPHRASE: passphrase },
  });
  return ok ? stdout : undefined;
}

export async function findCertificates(
  folder: string,
  askPassphrase: () => string,
): Promise<{ root: Found & { key: string }; issued: Found[] }> {
  const blocks = [...blocksIn(folder)];
  const keys = new Map<string, string>();
  const keep = (key: string | undefined) => key && keys.set(spkiOf(key).toHex(), key);
  const { locked = [], open = [] } = Object.groupBy(
    blocks.filter(({ label }) => label.endsWith("PRIVATE KEY")),
    ({ pem }) => pem.includes("ENCRYPTED") ? "locked" : "open",
  );
  for (const { pem } of open) keep(await plainKey(pem, ""));
  const distinct = new Map(blocks.flatMap(({ path, label, pem }) => {
    const certificate = label === "CERTIFICATE" ? parseCertificate(pem) : undefined;
    return certificate ? [[certificate.fingerprint256, { path, certificate }]] : [];
  }));
  const all = (): Found[] =>
    [...distinct.values()].map((found) => ({
      ...found,
      key: keys.get(found.certificate.publicKey.export({ type: "spki", format: "der" }).toString("hex")),
    }));
  const roots = () =>
    all().filter(({ certificate, key }) =>
      key && certificate.ca && certificate.issuer === certificate.subject
    );
  if (roots().length === 0 && locked.length > 0) {
    const passphrase = askPassphrase();
    for (const { pem } of locked) keep(await plainKey(pem, passphrase));
  }
  const [root, second] = roots();
  if (!root) {
    const hint = locked.length > 0 ? "Is the passphrase right?" : "Without --certs, a new root is made.";
    throw notFound(`${folder} holds no root certificate with a key that opens. ${hint}`);
  }
  if (second) {
    throw conflict(`Both ${root.path} and ${second.path} are roots with their keys. Move one away.`);
  }
  const issued = all().filter(({ certificate }) =>
    !certificate.ca && certificate.checkIssued(root.certificate)
  );
  return { root: { ...root, key: root.key! }, issued };
}

/** Its DNS names, and its CN for one that is too old to have any. */
export function namesIn({ subjectAltName = "", subject }: X509Certificate): string[] {
  const names = [...(subjectAltName ?? "").matchAll(/DNS:([^,]+)/g), ...subject.matchAll(/^CN=(.*)$/gm)];
  return names.map(([, name]) => name!.toLowerCase().replace(/^\*\./, ""));
}
