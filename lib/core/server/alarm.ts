// The sleep between two rounds of chores, which an edit of a watched file cuts short.

/** An editor may write a file in several steps. */
const EDIT_PAUSE_MS = 100;

export class Alarm {
  #watcher?: Deno.FsWatcher;
  #timer?: ReturnType<typeof setTimeout>;
  #wake?: () => void;
  #sawEdit = false;

  constructor(readonly signal: AbortSignal) {
    signal.addEventListener("abort", () => this.#wakeIn(0));
  }

  #wakeIn(milliseconds: number): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#wake?.(), milliseconds);
  }

  /** Gives false once the signal says stop. */
  async sleep(milliseconds: number): Promise<boolean> {
    await new Promise<void>((resolve) => {
      this.#wake = resolve;
      this.#wakeIn(this.signal.aborted ? 0 : milliseconds);
    });
    return !this.signal.aborted;
  }

  /** Watches these files up to their next edit. It tells whether it can: one may be missing, or the kernel's limit reached. */
  watch(paths: () => string[]): boolean {
    try {
      if (!this.#watcher) this.#awaitEdit(this.#watcher = Deno.watchFs(paths(), { recursive: false }));
      return true;
    } catch {
      return false;
    }
  }

  async #awaitEdit(watcher: Deno.FsWatcher): Promise<void> {
    try {
      // Leaving the loop closes the watcher. A file that was replaced would send nothing more anyway.
      for await (const { kind } of watcher) if (kind !== "access") break;
    } catch {
      // The next round looks at the files all the same.
    }
    if (this.#watcher !== watcher) return;
    this.#watcher = undefined;
    this.#sawEdit = true;
    this.#wakeIn(EDIT_PAUSE_MS);
  }

  /** Whether a file was edited since this was last asked. */
  hasRung(): boolean {
    const sawEdit = this.#sawEdit;
    this.#sawEdit = false;
    return sawEdit;
  }

  [Symbol.dispose](): void {
    clearTimeout(this.#timer);
    this.#watcher?.close();
    this.#watcher = undefined;
  }
}
