// All that the lower layers know of a feature. Each of them declares the fields that it calls, as an interface that
// extends this one, and feature.ts puts those together.

export interface BareFeature {
  readonly name: string;
  /** Its step, probes, checks and chores also run where the files are a read-only copy. Its other fields always apply. */
  readonly runsOnCopy?: true;
}
