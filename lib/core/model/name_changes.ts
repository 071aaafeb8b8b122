// What becomes of the names that rules, audiences and entries mention.
import { isAtOrBelow } from "./names.ts";
import { type Notice, Remark } from "./remarks.ts";
import { formatRule, parseRule } from "./rules.ts";

/** What one change does to names. Each method tells what becomes of a name: the same, another, or nothing. */
export class NameChanges {
  /** A name that is gone leads to nothing. */
  readonly #moves = new Map<string, string | undefined>();
  /** Names that someone new has taken. A mention of one was left behind by a hand edit, and is not theirs. */
  readonly #taken = new Set<string>();
  /** Domains that have a new holder, with every name below them. */
  readonly #replaced: string[] = [];
  /** Devices that have another owner now. */
  readonly changedOwner = new Set<string>();

  constructor(readonly notices: Notice[]) {}

  get isEmpty(): boolean {
    return this.#moves.size + this.#taken.size + this.#replaced.length === 0;
  }

  /** A quick first look: it is false only if the text mentions none of these names, nor any name below one. */
  mayConcern(text: string): boolean {
    if (this.#moves.size + this.#taken.size > 20) return true;
    const isIn = (name: string) => text.includes(name);
    return this.#taken.values().some(isIn) || this.#moves.keys().some(isIn) || this.#replaced.some(isIn);
  }

  /** Without `from` the name is new, and without `to` it is gone. */
  noteMove(from: string | undefined, to: string | undefined): void {
    if (from === to) return;
    if (from) this.#moves.set(from, to);
    if (to) this.#taken.add(to);
  }

  noteReplaced(domain: string): void {
    this.#replaced.push(domain);
  }

  /** Tells whoever makes the change. */
  notice(said: Remark): void {
    this.notices.push(said);
  }

  /** For a name as a place to reach. */
  followTarget(name: string): string | undefined {
    if (this.#moves.has(name)) return this.#moves.get(name);
    const hasNewHolder = this.#taken.has(name) || this.#replaced.some((domain) => isAtOrBelow(name, domain));
    return hasNewHolder ? undefined : name;
  }

  /** For a name that something was granted to. The grant was its owner's, and does not go with a device. */
  followGrantee(name: string): string | undefined {
    return this.changedOwner.has(name) ? undefined : this.followTarget(name);
  }

  /** For a name that may lie below one that moves, as www.bob does. */
  followSubdomain(name: string): string | undefined {
    const labels = name.split(".");
    const depth = labels.findIndex((_, at) => this.#moves.has(labels.slice(at).join(".")));
    if (depth < 0) return name;
    const parent = this.#moves.get(labels.slice(depth).join("."));
    return parent && [...labels.slice(0, depth), parent].join(".");
  }

  /** A deny of a name that is gone goes too. An allow becomes `nobody`, since without any the default would apply. */
  rules(rules: readonly string[], follow = (name: string) => this.followTarget(name)): string[] {
    const followed = rules.flatMap((text) => {
      const rule = parseRule(text);
      const target = rule.kind === "name" ? follow(rule.target) : rule.target;
      if (target) return [formatRule({ ...rule, target })];
      return rule.deny ? [] : ["nobody"];
    });
    return [...new Set(followed)];
  }

  audience(audience: readonly string[] | null): string[] | null {
    return audience && audience.flatMap((name) => this.followGrantee(name) ?? []);
  }
}
