// An account or an order is its own URL, sealed with a key that follows from the server's.
import { Buffer } from "node:buffer";
import { createHmac, timingSafeEqual } from "node:crypto";

export class Sealer {
  constructor(readonly secret: string) {}

  mac(purpose: string, text: string): Buffer {
    return createHmac("sha256", this.secret).update(`wagonet acme ${purpose}\n${text}`).digest().subarray(
      0,
      16,
    );
  }

  seal(purpose: string, value: unknown): string {
    const text = Buffer.from(JSON.stringify(value)).toString("base64url");
    return `${text}.${this.mac(purpose, text).toString("base64url")}`;
  }

  open<T>(purpose: string, token: string): T | undefined {
    const [text = "", mac = ""] = token.split(".");
    const [given, wanted] = [
      Buffer.from(token),
      Buffer.from(`${text}.${this.mac(purpose, text).toString("base64url")}`),
    ];
    return mac && given.length === wanted.length && timingSafeEqual(given, wanted)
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
