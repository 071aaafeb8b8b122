// The community's root: certs/ca.crt and certs/ca.key.
import type { Buffer } from "node:buffer";
import { createPrivateKey, createPublicKey, X509Certificate } from "node:crypto";
import { join } from "node:path";
import type { Network } from "../model/network.ts";
import { Refusal } from "../model/refusal.ts";
import { CachedFile } from "../system/cached_file.ts";
import { makeFolder, writeAtomic } from "../system/files.ts";
import { loadSigner, newRoot, type Signer } from "./x509.ts";

export async function createRoot(folder: string, network: Network, now: number): Promise<void> {
  const { certificate, key } = await newRoot(network, now);
  makeFolder(folder, 0o755);
  await writeAtomic(join(folder, "ca.key"), key, { mode: 0o600 });
  await writeAtomic(join(folder, "ca.crt"), certificate, { mode: 0o644 });
}

export class Authority {
  readonly #certificate: CachedFile;
  readonly #key: CachedFile;
  #root?: { bytes: Buffer; parsed: X509Certificate };
  #signer?: { root: X509Certificate; key: Buffer; loaded: Signer };

  constructor(readonly folder: string) {
    this.#certificate = new CachedFile(join(folder, "ca.crt"));
    this.#key = new CachedFile(join(folder, "ca.key"));
  }

  root(): X509Certificate {
    const bytes = this.#certificate.read();
    if (!bytes || bytes !== this.#root?.bytes) {
      this.#root = {
        bytes: bytes!,
        parsed: readOrRefuse(this.#certificate, (bytes) => new X509Certificate(bytes)),
      };
    }
    return this.#root!.parsed;
  }

  async signer(): Promise<Signer> {
    const [root, key] = [this.root(), this.#key.read()];
    if (this.#signer?.root === root && this.#signer.key === key) return this.#signer.loaded;
    const parsed = readOrRefuse(this.#key, (bytes) => createPrivateKey(bytes));
    if (!root.publicKey.export(SPKI).equals(spkiOf(key!.toString()))) {
      throw new Refusal(
        "broken-file",
        `${this.#key.path} is not the key of ca.crt. Restore both from a backup.`,
      );
    }
    const curve = parsed.asymmetricKeyType === "ec" ? parsed.export({ format: "jwk" }).crv : undefined;
    const pkcs8 = new Uint8Array(parsed.export({ type: "pkcs8", format: "der" }));
    const loaded = await loadSigner(root.raw, root.validToDate.getTime(), pkcs8, curve);
    this.#signer = { root, key: key!, loaded };
    return loaded;
  }
}

const SPKI = { type: "spki", format: "der" } as const;

/** The public half of a private key, as DER. */
export function spkiOf(privateKey: string): Uint8Array<ArrayBuffer> {
  return new Uint8Array(createPublicKey(privateKey).export(SPKI));
}

/** A new root is never made in place of a lost one: every device would have to trust it anew. */
function readOrRefuse<T>(file: CachedFile, parse: (bytes: Buffer) => T): T {
  const bytes = file.read();
  try {
    if (bytes) return parse(bytes);
  } catch {
    // Reported below, without the parser's words, which may quote the key.
  }
  throw new Refusal(
    "broken-file",
    `${file.path} ${bytes ? "cannot be read" : "is missing"}. Restore it from a backup.`,
  );
}
