// Changes one line of wagonet.toml, and no other. For the few settings that the admin's pages offer.
import { Buffer } from "node:buffer";
import { join } from "node:path";
import { logEntryOf } from "../model/log_entries.ts";
import { type Actor, callerOf, requireAdmin } from "../model/permissions.ts";
import { conflict } from "../model/refusal.ts";
import { withSetting } from "../settings/edit.ts";
import { parseSettings, requireOriginal, type Settings, SETTINGS_FILE } from "../settings/settings.ts";
import { copySettings } from "../store/copies.ts";
import type { FileStore } from "../store/file_store.ts";
import type { FileSnapshot } from "../store/reader.ts";
import { type Done, notInForce } from "../store/store.ts";
import { writeAtomic } from "../system/files.ts";
import { decodeText } from "../system/text.ts";

interface SettingChange<Value> {
  /** Without one, the line is commented out. */
  readonly value: Value;
  readonly logEntry: string;
  /** Whether these settings have the value. TOML has ways to write a setting that no single line replaces. */
  isIn(settings: Settings): boolean;
}

export async function changeSetting<Value extends Parameters<typeof withSetting>[3]>(
  store: FileStore,
  actor: Actor,
  [table, key]: readonly [string, string],
  plan: (snapshot: FileSnapshot) => SettingChange<Value>,
): Promise<Done<Value>> {
  // A hand edit of the settings that nobody has noticed yet must not vanish behind this change.
  await store.reconcile(["copies"]);
  const { result, logEntries } = await store.locked(async () => {
    const snapshot = store.read();
    const caller = callerOf(snapshot.community, actor, store.now());
    requireAdmin(caller);
    requireOriginal(snapshot.settings);
    const { value, logEntry, isIn } = plan(snapshot);
    const bytes = Buffer.from(withSetting(decodeText(snapshot.settingsBytes), table, key, value));
    if (!isIn(parseSettings(bytes, store.dir, store.features))) {
      throw conflict(
        `${SETTINGS_FILE} has ${
          [table, key].filter(Boolean).join(".")
        } in a form that cannot be changed from here. Edit it by hand.`,
      );
    }
    await writeAtomic(join(store.dir, SETTINGS_FILE), bytes, { mode: 0o644 });
    await copySettings(store.dir, bytes);
    return { result: value, logEntries: [logEntryOf(caller, logEntry)] };
  });
  store.record(logEntries);
  return { result, logEntries, notices: [], warnings: (await store.reconcile()).map(notInForce) };
}
