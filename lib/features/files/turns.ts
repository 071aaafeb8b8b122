// Keeping something in the bin and removing it are two steps, and nothing may be stored there in between. So changes to
// the same file, or to a folder and something in it, take turns in the order in which they came. All others run together.

interface Turn {
  readonly paths: readonly string[];
  /** The earlier turns that it overlaps, and that have not ended. */
  readonly waitsFor: Set<Turn>;
  readonly begin: () => void;
}

const turns = new Set<Turn>();

export function isAtOrWithin(path: string, folder: string): boolean {
  return path.startsWith(folder) && (path.length === folder.length || path[folder.length] === "/");
}

/** Waits until no earlier change concerns these paths. Disposing ends the turn. Never wait for a client during one. */
export function takeTurn(...paths: readonly string[]): Promise<Disposable> {
  const overlaps = (other: Turn) =>
    other.paths.some((theirs) => paths.some((own) => isAtOrWithin(own, theirs) || isAtOrWithin(theirs, own)));
  return new Promise((resolve) => {
    const end = () => {
      if (!turns.delete(turn)) return;
      for (const later of turns) if (later.waitsFor.delete(turn) && later.waitsFor.size === 0) later.begin();
    };
    const turn: Turn = {
      paths,
      waitsFor: new Set(turns.values().filter(overlaps)),
      begin: () => resolve({ [Symbol.dispose]: end }),
    };
    turns.add(turn);
    if (turn.waitsFor.size === 0) turn.begin();
  });
}
