import delegated from "tlds" with { type: "json" };
import { isDomain, refuseControls } from "./names.ts";
import { invalid, quote } from "./refusal.ts";

/** Names that resolvers never send to a DNS server (RFC 6761, 6762, 7686, 9476). */
const NEVER_RESOLVED = ["local", "localhost", "invalid", "onion", "alt"];

/** Leaves room for `*.device.member.` within the 253 characters of a name. */
const MAX_LENGTH = 120;

export function isInternetTld(label: string): boolean {
  return delegated.some((name) => new URL(`http://${name}`).hostname === label);
}

/** Checks a new community's TLD. A running one keeps its TLD, even if the global root delegates it later. */
export function parseTld(typed: string): string {
  refuseControls(typed, "tld");
  const tld = typed.trim().toLowerCase().replace(/^\.|\.$/g, "");
  const top = tld.split(".").at(-1)!;
  const refuse = (cause: string) =>
    invalid(
      `${quote(typed)} cannot be the TLD: ${cause}. Use a made-up word (mynet), a name under .internal, ` +
        "or a domain that you own (vpn.example.org).",
      "tld",
    );
  if (!isDomain(tld) || tld.length > MAX_LENGTH) {
    throw refuse("it is not a DNS name of letters, digits and hyphens");
  }
  if (/^(\d+|0x[0-9a-f]*)$/.test(top)) throw refuse("browsers would read it as an address");
  if (NEVER_RESOLVED.includes(top)) throw refuse(`devices never ask a DNS server for .${top}`);
  if (isInternetTld(tld)) {
    throw refuse(`.${tld} exists on the internet`);
  }
  return tld;
}
