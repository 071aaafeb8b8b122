// Access rules as text: `pc.alice:8001/tcp`, `!192.168.1.0/24`, `@printers`, `internet`. access.ts gives them meaning.
import { bracketed, hostOf, parseRange, unpadded } from "./ip.ts";
import { isLabel, isWho } from "./names.ts";
import { phrase } from "./phrases.ts";
import { invalid, quote } from "./refusal.ts";
import { reworded } from "./remarks.ts";

/** `nobody` matches nothing. It stands where a deleted name stood, so that a list of allows does not become empty. */
const KEYWORDS = ["community", "internet", "nobody"];

export interface Rule {
  readonly deny: boolean;
  readonly kind: "keyword" | "range" | "alias" | "name";
  /** A name is kept with its TLD, so that a member called `internet` is no keyword. */
  readonly target: string;
  readonly ports?: readonly [from: number, to: number];
  readonly protocol?: "tcp" | "udp" | "icmp";
}

const SHAPE = /^(!?)(?:\[(.+)\]|(.+?))(?::(\d{1,5})(?:-(\d{1,5}))?)?(?:\/(tcp|udp|icmp))?$/;
/** Two colons, and no bracket before them. */
const BARE_IPV6 = /^(!?)([^[:]*:[^:]*:.*?)(\/(?:tcp|udp|icmp))?$/;
/** The longest name with a range of ports and a protocol has 272 characters. */
const MAX_RULE_LENGTH = 300;

export function parseRule(typed: string): Rule {
  const refuse = (cause: string) =>
    invalid(
      reworded(
        `The rule ${quote(typed)} ${cause}`,
        phrase("{typed} is not a rule. Write one like nas.bob or nas.bob:445/tcp.", { typed: quote(typed) }),
      ),
      "rules",
    );
  const text = typed.trim().toLowerCase();
  if (text.length > MAX_RULE_LENGTH) {
    throw refuse(`is too long: a rule has at most ${MAX_RULE_LENGTH} characters.`);
  }
  // Without brackets, the last group of an IPv6 address is not a port.
  const [, not, bare, ending = ""] = BARE_IPV6.exec(text) ?? [];
  const [, deny, bracketed, plain, from, to = from, protocol] =
    SHAPE.exec(bare ? `${not}[${bare}]${ending}` : text) ?? [];
  const word = bracketed ?? plain ?? "";
  const ports = from === undefined ? undefined : [Number(from), Number(to)] as const;
  if (ports && (ports[0] < 1 || ports[1] > 65535 || ports[0] > ports[1] || protocol === "icmp")) {
    throw refuse("needs ports from 1 to 65535, the lower first, and tcp or udp.");
  }
  const rest = { deny: deny === "!", ports, protocol: protocol as Rule["protocol"] };
  const range = parseRange(unpadded(word));
  if (range) return { kind: "range", target: range, ...rest };
  if (KEYWORDS.includes(word)) return { kind: "keyword", target: word, ...rest };
  if (word.startsWith("@") && isLabel(word.slice(1))) {
    if (ports || protocol) throw refuse("gives a port to an alias. Put the port into the alias.");
    return { kind: "alias", target: word.slice(1), ...rest };
  }
  if (isWho(word) && !/^[\d.]+\.\d+$/.test(word)) return { kind: "name", target: word, ...rest };
  throw refuse(
    "is not like pc.alice:8001/tcp, alice, 192.168.1.0/24, [fd00::1]:22, @alias or internet, with ! to deny.",
  );
}

export function formatRule({ deny, kind, target, ports, protocol }: Rule): string {
  const short = kind === "range" ? hostOf(target) ?? target : kind === "alias" ? `@${target}` : target;
  const port = ports ? `:${ports[0]}${ports[1] === ports[0] ? "" : `-${ports[1]}`}` : "";
  return `${deny ? "!" : ""}${ports ? bracketed(short) : short}${port}${protocol ? `/${protocol}` : ""}`;
}

const PORTS = /^(\d{1,5}(?:-\d{1,5})?)(\/(?:tcp|udp))?$/;
const WITH_PORTS = /^(!?\[[^\]]+\]:|[^:]+:)(.+)$/;

/**
 * Commas part rules, so `pc.alice:80,443/tcp` arrives as two words. This makes a whole rule of each port. A protocol
 * also holds for the ports before it that have none. A word for which `isName` is true is left as it is.
 */
export function spreadPorts(words: readonly string[], isName = (_word: string) => false): string[] {
  const groups: { target: string; ports: string[] }[] = [];
  for (const word of words.map((word) => word.toLowerCase())) {
    const last = groups.at(-1);
    const [, target, port = ""] = WITH_PORTS.exec(word) ?? [];
    if (last?.ports.length && PORTS.test(word) && !isName(word)) last.ports.push(word);
    else groups.push(target && PORTS.test(port) ? { target, ports: [port] } : { target: word, ports: [] });
  }
  return groups.flatMap(({ target, ports }) => {
    let protocol = "";
    const rules = ports.toReversed().map((port) => {
      const [, numbers, own] = PORTS.exec(port)!;
      protocol = own ?? protocol;
      return target + numbers + protocol;
    });
    return rules.length > 0 ? rules.reverse() : [target];
  });
}

/** The canonical spelling of each rule. */
export function tidyRules(texts: readonly string[]): string[] {
  return [...new Set(spreadPorts(texts).map((text) => formatRule(parseRule(text))))];
}

/** A list as it is typed: one text or several, with spaces or commas between. */
export type Words = string | readonly string[];

export function splitWords(typed: Words): string[] {
  return [typed].flat().flatMap((text) => text.split(/[\s,]+/)).filter(Boolean);
}
