// The kernel counts the changes to nftables, whoever makes them. While that count stands still, the table cannot have
// changed, and need not be listed: that takes most of a second for 2,500 devices with rules. nft does not show the count.
import { askNftables, netlinkEpoch } from "./netlink.ts";

// From linux/netfilter/nf_tables.h.
const [NFT_MSG_GETGEN, NFTA_GEN_ID] = [16, 1];

/**
 * The count as a word to keep and to compare, or nothing where it cannot be had. `later` gives the word for after that
 * many more changes. The count starts again at each boot and in each network namespace, so the word names those too.
 */
export function rulesetMark(later = 0): string | undefined {
  const count = askNftables(NFT_MSG_GETGEN)[0]?.get(NFTA_GEN_ID)?.readUInt32BE();
  return count === undefined ? undefined : `${netlinkEpoch()}/${count + later}`;
}
