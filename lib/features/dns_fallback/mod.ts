// A second resolver in configs, so that websites still open while the server cannot be reached.
import type { DeviceField } from "../../core/actions/fields.ts";
import type { Feature } from "../../core/feature.ts";
import type { Device } from "../../core/model/community.ts";
import { fieldValue, FLAG, setFields, withField } from "../../core/model/fields.ts";
import { isIpv6 } from "../../core/model/ip.ts";
import { phrase } from "../../core/model/phrases.ts";
import { invalid } from "../../core/model/refusal.ts";
import type { State } from "../../core/state.ts";

export { askForFallback } from "./question.ts";

/** Its present config has a second resolver. */
export const HAS_FALLBACK: DeviceField<boolean> = {
  ...FLAG,
  name: "dns_fallback",
  word: "dns-fallback",
  unset: false,
  level: 8,
  change() {
    throw invalid("This changes with dns_fallback in the settings, and with a new config.", "dns_fallback");
  },
  sentence: (name) => phrase("{name} was changed.", { name }),
};

/** The word for a config that has a second resolver, and must not. */
export const BARRED = "dns-fallback";

function isBarred({ community }: State, device: Device): boolean {
  const owner = community.members.get(device.user);
  return [...setFields(device), ...owner ? setFields(owner) : []].some(({ needsOwnResolver }) =>
    needsOwnResolver
  );
}

function fallbacksOf(state: State, device: Device): string[] {
  const { dns_fallback } = state.settings.clients;
  if (dns_fallback.length === 0 || device.dns || isBarred(state, device)) return [];
  return dns_fallback.filter((address) => device.ipv6 || !isIpv6(address));
}

export const dnsFallbackFeature: Feature = {
  name: "dns_fallback",
  deviceFields: [HAS_FALLBACK],
  configPart(state, device) {
    const fallbacks = fallbacksOf(state, device);
    return fallbacks.length > 0 ? { fallbacks } : undefined;
  },
  noteConfig(state, device, isPasted) {
    const keepsOld = isPasted && fieldValue(device, HAS_FALLBACK) && !isBarred(state, device);
    return withField(device, HAS_FALLBACK, keepsOld || fallbacksOf(state, device).length > 0);
  },
  staleLine: (state, device) =>
    fieldValue(device, HAS_FALLBACK) && isBarred(state, device) ? { reason: BARRED, line: "dns" } : undefined,
};
