// A second server's one way of changing: it asks the first for a copy, and writes that down.
import { Buffer } from "node:buffer";
import { join } from "node:path";
import * as v from "valibot";
import { unavailable } from "../../core/model/refusal.ts";
import { conforming } from "../../core/model/schemas.ts";
import type { Chore } from "../../core/server/schedule.ts";
import { withSetting } from "../../core/settings/edit.ts";
import { parseSettings, type Settings, SETTINGS_FILE } from "../../core/settings/settings.ts";
import type { HasSettings } from "../../core/settings/values.ts";
import type { FileStore } from "../../core/store/file_store.ts";
import type { FileSnapshot } from "../../core/store/reader.ts";
import { releaseReserve } from "../../core/store/reserve.ts";
import { makeFolder, writeAtomic, writeIfChanged } from "../../core/system/files.ts";
import { ask } from "../../core/system/http.ts";
import { parseConf } from "../../core/wireguard/conf.ts";
import type { Conf } from "../../core/wireguard/shapes.ts";
import { NOTES_HEADER, NOTES_LEVEL, sharedSecret, withCopy } from "./copy.ts";
import { serverHosts } from "./entries.ts";

export const Copy = v.object({
  conf: v.string(),
  default_rules: v.array(v.string()),
  /** Settings of features, by table and key. A first server on version 0.1 sends none. */
  tables: v.optional(v.record(v.string(), v.record(v.string(), v.union([v.string(), v.array(v.string())])))),
  root: v.string(),
  crl: v.string(),
  /** For the second server's own name. */
  certificate: v.string(),
  key: v.string(),
});

export type Copy = v.InferOutput<typeof Copy>;

export function copiedTables({ features, tables }: Settings): NonNullable<Copy["tables"]> {
  const entries = features.flatMap(({ settings }: HasSettings) => settings?.copied ? [settings] : []).map(
    ({ key, copied }) => {
      const values = Object.entries(tables[key] ?? {}).filter(([name]) => copied!.includes(name));
      return [key, Object.fromEntries(values)];
    },
  );
  return Object.fromEntries(entries);
}

/** Both files are parsed before either is written. The settings come last, since they make a folder a community. */
export async function writeCopy(
  settings: Settings,
  settingsText: string,
  own: Conf,
  copy: Copy,
): Promise<void> {
  const { paths, network, access } = settings;
  const bytes = Buffer.from(withCopy(own, copy.conf), "latin1");
  parseConf(`the copy for ${paths.wireguard}`, bytes, settings);
  let text = String(access.default) === String(copy.default_rules)
    ? settingsText
    : withSetting(settingsText, "access", "default", copy.default_rules);
  const present = copiedTables(settings);
  for (
    const { key: table, copied = [] } of settings.features.flatMap((feature: HasSettings) =>
      feature.settings ?? []
    )
  ) {
    for (const key of copied) {
      const value = copy.tables?.[table]?.[key];
      if (String(value) !== String(present[table]?.[key])) text = withSetting(text, table, key, value);
    }
  }
  parseSettings(Buffer.from(text), paths.dir, settings.features);
  const folder = join(paths.certs, network.server.domain);
  makeFolder(paths.certs, 0o755);
  makeFolder(folder, 0o700);
  await writeIfChanged(join(paths.certs, "ca.crt"), copy.root, { mode: 0o644 });
  await writeIfChanged(join(paths.certs, "ca.crl"), copy.crl, { mode: 0o644 });
  await writeIfChanged(join(folder, "server.key"), copy.key, { mode: 0o600 });
  await writeIfChanged(join(folder, "server.crt"), copy.certificate, { mode: 0o644 });
  await writeAtomic(paths.wireguard, bytes, { mode: 0o600 });
  await writeIfChanged(join(paths.dir, SETTINGS_FILE), text, { mode: 0o644 });
}

export function followFirst(store: FileStore): Chore {
  let last: { tag?: string; snapshot?: FileSnapshot } = {};
  return {
    name: "first server",
    get every() {
      return store.current.settings.copyOf ? 1000 : 60_000;
    },
    async run() {
      const snapshot = store.current;
      const { settings, settingsBytes, conf, community } = snapshot;
      const [first] = settings.copyOf ? serverHosts(community) : [];
      if (!first) return;
      // After a hand edit here, the copy is fetched again, and replaces it.
      const headers = {
        "authorization": `Bearer ${sharedSecret(conf, first, "copy")}`,
        [NOTES_HEADER]: String(NOTES_LEVEL),
        "if-none-match": last.snapshot === snapshot && last.tag || "",
      };
      const away = (cause: string) => unavailable(`${first.domain} ${cause}, so this server may be behind.`);
      const timeout = 3000 + conf.sections.length;
      const { status, body, tag } = await ask(first.ipv4, "/api/copy", {
        headers,
        timeout,
        maxBytes: 1 << 28,
      }).catch(() => Promise.reject(away("does not answer")));
      if (status === 304) return;
      if (status !== 200) throw away(`answers with status ${status}`);
      const copy = conforming(Copy, JSON.parse(body), "The first server's copy");
      await store.locked(() => {
        // The copy may say that a device is gone.
        releaseReserve(snapshot);
        return writeCopy(settings, settingsBytes.toString(), conf, copy);
      });
      last = { tag, snapshot: store.read() };
      await store.catchUp();
    },
  };
}
