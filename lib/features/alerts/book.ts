// What the alerts must remember across a restart: what has been told, and what still waits to be sent.
import * as v from "valibot";
import type { Settings } from "../../core/settings/settings.ts";
import { recall, rememberSomehow } from "../../core/store/remembered.ts";
import { Episode } from "./episodes.ts";
import { CHANNELS } from "./settings.ts";

const Waiting = v.object({
  channel: v.picklist(CHANNELS),
  time: v.number(),
  title: v.string(),
  text: v.string(),
  isUrgent: v.boolean(),
});

const Book = v.object({
  episodes: v.array(v.tuple([v.string(), Episode])),
  /** The oldest first. */
  waiting: v.array(Waiting),
  /** Why the last call to a channel or to the heartbeat failed. */
  failures: v.record(v.string(), v.string()),
  /** The address and the public key of each device with an admin's rights. It is null until they were first noted. */
  admins: v.nullable(v.array(v.string())),
});

export type Book = v.InferOutput<typeof Book>;

const FILE = "alerts.json";

export function emptyBook(): Book {
  return { episodes: [], waiting: [], failures: {}, admins: null };
}

export function readBook(settings: Settings): Book {
  const stored = v.safeParse(v.pipe(v.string(), v.parseJson(), Book), recall(settings, FILE));
  return stored.success ? stored.output : emptyBook();
}

export function writeBook(settings: Settings, book: Book): Promise<void> {
  return rememberSomehow(settings, FILE, book);
}
