// The files that features keep beside wg0.conf.
import type { BareFeature } from "../model/bare_feature.ts";
import type { State } from "../state.ts";

export interface HasFiles extends BareFeature {
  /** Its other files, for backups and for `check`. */
  files?(state: State): readonly FeatureFile[];
}

export interface FeatureFile {
  readonly path: string;
  /** If backups leave it out, this describes it to the operator. Otherwise it must be in the community's folder. */
  readonly notInBackup?: string;
  readonly isSecret?: true;
}

export function featureFiles(state: State): FeatureFile[] {
  return state.settings.features.flatMap((feature: HasFiles) => feature.files?.(state) ?? []);
}
