// What Finder and Explorer leave beside people's files. The pages hide it, and WebDAV keeps it.

const LITTER =
  /^(\._.*|\.DS_Store|\.(TemporaryItems|Trashes|fseventsd|Spotlight-V100|apdisk)|Thumbs\.db|desktop\.ini)$/s;

export function isLitter(name: string): boolean {
  return LITTER.test(name);
}

/** The file in which Finder keeps a file's tags and the like. */
export function companionOf(names: readonly string[]): string[] {
  return [...names.slice(0, -1), `._${names.at(-1)}`];
}
