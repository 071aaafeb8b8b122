// Lists that are response policy zones. They are read line by line, since zone_syntax.ts needs a whole file.
import { absolute } from "../../../core/dns/zone_syntax.ts";
import { leadsNowhere, type Reading, ruleFor } from "./line.ts";
import { marksOf } from "./rules.ts";

const TYPES = ["soa", "ns", "cname", "a", "aaaa", "txt"];
const TTL_OR_CLASS = /^(\d[\dsmhdw]*|in)$/;
const BLOCKING_TARGETS = [".", "*.", "rpz-drop.", "localhost."];
const MAX_ORIGIN_LENGTH = 253;

export class RpzReader {
  /** The policy zone's own name, which is no part of the names that it blocks. Most lists leave it open. */
  #zone = "";
  #origin = "";
  #owner = "";
  /** The SOA record has opened a bracket, and goes on in the next line. */
  isInBrackets = false;

  /** Nothing if this is not a line of a zone file. */
  read(words: readonly string[], isIndented: boolean): Reading | undefined {
    const first = words[0]!;
    if (this.isInBrackets) {
      this.isInBrackets = !closesBracket(words);
      return [];
    }
    if (first === "$ttl") return [];
    if (first === "$origin" && words[1]) return this.#moveTo(words[1]);
    const hasOwner = !isIndented || !(TTL_OR_CLASS.test(first) || TYPES.includes(first));
    const at = words.findIndex((word, at) => (at > 0 || !hasOwner) && !TTL_OR_CLASS.test(word));
    const [type = "", value] = [words[at]?.replace(/\($/, ""), words[at + 1]?.split(";", 1)[0]];
    if (!TYPES.includes(type) || value === undefined) return undefined;
    if (hasOwner) this.#owner = absolute(first, this.#origin);
    if (type === "soa") {
      this.#zone = this.#owner;
      this.#origin ||= first.endsWith(".") ? this.#zone : "";
      this.isInBrackets = words.some((word) => word.includes("(")) && !closesBracket(words);
    }
    return this.#owner === this.#zone || type === "ns" || type === "txt" ? [] : this.#policy(type, value);
  }

  #moveTo(typed: string): Reading {
    const origin = absolute(typed, this.#origin);
    if (origin.length > MAX_ORIGIN_LENGTH) return ["unreadable"];
    this.#origin = origin;
    if (typed.endsWith(".")) this.#zone ||= origin;
    return [];
  }

  #policy(type: string, value: string): Reading {
    const suffix = `.${this.#zone}`;
    const owner = this.#owner.endsWith(suffix) ? this.#owner.slice(0, -suffix.length) : this.#owner;
    // Such a rule is about the address in an answer, the client or the name server.
    if (/\.rpz-[\w-]{2,9}$/.test(owner)) return ["pattern"];
    const blocks = type === "cname" ? BLOCKING_TARGETS.includes(value) : leadsNowhere(value);
    if (!blocks && value !== "rpz-passthru.") return ["redirect"];
    const scope = owner.startsWith("*.") ? "below" : "name";
    return [ruleFor(owner.replace(/^\*\./, ""), marksOf(blocks ? "block" : "pass", scope))];
  }
}

function closesBracket(words: readonly string[]): boolean {
  return words.join(" ").split(";", 1)[0]!.includes(")");
}
