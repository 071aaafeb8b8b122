// An installed app: its line in wg0.conf, its files, and its place in the network.
import { randomBytes } from "node:crypto";
import { join } from "node:path";
import type { Community } from "../../core/model/community.ts";
import { checkWord, entryKind } from "../../core/model/entries.ts";
import { isLabel } from "../../core/model/names.ts";
import { notFound } from "../../core/model/refusal.ts";
import { parseWhole } from "../../core/model/values.ts";
import type { Settings } from "../../core/settings/settings.ts";
import { readTextIfThere } from "../../core/system/files.ts";
import { decodeText } from "../../core/system/text.ts";
import { missingTest } from "../data/mod.ts";
import { SITE, type Site } from "../sites/mod.ts";
import { type Manifest, parseManifest } from "./manifest.ts";

export const MAX_APPS = 100;

export interface App {
  /** It is also the first label of its site. */
  readonly name: string;
  /** Its interface, its address and its site's port follow from this number. */
  readonly slot: number;
  /** Names its manifest's file and its image. Each update has a new one. */
  readonly revision: string;
  /** The revision that an update is trying. It takes the other's place only once it is healthy. */
  readonly next: string | null;
  /** Where an update takes the manifest from, like `catalogue:mealie`. It is null if a file was given. */
  readonly source: string | null;
  readonly nextSource: string | null;
  /** As in the manifest. It stands here too, since the firewall is made from wg0.conf alone. */
  readonly internet: boolean;
  readonly stopped: boolean;
}

export function newRevision(): string {
  return randomBytes(4).toString("hex");
}

export const APP = entryKind<App>({
  word: "app",
  web: "reads",
  read([name, slot = "", revision, ...words]) {
    const checkRevision = (word?: string) =>
      checkWord(word, (word) => /^[\da-f]{8}$/.test(word), "a revision");
    for (const word of words) {
      checkWord(
        word,
        (word) => /^(internet|stopped|next=\w*|(next=\w*,)?(catalogue|index):[a-z\d-]+)$/.test(word),
        "for an app",
      );
    }
    const [next, nextSource = null] = words.find((word) =>
      word.startsWith("next=")
    )?.split(/[=,]/).slice(1) ?? [];
    return {
      name: checkWord(name, isLabel, "a name"),
      slot: parseWhole(slot, "the app's number", 1, MAX_APPS),
      revision: checkRevision(revision),
      next: next === undefined ? null : checkRevision(next),
      nextSource,
      source: words.find((word) => /^\w+:/.test(word)) ?? null,
      internet: words.includes("internet"),
      stopped: words.includes("stopped"),
    };
  },
  write: ({ name, slot, revision, next, source, nextSource, internet, stopped }) =>
    [
      name,
      String(slot),
      revision,
      next && `next=${next}${nextSource ? `,${nextSource}` : ""}`,
      source,
      internet && "internet",
      stopped && "stopped",
    ]
      .filter((word) => typeof word === "string"),
  key: ({ name }) => name,
  isLocal: true,
});

export function appNamed(community: Community, name: string): App | undefined {
  return APP.of(community).find((app) => app.name === name);
}

export function domainOf({ tld }: Settings, name: string): string {
  return `${name}.${tld}`;
}

/** The port of the server that its site leads to. Nothing listens there: the firewall passes the gateway on to the app. */
export function sitePort({ slot }: Pick<App, "slot">): number {
  return 61_000 + slot;
}

export function siteOf(community: Community, { name }: App): Site | undefined {
  return SITE.of(community).find(({ domain }) => domain === `${name}.${community.network.tld}`);
}

/** After a hand edit, a site might lead to another app than its own. Such an app is not run. */
export function mixUpOf(community: Community, app: App): string | undefined {
  const twin = APP.of(community).find((other) => other.name !== app.name && other.slot === app.slot);
  if (twin) return `${app.name} has the same number in wg0.conf as ${twin.name}.`;
  if (siteOf(community, app)?.port !== sitePort(app)) {
    return `${app.name} has no site that leads to its port ${sitePort(app)}.`;
  }
}

export function interfacePrefix({ number }: Settings): string {
  return `wagonet${number}-`;
}

export function interfaceOf(settings: Settings, { slot }: Pick<App, "slot">): string {
  return interfacePrefix(settings) + slot;
}

/** Link-local addresses clash with no LAN. Clouds use the ends of these ranges for services of their own. */
export function addressOf({ number }: Settings, { slot }: App): string {
  return `169.254.${number}.${130 + slot}`;
}

/** It holds the manifests and the apps' secrets. */
export function stateFolder({ paths }: Settings): string {
  return join(paths.dir, "apps");
}

export function manifestPath(settings: Settings, name: string, revision: string): string {
  return join(stateFolder(settings), `${name}.${revision}.toml`);
}

export function manifestText(settings: Settings, name: string, revision: string): string {
  const path = manifestPath(settings, name, revision);
  if (readTextIfThere(path) !== undefined) return decodeText(Deno.readFileSync(path));
  throw notFound(`${path} is missing. Restore it from a backup, or run: wagonet app update ${name} FILE`);
}

export function manifestOf(settings: Settings, name: string, revision: string): Manifest {
  return parseManifest(manifestText(settings, name, revision), manifestPath(settings, name, revision));
}

export function dataFolder({ paths }: Settings, name = ""): string {
  return join(paths.data, "apps", name);
}

/** The folders of its volumes. An app whose manifest cannot be read does not run, and says so itself. */
export function volumeFolders(settings: Settings, { name, revision }: App): string[] {
  try {
    return Object.keys(manifestOf(settings, name, revision).volumes).map((volume) =>
      join(dataFolder(settings, name), volume)
    );
  } catch {
    return [];
  }
}

export function lacksData(settings: Settings, app: App): boolean {
  return volumeFolders(settings, app).some(missingTest(settings));
}
