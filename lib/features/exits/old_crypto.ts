// What providers' files still hold, and OpenSSL 3 does not take as it is.

/** These are only in OpenSSL's legacy provider. */
export function oldCipherIn(config: string): string | undefined {
  return /^(?:data-ciphers|cipher)\S* (?:.*[:"?])?((?:BF|CAST5|DESX|IDEA|RC[25](?:-\d+)?|SEED|DES)-(?:CBC|CFB|OFB))/im
    .exec(config)?.[1];
}

/** The fewest bytes of a UTCTime and of a GeneralizedTime, by their tags. */
const SHORTEST_TIMES = new Map([[0x17, 13], [0x18, 15]]);

function hasShortTime(der: Buffer, depth = 0): boolean {
  for (let at = 0; at + 2 <= der.length && depth < 8;) {
    const [tag, first] = [der[at]!, der[at + 1]!];
    const start = at + 2 + (first < 0x80 ? 0 : first & 0x7f);
    const length = first < 0x80
      ? first
      : der.subarray(at + 2, start).reduce((sum, byte) => sum * 256 + byte, 0);
    const isShort = tag & 0x20
      ? hasShortTime(der.subarray(start, start + length), depth + 1)
      : length < (SHORTEST_TIMES.get(tag) ?? 0);
    if (isShort) return true;
    at = start + length;
  }
  return false;
}

/** Since 3.3, OpenSSL refuses a revocation list with a date that lacks its seconds, and OpenVPN then connects to nobody. */
export function isUnreadableCrl(pem: string): boolean {
  return pem.split(/-----(?:BEGIN|END) [\w -]+-----/).some((body) =>
    hasShortTime(Buffer.from(body, "base64"))
  );
}
