// Compares the files with each other and with the machine, and mends what is safe to mend.
import { dirname, join } from "node:path";
import { checkNamed, checkUpdates, checkZoneFile } from "../dns/check.ts";
import { controlOf } from "../dns/dns.ts";
import { checkFirewall } from "../firewall/check.ts";
import { type Finding, some } from "../model/finding.ts";
import { type Actor, canAdminister, requireAdmin } from "../model/permissions.ts";
import { messageOf, Refusal } from "../model/refusal.ts";
import { checkCertificates } from "../pki/check.ts";
import { SETTINGS_FILE } from "../settings/settings.ts";
import { lastGoodPaths, type Snapshot } from "../store/reader.ts";
import type { Store } from "../store/store.ts";
import { checkMode, requireRoom } from "../system/check.ts";
import { listIfThere } from "../system/files.ts";
import { checkInterface, savesConfig } from "../wireguard/check.ts";
import { isDueToLapse, lapseDevices } from "./devices.ts";
import { look } from "./plan.ts";
import { logLine } from "./views.ts";
import { rangesOfName } from "../model/access.ts";
import { parseRule } from "../model/rules.ts";
import { slotOfExit } from "../model/links.ts";
import { isRunning, logPath } from "../daemons/daemon.ts";
import { wantedDaemons } from "../web/gateway.ts";

export interface FindingView {
  readonly subject: string;
  readonly problem: string;
  readonly remedy: string;
  readonly fixable: boolean;
}

export interface Report {
  readonly ok: boolean;
  readonly problems: readonly FindingView[];
  readonly fixed: readonly FindingView[];
}

/** Refuses if the next change could not be written. */
export function requireWritable({ settings: { paths }, confBytes }: Snapshot, trial = true): void {
  for (const folder of new Set([dirname(paths.wireguard), paths.zones, paths.certs, paths.run])) {
    requireRoom(folder, confBytes.length, trial);
  }
}

function checkFiles(
  store: Store,
  { settings: { paths, follows, ddns }, conf, community }: Snapshot,
): Finding[] {
  const keys = listIfThere(paths.certs).filter(({ isDirectory }) => isDirectory).map(({ name }) =>
    join(paths.certs, name)
  );
  const findings = [
    ...[paths.wireguard, join(paths.certs, "ca.key"), ...keys, ...ddns ? [ddns.token_file] : []].flatMap((
      path,
    ) => checkMode(path, 0o077)),
    ...[paths.dir, join(paths.dir, SETTINGS_FILE), paths.zones, paths.certs].flatMap((path) =>
      checkMode(path, 0o002)
    ),
  ];
  if (savesConfig(conf)) {
    const problem = `${conf.path} has SaveConfig = true: \`wg-quick down\` would erase every name.`;
    findings.push({ subject: "files", problem, remedy: "Delete that line." });
  }
  const dangling = [...community.members.values(), ...community.devices, ...community.entries.alias].flatMap((
    { rules },
  ) => rules)
    .filter((text) => {
      const { kind, target } = parseRule(text);
      return kind === "name"
        ? !rangesOfName(community, target)
        : kind === "alias" && !community.entries.alias.some(({ name }) => name === target);
    });
  if (dangling.length > 0) {
    findings.push({
      subject: "files",
      problem: `These rules name nobody, and so match nothing: ${some(dangling)}.`,
      remedy: "Set them again.",
    });
  }
  const stranded = community.devices.filter(({ exit }) => exit && !follows && !slotOfExit(community, exit))
    .map(({ domain }) => domain);
  if (stranded.length > 0) {
    findings.push({
      subject: "files",
      problem: `These devices have an exit that is gone, and so no internet: ${some(stranded)}.`,
      remedy: "Set their exit again.",
    });
  }
  const astray = community.entries.site.filter(({ to }) => !rangesOfName(community, to)).map(({ domain }) =>
    domain
  );
  if (astray.length > 0) {
    findings.push({
      subject: "files",
      problem: `These sites lead to no device: ${some(astray)}.`,
      remedy: "Set or remove them.",
    });
  }
  const overdue = community.devices.filter((device) => isDueToLapse(device, store.now()));
  if (overdue.length > 0 && !follows) {
    const problem = `Expired devices are not commented out, so wg-quick would let them in: ${
      some(overdue.map((d) => d.domain))
    }.`;
    findings.push({
      subject: "files",
      problem,
      remedy: "Run `wagonet sync`.",
      fix: async () => void await lapseDevices(store),
    });
  }
  if (
    ![...community.members.values()].some((m) =>
      m.admin && m.devices.some((device) => canAdminister(device, store.now()))
    )
  ) {
    const remedy = "Run `wagonet user set NAME --admin`, or add a device for an admin.";
    findings.push({ subject: "files", problem: "No admin has an enabled, unlimited device.", remedy });
  }
  return findings;
}

async function checkDaemons({ settings, community }: Snapshot): Promise<Finding[]> {
  const findings = [];
  for (const daemon of settings.follows ? [] : new Set(wantedDaemons(community))) {
    if (await isRunning(settings, daemon)) continue;
    findings.push({
      subject: "services",
      problem: `${daemon.name} is not running.`,
      remedy: `A running server starts it. If it does not stay up, see ${logPath(settings, daemon)}.`,
    });
  }
  return findings;
}

function find(store: Store): Promise<Finding[]> {
  // Under the lock, a change that is halfway done cannot pass for drift.
  return store.locked(async () => {
    const { snapshot, fault } = store.readOrLastGood();
    if (fault) {
      const remedy = `Correct the file. The last good copies are in ${
        dirname(lastGoodPaths(store.dir).conf)
      }.`;
      return [{ subject: "files", problem: fault.message, remedy }];
    }
    const { settings, conf, community, authority } = snapshot;
    // A second server has no zone files, and signs nothing.
    const zones = settings.follows ? [] : snapshot.zones;
    const [now, live] = [store.now(), store.isLive(settings)];
    const findings: Finding[] = [];
    const ask = async (subject: string, check: () => Finding[] | void | Promise<Finding[]>) => {
      try {
        findings.push(...await check() ?? []);
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        // A refusal's last sentence is its way out.
        const [, problem = error.message, remedy = "Correct that, and check again."] =
          /^(.*\.) ([A-Z].*)$/s.exec(error.message) ?? [];
        findings.push({ subject, problem, remedy });
      }
    };
    await ask("files", () => checkFiles(store, snapshot));
    await ask("files", () => requireWritable(snapshot));
    for (const zone of zones) await ask("dns", () => checkZoneFile(zone, community, now));
    if (!settings.follows) await ask("certificates", () => checkCertificates(authority, community, now));
    if (live) {
      await ask("tunnel", () => checkInterface(settings.interface, conf, now));
      await ask("firewall", () => checkFirewall(settings));
      await ask("services", () => checkDaemons(snapshot));
      await ask(
        "dns",
        () =>
          checkNamed(
            controlOf(settings, conf),
            settings.dns.update_key ? [] : zones.filter((zone) => !zone.hasIncludes()),
            community,
          ),
      );
      if (settings.dns.update_key) await ask("dns", () => checkUpdates(settings, zones));
    } else if (!store.options.filesOnly) {
      findings.push({
        subject: "tunnel",
        problem: `The interface ${settings.interface} is not up.`,
        remedy: "Run `wagonet up`.",
      });
    }
    return findings;
  });
}

function view({ subject, problem, remedy, fix }: Finding): FindingView {
  return { subject, problem, remedy, fixable: fix !== undefined };
}

export async function check(store: Store, actor: Actor, fix = false): Promise<Report> {
  const caller = actor === "operator" ? { admin: true, limited: false } : look(store, actor).caller;
  requireAdmin(caller);
  const found = await find(store);
  const fixable = fix ? found.filter((finding) => finding.fix) : [];
  for (const { fix } of fixable) {
    try {
      if (typeof fix === "function") await fix();
    } catch (error) {
      store.log(`could not mend: ${messageOf(error)}`);
    }
  }
  if (fixable.length > 0) await store.reconcile();
  // What counts as mended is what a second look no longer finds.
  const left = fixable.length > 0 ? await find(store) : found;
  const fixed = fixable.filter(({ problem }) => !left.some((finding) => finding.problem === problem));
  for (const { problem } of fixed) store.log(logLine(caller, `mended: ${problem.replace(/\.$/, "")}`));
  return { ok: left.length === 0, problems: left.map(view), fixed: fixed.map(view) };
}
