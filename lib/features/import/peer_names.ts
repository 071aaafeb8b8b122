// Finds the peers' names in the comments of a WireGuard file. Each product has its way, and so has each person.
import { withoutKeys } from "../../core/model/refusal.ts";
import type { Block, Comment } from "./blocks.ts";

function find(comments: readonly Comment[], pattern: RegExp): string | undefined {
  const found = comments.findLast(({ text }) => pattern.test(text));
  return found && pattern.exec(found.text)![1]!.trim();
}

/** The comment on the line right above the header. */
function nearest({ before, line }: Block): Comment[] {
  return before.slice(-1).filter((comment) => comment.line === line - 1);
}

/** The name follows the ID. A note further down may say anything. */
function nameInWireguardUi({ before }: Block): string | undefined {
  const at = before.findIndex(({ text }) => /^# *ID:/i.test(text));
  return at < 0 ? undefined : find(before.slice(at + 1, at + 2), /^# *Name:(.*)/i);
}

/** Each product's way of naming a peer. An empty name counts: the product's other comments are no names. */
const LAYOUTS = {
  "wg-easy": (block) => find(nearest(block), /^# *Client: (.*) \([^()]*\)$/i),
  "PiVPN": (block) => find(nearest(block), /^##+ *begin ([^#]*)/i),
  "Nyr's installer": ({ before }) => find(before, /^# *BEGIN_PEER (.*)/i),
  "angristan's installer": (block) => find(nearest(block), /^##+ *Client (\S+)$/i),
  "wireguard-ui": nameInWireguardUi,
  "wg-portal": ({ within, before }) =>
    find(within, /^# *-WGP- Display name:(.*)/i) ?? find(before, /^# *-WGP- Peer:(.*) \/ Updated:/i),
  "WGDashboard": ({ within }) => find(within, /^#Name# *=(.*)/i),
  "pfSense": (block) => find(nearest(block), /^# *Peer:(.*)/i),
  "linuxserver's image": ({ within }) => find(within.slice(0, 1), /^# *(?:peer_|(?=peer\d+$))(.+)/i),
} satisfies Record<string, (block: Block) => string | undefined>;

export type Layout = keyof typeof LAYOUTS;

export function layoutOf(peers: readonly Block[]): Layout | undefined {
  return (Object.keys(LAYOUTS) as Layout[]).find((layout) =>
    peers.some((block) => LAYOUTS[layout](block) !== undefined)
  );
}

const LABELLED = /^#[# ]*(?:(?:friendly|display|client|peer|device)[_ ]?)?name *[=:](.*)/i;
const LESS_SURELY_LABELLED = /^#[# ]*(?:client|peer|device) *[=:](.*)/i;

const NO_NAMES = [
  // Headings, and the marks that end a section.
  /^(peers|clients|devices|users)\W*$|^end[ _]/i,
  // Settings that are commented out, and other tools' data.
  /^\w+ *=|^(wagonet:|-WGP-)/i,
  /^(id|e-?mail|notes?|description|owner|ip|address|date) *:/i,
  /^(added|created|updated?|expires?|since)\b.*\d|^\d[\d./: -]{7,}$/i,
];

/** Some keep the client's private key in a comment. Its last character may have been taken for a ruler. */
function holdsKey(text: string): boolean {
  return withoutKeys(`${text}=`) !== `${text}=`;
}

/** A comment without the rulers around it, unless it is plainly no name. */
function asName(comment: string | undefined): string | undefined {
  const text = /[^#=*~_+|\s\u2500-\u257f-](?:.*[^#=*~_|\s\u2500-\u257f-])?/.exec(comment ?? "")?.[0];
  if (!text || holdsKey(text) || NO_NAMES.some((pattern) => pattern.test(text))) return undefined;
  // "Client anna" is anna, but "Client 9" is not 9.
  return /^client (\S*[^\d\s]\S*)$/i.exec(text)?.[1] ?? text;
}

/** The comments that stand together above the header, at most one blank line away. */
function groupAbove({ before, line, previousEnd }: Block): { group: Comment[]; isClose: boolean } {
  const start = before.findLastIndex((comment, at) => before[at - 1]?.line !== comment.line - 1);
  const group = before.slice(Math.max(0, start));
  const gap = line - (group.at(-1)?.line ?? 0) - 1;
  // What touches the section before, and not this one, is about the section before.
  const touchesPrevious = group[0]?.line === previousEnd + 1;
  return { group: gap > (touchesPrevious ? 0 : 1) ? [] : group, isClose: gap === 0 && !touchesPrevious };
}

/** The comments that a person may have meant as a peer's name. */
function candidates(block: Block) {
  const { group, isClose } = groupAbove(block);
  const top = block.within.filter(({ line }) => line < (block.settings[0]?.index ?? 0));
  const labelledBy = (pattern: RegExp) => find(block.within, pattern) ?? find(group, pattern);
  return {
    labelled: labelledBy(LABELLED) ?? labelledBy(LESS_SURELY_LABELLED),
    above: group.map(({ text }) => asName(text)).findLast(Boolean),
    below: top.map(({ text }) => asName(text)).find(Boolean),
    isClose,
  };
}

/** A name for each peer, or an empty text. A name on the [Peer] line wins. */
export function peerNames(peers: readonly Block[]): string[] {
  const found = peers.map(candidates);
  const count = (place: "above" | "below") => found.filter((names) => names[place]).length;
  const isMostlyBelow = count("below") > count("above");
  return peers.map((block, at) => {
    const { labelled, above, below, isClose } = found[at]!;
    const name = find([{ text: block.beside ?? "", line: block.line }], LABELLED) ?? asName(block.beside) ??
      Object.values(LAYOUTS).map((read) => read(block)).find((name) => name !== undefined) ??
      labelled ?? (isClose && !isMostlyBelow ? above ?? below : below ?? above) ?? asName(block.trailing) ??
      "";
    return holdsKey(name) ? "" : name;
  });
}
