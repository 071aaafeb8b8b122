// Takes the terminal over, and gives it back however `top` ends.
import { print } from "../../core/cli/output.ts";
import type { Size } from "./drawing.ts";
import { keysIn } from "./keys.ts";

const ESC = "\x1b[";

/** The other screen keeps a config out of the scrollback. Without wrapping, a wide character cannot shift the lines. */
const [ENTER, LEAVE] = [`${ESC}?1049h${ESC}?25l${ESC}?7l`, `${ESC}0m${ESC}2J${ESC}?7h${ESC}?25h${ESC}?1049l`];

const ENDINGS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const;

export const inverse = (line: string) => `${ESC}7m${line}${ESC}0m`;
export const bold = (line: string) => `${ESC}1m${line}${ESC}0m`;

export class Screen implements Disposable {
  constructor(readonly onResize: () => void, readonly onEnd: () => void) {
    Deno.stdin.setRaw(true);
    print(ENTER);
    Deno.addSignalListener("SIGWINCH", onResize);
    for (const signal of ENDINGS) Deno.addSignalListener(signal, onEnd);
  }

  /** A serial line may report no size at all. */
  get size(): Size {
    const { columns, rows } = Deno.consoleSize();
    return { columns: columns || 80, rows: rows || 24 };
  }

  /** Each line is written over the old one, so that nothing flickers. */
  draw(lines: readonly string[]): void {
    const rows = Array.from(
      { length: this.size.rows },
      (_, at) => `${ESC}${at + 1};1H${ESC}2K${lines[at] ?? ""}`,
    );
    print(rows.join(""));
  }

  /** Ends when the terminal has gone. */
  async *keys(): AsyncGenerator<string> {
    // Reading it as a stream would close it, and it could then not be set back.
    const [buffer, decoder] = [new Uint8Array(1024), new TextDecoder()];
    for (let count; (count = await Deno.stdin.read(buffer).catch(() => null));) {
      yield* keysIn(decoder.decode(buffer.subarray(0, count), { stream: true }));
    }
  }

  [Symbol.dispose](): void {
    Deno.removeSignalListener("SIGWINCH", this.onResize);
    for (const signal of ENDINGS) Deno.removeSignalListener(signal, this.onEnd);
    try {
      print(LEAVE);
      Deno.stdin.setRaw(false);
    } catch {
      // The terminal has been closed.
    }
  }
}
