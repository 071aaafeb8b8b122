// Reads a blocklist piece by piece. The syntax is told line by line, since lists are often pasted together from others.
import type { Refusal } from "../../../core/model/refusal.ts";
import { readAdblockRule } from "./adblock.ts";
import { isHostsLine, readHostsLine, readName } from "./hosts.ts";
import type { Reading, Rule } from "./line.ts";
import { DNSMASQ_LINE, readDnsmasqLine, readUnboundLine, UNBOUND_LINE } from "./resolvers.ts";
import { RpzReader } from "./rpz.ts";
import type { Skipped } from "./skipped.ts";

const COMMENT = /^([#!;]|\/\/|\[.*\]$|server:$)/;
/** `example.org##.banner` hides a part of a page, and does not block the site. */
const COSMETIC = /#@?[?$%]{0,2}#/;

export class ListReader {
  readonly skipped: Skipped = new Map();
  readonly #rpz = new RpzReader();
  #line = 1;
  #hasRules = false;
  #isForBrowsers = false;

  /** With `subdomains`, a hosts line also blocks what is below its names. */
  constructor(readonly subdomains: boolean, readonly refuse: (cause: string) => Refusal) {}

  /** The rules in the next piece, which must not begin or end within a line. */
  read(piece: string): Rule[] {
    const rules: Rule[] = [];
    const text = piece.toLowerCase();
    for (let start = 0; start < text.length; this.#line++) {
      const end = text.indexOf("\n", start) + 1 || text.length;
      if (text[start] !== "\n") this.#take(this.#readLine(text.slice(start, end)), rules);
      start = end;
    }
    return rules;
  }

  finish(): void {
    if (this.#rpz.isInBrackets) throw this.refuse('has an SOA record whose "(" is never closed');
  }

  #take(reading: Reading, rules: Rule[]): void {
    for (const rule of reading) {
      if (typeof rule !== "string") rules.push(rule);
    }
    this.#hasRules ||= rules.length > 0;
    const reason = reading.find((rule) => typeof rule === "string");
    if (!reason) return;
    const known = this.skipped.get(reason);
    if (known) known.count++;
    else this.skipped.set(reason, { count: 1, first: this.#line });
  }

  #readLine(whole: string): Reading {
    const trimmed = whole.trim();
    this.#isForBrowsers ||= trimmed.startsWith("[adblock");
    if (trimmed === "" || COMMENT.test(trimmed)) return [];
    if (!this.#hasRules && /^<[!?a-z]/.test(trimmed)) {
      throw this.refuse(
        `is a web page, with HTML in line ${this.#line}. Use the address of the raw file, which is often behind a "Raw" or "plain text" link`,
      );
    }
    const line = trimmed.replace(/\s([#!;]|\/\/).*/s, "").trimEnd();
    if (DNSMASQ_LINE.test(line)) return readDnsmasqLine(line);
    if (UNBOUND_LINE.test(line)) return readUnboundLine(line);
    const words = line.split(/\s+/);
    if (isHostsLine(words) && !this.#rpz.isInBrackets) {
      return readHostsLine(line, this.subdomains ? "both" : "name");
    }
    const record = this.#rpz.read(words, /^\s/.test(whole));
    if (record) return record;
    if (COSMETIC.test(words[0]!)) return ["pattern"];
    return words.length === 1 ? this.#readWord(line) : ["unreadable"];
  }

  #readWord(word: string): Reading {
    if (/^@@|[|^$/]/.test(word)) return readAdblockRule(word);
    // In a browser's list, `.banner.` is a piece of any URL.
    if (this.#isForBrowsers && /^\.|\.$/.test(word)) return ["pattern"];
    if (word.includes("*", word.startsWith("*.") ? 1 : 0)) return ["pattern"];
    return [readName(word.split("#", 1)[0]!, "both")];
  }
}
