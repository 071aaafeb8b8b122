// All that the privileged process says to a child.
import { Refusal } from "../model/refusal.ts";
import { Question } from "./asker.ts";
import type { RedactedSettings } from "./redaction.ts";

/** A stretch of the sections that were sent before, by its start and its length, or the text of a new one. */
export type Piece = readonly [start: number, length: number] | string;

/** What is left out is as it was. */
export interface News {
  /** It rises with each new wg0.conf and each new settings file. */
  readonly version: number;
  readonly settings?: RedactedSettings;
  readonly pieces?: readonly Piece[];
  /** Why the files do not parse. The snapshot is then the last good one. */
  readonly fault?: Refusal;
  readonly root?: string | Refusal;
  readonly facts?: ReadonlyMap<string, unknown>;
}

/** What the privileged process sends. An answer has the id of its message, and any news come before it. */
export type Answer =
  | { readonly news: News }
  | { readonly id: number; readonly result?: unknown; readonly isStream?: true }
  | { readonly id: number; readonly refusal: Refusal }
  | { readonly id: number; readonly question: Question["consequences"] }
  /** A fault in wagonet itself. The log has the details. */
  | { readonly id: number; readonly isFault: true };

/** The answer to a commit that was planned on an earlier state. */
export const OUTDATED = "outdated";
