// What a page says of the form that was sent last.
import type { Refused } from "../../islands/field.tsx";
import type { Phrase } from "../../lib/core/model/phrases.ts";
import type { NextStep } from "../../lib/core/model/remarks.ts";

/** A refusal, and the form that it belongs to. */
export interface Again extends Refused {
  readonly action: string;
  readonly status: number;
  readonly next?: NextStep;
}

export interface Said {
  readonly kind: "plain" | "warn" | "good" | "lock";
  readonly sentences: readonly (Phrase | string)[];
  readonly next?: NextStep;
}
