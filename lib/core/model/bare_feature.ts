// All that the lower layers know of a feature. Each of them declares the fields that it calls, as an interface that
// extends this one, and feature.ts puts those together.

export interface BareFeature {
  readonly name: string;
  /** Its step, probes, checks and chores also run on a second server. Its other fields apply on every server. */
  readonly onSecondServer?: true;
}
