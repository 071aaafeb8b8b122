/** The items that only the first list has, and those that only the second has. Most lists differ in one place. */
export function goneAndCome<T>(before: readonly T[], after: readonly T[]): [gone: T[], come: T[]] {
  const shorter = Math.min(before.length, after.length);
  let [start, end] = [0, 0];
  while (start < shorter && before[start] === after[start]) start++;
  while (start + end < shorter && before.at(-1 - end) === after.at(-1 - end)) end++;
  const [old, present] = [before, after].map((list) => new Set(list.slice(start, list.length - end)));
  return [[...old!.difference(present!)], [...present!.difference(old!)]];
}

export function sameItems(a: readonly unknown[], b: readonly unknown[] | undefined): boolean {
  return a.length === b?.length && a.every((item, at) => item === b[at]);
}
