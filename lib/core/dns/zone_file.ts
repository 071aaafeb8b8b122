// A zone file: one marked block that is wagonet's, and around it the operator's text, which is kept byte for byte.
import { Buffer } from "node:buffer";
import { createHash } from "node:crypto";
import type { Network } from "../model/network.ts";
import { brokenFile } from "../model/refusal.ts";
import { plainBytes } from "../system/text.ts";
import { parseZone, type ZoneRecord } from "./zone_syntax.ts";

const BEGIN = "; wagonet: begin";
const END = "; wagonet: end";
const INVITATION = "\n; Your own records go below. wagonet keeps them, and reloads the zone when you save.\n";

export interface ZoneFile {
  /** Latin-1: one character a byte. */
  readonly before: string;
  readonly after: string;
  /** How many lines the block has. It is counted only where the operator has records to report line numbers for. */
  readonly blockLines: number;
  readonly serial: number;
  /** The operator's records. */
  readonly records: readonly ZoneRecord[];
}

export const NEW_ZONE_FILE: ZoneFile = {
  before: "",
  after: INVITATION,
  blockLines: 0,
  serial: 0,
  records: [],
};

function lineCount(text: string): number {
  let count = 0;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) count++;
  return count;
}

function markerAt(text: string, marker: string, from: number): number {
  let at = text.indexOf(marker, from);
  while (at > 0 && text[at - 1] !== "\n") at = text.indexOf(marker, at + 1);
  return at;
}

export function parseZoneFile(file: Buffer, zone: string, path: string): ZoneFile {
  const bytes = plainBytes(file);
  const text = bytes.toString("latin1");
  const lineAt = (offset: number) => lineCount(text.slice(0, offset)) + 1;
  const begin = markerAt(text, BEGIN, 0);
  const end = markerAt(text, END, Math.max(begin, 0));
  if ((begin < 0) !== (end < 0)) {
    const cause = `the line "${begin < 0 ? BEGIN : END}" that goes with this one is gone. Put it back.`;
    throw brokenFile(path, lineAt(Math.max(begin, end)), cause);
  }
  const [start, stop] = begin < 0 ? [0, 0] : [begin, text.indexOf("\n", end) + 1 || text.length];
  const second = markerAt(text, BEGIN, stop);
  if (second >= 0) throw brokenFile(path, lineAt(second), "this is a second wagonet block. Remove it.");
  // Decoded anew: a slice of the text would keep all of it in memory.
  const [before, after] = [bytes.toString("latin1", 0, start), bytes.toString("latin1", stop)];
  const head = bytes.toString("latin1", start, Math.min(stop, start + 2000));
  const serial = Number(/^@[ \t]+SOA[ \t]+\S+[ \t]+\S+[ \t]+(\d+)/im.exec(head)?.[1] ?? 0);
  const blockLines = /^[ \t]*[^;\s]/m.test(before + after) ? lineCount(text.slice(start, stop)) : 0;
  const records = [
    ...parseZone(before, zone, path),
    ...parseZone(after, zone, path, lineCount(before) + blockLines + 1),
  ];
  const soa = records.find(({ type }) => type === "SOA");
  if (soa) throw brokenFile(path, soa.line, "wagonet's block holds the zone's SOA. Remove this one.");
  return { before, after, serial, blockLines, records };
}

/** The operator's text around a short stand-in for the block, padded so that line numbers are those of the file. */
export function withStandIn(file: ZoneFile, standIn: string): string {
  const missing = file.blockLines - (standIn.split("\n").length - 1);
  return file.before + standIn + "\n".repeat(Math.max(0, missing)) + file.after;
}

export const ZONE_TTL = 60;

export function soaFields({ server, tld }: Network): { primary: string; mailbox: string; timers: number[] } {
  // The last number is how long resolvers remember that a name does not exist: a new device should be found at once.
  return { primary: server.domain, mailbox: `hostmaster.${tld}`, timers: [300, 60, 1209600, 5] };
}

export function zoneHead(zone: string, network: Network, serial: number): string {
  const { primary, mailbox, timers } = soaFields(network);
  return `$ORIGIN ${zone}.\n$TTL ${ZONE_TTL}\n@ SOA ${primary}. ${mailbox}. ${serial} ${timers.join(" ")}\n`;
}

/** It comes last, so that an operator's line without an owner belongs to the zone and not to some device. */
export function zoneFoot(network: Network): string {
  return `@ NS ${network.server.domain}.\n`;
}

/** The file, in pieces. */
export function renderZoneFile(
  file: ZoneFile,
  zone: string,
  network: Network,
  serial: number,
  body: readonly Buffer[],
) {
  // The digest changes the block, and so raises the serial, when only the operator's part was edited.
  const digest = createHash("sha256").update(file.before + file.after).digest("hex").slice(0, 12);
  const head = `${BEGIN} (made from wg0.conf: edits up to the end line are overwritten)\n${
    zoneHead(zone, network, serial)
  }`;
  const foot = `${zoneFoot(network)}${END} ${digest}\n`;
  return [Buffer.from(file.before + head, "latin1"), ...body, Buffer.from(foot + file.after, "latin1")];
}

/** The clock in seconds, so that a file made anew still outranks the old one; one more when changes come faster. */
export function nextSerial(serial: number, now: number): number {
  return Math.max(serial + 1, Math.floor(now / 1000)) % 2 ** 32 || 1;
}
