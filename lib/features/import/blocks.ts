// Another product's WireGuard file as a list of sections, each with the comments around it.
import { Buffer } from "node:buffer";
import { brokenFile } from "../../core/model/refusal.ts";
import { LineFault, readLine } from "../../core/wireguard/lines.ts";
import type { Setting } from "../../core/wireguard/section.ts";

export interface Comment {
  /** From its first # on. */
  readonly text: string;
  readonly line: number;
}

export interface Block {
  readonly section: string;
  readonly line: number;
  /** PiVPN disables a client with a mark of its own. Any other section with a # before it is commented out. */
  readonly state: "enabled" | "disabled" | "commented out";
  /** The last line of the section before it, not counting comments. */
  readonly previousEnd: number;
  /** The comments between that line and the header. */
  readonly before: readonly Comment[];
  /** The comment on the header's line. */
  readonly beside?: string;
  /** The comments between the header and the last setting. */
  readonly within: Comment[];
  /** The comment at the end of the PublicKey line, or else of the AllowedIPs line. */
  trailing?: string;
  readonly settings: Setting[];
}

const KNOWN =
  /^(private|public|preshared)key$|^(allowedips|endpoint|persistentkeepalive|listenport|fwmark|address|dns|mtu|table|saveconfig|(pre|post)(up|down))$/;

/** The settings with which AmneziaWG disguises its packets. */
export const AMNEZIA_KEY = /^(jc|jmin|jmax|itime|[shij]\d|headerprotectionkey)$/i;
export const AMNEZIA_CAUSE =
  "this is a setting of AmneziaWG, which changes WireGuard's packets. Its clients will not connect to wagonet, " +
  "even if these lines are removed. Give each of them a new config from wagonet instead.";

/** Room for a full community of 64,516 peers, and for an AllowedIPs line that lists a whole country's ranges. */
const MAX_LINES = 1_000_000;
const MAX_LINE_LENGTH = 1_000_000;
/** Only names and addresses are read from comments. */
const MAX_COMMENT_LENGTH = 300;

function commentOf(line: string): string | undefined {
  const start = line.indexOf("#");
  return start < 0 ? undefined : line.slice(start, start + MAX_COMMENT_LENGTH).replace(/\s/g, " ").trimEnd();
}

function unreadable(line: string): string {
  return AMNEZIA_KEY.test(line.split("=", 1)[0]!.trim())
    ? AMNEZIA_CAUSE
    : "this is not a line that WireGuard reads. Correct it, or comment it out.";
}

export function blocksOf(text: string, path: string): Block[] {
  const lines = text.split("\n", MAX_LINES + 1);
  if (lines.length > MAX_LINES) {
    throw brokenFile(path, lines.length, "the file has more than a million lines.");
  }
  const blocks: Block[] = [];
  // wg gives a setting to the last section that is not commented out.
  let live: Block | undefined;
  let comments: Comment[] = [];
  let previousEnd = 0;
  for (const [index, typed] of lines.entries()) {
    const number = index + 1;
    if (typed.length > MAX_LINE_LENGTH) {
      throw brokenFile(path, number, "this line has more than a million characters.");
    }
    const plain = typed.replace(/^\s*#\s*\[disabled\]\s?/i, "");
    const line = readLine(Buffer.from(plain).toString("latin1"));
    const last = blocks.at(-1);
    if (line.kind === "junk" || (line.kind === "setting" && !line.off && (!live || !KNOWN.test(line.key)))) {
      throw brokenFile(path, number, unreadable(plain));
    } else if (line.kind === "header") {
      const state = line.off ? "commented out" : plain === typed ? "enabled" : "disabled";
      const beside = commentOf(plain.slice(plain.indexOf("]")));
      const { section } = line;
      blocks.push({
        section,
        line: number,
        state,
        previousEnd,
        before: comments,
        beside,
        within: [],
        settings: [],
      });
      if (!line.off) live = blocks.at(-1);
    } else if (line.kind === "setting" && (!line.off || last?.state === "commented out")) {
      const block = line.off ? last! : live!;
      for (const comment of comments) block.within.push(comment);
      if (line.value) block.settings.push({ index: number, key: line.key, value: line.value });
      const comment = commentOf(plain.slice(plain.indexOf("=")));
      if (line.key === "publickey") block.trailing = comment ?? block.trailing;
      if (line.key === "allowedips") block.trailing ??= comment;
    } else {
      if (line.kind !== "blank") comments.push({ text: commentOf(plain)!, line: number });
      continue;
    }
    [comments, previousEnd] = [[], number];
  }
  return blocks;
}

export function valuesOf({ settings }: Block, wanted: string): string[] {
  return settings.filter(({ key }) => key === wanted).map(({ value }) => value);
}

/** Reads a section's settings, and names the file and the line of a mistake. */
export function reading<T>(path: string, block: Block, read: (settings: Setting[]) => T): T {
  try {
    return read(block.settings);
  } catch (error) {
    throw error instanceof LineFault ? brokenFile(path, error.index || block.line, error.message) : error;
  }
}
