// Whether another community's root certificate is safe to offer to members here.
import { Buffer } from "node:buffer";
import { X509Certificate } from "node:crypto";
import { addressBytes, maskBytes } from "../../core/model/ip.ts";
import { isAtOrBelow } from "../../core/model/names.ts";
import { permittedNames } from "../../core/pki/x509.ts";
import type { Card } from "./entries.ts";

export function farRoot({ root }: Card): X509Certificate | undefined {
  return root ? new X509Certificate(Buffer.from(root, "base64")) : undefined;
}

/** It must be unable to vouch for any name, address or mailbox that is not that community's own. */
export function isConfined(card: Card): boolean {
  try {
    const { raw } = farRoot(card)!;
    const { names, ranges, mailboxes, critical } = permittedNames(raw)!;
    const own = [card.ipv4_range, card.ipv6_range].map((range) =>
      addressBytes(range.split("/")[0]!).toHex() + maskBytes(range).toHex()
    );
    return critical && mailboxes.length > 0 && ranges.every((range) => own.includes(range)) &&
      [...names, ...mailboxes].every((name) => /^[a-z0-9.-]+$/.test(name) && isAtOrBelow(name, card.tld));
  } catch {
    // No certificate, or one without constraints.
    return false;
  }
}
