// Makes an app's container follow its line in wg0.conf. It can be run at any time, and goes on where one that was cut
// off has stopped.
import { change } from "../../core/actions/plan.ts";
import { tableIsIntact } from "../../core/firewall/firewall.ts";
import { messageOf, unavailable } from "../../core/model/refusal.ts";
import type { FileStore } from "../../core/store/file_store.ts";
import type { FileSnapshot } from "../../core/store/reader.ts";
import type { Store } from "../../core/store/store.ts";
import { listIfThere, readTextIfThere, removeIfThere, statIfThere } from "../../core/system/files.ts";
import { findProgram } from "../../core/system/versions.ts";
import { backOff, pause } from "../../core/system/waiting.ts";
import { noteDataFolders } from "../data/mod.ts";
import { type App, appNamed, interfaceOf, lacksData, manifestPath, stateFolder } from "./app.ts";
import { type Container, containerOf, digestOf } from "./container.ts";
import { askHealth } from "./health.ts";
import { closeHostFirewalls, prepareMachine } from "./machine.ts";
import {
  causeOfEnd,
  createContainer,
  fetchImage,
  imageOf,
  pruneImages,
  removeContainer,
  startContainer,
} from "./podman.ts";
import {
  amendRecord,
  type AppRecord,
  isAlive,
  makeRunningFolder,
  readRecord,
  runningFolder,
  withAppLock,
} from "./record.ts";
import { putRevisions } from "./revisions.ts";

function wantedDigest(snapshot: FileSnapshot, app: App): string {
  try {
    return digestOf(containerOf(snapshot, app));
  } catch (error) {
    return messageOf(error);
  }
}

/** A word for what is left to do for this app, or nothing. It runs no program. */
export function jobFor(snapshot: FileSnapshot, name: string): string | undefined {
  const { settings, community } = snapshot;
  const [app, { started }] = [appNamed(community, name), readRecord(settings, name)];
  if (!app) return "remove";
  if (app.stopped || lacksData(settings, app)) return started || isAlive(settings, app) ? "stop" : undefined;
  if (app.next) return `update ${app.next}`;
  const wanted = wantedDigest(snapshot, app);
  return started === wanted && isAlive(settings, app) ? undefined : `start ${wanted}`;
}

async function ensureImage(store: Store, container: Container): Promise<{ id: string; bytes: number }> {
  const [{ settings }, { app: { name }, revision, manifest }] = [store.current, container];
  const present = await imageOf(settings, name, revision);
  if (present) return present;
  await amendRecord(settings, name, { step: "fetching" });
  store.progress(`Fetching ${manifest.image}`);
  await fetchImage(settings, container);
  return (await imageOf(settings, name, revision))!;
}

async function awaitHealth(store: FileStore, container: Container): Promise<void> {
  const { app, manifest } = container;
  for (const since = performance.now();; await pause(200)) {
    const state = store.readOrLastGood().snapshot;
    if (appNamed(state.community, app.name)?.stopped !== false) {
      throw unavailable("It was stopped meanwhile.");
    }
    const problem = await askHealth(state, app, manifest);
    if (!problem) return;
    if (!isAlive(state.settings, app)) throw unavailable(await causeOfEnd(state.settings, container));
    if (performance.now() - since > manifest.health.wait) throw unavailable(problem);
    store.progress(`Waiting for ${app.name} to answer`);
  }
}

/** An app that does not become healthy in time runs on, since it may only be slow. */
async function bringUp(store: FileStore, container: Container): Promise<void> {
  const [{ settings }, { app }] = [store.current, container];
  const { bytes } = await ensureImage(store, container);
  const record = {
    step: "starting",
    started: undefined,
    imageBytes: bytes,
    interface: interfaceOf(settings, app),
  } as const;
  await amendRecord(settings, app.name, record);
  await createContainer(settings, container);
  // Under the lock, the network cannot be taken down between the look at the table and the start.
  await store.locked(async () => {
    // On a full disk, the app still starts, and the next comparison writes its folders down.
    await noteDataFolders(store.current).catch(() => {});
    if (store.isLive(settings) && await tableIsIntact(settings)) {
      return await startContainer(settings, container);
    }
    await removeContainer(settings, app.name);
    throw unavailable("It is not started while the tunnel or the firewall table is missing.");
  });
  await amendRecord(settings, app.name, { started: digestOf(container), startedAt: Date.now() });
  await awaitHealth(store, container);
}

async function tryRevision(
  store: FileStore,
  app: App,
  next: string,
): Promise<NonNullable<AppRecord["update"]>> {
  const { settings } = store.current;
  try {
    const container = containerOf(store.current, app, next);
    const [image, old] = [
      await ensureImage(store, container),
      await imageOf(settings, app.name, app.revision),
    ];
    const [text, oldText] = [next, app.revision].map((revision) =>
      readTextIfThere(manifestPath(settings, app.name, revision))
    );
    if (image.id === old?.id && text === oldText) {
      return { outcome: "same", text: `${app.name} is up to date.` };
    }
    await bringUp(store, container);
    return { outcome: "updated", text: `${app.name} now runs ${container.manifest.image}.` };
  } catch (error) {
    // That says nothing of the new version, which is tried again once the network is back.
    if (!store.isLive(settings)) throw error;
    return {
      outcome: "failed",
      text: `The update failed, so ${app.name} keeps its old image. ${messageOf(error)}`,
    };
  }
}

async function update(store: FileStore, app: App, next: string): Promise<void> {
  const result = await tryRevision(store, app, next);
  await amendRecord(store.current.settings, app.name, { update: result });
  await change(store, "operator", (draft) => {
    const now = appNamed(draft.community, app.name);
    if (now?.next !== next) return;
    const adopted = result.outcome === "updated" && { revision: next, source: now.nextSource };
    putRevisions(draft, { ...now, ...adopted, next: null, nextSource: null });
    // Going back must work on a full disk too, which may be why the update failed.
    draft.urgent = true;
    const verbs = { updated: "updated", same: "found no update for", failed: "gave up the update of" };
    draft.did(`${verbs[result.outcome]} the app ${app.name}`);
  });
}

/** Beside those that wg0.conf names, so that an older copy of that file finds its manifest. */
const SPARE_MANIFESTS = 5;

async function prune(store: FileStore, name: string): Promise<void> {
  const kept = await store.locked(() => {
    const { settings, community } = store.read();
    const { revision = null, next = null } = appNamed(community, name) ?? {};
    const spare = listIfThere(stateFolder(settings)).flatMap((file) => {
      const [own, its = "", ending] = file.name.split(".");
      return own === name && ending === "toml" && ![revision, next].includes(its)
        ? manifestPath(settings, name, its)
        : [];
    });
    const timeOf = (path: string) => Number(statIfThere(path)?.mtime);
    spare.sort((a, b) => timeOf(b) - timeOf(a)).slice(SPARE_MANIFESTS).forEach(removeIfThere);
    return Promise.resolve([revision, next]);
  });
  await pruneImages(store.current.settings, name, kept);
}

/** An app that ends by itself within this time of its start has not recovered. */
export const STEADY_MS = 600_000;

/** A container that wagonet has removed is not there to ask, and so is no crash. */
async function noteCrash(store: Store, container: Container): Promise<void> {
  const [{ settings }, { app }] = [store.current, container];
  const { started, startedAt = 0, crashes, failures } = readRecord(settings, app.name);
  const hasEnded = !failures && started === digestOf(container);
  const cause = hasEnded && await causeOfEnd(settings, container).catch(() => undefined);
  const earlier = Date.now() - startedAt < STEADY_MS + pauseAfter(crashes?.count ?? 0)
    ? crashes?.count ?? 0
    : 0;
  await amendRecord(settings, app.name, { crashes: cause ? { count: earlier + 1, cause } : undefined });
}

/** It doubles, up to a quarter of an hour. */
export function pauseAfter(failures: number): number {
  return backOff(failures, 10_000, 900_000);
}

async function doJob(store: FileStore, name: string): Promise<void> {
  const { settings, community } = store.current;
  const app = appNamed(community, name);
  if (app && !app.stopped && !lacksData(settings, app)) {
    await prepareMachine(store, app);
    if (app.next) return await update(store, app, app.next);
    const container = containerOf(store.current, app);
    await noteCrash(store, container);
    return await bringUp(store, container);
  }
  if (findProgram("podman")) await removeContainer(settings, name);
  await closeHostFirewalls(readRecord(settings, name).interface);
  await amendRecord(settings, name, { started: undefined, interface: undefined });
}

/** Does what is left to do, and writes down how that went. An update that fails is followed by a start of the old image. */
export function syncApp(store: FileStore, name: string): Promise<void> {
  const { settings } = store.current;
  return withAppLock(settings, name, async () => {
    makeRunningFolder(settings, name);
    const done = new Set<string>();
    for (let job; (job = jobFor(store.readOrLastGood().snapshot, name)) && !done.has(job);) {
      done.add(job);
      const problem = await doJob(store, name).then(() => undefined, messageOf);
      const last = readRecord(settings, name).failures;
      const failures = { job, count: last?.job === job ? last.count + 1 : 1, at: Date.now() };
      await amendRecord(settings, name, {
        step: undefined,
        problem,
        failures: problem ? failures : undefined,
      });
    }
    const isInOrder = done.size > 0 && !readRecord(settings, name).problem;
    if (isInOrder && findProgram("podman")) await prune(store, name);
    if (
      isInOrder && !appNamed(store.current.community, name)
    ) {
      Deno.removeSync(runningFolder(settings, name), { recursive: true });
    }
  });
}
