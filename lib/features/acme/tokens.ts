// An account or an order is its own URL, sealed with a key that follows from the server's.
import { Buffer } from "node:buffer";
import { timingSafeEqual } from "node:crypto";
import type { JobRunner } from "../../core/store/store.ts";
import { sealingMac } from "./jobs.ts";
import type { Purpose } from "./records.ts";

export class Sealer {
  /** The key is the server's, so the privileged process computes each MAC. */
  constructor(readonly store: JobRunner) {}

  async mac(purpose: Purpose, text: string): Promise<Buffer> {
    return Buffer.from(await sealingMac(this.store, purpose, text));
  }

  async #sealed(purpose: Purpose, text: string): Promise<string> {
    return `${text}.${(await this.mac(purpose, text)).toString("base64url")}`;
  }

  seal(purpose: Purpose, value: unknown): Promise<string> {
    return this.#sealed(purpose, Buffer.from(JSON.stringify(value)).toString("base64url"));
  }

  async open<T>(purpose: Purpose, token: string): Promise<T | undefined> {
    const text = token.split(".")[0]!;
    const [given, wanted] = [Buffer.from(token), Buffer.from(await this.#sealed(purpose, text))];
    return given.length === wanted.length && timingSafeEqual(given, wanted)
      ? JSON.parse(Buffer.from(text, "base64url").toString())
      : undefined;
  }
}

/** The nonces that are out, for each device, so that none can push out another's. After a restart a client is told badNonce, and tries again. */
export class Nonces {
  readonly #out = new Map<string, Set<string>>();

  issue(device: string): string {
    const nonce = crypto.getRandomValues(new Uint8Array(16)).toBase64({
      alphabet: "base64url",
      omitPadding: true,
    });
    const own = this.#out.getOrInsertComputed(device, () => new Set()).add(nonce);
    if (own.size > 200) own.delete(own.values().next().value!);
    return nonce;
  }

  redeem(device: string, nonce: unknown): boolean {
    return this.#out.get(device)?.delete(nonce as string) ?? false;
  }
}
