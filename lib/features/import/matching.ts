// Finds the old peers that `--only` and a mapping file mean.
import { parseRange } from "../../core/model/ip.ts";
import { isTransliterated, spelling, tidy } from "../../core/model/names.ts";
import { notFound, quote, Refusal } from "../../core/model/refusal.ts";
import { hasLostLetters, SAVE_AS_UTF8 } from "./code_page.ts";
import type { Mapping, OldPeer } from "./source.ts";

function asTyped(name: string): string {
  return name.slice(0, 1000).normalize("NFC").toLowerCase().replace(/\s+/g, " ").trim();
}

/**
 * Gives what finds the peers for a typed word, in groups: those with that key, address and name. A name is compared as
 * it was typed, and failing that without its punctuation and Latin accents. Latin letters may also give the label that
 * the preview shows. Two names in another script are never compared by their labels, which different names share.
 */
function peerFinder(peers: readonly OldPeer[]): (typed: string, exactly?: boolean) => (readonly OldPeer[])[] {
  const index = new Map<string, OldPeer[]>();
  for (const peer of peers) {
    const { pubkey, name, ranges } = peer;
    const names = [`typed ${asTyped(name)}`, `spelled ${spelling(name)}`, `label ${tidy(name)}`];
    for (const key of [`key ${pubkey}`, ...names, ...ranges.map((range) => `range ${range}`)]) {
      index.getOrInsertComputed(key, () => []).push(peer);
    }
  }
  const having = (kind: string, value: string | undefined) =>
    value ? index.get(`${kind} ${value}`) : undefined;
  const alike = (typed: string) =>
    having("spelled", spelling(typed)) ??
      (isTransliterated(typed) || /\p{So}/u.test(typed) ? undefined : having("label", tidy(typed)));
  return (typed, exactly = hasLostLetters(typed)) =>
    [
      having("key", typed),
      having("range", parseRange(typed)),
      having("typed", asTyped(typed)) ?? (exactly ? undefined : alike(typed)),
    ].filter((group) => group !== undefined);
}

export function pickedPeers(peers: readonly OldPeer[], only: readonly string[]): Set<OldPeer> {
  const find = peerFinder(peers);
  const groups = only.flatMap((typed) => {
    const found = find(typed);
    if (found.length > 0) return found;
    throw notFound(`No peer has the name, address or key ${quote(typed)}.`);
  });
  return new Set([...new Set(groups)].flat());
}

function adviceFor(line: Mapping, isFirst: boolean): string {
  if (line.doubtful) return ` Its letters may have been misread or lost. ${SAVE_AS_UTF8}`;
  return isFirst ? " If this line is a heading, start it with #." : "";
}

/** Who gets each peer that the mapping names. */
export function mappedPeers(peers: readonly OldPeer[], mapping: readonly Mapping[]): Map<OldPeer, Mapping> {
  const mapped = new Map<OldPeer, Mapping>();
  if (mapping.length === 0) return mapped;
  const find = peerFinder(peers);
  for (const line of mapping) {
    const refuse = (cause: string) => new Refusal("broken-file", `${line.place}: ${cause}`);
    const [peer, second] = new Set(find(line.peer, line.doubtful).flat());
    if (!peer) {
      const advice = adviceFor(line, line.place.endsWith(":1") && mapping.length > 1);
      throw refuse(`no peer has the name, address or key ${quote(line.peer)}.${advice}`);
    }
    if (second) throw refuse(`several peers are called ${quote(line.peer)}. Name this one by its address.`);
    const earlier = mapped.get(peer);
    if (earlier && spelling(earlier.user) !== spelling(line.user)) {
      throw refuse(`${earlier.place} gives this peer to someone else.`);
    }
    mapped.set(peer, line);
  }
  return mapped;
}
