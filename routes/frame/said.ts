// What a page says of the form that was sent last.

/** A refusal, and the form that it belongs to. */
export interface Again extends Refused {
  readonly action: string;
  readonly status: number;
  readonly next?: NextStep;
}

export interface Said {
  readonly kind: keyof typeof ICONS;
  readonly sentences: readonly (Phrase | string)[];
  readonly next?: NextStep;
}
