// DNS records that people add. A value is parsed and written anew, so nothing typed reaches a zone file as it is.
import { isIpv6, parseAddress } from "./ip.ts";
import { isDomain } from "./names.ts";
import { quote, Refusal } from "./refusal.ts";

export const RECORD_TYPES = ["A", "AAAA", "CNAME", "TXT", "SRV", "MX"] as const;

export interface DnsRecord {
  /** With the TLD. */
  readonly name: string;
  readonly type: typeof RECORD_TYPES[number];
  /** Names in it are full, without the last dot. */
  readonly value: string;
}

const EXAMPLES = {
  A: "10.11.2.1",
  AAAA: "fd00::1",
  CNAME: "pc.alice.mynet",
  TXT: "any text of up to 2,000 characters, on one line",
  SRV: "10 0 5060 pc.alice.mynet (priority, weight, port, host)",
  MX: "10 pc.alice.mynet (priority, host)",
};

function readValue(type: DnsRecord["type"], typed: string): string | undefined {
  if (type === "TXT") return /^[^\p{Cc}]{1,2000}$/u.exec(typed)?.[0];
  const words = typed.trim().toLowerCase().split(/ +/);
  const last = words.pop()!.replace(/\.$/, "");
  const count = type === "SRV" ? 3 : type === "MX" ? 1 : 0;
  if (words.length !== count || !words.every((word) => /^\d{1,5}$/.test(word) && Number(word) < 65536)) {
    return undefined;
  }
  const address = parseAddress(last);
  if (type === "A" || type === "AAAA") {
    return address && isIpv6(address) === (type === "AAAA") ? address : undefined;
  }
  return isDomain(type === "CNAME" ? last.replaceAll("_", "x") : last) && !address
    ? [...words.map(Number), last].join(" ")
    : undefined;
}

export function parseRecord(typedName: string, typedType: string, typedValue: string): DnsRecord {
  const type = RECORD_TYPES.find((type) => type === typedType.trim().toUpperCase());
  if (!type) throw new Refusal("invalid", `The type must be one of ${RECORD_TYPES.join(", ")}.`, "type");
  const name = typedName.trim().toLowerCase().replace(/\.$/, "");
  // One host name with an underscore would keep BIND from loading the whole zone.
  const isHost = ["A", "AAAA", "MX"].includes(type);
  if (!isDomain((isHost ? name : name.replaceAll("_", "x")).replace(/^\*\./, "x."))) {
    throw new Refusal(
      "invalid",
      `${quote(typedName)} cannot be the name of a record of type ${type}.`,
      "name",
    );
  }
  const value = readValue(type, typedValue);
  if (!value) {
    throw new Refusal(
      "invalid",
      `The value of a record of type ${type} is like: ${EXAMPLES[type]}.`,
      "value",
    );
  }
  return { name, type, value };
}

export function isAtOrBelow(name: string, domain: string): boolean {
  return name === domain || name.endsWith(`.${domain}`);
}

/** A CNAME stands alone at its name (RFC 1034, 3.6.2). */
export function excludes(
  a: Pick<DnsRecord, "name"> & { type: string },
  b: Pick<DnsRecord, "name"> & { type: string },
): boolean {
  return a.name === b.name && (a.type === "CNAME" || b.type === "CNAME");
}

export function recordLine({ name, type, value }: DnsRecord): string {
  if (type !== "TXT") return `${name}. ${type} ${value}${type === "A" || type === "AAAA" ? "" : "."}\n`;
  const escaped = [...new TextEncoder().encode(value)].map((byte) =>
    byte < 32 || byte > 126 || byte === 34 || byte === 92
      ? `\\${String(byte).padStart(3, "0")}`
      : String.fromCharCode(byte)
  );
  // One string holds 255 bytes.
  const strings = Array.from(
    { length: Math.ceil(escaped.length / 255) },
    (_, at) => `"${escaped.slice(at * 255, at * 255 + 255).join("")}"`,
  );
  return `${name}. TXT ${strings.join(" ")}\n`;
}
