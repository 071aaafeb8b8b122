// Keeps the zone files in step with the devices.
import { Buffer } from "node:buffer";
import { join } from "node:path";
import type { Community, Device } from "../model/community.ts";
import { featureMachines } from "../model/hosts.ts";
import { sameHost } from "../model/lookup.ts";
import type { Network } from "../model/network.ts";
import { brokenFile, conflict } from "../model/refusal.ts";
import { CachedFile } from "../system/cached_file.ts";
import { makeFolder, writeAtomic } from "../system/files.ts";
import { askBind, hasLineAt, Overlap } from "./approval.ts";
import { type Zone, zonesOf } from "./records.ts";
import {
  NEW_ZONE_FILE,
  nextSerial,
  parseZoneFile,
  renderZoneFile,
  withStandIn,
  type ZoneFile,
  zoneFoot,
  zoneHead,
} from "./zone_file.ts";
import { parseZone, withIncludes, type ZoneRecord } from "./zone_syntax.ts";

export function zonePath(folder: string, zone: string): string {
  return join(folder, `${zone}.zone`);
}

/** With dynamic updates: the names in the real zone that are not wagonet's, as of the last transfer. */
export function othersPath(folder: string, zone: string): string {
  return join(folder, `${zone}.others`);
}

/** A zone's file after it was brought up to date. */
export interface ZoneVersion {
  readonly serial: number;
  readonly size: number;
  readonly isRewritten: boolean;
  /** Given if it differs from the version with the serial `from` only in wagonet's own lines. */
  readonly step?: {
    readonly from: number;
    readonly before: readonly Buffer[];
    readonly after: readonly Buffer[];
  };
}

/** One zone's file, and what is remembered of it for as long as its bytes stay the same. */
export class ManagedZone {
  readonly #file: CachedFile;
  #parsed: { bytes: Buffer | undefined; file: ZoneFile } = { bytes: undefined, file: NEW_ZONE_FILE };
  #approved = "";
  readonly #overlap: Overlap;
  #usable?: { own: string; community: Community; part: string };
  #lastBody?: { community: Community; pieces: Buffer[] };
  /** The file as this process last left it, and what that was made of. */
  #written?: { bytes: Buffer | undefined; serial: number; body: readonly Buffer[]; approved: string };
  /** Each member's lines: a change renders one member's again, not everyone's. */
  #rendered = new Map<number, { devices: readonly Device[]; lines: Buffer }>();

  constructor(readonly zone: Zone, readonly network: Network, readonly folder: string) {
    this.#file = new CachedFile(zonePath(folder, zone.name));
    this.#overlap = new Overlap(zone.name);
  }

  get path(): string {
    return this.#file.path;
  }

  bytes(): Buffer | undefined {
    return this.#file.read();
  }

  /** False after anyone else has changed the file. */
  isAsWritten(): boolean {
    return this.#written !== undefined && this.bytes() === this.#written.bytes;
  }

  read(): ZoneFile {
    const bytes = this.#file.read();
    if (bytes !== this.#parsed.bytes) {
      this.#parsed = { bytes, file: bytes ? parseZoneFile(bytes, this.zone.name, this.path) : NEW_ZONE_FILE };
    }
    return this.#parsed.file;
  }

  hasIncludes(): boolean {
    return this.read().records.some(({ type }) => type === "$INCLUDE");
  }

  /** The operator's text, with what it includes in place. */
  ownText(): string {
    const { before, after } = this.read();
    const origin = before && `$ORIGIN ${this.zone.name}.\n`;
    return this.hasIncludes()
      ? withIncludes(before + origin + after, this.zone.name, this.path)
      : before + origin + after;
  }

  /** The operator's records. An included one counts as standing on the line of the first $INCLUDE. */
  records(): readonly ZoneRecord[] {
    const { records } = this.read();
    const include = records.find(({ type }) => type === "$INCLUDE");
    return include
      ? [
        ...records,
        ...parseZone(this.ownText(), this.zone.name, this.path).map((r) => ({ ...r, line: include.line })),
      ]
      : records;
  }

  /**
   * Has BIND itself judge the operator's records, since one bad record keeps a whole zone from loading. It is shown
   * wagonet's own records at the same names too, as a CNAME may stand beside no other.
   */
  async approve(community: Community): Promise<void> {
    const file = this.read();
    if (file.records.length === 0) return;
    const own = this.ownText();
    const shared = this.#overlap.linesAt(own, () => this.records(), this.#body(community));
    if (own + shared === this.#approved) return;
    const block = this.#shortBlock(community, shared);
    const refusal = await askBind(
      this.zone.name,
      this.hasIncludes() ? block + own : withStandIn(file, block),
    );
    if (refusal) {
      const records = this.records();
      const clash = /CNAME and other data|multiple RRs of singleton/.test(refusal.cause) &&
        records.find(({ owner }) =>
          refusal.cause.toLowerCase().startsWith(`${owner}:`) && hasLineAt(shared, owner, this.zone.name)
        );
      if (clash) {
        const cause =
          `${clash.owner} has records from wg0.conf too, and a CNAME must stand alone at its name. Remove one of them.`;
        throw brokenFile(this.path, clash.line, cause);
      }
      const line = this.hasIncludes() ? undefined : refusal.line;
      throw brokenFile(this.path, line ?? records[0]!.line, `BIND refuses this: ${refusal.cause}.`);
    }
    this.#approved = own + shared;
  }

  /** As much of an earlier text of the operator's as BIND accepts beside wagonet's records as they are now. */
  async usablePartOf(own: string, community: Community): Promise<string> {
    if (own === this.#usable?.own && community === this.#usable.community) return this.#usable.part;
    const records = parseZone(own, this.zone.name, this.path);
    const shared = new Overlap(this.zone.name).linesAt(own, () => records, this.#body(community));
    const apart = records.filter(({ owner, type }) =>
      !type.startsWith("$") && !hasLineAt(shared, owner, this.zone.name)
    )
      .map(({ origin, owner, type, data }) => `$ORIGIN ${origin}.\n${owner}. ${type} ${data.join(" ")}\n`)
      .join("");
    const isAccepted = async (text: string) =>
      !await askBind(this.zone.name, this.#shortBlock(community, shared) + text);
    const part = await isAccepted(own) ? own : await isAccepted(apart) ? apart : "";
    this.#usable = { own, community, part };
    return part;
  }

  /** wagonet's block, with only the servers' lines and these. An NS record among them needs its server's address. */
  #shortBlock(community: Community, lines: string): string {
    const { zone, network } = this;
    return zoneHead(zone.name, network, 1) +
      [network.server, ...featureMachines(community)].map(zone.linesOf).join("") + lines + zoneFoot(network);
  }

  #body(community: Community): Buffer[] {
    if (this.#lastBody?.community === community) return this.#lastBody.pieces;
    const pieces = [
      Buffer.from([this.network.server, ...featureMachines(community)].map(this.zone.linesOf).join("")),
      Buffer.from(
        featureMachines(community).map(({ domain, isNameServer }) => isNameServer ? `@ NS ${domain}.\n` : "")
          .join(""),
      ),
      ...this.#render(community),
      this.zone.moreLines?.(community) ?? Buffer.alloc(0),
    ];
    this.#lastBody = { community, pieces };
    return pieces;
  }

  /** What the file should hold, if that is not what it holds. */
  wanted(community: Community, now: number, own?: string): Buffer | undefined {
    const file = own === undefined ? this.read() : { ...this.read(), before: "", after: own };
    const body = this.#body(community);
    const render = (serial: number) => renderZoneFile(file, this.zone.name, this.network, serial, body);
    return consistsOf(this.#parsed.bytes, render(file.serial))
      ? undefined
      : Buffer.concat(render(nextSerial(file.serial, now)));
  }

  /** `own` replaces the operator's part, in a stand-in. */
  async write(community: Community, now: number, own?: string): Promise<ZoneVersion> {
    if (own === undefined) await this.approve(community);
    const bytes = this.wanted(community, now, own);
    const serialBefore = this.#parsed.file.serial;
    const last = this.#written?.bytes === this.#parsed.bytes ? this.#written : undefined;
    if (bytes) {
      const { bytes: old, file } = this.#parsed;
      makeFolder(this.folder, 0o755);
      await writeAtomic(this.path, bytes, {
        mode: 0o644,
        beforeRename: () => {
          if (old && !this.#file.holds(old)) throw conflict(`${this.path} is being edited; it is kept.`);
        },
        afterRename: () => {
          this.#file.wrote(bytes);
          // Records of the operator's have moved to other lines, and are read again. Else only the serial is new.
          if (file.records.length === 0 && own === undefined) {
            this.#parsed = { bytes, file: { ...file, serial: nextSerial(file.serial, now) } };
          }
        },
      });
    }
    const [present, body, approved] = [bytes ?? this.#parsed.bytes!, this.#body(community), this.#approved];
    const serial = bytes ? nextSerial(serialBefore, now) : serialBefore;
    this.#written = { bytes: present, serial, body, approved };
    // What was approved holds the operator's text, and wagonet's lines at the same names. If that differs, more has changed.
    const isStep = bytes && last?.approved === approved;
    return {
      serial,
      size: present.length,
      isRewritten: bytes !== undefined,
      step: isStep ? { from: last.serial, before: last.body, after: body } : undefined,
    };
  }

  #render(community: Community): Buffer[] {
    const rendered = [...community.members.values()].map(({ number, devices }) => {
      const old = this.#rendered.get(number);
      const same = old?.devices === devices ||
        (old?.devices.length === devices.length && devices.every((d, i) => sameHost(d, old.devices[i])));
      const lines = same
        ? old.lines
        : Buffer.from(devices.map((device) => this.zone.linesOf(device)).join(""));
      return [number, { devices, lines }] as const;
    });
    this.#rendered = new Map(rendered);
    return rendered.map(([, { lines }]) => lines);
  }
}

function consistsOf(bytes: Buffer | undefined, pieces: readonly Buffer[]): boolean {
  if (bytes?.length !== pieces.reduce((size, piece) => size + piece.length, 0)) return false;
  let offset = 0;
  return pieces.every((piece) => piece.equals(bytes.subarray(offset, offset += piece.length)));
}

export function managedZones(network: Network, folder: string): ManagedZone[] {
  return zonesOf(network).map((zone) => new ManagedZone(zone, network, folder));
}

export interface WrittenZone extends Partial<ZoneVersion> {
  readonly name: string;
  /** The file for named to load. */
  readonly path: string;
  /** The version is missing if nothing could be written. */
  readonly failure?: unknown;
  /** Given if its new version takes long to write. That is then done after the lock, and gives the new serial. */
  finish?(): Promise<number>;
}
