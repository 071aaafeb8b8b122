// The one list of probes. `check` runs them all once, and the running server runs them again and again for /healthz.
// Each asks as a client would, since a process that exists may still hang, crash in a loop or have a useless certificate.
import { dirname } from "node:path";
import { killDaemon } from "../daemons/daemon.ts";
import { controlOf } from "../dns/dns.ts";
import { namedAnswers, restartNamedUnit } from "../dns/named.ts";
import type { BareFeature } from "../model/bare_feature.ts";
import { type Finding, findingOf } from "../model/finding.ts";
import { serverNameClash } from "../model/hosts.ts";
import { messageOf, Refusal } from "../model/refusal.ts";
import { checkRoot } from "../pki/check.ts";
import { WEB_DAEMON } from "../server/web_daemon.ts";
import { runningFeatures, runtimeFolder } from "../settings/settings.ts";
import type { FileSnapshot } from "../store/reader.ts";
import { requireOwnFiles } from "../store/stamp.ts";
import { requireRoom } from "../system/check.ts";
import { run } from "../system/command.ts";
import { expectHttp, Hangs, PATIENCE_MS } from "./probing.ts";

export interface Situation extends FileSnapshot {
  readonly now: number;
  /** The tunnel is up on this machine. */
  readonly live: boolean;
  /** It is worth a trial that writes to the disk. */
  readonly thorough: boolean;
}

export interface Trouble extends Pick<Finding, "problem" | "remedy" | "withoutSecrets"> {
  readonly hangs?: boolean;
}

export interface Probe {
  readonly name: string;
  /** The heading under which `check` lists what it finds. */
  readonly subject: string;
  /** How often the server asks by itself while all is well, in milliseconds. /healthz always asks afresh. */
  readonly every: number;
  applies(situation: Situation): boolean;
  /** Says what is wrong, or throws a refusal that does. */
  ask(situation: Situation): Trouble | void | Promise<Trouble | void>;
  /** Ends the daemon after it was found to hang, so that a new one takes its place. Tells whether it did. */
  replace?(situation: Situation): Promise<boolean>;
}

const disk: Probe = {
  name: "disk",
  subject: "files",
  every: 30_000,
  applies: () => true,
  ask({ settings, confBytes, thorough, live }) {
    const { paths } = settings;
    if (live) requireRoom(runtimeFolder(settings), 0, thorough);
    for (const folder of new Set([dirname(paths.wireguard), paths.zones, paths.certs, paths.run])) {
      requireRoom(folder, confBytes.length, thorough);
    }
  },
};

const names: Probe = {
  name: "names",
  subject: "files",
  every: 30_000,
  applies: () => true,
  ask({ community }) {
    const problem = serverNameClash(community);
    return problem ? { problem, remedy: 'Choose another name for "server" in wagonet.toml.' } : undefined;
  },
};

const version: Probe = {
  name: "version",
  subject: "files",
  every: 60_000,
  applies: () => true,
  ask: ({ settings }) => requireOwnFiles(settings.paths.dir),
};

const root: Probe = {
  name: "root",
  subject: "certificates",
  every: 60_000,
  applies: () => true,
  async ask({ authority, settings, now }) {
    // A read-only copy has no key to sign with.
    if (!settings.copyOf) await authority.signer();
    return checkRoot(authority, now)[0];
  },
};

const dashboard: Probe = {
  name: "dashboard",
  subject: "dashboard",
  every: 120_000,
  applies: ({ live }) => live,
  async ask({ settings: { network: { server } }, authority }) {
    const tls = { name: server.domain, root: authority.root().toString() };
    for (const place of [{ port: 80 }, { port: 443, tls }]) {
      try {
        await expectHttp({ address: server.ipv4, ...place }, "/ca.crt", /-----BEGIN CERTIFICATE/);
      } catch (error) {
        return {
          problem: `The dashboard does not answer on port ${place.port}: ${causeOf(error)}.`,
          remedy: "Start or restart it: `systemctl restart wagonet`, or `wagonet up`.",
          hangs: error instanceof Hangs,
        };
      }
    }
  },
  replace: ({ settings }) => killDaemon(settings, WEB_DAEMON).then(() => true),
};

const resolver: Probe = {
  name: "resolver",
  subject: "dns",
  every: 20_000,
  applies: ({ live }) => live,
  async ask({ settings: { network: { server: { domain, ipv4 } } } }) {
    const signal = AbortSignal.timeout(PATIENCE_MS);
    const answer: string[] | Error = await Deno.resolveDns(`${domain}.`, "A", {
      nameServer: { ipAddr: ipv4 },
      signal,
    })
      .catch((error) => error);
    if (Array.isArray(answer) && answer.includes(ipv4)) return;
    return {
      problem: `Port 53 of ${ipv4} does not answer for ${domain}.`,
      remedy: "See whether named runs, and whether another program has its port: ss -ulpn sport = 53",
      hangs: signal.aborted || answer instanceof Deno.errors.TimedOut,
    };
  },
  // Under `up`, named is that command's own child, and it is replaced there.
  replace: async ({ settings, conf }) =>
    !await namedAnswers(controlOf(settings, conf)) && await restartNamedUnit(),
};

const wg: Probe = {
  name: "wg",
  subject: "tunnel",
  every: 300_000,
  applies: ({ live }) => live,
  async ask() {
    await run("wg", ["show", "interfaces"], { timeout: 5000 });
  },
};

export function causeOf(error: unknown): string {
  return messageOf(error).replace(/ \(os error \d+\).*/s, "").replace(
    /^[A-Z](?=[a-z])/,
    (first) => first.toLowerCase(),
  );
}

export interface HasProbes extends BareFeature {
  /** What `check` and /healthz ask of its daemons. */
  probes?(features: readonly BareFeature[]): readonly Probe[];
}

const CORE_PROBES = [disk, names, version, root, dashboard, resolver, wg];

export function probesOf(features: readonly BareFeature[]): Probe[] {
  const added = features.flatMap((feature: HasProbes) =>
    (feature.probes?.(features) ?? []).map((probe): Probe => ({
      ...probe,
      applies: (situation) =>
        runningFeatures(situation.settings).includes(feature) && probe.applies(situation),
    }))
  );
  return [...CORE_PROBES, ...added];
}

export async function runProbe(probe: Probe, situation: Situation): Promise<(Finding & Trouble) | undefined> {
  try {
    const trouble = probe.applies(situation) && await probe.ask(situation);
    return trouble ? { ...trouble, subject: probe.subject } : undefined;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return findingOf(probe.subject, error.message);
  }
}
