// Which earlier versions of a file the bin keeps, so that one that is saved every minute does not fill the quota.
import { DAY } from "../../core/model/time.ts";

export interface Version {
  /** When it was replaced, and by whom. */
  readonly time: number;
  readonly by: string;
  readonly size: number;
}

/** So many of the newest are kept in any case. */
export const NEWEST_KEPT = 10;

const HOUR = DAY / 24;

/**
 * Of the older ones, two are kept for each hour of the last day, and for each day before that: the first, which is how
 * the file was before that spell of work, and the largest, in case it was cut short. A member's saves only ever push out
 * that member's own. So a version stays if someone else had saved it, which is whoever replaced the one before it.
 */
export function surplusVersions<T extends Version>(versions: readonly T[], now: number): T[] {
  const inOrder = versions.toSorted((a, b) => a.time - b.time);
  const spellOf = ({ time }: Version) => time - time % (now - time < DAY ? HOUR : DAY);
  const older = inOrder.slice(0, -NEWEST_KEPT);
  const kept = new Set(
    Map.groupBy(older, spellOf).values().flatMap((spell) => [
      spell[0]!,
      spell.reduce((largest, one) => one.size > largest.size ? one : largest),
    ]),
  );
  return older.filter((version, at) => !kept.has(version) && version.by === inOrder[at - 1]?.by);
}
