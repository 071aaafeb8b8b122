// What `check` looks for in the files themselves, beside whether they parse.
import { join } from "node:path";
import type { Feature } from "../feature.ts";
import { rangesOfName } from "../model/access.ts";
import type { Community } from "../model/community.ts";
import { ALIAS } from "../model/entries.ts";
import { type Finding, findingFor } from "../model/finding.ts";
import { sharedHosts, siteNamed } from "../model/hosts.ts";
import { canAdminister } from "../model/permissions.ts";
import { parseRule } from "../model/rules.ts";
import { runningFeatures, SETTINGS_FILE } from "../settings/settings.ts";
import type { State } from "../state.ts";
import { featureFiles } from "../store/feature_files.ts";
import { departures, historyPath } from "../store/history.ts";
import type { FileSnapshot } from "../store/reader.ts";
import { checkMode } from "../system/check.ts";
import { listIfThere } from "../system/files.ts";
import { savesConfig } from "../wireguard/live.ts";

function modes(state: State): Finding[] {
  const { paths } = state.settings;
  const tokens = featureFiles(state).filter(({ isSecret }) => isSecret).map(({ path }) => path);
  const hosts = listIfThere(paths.certs).filter(({ isDirectory }) => isDirectory).map(({ name }) =>
    join(paths.certs, name)
  );
  const secret = [paths.wireguard, join(paths.certs, "ca.key"), ...hosts, ...tokens];
  const guarded = [paths.dir, join(paths.dir, SETTINGS_FILE), paths.zones, paths.certs];
  return [
    ...secret.flatMap((path) => checkMode(path, 0o077)),
    ...guarded.flatMap((path) => checkMode(path, 0o002)),
  ];
}

function danglingRules(community: Community): string[] {
  const { members, devices } = community;
  return [...members.values(), ...devices, ...ALIAS.of(community)].flatMap(({ rules }) => rules).filter(
    (text) => {
      const { kind, target } = parseRule(text);
      if (kind === "alias") return !ALIAS.of(community).some(({ name }) => name === target);
      return kind === "name" && !rangesOfName(community, target) && !siteNamed(community, target);
    },
  );
}

/** Devices that wagonet removed, or keys that it replaced, which are in the file again. */
function returnedDevices({ settings, community }: FileSnapshot): Finding[] {
  const { dir } = settings.paths;
  const left = new Map(departures(dir, "wagonet").map(({ ipv4, pubkey, at }) => [`${ipv4} ${pubkey}`, at]));
  const retired = new Set(community.retired.map(({ member, device }) => `${member}.${device}`));
  const returned = community.devices.filter(({ enabled, ipv4, pubkey, memberNumber, number }) =>
    enabled &&
    (left.has(`${ipv4} ${pubkey}`) || retired.has(`${memberNumber}.${number}`) ||
      retired.has(`${memberNumber}.0`))
  );
  return findingFor(
    returned.map(({ domain }) => domain),
    "These devices were removed or given new keys, and are back in wg0.conf, as when an editor saves an old version",
    `Remove or re-key them again. ${historyPath(dir)} has the replaced versions. ` +
      "If they are meant to be back, delete their lines in removed-by-wagonet.log there, and their `retired` lines in wg0.conf.",
  );
}

export function auditFiles(snapshot: FileSnapshot, now: number): Finding[] {
  const { settings, conf, community } = snapshot;
  const doubled = sharedHosts(community).filter(({ domain }) => rangesOfName(community, domain));
  const findings = [
    ...modes(snapshot),
    ...returnedDevices(snapshot),
    ...findingFor(
      danglingRules(community),
      "These rules name nobody, and so match nothing",
      "Set them again.",
    ),
    ...runningFeatures(settings).flatMap((feature: Feature) => feature.check?.(snapshot) ?? []),
    ...findingFor(
      doubled.map(({ domain }) => domain),
      "These sites or services have the name of a member or a device",
      "Rename one of each pair.",
    ),
  ];
  if (savesConfig(conf)) {
    const problem = `${conf.path} has SaveConfig = true: \`wg-quick down\` would erase every name.`;
    findings.push({ subject: "files", problem, remedy: "Delete that line." });
  }
  const admins = community.members.values().filter(({ admin, enabled }) => admin && enabled);
  if (!admins.some(({ devices }) => devices.some((device) => canAdminister(device, now)))) {
    const remedy = "Run `wagonet user set NAME --admin`, or add a device for an admin.";
    findings.push({ subject: "files", problem: "No admin has an enabled, unlimited device.", remedy });
  }
  return findings;
}
