// Installing, updating, stopping and removing apps. Each changes wg0.conf, and sync.ts makes the container follow.
import { stringify } from "smol-toml";
import { checkAudience } from "../../core/actions/access.ts";
import { askFirst } from "../../core/actions/consequences.ts";
import type { ActionContext, Draft } from "../../core/actions/draft.ts";
import { changeAsAdmin, readAsAdmin } from "../../core/actions/plan.ts";
import { isUnitInstalled, versionOf } from "../../core/daemons/daemon.ts";
import { withTld } from "../../core/model/lookup.ts";
import { parseName } from "../../core/model/names.ts";
import type { Actor } from "../../core/model/permissions.ts";
import { conflict, invalid, notFound, quote, unavailable } from "../../core/model/refusal.ts";
import { splitWords, type Words } from "../../core/model/rules.ts";
import { requireOriginal } from "../../core/settings/settings.ts";
import { parseToml } from "../../core/settings/toml.ts";
import type { FileStore } from "../../core/store/file_store.ts";
import type { FileSnapshot } from "../../core/store/reader.ts";
import type { Done } from "../../core/store/store.ts";
import { listIfThere } from "../../core/system/files.ts";
import { NGINX } from "../gateway/mod.ts";
import { CLIENT } from "../oidc/mod.ts";
import { APP_UNIT } from "../setup/mod.ts";
import { freeSiteName, moveGuests, putSite, SITE, type Site } from "../sites/mod.ts";
import {
  APP,
  type App,
  appNamed,
  dataFolder,
  domainOf,
  interfaceOf,
  manifestPath,
  manifestText,
  MAX_APPS,
  siteOf,
  sitePort,
} from "./app.ts";
import { findOffer, NOT_RUN, type Offer, offerOf } from "./catalogue.ts";
import { clientOf } from "./container.ts";
import { expand, IMAGE, IMAGE_FORM } from "./manifest.ts";
import { requirePodman } from "./podman.ts";
import { namesWithFolders, readRecord } from "./record.ts";
import { putRevisions, storeManifest } from "./revisions.ts";

export function findApp({ community, settings }: ActionContext, typed: string): App {
  const app = APP.of(community).find(({ name }) => domainOf(settings, name) === withTld(community, typed));
  if (app) return app;
  throw notFound(`No app ${quote(typed)} is installed. \`wagonet app list\` shows those that are.`, "name");
}

function requireRunnable(store: FileStore, actor: Actor): ActionContext {
  const context = readAsAdmin(store, actor);
  requireOriginal(context.settings);
  if (!store.isFilesOnly && !isUnitInstalled(APP_UNIT)) requirePodman();
  if (store.isLive(context.settings)) return context;
  throw unavailable("Apps run only while the tunnel is up. Start wagonet first.");
}

/** Neither a rule that was meant for a removed app, nor its container while that ends, may pass to a new one. */
function freeSlot({ settings, community, confBytes }: Draft & FileSnapshot): number {
  const lingering = namesWithFolders(settings).map((name) => readRecord(settings, name).interface);
  for (let slot = 1; slot <= MAX_APPS; slot++) {
    const isTaken = APP.of(community).some((app) => app.slot === slot) ||
      confBytes.includes(`:${sitePort({ slot })}`) ||
      lingering.includes(interfaceOf(settings, { slot }));
    if (!isTaken) return slot;
  }
  throw conflict(`A server runs ${MAX_APPS} apps at most. Remove one first.`);
}

function sourceOf({ from, manifest }: Offer): string | null {
  return from === "file" ? null : `${from}:${manifest.name}`;
}

export interface Installing {
  /** A name in the catalogue, or a manifest that the operator has read from a file. */
  readonly app: string | Offer;
  /** In place of the manifest's own name. */
  readonly name?: string;
  readonly audience?: Words;
}

/** The result is the app's name. */
export async function installApp(store: FileStore, actor: Actor, typed: Installing): Promise<Done<string>> {
  const context = requireRunnable(store, actor);
  const offer = typeof typed.app === "string" ? await findOffer(context.settings, typed.app) : typed.app;
  await versionOf(NGINX);
  return await changeAsAdmin(store, actor, async (draft) => {
    const { community, settings, notices } = draft;
    const name = parseName(typed.name || offer.manifest.name);
    if (appNamed(community, name)) {
      throw conflict(`${name} is installed already. Update it, or give this one another name.`, "name");
    }
    const [domain, slot, data] = [freeSiteName(draft, name), freeSlot(draft), dataFolder(settings, name)];
    const audience = checkAudience(draft, splitWords(typed.audience ?? ""));
    const revision = await storeManifest(draft, name, offer.text);
    putRevisions(draft, {
      name,
      slot,
      revision,
      next: null,
      nextSource: null,
      source: sourceOf(offer),
      internet: false,
      stopped: false,
    });
    draft.did(`installed the app ${name}, from ${offer.manifest.image}`);
    const to = settings.network.server.domain;
    putSite(
      draft,
      {
        domain,
        to,
        address: null,
        port: sitePort({ slot }),
        scheme: "http",
        audience,
        site_only: true,
        loopback: false,
      },
      "added",
    );
    if (listIfThere(data).length > 0) {
      notices.push(`It gets the data that an earlier ${name} has left in ${data}.`);
    }
    if (offer.from === "catalogue") notices.push(NOT_RUN);
    if (offer.manifest.note) notices.push(expand(offer.manifest.note, { data }));
    return name;
  });
}

function withImage(offer: Offer, image: string): Offer {
  if (!IMAGE.test(image)) throw invalid(`${quote(image)} is not ${IMAGE_FORM}.`, "image");
  return offerOf(stringify({ ...parseToml(offer.text, "The manifest"), image }), "The manifest", "file");
}

/** Unless a manifest is given, it comes from where it came before. One that came from a file is kept, and its tag fetched again. */
export async function updateApp(
  store: FileStore,
  actor: Actor,
  name: string,
  { manifest, image }: { readonly manifest?: Offer; readonly image?: string },
): Promise<Done<string>> {
  const context = requireRunnable(store, actor);
  const known = findApp(context, name);
  const [from, listed] = known.source?.split(":") ?? [];
  const found = manifest ??
    (listed && !image ? await findOffer(context.settings, listed, from as Offer["from"]) : offerOf(
      manifestText(context.settings, known.name, known.revision),
      manifestPath(context.settings, known.name, known.revision),
      "file",
    ));
  const offer = image ? withImage(found, image) : found;
  return await changeAsAdmin(store, actor, async (draft) => {
    const app = findApp(draft, name);
    if (app.next && !app.stopped) {
      throw conflict(`${app.name} is being updated already. Wait until that is over.`);
    }
    // The catalogue's next manifest might lack the operator's changes, or have an older image.
    if (app.source && !sourceOf(offer)) {
      draft.notices.push(`After this update, ${app.name} no longer follows the ${from}.`);
    }
    askFirst(actor, [
      `${app.name} will be restarted in the new version. What that does to its data cannot be undone.`,
    ]);
    const next = await storeManifest(draft, app.name, offer.text);
    putRevisions(draft, { ...app, next, nextSource: sourceOf(offer), stopped: false });
    draft.did(`began to update the app ${app.name}, to ${offer.manifest.image}`);
    return app.name;
  });
}

/** Stopping also calls off an update. */
export function switchApp(
  store: FileStore,
  actor: Actor,
  name: string,
  isOn: boolean,
): Promise<Done<string>> {
  return changeAsAdmin(store, actor, (draft) => {
    const app = findApp(draft, name);
    if (app.stopped !== isOn) return app.name;
    putRevisions(draft, { ...app, next: null, stopped: !isOn });
    draft.did(`${isOn ? "started" : "stopped"} the app ${app.name}`);
    if (!isOn) draft.consequences.push(`Nobody can use ${app.name} until it is started again.`);
    draft.urgent = !isOn;
    return app.name;
  });
}

export function removeApp(store: FileStore, actor: Actor, name: string): Promise<Done<string>> {
  return changeAsAdmin(store, actor, (draft) => {
    const { settings, community, edits } = draft;
    const app = findApp(draft, name);
    const [site, client, data] = [
      siteOf(community, app),
      clientOf(settings, community, app.name),
      dataFolder(settings, app.name),
    ];
    edits.push(APP.drop(app), ...site ? [SITE.drop(site)] : [], ...client ? [CLIENT.drop(client)] : []);
    if (site) moveGuests(draft, site, undefined);
    draft.did(`removed the app ${app.name}`);
    draft.urgent = true;
    if (listIfThere(data).length > 0) draft.notices.push(`Its data stays in ${data}.`);
    return app.name;
  });
}

/** An app's site may get another audience, but must go on leading to the app. */
export function guardSites({ community, settings, edits }: Draft): void {
  const entries = edits.flatMap((edit) =>
    "entry" in edit ? [{ ...edit.entry, isPut: edit.kind === "put" }] : []
  );
  for (const { kind, value, isPut } of entries) {
    const site = value as Site;
    const app = kind === SITE &&
      APP.of(community).find(({ name }) => domainOf(settings, name) === site.domain);
    if (!app || entries.some((entry) => entry.value === app && !entry.isPut)) continue;
    const isUnmoved = site.to === settings.network.server.domain && site.port === sitePort(app);
    if (isPut && isUnmoved && site.scheme === "http") continue;
    throw conflict(
      `${site.domain} is the site of the app ${app.name}. Only its audience can be changed, and it goes when the app is removed.`,
    );
  }
}
