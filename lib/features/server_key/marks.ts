// Every config holds the server's public key. When that changes, each device is marked with the key that its config has.
import type { Draft } from "../../core/actions/draft.ts";
import type { DeviceField } from "../../core/actions/fields.ts";
import { change } from "../../core/actions/plan.ts";
import type { Device } from "../../core/model/community.ts";
import { checkWord } from "../../core/model/entries.ts";
import { fieldValue, withField } from "../../core/model/fields.ts";
import { phrase } from "../../core/model/phrases.ts";
import { invalid } from "../../core/model/refusal.ts";
import { isKey } from "../../core/model/values.ts";
import type { FileStore } from "../../core/store/file_store.ts";
import type { FileSnapshot } from "../../core/store/reader.ts";
import type { Step } from "../../core/store/step.ts";
import { publicKeyOf } from "../../core/wireguard/keys.ts";
import { lastOwnKey, noteOwnKey } from "../../core/wireguard/own_keys.ts";
import type { Conf } from "../../core/wireguard/shapes.ts";

export const OLD_SERVER_KEY: DeviceField<string | null> = {
  name: "old_server_key",
  word: "old-server-key",
  unset: null,
  level: 7,
  outdatesConfig: "server-key",
  isLong: true,
  read: (text) => checkWord(text, isKey, "a public key"),
  write: (key) => key,
  change() {
    throw invalid("This changes with the server's key, or with a new config.", "old_server_key");
  },
  sentence: (name) => phrase("The config of {name} was marked as up to date.", { name }),
};

/** The files on which marks were planned. */
const marked = new WeakSet<Conf>();

/** A config that has the new key already, as when an old key is put back, loses its mark. */
export function planMarks(
  { conf, edits }: Draft,
  devices: readonly Device[],
  from: string,
  to: string,
): void {
  marked.add(conf);
  for (const before of devices) {
    const held = fieldValue(before, OLD_SERVER_KEY) ?? from;
    const mark = held === to ? null : held;
    if (mark !== fieldValue(before, OLD_SERVER_KEY)) {
      edits.push({ kind: "device", before, after: withField(before, OLD_SERVER_KEY, mark) });
    }
  }
}

const pubkeys = new WeakMap<object, string>();

export function serverKeyOf({ conf }: FileSnapshot): string {
  return pubkeys.getOrInsertComputed(conf.interface, () => publicKeyOf(conf.interface.privateKey));
}

/** The key that unmarked configs have, if wg0.conf has been given another by hand. */
export function replacedKey(snapshot: FileSnapshot): string | undefined {
  const last = lastOwnKey(snapshot.settings);
  return snapshot.settings.copyOf || last === serverKeyOf(snapshot) ? undefined : last;
}

/** Marks the configs after such an edit. */
export async function followEditedKey(store: FileStore): Promise<void> {
  const { snapshot, fault } = store.readOrLastGood();
  if (fault || !replacedKey(snapshot)) return;
  await change(store, "operator", (draft) => {
    const from = replacedKey(draft);
    if (!from) return;
    planMarks(draft, draft.community.devices, from, serverKeyOf(draft));
    draft.did("noted which configs lack the server's key, since that was changed by hand");
  });
}

/** It runs under the same lock as the change that marks, so no other process can take that change for an edit by hand. */
export const noteKey: Step = {
  name: "own key",
  async run({ snapshot, known, degraded, change }) {
    const isFirstLook = !known && !degraded && !replacedKey(snapshot);
    if (isFirstLook || (change && marked.has(change.before.conf))) {
      await noteOwnKey(snapshot.settings, serverKeyOf(snapshot));
    }
  },
};
