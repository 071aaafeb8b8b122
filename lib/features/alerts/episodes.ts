// Decides when a trouble is told of: once when it has lasted a while, then with reminders, and once when it is over.
import * as v from "valibot";

export const Episode = v.object({
  text: v.string(),
  began: v.number(),
  /** When the operator was last told of it. */
  told: v.optional(v.number()),
  /** Since when it has not been found. */
  gone: v.optional(v.number()),
});

export type Episode = v.InferOutput<typeof Episode>;
export type Episodes = ReadonlyMap<string, Episode>;

export interface News {
  readonly kind: "began" | "lasts" | "ended";
  readonly episodes: Episodes;
}

/** The parts of the server that find the same fault, at different times, by the name that it is told under. */
const SAME_FAULT = new Map(
  Object.entries({
    tunnel: ["wireguard", "wg", "routes", "daemons"],
    firewall: ["firewall table"],
    dns: ["resolver"],
    web: ["dashboard"],
    nginx: ["gateway"],
    disk: ["copies"],
    data: ["data folders"],
  }).flatMap(([fault, names]) => names.map((name) => [name, fault])),
);

/** A daemon's probe and its supervisor find the same fault too. */
export function faultsAmong(troubles: ReadonlyMap<string, string>): Map<string, string> {
  const groups = Map.groupBy(troubles, ([name]) => SAME_FAULT.get(name) ?? name.replace(/'s answers$/, ""));
  return new Map(
    groups.entries().map(([name, all]) => [name, [...new Set(all.map(([, text]) => text))].join(" ")]),
  );
}

/** A daemon that is restarted, or a file that is being edited, is back within this time. */
export const PATIENCE_MS = 30_000;

/**
 * One fault often shows as several troubles within seconds. So when one is due, all others of its kind go along in the
 * same message. A trouble that comes back before it was called over is still the same one.
 */
export function advance(
  before: Episodes,
  troubles: ReadonlyMap<string, string>,
  now: number,
  remindMs: number,
): { episodes: Episodes; news: News[] } {
  const episodes = new Map<string, Episode>();
  // A time that lies ahead is from a clock that was wrong.
  const past = (time: number) => Math.min(time, now);
  for (const [name, { text, began, told, gone }] of before) {
    if (told !== undefined && !troubles.has(name)) {
      episodes.set(name, { text, began, told, gone: past(gone ?? now) });
    }
  }
  for (const [name, text] of troubles) {
    const { began = now, told } = before.get(name) ?? {};
    episodes.set(name, { text, began: past(began), told: told === undefined ? told : past(told) });
  }
  const news: News[] = [];
  const tell = (kind: News["kind"], since: (episode: Episode) => number | undefined, pause: number) => {
    const all = [...episodes].filter(([, episode]) => since(episode) !== undefined);
    if (!all.some(([, episode]) => now - since(episode)! >= pause)) return;
    news.push({ kind, episodes: new Map(all) });
    for (const [name, episode] of all) {
      if (kind === "ended") episodes.delete(name);
      else episodes.set(name, { ...episode, told: now });
    }
  };
  tell("ended", ({ gone }) => gone, PATIENCE_MS);
  tell("lasts", ({ told, gone }) => gone === undefined ? told : undefined, remindMs);
  tell("began", ({ told, began }) => told === undefined ? began : undefined, PATIENCE_MS);
  return { episodes, news };
}
