// The core's jobs and facts.
import * as v from "valibot";
import * as certificates from "./actions/certificates.ts";
import * as checking from "./actions/check.ts";
import * as defaults from "./actions/default_rules.ts";
import * as status from "./actions/status.ts";
import type { Feature } from "./feature.ts";
import { tableHits } from "./firewall/hits.ts";
import { tableName } from "./firewall/table.ts";
import { standingConcerns } from "./health/concerns.ts";
import { wholeSeconds } from "./model/time.ts";
import { PublicKey } from "./pki/public_key.ts";
import { Asker } from "./processes/asker.ts";
import type { Fact } from "./processes/fact.ts";
import { job, type JobDefinition, MaybeFlag, Typed, TypedWords } from "./processes/job.ts";
import { prepareSocket } from "./processes/sockets.ts";
import { valueOrRefusal } from "./processes/values.ts";

export const readPeers = job(
  "peers",
  "Gives each peer's handshake, endpoint and counters, and when the others were last seen.",
  [],
  async (store) => {
    const { peers, lastSeen } = await store.monitor.sample(0);
    const seen = new Map<string, number>();
    for (const device of store.current.community.devices) {
      const time = peers?.get(device.pubkey)?.handshake ? undefined : lastSeen?.(device);
      if (time) seen.set(device.ipv4, time);
    }
    return { peers, seen };
  },
);

export const readSurroundings = job(
  "surroundings",
  "Gives what planning a change must know beside `wg0.conf`, such as the names in the operator's own records.",
  [],
  async (store) =>
    new Map(Object.entries(await store.surroundings()).map(([name, read]) => [name, valueOrRefusal(read)])),
);

export const problems = job("problems", "Runs the probes, and says what is wrong.", [], status.problems);

export const concernNames = job(
  "concerns",
  "Names what needs the operator, though `/healthz` does not count it.",
  [],
  (store) => [...standingConcerns(store).keys()],
);

export const check = job("check", "Runs `check`, and perhaps its fixes.", [Asker, MaybeFlag], checking.check);

export const ruleHits = job(
  "rule hits",
  "Reads the firewall's counters.",
  [],
  (store) => store.isLive(store.current.settings) ? tableHits(tableName(store.current.settings)) : undefined,
);

export const setDefaultRules = job(
  "set default rules",
  "Replaces the value of `access.default` in the settings with a list of rules.",
  [Asker, TypedWords],
  defaults.setDefaultRules,
);

export const dashboardCredentials = job(
  "dashboard's certificate",
  "Gives the certificate and the TLS key of the dashboard's own name.",
  [],
  (store) => certificates.serverCredentials(store),
);

export const deviceCredentials = job(
  "device's certificate",
  "Gives the certificate and the TLS key of a device, as `/api/devices/NAME/server.key` does.",
  [Asker, Typed, v.picklist(["ec", "rsa"])],
  certificates.deviceCredentials,
);

export const certificateExpiry = job(
  "certificate's expiry",
  "Says when a device's certificate expires.",
  [Asker, Typed],
  certificates.certificateExpiry,
);

export const signKey = job(
  "sign a key",
  "Signs a public key for a device's own names and addresses.",
  [Asker, Typed, PublicKey],
  certificates.signKey,
);

export const revocationList = job(
  "revocation list",
  "Gives the revocation list.",
  [],
  certificates.revocationList,
);

export const openSocketFolder = job(
  "socket's folder",
  "Makes the folder for one of the sockets on which a daemon asks the web process.",
  [Typed],
  prepareSocket,
);

/** WireGuard forgets its handshakes at a restart. Without a record, a device that is older than the server may well have connected. */
export const VISITS_KNOWN_SINCE: Fact<number> = {
  name: "visits known since",
  read: (state) =>
    state.settings.features.some(({ lastSeen }: Feature) => lastSeen?.(state))
      ? 0
      : wholeSeconds(performance.timeOrigin),
};

const CORE_JOBS: readonly JobDefinition[] = [
  readPeers,
  readSurroundings,
  problems,
  concernNames,
  check,
  ruleHits,
  setDefaultRules,
  dashboardCredentials,
  deviceCredentials,
  certificateExpiry,
  signKey,
  revocationList,
  openSocketFolder,
];

export function jobsOf(features: readonly Feature[]): JobDefinition[] {
  return [...CORE_JOBS, ...features.flatMap(({ jobs = [] }) => jobs)];
}

export function factsOf(features: readonly Feature[]): Fact[] {
  return [VISITS_KNOWN_SINCE, ...features.flatMap(({ facts = [] }) => facts)];
}
