// What the web process is shown of wg0.conf and the settings. It is written anew from what was parsed, so that a key
// in a comment, a hook, or a line that a later feature adds stays behind.
import type { Scope } from "../model/community.ts";
import type { Network } from "../model/network.ts";
import type { Settings } from "../settings/settings.ts";
import type { HasSettings } from "../settings/values.ts";
import { deviceNoteLines } from "../wireguard/device_notes.ts";
import { type FileNote, writeFileNote } from "../wireguard/notes.ts";
import type { Section } from "../wireguard/shapes.ts";

/** Stands for the server's private key and for each preshared key. */
export const HIDDEN_KEY = `${"hidden".padEnd(43, "A")}=`;

const noteLines = new WeakMap<FileNote, string>();

function noteLine(note: FileNote, network: Network): string {
  if (note.word !== "entry") return `${writeFileNote(note, network)}\n`;
  const { kind, value } = note.entry;
  const entry = { kind, value: kind.withoutSecrets?.(value) ?? value };
  return kind.web ? `${writeFileNote({ ...note, entry }, network)}\n` : "";
}

function headLines({ interface: own, peer, device }: Section, scope: Scope): string[] {
  if (own) {
    const port = own.port === null ? [] : [`ListenPort = ${own.port}`];
    return ["[Interface]", `PrivateKey = ${HIDDEN_KEY}`, `Address = ${own.addresses.join(", ")}`, ...port];
  }
  if (!peer) return [];
  const off = device && !device.enabled ? "# " : "";
  return [
    `${off}[Peer]${device ? ` # ${device.domain}` : ""}`,
    ...device ? deviceNoteLines(device, scope).values() : [],
    `${off}PublicKey = ${peer.pubkey}`,
    ...peer.presharedKey ? [`${off}PresharedKey = ${HIDDEN_KEY}`] : [],
    ...peer.allowedIps.length > 0 ? [`${off}AllowedIPs = ${peer.allowedIps.join(", ")}`] : [],
  ];
}

export function redactedSection(section: Section, scope: Scope): string {
  return headLines(section, scope).map((line) => `${line}\n`).join("") +
    section.notes.map(({ note }) => noteLines.getOrInsertComputed(note, () => noteLine(note, scope.network)))
      .join(
        "",
      );
}

export type RedactedSettings = Omit<Settings, "features" | "facts">;

/** A feature's table may hold a token in a URL, so it is left out unless the feature says otherwise. */
export function redactedSettings({ features, tables, facts: _, ...rest }: Settings): RedactedSettings {
  const hidden = features.flatMap(({ settings }: HasSettings) =>
    settings && !settings.hasNoSecrets ? [settings.key] : []
  );
  const shown = <T extends object>(values: T) =>
    Object.fromEntries(Object.entries(values).filter(([key]) => !hidden.includes(key))) as T;
  return { ...shown(rest), tables: shown(tables) };
}
