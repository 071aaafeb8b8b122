// "Did you mean …?"

/** How many letters must be added, removed, changed or swapped with their neighbour to make the one of the other. */
function distance(a: string, b: string): number {
  const rows = Array.from(
    { length: a.length + 1 },
    (_, i) => Array.from({ length: b.length + 1 }, (_, j) => i + j),
  );
  for (let i = 1; i <= a.length; i++) {
    for (let j = 1; j <= b.length; j++) {
      const isSwap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      rows[i]![j] = Math.min(
        rows[i - 1]![j]! + 1,
        rows[i]![j - 1]! + 1,
        rows[i - 1]![j - 1]! + Number(a[i - 1] !== b[j - 1]),
        isSwap ? rows[i - 2]![j - 2]! + 1 : Infinity,
      );
    }
  }
  return rows[a.length]![b.length]!;
}

/** What other programs call the same thing. */
const SYNONYMS = new Map(
  Object.entries({
    add: ["create", "new"],
    list: ["ls"],
    show: ["get", "info"],
    set: ["edit", "change", "update"],
    remove: ["rm", "delete", "del", "revoke"],
    enable: ["on", "start"],
    disable: ["off", "stop"],
    user: ["member", "members"],
    device: ["peer", "peers", "client", "clients"],
    setup: ["install"],
    invite: ["invitation", "invitations"],
  }).flatMap(([word, others]) => others.map((other) => [other, word])),
);

/** The word that was most likely meant, if one is near enough. */
export function nearest(typed: string, words: readonly string[]): string | undefined {
  const lower = typed.toLowerCase().slice(0, 40);
  const synonym = SYNONYMS.get(lower);
  if (synonym && words.includes(synonym)) return synonym;
  const costOf = (word: string) =>
    Math.min(distance(lower, word), lower.length > 2 && word.startsWith(lower) ? 1 : Infinity);
  const [best] = words.map((word) => ({ word, cost: costOf(word) })).sort((a, b) => a.cost - b.cost);
  return best && best.cost <= (lower.length > 4 ? 2 : 1) ? best.word : undefined;
}

export function didYouMean(meant: string | undefined): string {
  return meant ? ` Did you mean \`${meant}\`?` : "";
}

/** The command that two words were most likely meant to be, in either order. */
export function nearestCommand(
  [first = "", second = ""]: readonly string[],
  names: readonly string[],
): string | undefined {
  const groups = Map.groupBy(names.map((name) => name.split(" ")), ([group]) => group!);
  const read = (typedGroup: string, typedVerb: string) => {
    const group = nearest(typedGroup, [...groups.keys()]);
    const verb = group && nearest(typedVerb, groups.get(group)!.flatMap(([, verb]) => verb ?? []));
    return { group, whole: verb && `${group} ${verb}` };
  };
  const straight = read(first, second);
  return straight.whole || read(second, first).whole ||
    (straight.group === first ? undefined : straight.group);
}
