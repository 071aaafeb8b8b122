// How many packets each rule has matched. The kernel counts them in the rule's lines, so when lines are replaced, their
// counts are carried over into the new ones.
import { attempt } from "../system/command.ts";
import { askNftables, attributesIn } from "./netlink.ts";
import { chainNameOf, type Table, type TableChange } from "./table.ts";

/** Packets by the label of the rule that they matched. */
type Hits = Map<string, number>;

// From linux/netfilter/nf_tables.h.
const [NFT_MSG_GETRULE, NFTA_RULE_TABLE, NFTA_RULE_CHAIN, NFTA_RULE_EXPRESSIONS, NFTA_RULE_USERDATA] = [
  7,
  1,
  2,
  4,
  7,
];
const [NFTA_EXPR_NAME, NFTA_EXPR_DATA, NFTA_COUNTER_PACKETS] = [1, 2, 2];

function addHits(hits: Hits, label: string, packets: number): void {
  if (packets > 0) hits.set(label, (hits.get(label) ?? 0) + packets);
}

export async function tableHits(name: string): Promise<Hits> {
  const { stdout } = await attempt("nft", ["list", "table", "inet", name]);
  const hits: Hits = new Map();
  for (const [, packets, label] of stdout.matchAll(/counter packets (\d+) .* comment "(.*)"/g)) {
    addHits(hits, label!, Number(packets));
  }
  return hits;
}

function addChainHits(hits: Hits, table: string, chain: string): void {
  for (const rule of askNftables(NFT_MSG_GETRULE, { [NFTA_RULE_TABLE]: table, [NFTA_RULE_CHAIN]: chain })) {
    const counter = attributesIn(rule.get(NFTA_RULE_EXPRESSIONS)).map(([, bytes]) =>
      new Map(attributesIn(bytes))
    )
      .find((expression) => expression.get(NFTA_EXPR_NAME)?.toString() === "counter\0");
    const packets = new Map(attributesIn(counter?.get(NFTA_EXPR_DATA))).get(NFTA_COUNTER_PACKETS);
    // nft stores a comment as a byte for its type, one for its length, the text, and a zero.
    const comment = rule.get(NFTA_RULE_USERDATA);
    if (packets && comment) {
      addHits(hits, comment.toString("latin1", 2, 1 + comment[1]!), Number(packets.readBigUInt64BE()));
    }
  }
}

/** Puts each count into the first line that has its label, and takes it out of `hits`. */
export function withHits(text: string, hits: Hits): string {
  if (hits.size === 0) return text;
  return text.replace(/counter (?=.* comment "(.*)")/g, (plain, label) => {
    const packets = hits.get(label);
    return hits.delete(label) ? `counter packets ${packets} bytes 0 ` : plain;
  });
}

/** The same change, with the counts of the lines that it removes. */
export function keepingHits(change: TableChange, { name, blocks }: Table): TableChange {
  const [gone, come] = [new Map(change.gone), new Map(change.come)];
  const hits: Hits = new Map();
  for (const chain of gone.keys()) addChainHits(hits, name, chain);
  // A member's rule is counted in the chain of each of their devices too. If that chain goes, another takes its count.
  const heirs = new Map<string, string>();
  for (const comment of hits.keys().map((label) => `comment "${label}"`)) {
    if (come.values().some((block) => block.includes(comment))) continue;
    const heir = blocks.find((block) => block.includes(comment));
    if (heir) heirs.set(chainNameOf(heir)!, heir);
  }
  for (const [chain, block] of heirs) {
    addChainHits(hits, name, chain);
    gone.set(chain, block);
    come.set(chain, block);
  }
  for (const [chain, block] of come) come.set(chain, withHits(block, hits));
  return { ...change, gone, come };
}
