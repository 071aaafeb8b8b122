// Compares the files with each other and with the machine, and mends what is safe to mend.
import { dirname } from "node:path";
import { checkNamed, checkUpdates, checkZoneFile } from "../dns/check.ts";
import { controlOf } from "../dns/dns.ts";
import { checkFirewall } from "../firewall/check.ts";
import { auditFiles } from "../health/audit.ts";
import { concernFinders } from "../health/concerns.ts";
import { probesOf, runProbe } from "../health/probes.ts";
import { askServer, situationOf } from "../health/watch.ts";
import { type Finding, findingFor, findingOf } from "../model/finding.ts";
import { type Actor, requireAdmin } from "../model/permissions.ts";
import { messageOf, Refusal } from "../model/refusal.ts";
import { checkCertificates } from "../pki/check.ts";
import type { FileStore } from "../store/file_store.ts";
import { type FileSnapshot, lastGoodPaths } from "../store/reader.ts";
import { checkInterface } from "../wireguard/live.ts";
import { checkMtu } from "../wireguard/mtu.ts";
import { settleDevices, unsettledDevices } from "./devices.ts";
import { logAction, readAs } from "./plan.ts";

export interface FindingView {
  readonly subject: string;
  readonly problem: string;
  readonly remedy: string;
  readonly fixable: boolean;
}

export interface Report {
  readonly ok: boolean;
  readonly problems: readonly FindingView[];
  readonly warnings: readonly FindingView[];
  readonly fixed: readonly FindingView[];
}

function unsettled(store: FileStore, { settings, community }: FileSnapshot): Finding[] {
  const devices = settings.copyOf ? [] : unsettledDevices(community, store.now());
  const namesOf = (enabled: boolean) =>
    devices.filter((device) => device.enabled === enabled).map(({ domain }) => domain);
  const fix = async () => void await settleDevices(store);
  return [
    ...findingFor(
      namesOf(true),
      "Expired devices, or a disabled member's, are not commented out, so wg-quick would let them in",
      "Run `wagonet sync`.",
      fix,
    ),
    ...findingFor(
      namesOf(false),
      "These devices are commented out as expired, although their time is not up",
      "Run `wagonet sync`.",
      fix,
    ),
  ];
}

/** Compares the files with each other and with the machine. Under the lock, a change that is halfway done cannot pass for drift. */
function compare(store: FileStore): Promise<Finding[]> {
  return store.locked(async () => {
    const { snapshot, fault } = store.readOrLastGood();
    if (fault) {
      const remedy = `Correct the file. The last good copies are in ${
        dirname(lastGoodPaths(store.dir).conf)
      }.`;
      return [{ subject: "files", problem: fault.message, remedy }];
    }
    const { settings, conf, community, authority } = snapshot;
    // A read-only copy has no zone files, and signs nothing.
    const zones = settings.copyOf ? [] : snapshot.zones;
    const now = store.now();
    const findings: Finding[] = [];
    const ask = async (subject: string, check: () => readonly Finding[] | Promise<readonly Finding[]>) => {
      try {
        findings.push(...await check());
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        findings.push(findingOf(subject, error.message));
      }
    };
    await ask("files", () => [...auditFiles(snapshot, now), ...unsettled(store, snapshot)]);
    for (const find of concernFinders(store)) await ask("files", find);
    for (const zone of zones) await ask("dns", () => checkZoneFile(zone, community, now));
    if (!settings.copyOf) await ask("certificates", () => checkCertificates(authority, community, now));
    if (store.isLive(settings)) {
      const served = settings.dns.update_key ? [] : zones;
      await ask("tunnel", () => checkInterface(settings, conf, now));
      await ask("tunnel", () => checkMtu(settings));
      await ask("firewall", () => checkFirewall(settings));
      await ask(
        "dns",
        () => checkNamed(controlOf(settings, conf), served.filter((zone) => !zone.hasIncludes()), community),
      );
      if (settings.dns.update_key) await ask("dns", () => checkUpdates(settings, zones));
    } else if (!store.isFilesOnly) {
      findings.push({
        subject: "tunnel",
        problem: `The interface ${settings.interface} is not up.`,
        remedy: "Run `wagonet up`.",
      });
    }
    return findings;
  });
}

/** What `check` has looked at itself, just now. The server's word on these may be seconds old. */
const LOOKED_AT = ["files", "firewall", "wireguard", "dns", "certificates"];

/** What only the running server knows, such as a failure of dynamic DNS. If it does not answer, a probe has said so. */
async function askRunningServer(store: FileStore): Promise<Finding[]> {
  const { settings } = store.current;
  let known = [...store.problems];
  if (!store.options.longLived) {
    const said = store.isLive(settings) ? await askServer(settings).catch(() => undefined) : undefined;
    known = said?.subjects?.map((subject, index) => [subject, said.problems[index]!]) ?? [];
  }
  const lookedAt = [...LOOKED_AT, ...probesOf(store.features).map(({ name }) => name)];
  return known.filter(([subject]) => !lookedAt.includes(subject)).map(([subject, text]) =>
    findingOf(subject, text)
  );
}

async function find(store: FileStore): Promise<Finding[]> {
  const situation = situationOf(store, true);
  const found = await Promise.all([
    compare(store),
    askRunningServer(store),
    ...probesOf(store.features).map((probe) => runProbe(probe, situation)),
  ]);
  return [
    ...new Map(
      found.flat().filter((finding) => finding !== undefined).map((finding) => [finding.problem, finding]),
    ).values(),
  ];
}

function view({ subject, problem, remedy, fix }: Finding): FindingView {
  return { subject, problem, remedy, fixable: fix !== undefined };
}

export async function check(store: FileStore, actor: Actor, fix = false): Promise<Report> {
  const caller = actor === "operator" ? { admin: true, limited: false } : readAs(store, actor).caller;
  requireAdmin(caller);
  const found = await find(store);
  const fixable = fix ? found.filter((finding) => finding.fix) : [];
  for (const { fix } of fixable) {
    try {
      if (typeof fix === "function") await fix();
    } catch (error) {
      store.log(`could not fix: ${messageOf(error)}`);
    }
  }
  if (fixable.length > 0) await store.reconcile();
  // What counts as mended is what a second look no longer finds.
  const left = fixable.length > 0 ? await find(store) : found;
  const fixed = fixable.filter(({ problem }) => !left.some((finding) => finding.problem === problem));
  for (const { problem } of fixed) logAction(store, caller, `fixed: ${problem.replace(/\.$/, "")}`);
  const { problems = [], warnings = [] } = Object.groupBy(
    left,
    ({ isWarning }) => isWarning ? "warnings" : "problems",
  );
  return {
    ok: problems.length === 0,
    problems: problems.map(view),
    warnings: warnings.map(view),
    fixed: fixed.map(view),
  };
}
