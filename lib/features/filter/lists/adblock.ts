// Adblock syntax, as far as it concerns DNS: https://adguard-dns.io/kb/general/dns-filtering-syntax/
import { isAtOrBelow } from "../../../core/model/names.ts";
import { leadsNowhere, type Reading, type Rule, ruleFor } from "./line.ts";
import { cancelling, marksOf, type Scope } from "./rules.ts";

/** How a pattern begins, its name, and how it ends. */
const PATTERN = /^(\|\|\*\.|\|\||\||:\/\/|\*?\.|)([^|^*/]+)(\^\|?|\||)$/;

/** Nothing if the pattern is not for whole names: it may hold a path, a star or a regular expression. */
function readPattern(pattern: string): { typed: string; scope: Scope } | undefined {
  const [, start = "", typed, end] = PATTERN.exec(pattern) ?? [];
  if (!typed) return undefined;
  // With an open end, `||ads.` and `||ads` are the start of many names. Only a whole domain is read as itself.
  if (!end && (typed.endsWith(".") || !typed.includes("."))) return undefined;
  // With an open start, `ads^` is the end of many names.
  if (!start && !typed.includes(".")) return undefined;
  return { typed, scope: start.endsWith(".") ? "below" : start === "|" || start === "://" ? "name" : "both" };
}

/** The value of `$dnsrewrite` is a response code, an address, or `CODE;TYPE;VALUE`. */
function rewriteBlocks(value: string): boolean {
  const [code = "", type, address = ""] = value.split(";");
  if (["nxdomain", "refused", "servfail"].includes(code)) return true;
  return code === "noerror" ? !type || leadsNowhere(address) : leadsNowhere(code);
}

/** `$denyallow` names the domains that a blocking rule leaves out. */
function without(rule: Rule, domains: string): Reading {
  const passes = domains.split("|").map((typed) => ruleFor(typed, marksOf("pass", "both")));
  if (!passes.every((pass) => pass !== "unreadable")) return ["unreadable"];
  if (passes.some(({ name }) => isAtOrBelow(rule.name, name))) return [];
  return [rule, ...passes.filter(({ name }) => isAtOrBelow(name, rule.name))];
}

export function readAdblockRule(word: string): Reading {
  const isException = word.startsWith("@@");
  const [pattern = "", options, extra] = word.slice(isException ? 2 : 0).split("$", 3);
  const target = readPattern(pattern);
  if (!target || extra !== undefined) return ["pattern"];
  const modifiers = new Map(
    options?.split(",").map((option) => option.split("=", 2) as [string, string | undefined]),
  );
  const [rewrite, leftOut] = [modifiers.get("dnsrewrite"), modifiers.get("denyallow")];
  if (rewrite && !isException) {
    if (!rewriteBlocks(rewrite)) return ["redirect"];
    modifiers.delete("dnsrewrite");
  }
  if (leftOut && !isException && modifiers.size === 1) modifiers.delete("denyallow");
  const [isImportant, isCancelled] = [modifiers.delete("important"), modifiers.delete("badfilter")];
  // Any other modifier, such as $third-party or $client, narrows the rule in a way that a resolver cannot follow.
  if (modifiers.size > 0) return ["pattern"];
  const kind = isException ? "allow" : "block";
  const marks = marksOf(isImportant ? `important ${kind}` : kind, target.scope);
  const rule = ruleFor(target.typed, isCancelled ? cancelling(marks) : marks);
  return leftOut && rule !== "unreadable" ? without(rule, leftOut) : [rule];
}
