// Every config holds the server's public key. When that changes, each device is marked with the key that its config has.
import { ConfigMarks } from "../../core/actions/config_marks.ts";
import type { DeviceField } from "../../core/actions/fields.ts";
import { checkWord } from "../../core/model/entries.ts";
import { phrase } from "../../core/model/phrases.ts";
import { invalid } from "../../core/model/refusal.ts";
import { isKey } from "../../core/model/values.ts";
import type { FileSnapshot } from "../../core/store/reader.ts";
import { publicKeyOf } from "../../core/wireguard/keys.ts";
import { lastOwnKey, noteOwnKey } from "../../core/wireguard/own_keys.ts";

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

const pubkeys = new WeakMap<object, string>();

export function serverKeyOf({ conf }: FileSnapshot): string {
  return pubkeys.getOrInsertComputed(conf.interface, () => publicKeyOf(conf.interface.privateKey));
}

export const KEY_MARKS = new ConfigMarks({
  name: "own key",
  mark: OLD_SERVER_KEY,
  present: serverKeyOf,
  noted: lastOwnKey,
  note: noteOwnKey,
  followed: "noted which configs lack the server's key, since that was changed by hand",
});
