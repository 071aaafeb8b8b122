// Runs `top`: live on a terminal, and once anywhere else.
import { timeView } from "../../core/actions/views.ts";
import { print, printJson } from "../../core/cli/output.ts";
import { askHealth } from "../../core/health/watch.ts";
import { Store } from "../../core/store/store.ts";
import { pause } from "../../core/system/waiting.ts";
import type { Sample } from "../../core/wireguard/monitor.ts";
import { summaryLines, tableLines } from "./drawing.ts";
import { chosenRows, figuresOf, type Order, type TopFigures, type TopRow } from "./figures.ts";
import { Screen } from "./screen.ts";
import { Session } from "./session.ts";

/** Each question has the server run all its probes. */
const HEALTH_EVERY_MS = 10_000;

/** Gives new figures at each call. */
function figureSource(store: Store): () => Promise<TopFigures> {
  let [earlier, latest]: (Sample | undefined)[] = [];
  return async () => {
    const sample = await store.monitor.sample(900);
    if (sample !== latest) [earlier, latest] = [latest, sample];
    return figuresOf(store.current, sample, earlier);
  };
}

function rowView({ domain, address, state, seen, sending, receiving, sent, received }: TopRow) {
  return {
    domain,
    ipv4: address,
    state,
    last_seen: timeView(seen),
    sent_bytes: sent,
    received_bytes: received,
    sent_bytes_per_second: Math.round(sending),
    received_bytes_per_second: Math.round(receiving),
  };
}

export async function printOnce(store: Store, order: Order, search: string, asJson = false): Promise<void> {
  const next = figureSource(store);
  // A rate takes two readings.
  if ((await next()).isUp) await pause(1000);
  const [figures, problems] = await Promise.all([next(), askHealth(store.current.settings)]);
  const rows = chosenRows(figures.rows, order, false, search);
  if (asJson) return printJson({ up: figures.isUp, problems, devices: rows.map(rowView) });
  const table = tableLines(rows, figures.now);
  print(`${[...summaryLines(figures, problems), "", ...table].join("\n")}\n`);
}

export async function runLive(store: Store, order: Order, search: string): Promise<void> {
  const next = figureSource(store);
  const session = new Session(store, await next(), order, search);
  const end = Promise.withResolvers<void>();
  let isOver = false;
  const draw = () => isOver || screen.draw(session.lines(screen.size));
  using screen: Screen = new Screen(() => void draw(), () => end.resolve());

  /** A large interface is slow to read, and is then read less often. */
  async function repeat(shortest: number, work: () => Promise<void>): Promise<void> {
    while (!isOver) {
      const start = performance.now();
      await work();
      draw();
      await pause(Math.max(shortest, 5 * (performance.now() - start)));
    }
  }
  async function followKeys(): Promise<void> {
    for await (const key of screen.keys()) {
      if (!await session.press(key, screen.size)) return end.resolve();
      draw();
    }
  }
  await Promise.race([
    end.promise,
    followKeys(),
    repeat(1000, async () => void (session.figures = await next())),
    repeat(HEALTH_EVERY_MS, async () => void (session.problems = await askHealth(store.current.settings))),
  ]).finally(() => isOver = true);
}
