// Lists that are written as a config for dnsmasq or for unbound.
import { leadsNowhere, type Reading, ruleFor } from "./line.ts";
import { cancelling, marksOf } from "./rules.ts";

export const DNSMASQ_LINE = /^(address|local|server)\s*=\s*\//;

/** `address=/a.example/b.example/TARGET`. As a target, `#` is 0.0.0.0 for an address, and otherwise the usual servers. */
export function readDnsmasqLine(line: string): Reading {
  const [option = "", ...domains] = line.split("/");
  const target = domains.pop()!;
  if (domains.length === 0) return ["unreadable"];
  if (target !== "" && target !== "#" && !leadsNowhere(target)) return ["redirect"];
  const kind = target === "#" && !option.startsWith("address") ? "pass" : "block";
  return domains.map((domain) =>
    ruleFor(domain.replace(/^\*?\./, ""), marksOf(kind, domain.startsWith("*.") ? "below" : "both"))
  );
}

export const UNBOUND_LINE = /^(server:\s*)?local-(zone|data):/;

const BLOCKING_ZONE =
  /^(static|(inform_|always_)?deny|(always_)?refuse|(inform_)?redirect|always_(nxdomain|nodata|null))$/;
const OPEN_ZONE = /^((type|always_)?transparent|inform)$/;

/** `local-zone: "NAME" TYPE` covers all below the name too. `local-data: "NAME A ADDRESS"` is for the one name. */
export function readUnboundLine(line: string): Reading {
  const [name = "", ...words] = line.replace(UNBOUND_LINE, "").replace(/["']/g, " ").trim().split(/\s+/);
  if (UNBOUND_LINE.exec(line)![2] === "zone") {
    const type = words.join(" ");
    const kind = BLOCKING_ZONE.test(type) ? "block" : OPEN_ZONE.test(type) ? "pass" : undefined;
    return [kind ? ruleFor(name, marksOf(kind, "both")) : "unreadable"];
  }
  const [type = "", value = ""] = words.slice(-2);
  if (!["a", "aaaa", "cname"].includes(type)) return ["unreadable"];
  if (leadsNowhere(value)) return [ruleFor(name, marksOf("block", "name"))];
  // The redirect zone of this name leads to a real host, so it blocks nothing.
  return ["redirect", ruleFor(name, cancelling(marksOf("block", "both")))];
}
