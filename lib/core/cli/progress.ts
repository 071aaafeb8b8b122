// One line on a terminal that says what a long command is doing, and for how long. Pipes and logs get none of it.
import type { Progress } from "../system/long_work.ts";

const REDRAW_MS = 100;
const ERASE_LINE = "\r\x1b[K";

let shown:
  | { doing: string; since: number; drawnAt: number; timer: ReturnType<typeof setInterval> }
  | undefined;

function write(text: string): void {
  Deno.stderr.writeSync(new TextEncoder().encode(text));
}

function width(): number {
  try {
    return Deno.consoleSize().columns || 80;
  } catch {
    return 80;
  }
}

function draw(): void {
  if (!shown) return;
  shown.drawnAt = performance.now();
  const seconds = Math.floor((shown.drawnAt - shown.since) / 1000);
  // A line that wraps could not be erased.
  write(ERASE_LINE + `${shown.doing}${seconds > 0 ? ` (${seconds} s)` : ""}`.slice(0, width() - 1));
}

/** Call it before anything else is written to the terminal. */
export function endProgress(): void {
  if (!shown) return;
  clearInterval(shown.timer);
  shown = undefined;
  write(ERASE_LINE);
}

export const showProgress: Progress = (doing) => {
  if (!Deno.stderr.isTerminal()) return;
  // What follows a colon is a count, which changes more often than anyone can read.
  const isSameWork = shown?.doing.split(":")[0] === doing.split(":")[0];
  if (!shown) {
    shown = { doing, since: performance.now(), drawnAt: 0, timer: setInterval(draw, 1000) };
    Deno.unrefTimer(shown.timer);
  }
  shown.doing = doing;
  if (!isSameWork || performance.now() - shown.drawnAt >= REDRAW_MS) draw();
};
