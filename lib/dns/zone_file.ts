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
  /** How many lines the block has, counted only when there is a line number to report. */
  blockLines(): number;
  readonly serial: number;
  /** The operator's records. */
  readonly records: readonly ZoneRecord[];
}

export const NEW_ZONE_FILE: ZoneFile = {
  before: "",
  after: INVITATION,
  blockLines: () => 0,
  serial: 0,
  records: [],
};

function lineCount(bytes: Buffer): number {
  let count = 0;
  for (let at = bytes.indexOf(10); at >= 0; at = bytes.indexOf(10, at + 1)) count++;
  return count;
}

function markerAt(bytes: Buffer, marker: string, from: number): number {
  let at = bytes.indexOf(marker, from);
  while (at > 0 && bytes[at - 1] !== 10) at = bytes.indexOf(marker, at + 1);
  return at;
}

export function parseZoneFile(file: Buffer, zone: string, path: string): ZoneFile {
  const bytes = plainBytes(file);
  const begin = markerAt(bytes, BEGIN, 0);
  const end = markerAt(bytes, END, Math.max(begin, 0));
  if ((begin < 0) !== (end < 0)) {
    const cause = `the line "${begin < 0 ? BEGIN : END}" that goes with this one is gone. Put it back.`;
    throw brokenFile(path, lineCount(bytes.subarray(0, Math.max(begin, end))) + 1, cause);
  }
  const [start, stop] = begin < 0 ? [0, 0] : [begin, bytes.indexOf(10, end) + 1 || bytes.length];
  const block = bytes.subarray(start, stop);
  const parts = {
    before: bytes.toString("latin1", 0, start),
    after: bytes.toString("latin1", stop),
    blockLines: () => lineCount(block),
    serial: Number(
      /^@[ \t]+SOA[ \t]+\S+[ \t]+\S+[ \t]+(\d+)/im.exec(block.toString("latin1", 0, 2000))?.[1] ?? 0,
    ),
  };
  const lineAt = (offset: number) => lineCount(bytes.subarray(0, offset)) + 1;
  const second = markerAt(bytes, BEGIN, stop);
  if (second >= 0) throw brokenFile(path, lineAt(second), "this is a second wagonet block. Remove it.");
  const records = [
    ...parseZone(parts.before, zone, path),
    ...(/^[ \t]*[^;\s]/m.test(parts.after) ? parseZone(parts.after, zone, path, lineAt(stop)) : []),
  ];
  const soa = records.find(({ type }) => type === "SOA");
  if (soa) throw brokenFile(path, soa.line, "wagonet's block holds the zone's SOA. Remove this one.");
  return { ...parts, records };
}

/** The operator's text around a short stand-in for the block, padded so that line numbers are those of the file. */
export function withStandIn(file: ZoneFile, standIn: string): string {
  const missing = file.blockLines() - (standIn.split("\n").length - 1);
  return file.before + standIn + "\n".repeat(Math.max(0, missing)) + file.after;
}

export function zoneHead(zone: string, network: Network, serial: number): string {
  // The last number is how long resolvers remember that a name does not exist: a new device should be found at once.
  return `$ORIGIN ${zone}.\n$TTL 60\n@ SOA ${network.server.domain}. hostmaster.${network.tld}. ${serial} 300 60 1209600 5\n`;
}

/** It comes last, so that an operator's line without an owner belongs to the zone and not to some device. */
export function zoneFoot(network: Network): string {
  return `@ NS ${network.server.domain}.\n`;
}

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
  return Buffer.concat([
    Buffer.from(file.before + head, "latin1"),
    ...body,
    Buffer.from(foot + file.after, "latin1"),
  ]);
}

/** The clock in seconds, so that a file made anew still outranks the old one; one more when changes come faster. */
export function nextSerial(serial: number, now: number): number {
  return Math.max(serial + 1, Math.floor(now / 1000)) % 2 ** 32 || 1;
}
