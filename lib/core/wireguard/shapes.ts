// What wg0.conf is read into.
import type { Community, Device } from "../model/community.ts";
import type { Lookup } from "../model/layered_map.ts";
import type { FileNote } from "./notes.ts";

export interface Conf {
  readonly path: string;
  readonly sections: readonly Section[];
  /** Those that have notes about the community. */
  readonly noted: readonly Section[];
  readonly interface: InterfaceSettings;
  /** The sections that count as peers, by public key. */
  readonly peers: Lookup<Section>;
  /** False if a commented-out device was passed over, since it clashes with another. */
  readonly isWhole: boolean;
  readonly community: Community;
}

export interface Peer {
  readonly pubkey: string;
  readonly presharedKey: string | null;
  readonly allowedIps: readonly string[];
  readonly endpoint: string | null;
  readonly keepalive: number;
}

export interface InterfaceSettings {
  readonly privateKey: string;
  readonly port: number | null;
  readonly addresses: readonly string[];
}

export interface Section {
  /** Latin-1: one character a byte. */
  readonly text: string;
  readonly notes: readonly { readonly index: number; readonly line: string; readonly note: FileNote }[];
  readonly interface?: InterfaceSettings;
  /** Absent for a peer that is commented out, unless it is a disabled device. */
  readonly peer?: Peer;
  readonly device?: Device;
  /** It has an empty value or a stray comma, which wg would refuse. */
  readonly untidy?: boolean;
}
