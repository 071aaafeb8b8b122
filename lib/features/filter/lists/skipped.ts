// The lines of a blocklist that are passed over.

/** Why a line, or a part of one, is passed over. */
export type Reason = "redirect" | "pattern" | "unreadable";

/** For each reason, how many lines were passed over, and the number of the first. */
export type Skipped = Map<Reason, { count: number; readonly first: number }>;

export const REASONS: Record<Reason, string> = {
  redirect: "for leading a name to a real host",
  pattern: "for a pattern or a condition that the filter cannot apply",
  unreadable: "for being neither a name nor a rule",
};

export function countSkipped(skipped: Skipped): number {
  return skipped.values().reduce((sum, { count }) => sum + count, 0);
}

/** A sentence without its full stop. It quotes no line, or an admin could read pages that only the server can reach. */
export function describeSkipped(skipped: Skipped): string {
  const total = countSkipped(skipped);
  const parts = [...skipped].map(([reason, { count, first }]) =>
    `${count} ${REASONS[reason]} (${count === 1 ? "" : "the first is "}line ${first})`
  );
  return `${total === 1 ? "1 line was" : `${total} lines were`} skipped: ${parts.join("; ")}`;
}
