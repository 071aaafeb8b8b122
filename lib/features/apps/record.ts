// How an app stands, in files that last until the next boot. The server cannot run podman in its sandbox, and reads these.
import { join } from "node:path";
import { runtimeFolder, type Settings } from "../../core/settings/settings.ts";
import {
  listIfThere,
  makeFolder,
  readTextIfThere,
  statIfThere,
  writeAtomic,
} from "../../core/system/files.ts";
import { isLockHeld, withLock } from "../../core/system/lock.ts";
import { makeRuntimeFolders } from "../gateway/mod.ts";
import { type App, interfaceOf } from "./app.ts";

export interface AppRecord {
  /** What is being done to it, for as long as its lock is held. */
  readonly step?: "fetching" | "starting";
  /** The digest of the container that was started last. */
  readonly started?: string;
  readonly startedAt?: number;
  /** How often it has ended by itself soon after its start, and why it did last. */
  readonly crashes?: { readonly count: number; readonly cause: string };
  readonly interface?: string;
  readonly imageBytes?: number;
  /** Why it did not start, or did not become healthy. */
  readonly problem?: string;
  /** How the last update ended. */
  readonly update?: { readonly outcome: "updated" | "same" | "failed"; readonly text: string };
  /** Tries that failed in a row, at the same job, and when the last one ended. */
  readonly failures?: { readonly job: string; readonly count: number; readonly at: number };
}

/** An app has this folder while it may have a container or an image. */
export function runningFolder(settings: Settings, name = ""): string {
  return runtimeFolder(settings, join("apps", name));
}

export function namesWithFolders(settings: Settings): string[] {
  return listIfThere(runningFolder(settings)).filter(({ isDirectory }) => isDirectory).map(({ name }) =>
    name
  );
}

export function logPath(settings: Settings, name: string): string {
  return join(runningFolder(settings, name), "log");
}

export function readRecord(settings: Settings, name: string): AppRecord {
  return JSON.parse(readTextIfThere(join(runningFolder(settings, name), "record.json")) ?? "{}");
}

export async function amendRecord(settings: Settings, name: string, change: AppRecord): Promise<void> {
  const text = JSON.stringify({ ...readRecord(settings, name), ...change });
  await writeAtomic(join(runningFolder(settings, name), "record.json"), text, {
    mode: 0o600,
    durable: false,
  });
}

/** A container's cable goes when the container ends. */
export function isAlive(settings: Settings, app: App): boolean {
  return statIfThere(`/proc/sys/net/ipv4/conf/${interfaceOf(settings, app)}`) !== undefined;
}

function lockPath(settings: Settings, name: string): string {
  return runningFolder(settings, `${name}.lock`);
}

export function makeRunningFolder(settings: Settings, name: string): void {
  makeRuntimeFolders(settings, []);
  for (const folder of [runningFolder(settings), runningFolder(settings, name)]) {
    makeFolder(folder, 0o755, false);
  }
}

/** It waits for as long as it takes, since fetching an image can take an hour. */
export async function withAppLock<T>(settings: Settings, name: string, work: () => Promise<T>): Promise<T> {
  makeRunningFolder(settings, name);
  return await withLock(lockPath(settings, name), work, true);
}

export function isBusy(settings: Settings, name: string): boolean {
  return isLockHeld(lockPath(settings, name));
}
