// Second names, with certificates that browsers trust by themselves.
import type { BareFeature } from "../model/bare_feature.ts";
import type { State } from "../state.ts";

export interface GivesTrustedNames extends BareFeature {
  /** A second name for the dashboard, a site or a service, with a certificate that browsers trust by themselves. */
  trustedName?(state: State, domain: string): TrustedName | undefined;
}

export interface TrustedName {
  readonly name: string;
  /** The file with its key and certificates, within the folder of certificates. */
  readonly file: string;
  readonly expires: number;
}

/** It is given only while its certificate is valid. */
export function trustedName(state: State, domain: string): TrustedName | undefined {
  return state.settings.features.values().map((feature: GivesTrustedNames) =>
    feature.trustedName?.(state, domain)
  ).find(
    Boolean,
  );
}

/** The name to show to people. */
export function shownName(state: State, domain: string): string {
  return trustedName(state, domain)?.name ?? domain;
}

/** Where a browser opens the dashboard without a warning. */
export function dashboardUrl(state: State): string {
  const { domain } = state.settings.network.server;
  const trusted = trustedName(state, domain);
  return trusted ? `https://${trusted.name}/` : `http://${domain}/`;
}
