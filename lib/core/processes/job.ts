// A job is work that needs root or a key, and that a child may ask for by name. Each feature has its own in jobs.ts.
import * as v from "valibot";
import type { FileStore } from "../store/file_store.ts";
import type { JobRunner } from "../store/store.ts";

export interface JobDefinition {
  readonly title: string;
  /** What it does, for the list in docs/jobs.md. */
  readonly summary: string;
  /** The one process that may ask for it. */
  readonly askedBy: "web" | "public";
  /** Nothing reaches `run` but what these let through. */
  readonly takes: readonly v.GenericSchema[];
  run(store: FileStore, ...args: readonly unknown[]): unknown;
}

/** Calling it runs the job: in this process if that has the files, and else in the privileged one. */
export interface Job<Args extends readonly unknown[], Result> extends JobDefinition {
  (store: JobRunner, ...args: Args): Promise<Awaited<Result>>;
}

type Schemas<Args> = { readonly [At in keyof Args]-?: v.GenericSchema<unknown, Args[At]> };

/** The result may be a stream. */
export function job<Args extends readonly unknown[], Result>(
  title: string,
  summary: string,
  takes: NoInfer<Schemas<Args>>,
  run: (store: FileStore, ...args: Args) => Result,
  askedBy: JobDefinition["askedBy"] = "web",
): Job<Args, Result> {
  const call = (store: JobRunner, ...args: Args) =>
    store.askPrivileged?.(title, args) ?? Promise.try(() => run(store as FileStore, ...args));
  return Object.assign(call, { title, summary, askedBy, takes, run }) as unknown as Job<Args, Result>;
}

// What many jobs take. Like the same text in a request, each is checked further by the action that gets it.
export const Typed = v.string();
export const MaybeTyped = v.optional(v.string());
export const TypedWords = v.union([v.string(), v.array(v.string())]);
export const MaybeFlag = v.optional(v.boolean());
