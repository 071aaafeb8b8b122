// A fact is a small value from files that the web process cannot open, and that it needs without waiting.
import type { State } from "../state.ts";
import { unlessRefused } from "./values.ts";

export interface Fact<T = unknown> {
  readonly name: string;
  /** The privileged process calls it often, and sends the value whenever it differs. It holds no secret. */
  read(state: State): T;
}

export function factOf<T>(state: State, { name, read }: Fact<T>): T {
  const { facts } = state.settings;
  if (!facts) return read(state);
  if (facts.has(name)) return unlessRefused(facts.get(name) as T);
  throw new Error(`No feature lists the fact "${name}"`);
}
