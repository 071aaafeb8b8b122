// What admins are shown of the apps.
import { stripVTControlCharacters } from "node:util";
import { readAsAdmin } from "../../core/actions/plan.ts";
import type { Concern, Finding } from "../../core/model/finding.ts";
import type { Actor } from "../../core/model/permissions.ts";
import { shownName } from "../../core/server/trusted_names.ts";
import type { Settings } from "../../core/settings/settings.ts";
import type { State } from "../../core/state.ts";
import type { FileStore } from "../../core/store/file_store.ts";
import type { FileSnapshot } from "../../core/store/reader.ts";
import { attempt } from "../../core/system/command.ts";
import { readTextIfThere, statIfThere } from "../../core/system/files.ts";
import { findApp } from "./actions.ts";
import { APP, type App, dataFolder, domainOf, lacksData, manifestOf, mixUpOf, siteOf } from "./app.ts";
import { listOffers } from "./catalogue.ts";
import { clientOf } from "./container.ts";
import { passesForProxy } from "./firewall.ts";
import { askHealth } from "./health.ts";
import { expand, type Manifest } from "./manifest.ts";
import { containerName } from "./podman.ts";
import { isAlive, isBusy, logPath, readRecord } from "./record.ts";
import { clientSecret, ownSecret } from "./secrets.ts";
import { STEADY_MS } from "./sync.ts";

export const APP_STATES = [
  "healthy",
  "unhealthy",
  "fetching",
  "starting",
  "updating",
  "stopped",
  "failed",
] as const;

export interface AppView {
  readonly name: string;
  readonly url: string;
  readonly state: typeof APP_STATES[number];
  readonly problem: string | null;
  readonly last_update: string | null;
  readonly image: string | null;
  readonly container: string;
  readonly sign_in: string | null;
  readonly audience: readonly string[] | null;
  readonly internet: boolean;
  readonly memory_limit_bytes: number | null;
  readonly data_folder: string;
  /** Null if measuring took too long. */
  readonly data_bytes: number | null;
  readonly image_bytes: number | null;
  readonly note: string | null;
}

function orNothing<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

function crashLoopOf(settings: Settings, app: App): string | undefined {
  const { crashes, startedAt = 0 } = readRecord(settings, app.name);
  const isRecent = !isAlive(settings, app) || Date.now() - startedAt < STEADY_MS;
  if (!app.stopped && crashes && crashes.count > 1 && isRecent) {
    return `It has ended ${crashes.count} times in a row. ${crashes.cause}`;
  }
}

function problemOf(settings: Settings, app: App): string | undefined {
  if (!app.stopped && lacksData(settings, app)) {
    return "Its data is missing, so it waits. `wagonet check` says what to do.";
  }
  return readRecord(settings, app.name).problem ?? crashLoopOf(settings, app);
}

async function conditionOf(
  snapshot: FileSnapshot,
  app: App,
  manifest?: Manifest,
): Promise<Pick<AppView, "state" | "problem">> {
  const { settings } = snapshot;
  const [{ step }, problem] = [readRecord(settings, app.name), problemOf(settings, app) ?? null];
  if (app.stopped) return { state: "stopped", problem };
  if (app.next) return { state: "updating", problem };
  if (step && isBusy(settings, app.name)) return { state: step, problem };
  if (!manifest || !isAlive(settings, app)) return { state: problem ? "failed" : "starting", problem };
  const trouble = await askHealth(snapshot, app, manifest);
  return { state: trouble ? "unhealthy" : "healthy", problem: trouble ?? crashLoopOf(settings, app) ?? null };
}

async function sizeOf(folder: string): Promise<number | null> {
  if (!statIfThere(folder)) return 0;
  // du fails over a file that goes while it reads, and still gives the sum.
  const outcome = await attempt("du", ["-sD", "-B1", folder], { timeout: 10_000 }).catch(() => undefined);
  return outcome?.stdout ? parseInt(outcome.stdout) : null;
}

async function appView(snapshot: FileSnapshot, app: App): Promise<AppView> {
  const [{ settings, community }, { name }] = [snapshot, app];
  const [domain, data, record] = [
    domainOf(settings, name),
    dataFolder(settings, name),
    readRecord(settings, name),
  ];
  const manifest = orNothing(() => manifestOf(settings, name, app.revision));
  const site = siteOf(community, app);
  return {
    name,
    url: `https://${shownName(snapshot, domain)}`,
    ...await conditionOf(snapshot, app, manifest),
    last_update: app.next ? null : record.update?.text ?? null,
    image: manifest?.image ?? null,
    container: containerName(settings, name),
    sign_in: manifest?.sign_in ?? null,
    audience: site ? site.audience : [],
    internet: app.internet,
    memory_limit_bytes: manifest?.memory ?? null,
    data_folder: data,
    data_bytes: await sizeOf(data),
    image_bytes: record.imageBytes ?? null,
    note: manifest?.note ? expand(manifest.note, { data }) : null,
  };
}

export function listApps(store: FileStore, actor: Actor): Promise<AppView[]> {
  const context = readAsAdmin(store, actor);
  return Promise.all(APP.of(context.community).map((app) => appView(context, app)));
}

export function showApp(store: FileStore, actor: Actor, name: string): Promise<AppView> {
  const context = readAsAdmin(store, actor);
  return appView(context, findApp(context, name));
}

export async function showCatalogue(store: FileStore, actor: Actor) {
  const { offers, problems } = await listOffers(readAsAdmin(store, actor).settings);
  const apps = offers.map((
    { from, manifest: { name, summary = "", image, docs = null, sign_in, memory, internet } },
  ) => (
    { name, summary, image, docs, sign_in, memory_limit_bytes: memory, internet, from }
  ));
  return { apps, problems };
}

/** Its last lines, each with its time. The secrets that wagonet gave it are blanked out. */
export function appLog(store: FileStore, actor: Actor, typed: string, count = 200): string[] {
  const context = readAsAdmin(store, actor);
  const [{ settings, community }, { name }] = [context, findApp(context, typed)];
  const client = clientOf(settings, community, name);
  const secrets = orNothing(
    () => [ownSecret(settings, name), ...client ? [clientSecret(settings, name, client.id)] : []],
  );
  // Each line has the time, the stream, and P if the next line goes on with it, or else F.
  const lines = (readTextIfThere(logPath(settings, name)) ?? "")
    .replace(/(?<=^\S+ \S+ P .*)\n\S+ \S+ [FP] /gm, "")
    .split("\n").filter(Boolean).slice(-count);
  return lines.map((line) =>
    (secrets ?? []).reduce((text, secret) => text.replaceAll(secret, "***"), stripVTControlCharacters(line))
      .replace(/^(\S{19})\S* \S+ [FP] ?/, "$1 ").replace(/\p{Cc}/gu, " ")
  );
}

/** An app that is down is a warning, since the network itself is in order. */
export function failingApps({ settings, community }: State): Concern[] {
  return APP.of(community).filter((app) => !app.stopped && !mixUpOf(community, app)).flatMap((app) => {
    const cause = orNothing(() => (isAlive(settings, app) ? crashLoopOf : problemOf)(settings, app));
    if (!cause) return [];
    const problem = `The app ${app.name} does not run well.`;
    return {
      name: `app ${app.name}`,
      subject: "apps",
      problem: `${problem} ${cause}`,
      // The cause quotes the app's own output.
      withoutSecrets: problem,
      remedy: `See: wagonet app logs ${app.name}`,
      isWarning: true,
    };
  });
}

export function checkApps({ settings, community }: State): Finding[] {
  return APP.of(community).flatMap((app) => {
    const { name } = app;
    const mixUp = mixUpOf(community, app);
    const troubles = [
      mixUp && [`The app ${mixUp}`, "Remove the app and install it again. Its data stays."],
      passesForProxy(settings, app) &&
      [
        `trusted_proxies covers the app ${name}, so it is kept from the sign-in.`,
        "Name only the proxies there.",
      ],
    ];
    return troubles.filter(Array.isArray).map(([problem, remedy]) => ({
      subject: "apps",
      problem,
      remedy,
      isWarning: true,
    }));
  });
}
