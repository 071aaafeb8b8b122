// What `check` looks for in the files themselves, beside whether they parse.
import { join } from "node:path";
import { rangesOfName } from "../model/access.ts";
import type { Community } from "../model/community.ts";
import { type Finding, some } from "../model/finding.ts";
import { slotOfExit } from "../model/links.ts";
import { canAdminister } from "../model/permissions.ts";
import { parseRule } from "../model/rules.ts";
import { gatewayHosts } from "../model/sites.ts";
import { SETTINGS_FILE } from "../settings/settings.ts";
import { departures, historyPath } from "../store/history.ts";
import type { Snapshot } from "../store/reader.ts";
import { checkMode } from "../system/check.ts";
import { listIfThere } from "../system/files.ts";
import { upstreamOf } from "../web/nginx.ts";
import { savesConfig } from "../wireguard/check.ts";

/** A finding that lists names, or none if there are no names. */
export function listing(
  names: readonly string[],
  problem: string,
  remedy: string,
  fix?: Finding["fix"],
): Finding[] {
  return names.length > 0 ? [{ subject: "files", problem: `${problem}: ${some(names)}.`, remedy, fix }] : [];
}

function modes({ settings: { paths, ddns } }: Snapshot): Finding[] {
  const hosts = listIfThere(paths.certs).filter(({ isDirectory }) => isDirectory).map(({ name }) =>
    join(paths.certs, name)
  );
  const secret = [paths.wireguard, join(paths.certs, "ca.key"), ...hosts, ...ddns ? [ddns.token_file] : []];
  const guarded = [paths.dir, join(paths.dir, SETTINGS_FILE), paths.zones, paths.certs];
  return [
    ...secret.flatMap((path) => checkMode(path, 0o077)),
    ...guarded.flatMap((path) => checkMode(path, 0o002)),
  ];
}

function danglingRules(community: Community): string[] {
  const { members, devices, entries } = community;
  return [...members.values(), ...devices, ...entries.alias].flatMap(({ rules }) => rules).filter((text) => {
    const { kind, target } = parseRule(text);
    if (kind === "alias") return !entries.alias.some(({ name }) => name === target);
    return kind === "name" && !rangesOfName(community, target);
  });
}

/** Devices that wagonet removed, or keys that it replaced, which are in the file again. */
function returnedDevices({ settings, community }: Snapshot): Finding[] {
  const { dir } = settings.paths;
  const left = new Map(
    departures(dir, "wagonet").map((
      { ipv4, pubkey, at },
    ) => [`${ipv4} ${pubkey}`, at]),
  );
  const retired = new Set(community.retired.map(({ member, device }) => `${member}.${device}`));
  const returned = community.devices.filter(({ enabled, ipv4, pubkey, memberNumber, number }) =>
    enabled &&
    (left.has(`${ipv4} ${pubkey}`) || retired.has(`${memberNumber}.${number}`) ||
      retired.has(`${memberNumber}.0`))
  );
  return listing(
    returned.map(({ domain }) => domain),
    "These devices were removed or given new keys, and are back in wg0.conf, as when an editor saves an old version",
    `Remove or re-key them again. ${
      historyPath(dir)
    } has the replaced versions. If they are meant to be back, ` +
      "delete their lines in removed-by-wagonet.log there, and their `retired` lines in wg0.conf.",
  );
}

export function auditFiles(snapshot: Snapshot, now: number): Finding[] {
  const { settings, conf, community } = snapshot;
  const { devices, members, entries } = community;
  const stranded = devices.filter(({ exit }) => exit && !settings.follows && !slotOfExit(community, exit));
  const astray = settings.follows
    ? []
    : entries.site.filter((site) => !upstreamOf(settings, community, site));
  const doubled = gatewayHosts(community).filter(({ domain }) => rangesOfName(community, domain));
  const namesOf = (hosts: readonly { domain: string }[]) => hosts.map(({ domain }) => domain);
  const findings = [
    ...modes(snapshot),
    ...returnedDevices(snapshot),
    ...listing(danglingRules(community), "These rules name nobody, and so match nothing", "Set them again."),
    ...listing(
      namesOf(stranded),
      "These devices have an exit that is gone, and so no internet",
      "Set their exit again.",
    ),
    ...listing(
      namesOf(astray),
      "These sites lead to no device, or to one of the server's own ports",
      "Set or remove them.",
    ),
    ...listing(
      namesOf(doubled),
      "These sites or services have the name of a member or a device",
      "Rename one of each pair.",
    ),
  ];
  if (savesConfig(conf)) {
    const problem = `${conf.path} has SaveConfig = true: \`wg-quick down\` would erase every name.`;
    findings.push({ subject: "files", problem, remedy: "Delete that line." });
  }
  const admins = members.values().filter(({ admin, enabled }) => admin && enabled);
  if (!admins.some(({ devices }) => devices.some((device) => canAdminister(device, now)))) {
    const remedy = "Run `wagonet user set NAME --admin`, or add a device for an admin.";
    findings.push({ subject: "files", problem: "No admin has an enabled, unlimited device.", remedy });
  }
  return findings;
}
