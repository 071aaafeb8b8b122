import { parseAddress } from "../../core/model/ip.ts";
import { isAtOrBelow, isDomain } from "../../core/model/names.ts";
import type { Host } from "../../core/model/network.ts";
import { quote } from "../../core/model/refusal.ts";
import { scalarText } from "../../core/model/values.ts";
import { certifiedAddresses } from "../../core/pki/x509.ts";
import { AcmeProblem } from "./problem.ts";

export function identifierOf(name: string): { type: string; value: string } {
  return { type: parseAddress(name) ? "ip" : "dns", value: name };
}

/** One of the device's addresses, its name, or a name or a wildcard below that. */
export function isOwnName(host: Host, name: string): boolean {
  const plain = name.replace(/^\*\./, "");
  return certifiedAddresses(host).includes(name) ||
    (isDomain(plain) && name.length <= 253 && isAtOrBelow(plain, host.domain));
}

/** The names and addresses of an order, if every one is the device's own. The tunnel has proved who asks, so no challenge is needed. */
export function ownIdentifiers(host: Host, typed: unknown): string[] {
  const wrongSize = () =>
    new AcmeProblem("malformed", "An order needs from 1 to 50 identifiers, of 4,000 characters in all.");
  if (!Array.isArray(typed) || typed.length === 0 || typed.length > 50) throw wrongSize();
  const identifiers = typed.map((identifier) => {
    const { type, value } = Object(identifier);
    if (type !== "dns" && type !== "ip") {
      throw new AcmeProblem("unsupportedIdentifier", "An identifier's type must be dns or ip.");
    }
    if (type === "dns" && parseAddress(scalarText(value))) {
      throw new AcmeProblem(
        "rejectedIdentifier",
        `${quote(value)} is an address, and was ordered as a name. ` +
          "Use a client that supports addresses (RFC 8738), such as uacme.",
        403,
      );
    }
    return { type, value: scalarText(value) };
  });
  // They all go into the order's URL.
  if (JSON.stringify(identifiers).length > 4000) throw wrongSize();
  const subproblems: object[] = [];
  const names = identifiers.map(({ type, value }) => {
    const name = type === "ip" ? parseAddress(value) ?? "" : value.toLowerCase();
    if (!isOwnName(host, name) || (type === "ip") !== Boolean(parseAddress(name))) {
      subproblems.push({
        type: "urn:ietf:params:acme:error:rejectedIdentifier",
        detail: `${quote(value)} is not this device's.`,
        identifier: { type, value },
      });
    }
    return name;
  });
  if (subproblems.length === 0) return [...new Set(names)];
  const detail =
    `You are on ${host.domain}, and may order that name, any name under it, and its addresses. Order other names from their own devices.`;
  throw new AcmeProblem("rejectedIdentifier", detail, 403, { subproblems });
}
