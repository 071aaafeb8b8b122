// What the stock profiles must allow for one community.
import { dirname } from "node:path";
import { namedPaths } from "../dns/named_conf.ts";
import { runtimeFolder, type Settings } from "../settings/settings.ts";
import { spareFolder } from "../store/reserve.ts";
import {
  appArmorIsOn,
  isPermitted,
  localPath,
  pathRule,
  type Permission,
  permit,
} from "../system/apparmor.ts";

/** named is given its own files, and not the rest of run/, where copies of wg0.conf lie. */
function forNamed(settings: Settings): string[] {
  const { dir, zones, named } = settings.paths;
  const folders = named ? [named] : [`${dir}/run`, spareFolder(dir)];
  return [
    pathRule(zones, "/**", "r"),
    ...folders.map((folder) => pathRule(folder, "/{named.conf,*.key,*.rpz,stand-in/*}", "r")),
    ...named ? [] : folders.map((folder) => pathRule(folder, "/named/{,**}", "lrwk")),
    pathRule(namedPaths(settings).queries, "*", "rw"),
  ];
}

function permissionsOf(settings: Settings): Permission[] {
  const { dir: owner, wireguard } = settings.paths;
  const quick = [
    pathRule(runtimeFolder(settings), "/*.conf", "r"),
    pathRule(wireguard, "", "r"),
    pathRule(dirname(wireguard), "/", "r"),
  ];
  return [{ profile: "usr.sbin.named", owner, rules: forNamed(settings) }, {
    profile: "wg-quick",
    owner,
    rules: quick,
  }];
}

/** Adds the rules, or takes them away. `step` runs each change that is needed, and is told what it does. */
export async function adjustAppArmor(
  settings: Settings,
  isWanted: boolean,
  step: (intent: string, work: () => Promise<void>) => Promise<void>,
): Promise<void> {
  for (const wanted of appArmorIsOn() ? permissionsOf(settings) : []) {
    const permission = isWanted ? wanted : { ...wanted, rules: [] };
    const intent = `${isWanted ? "add wagonet's files to" : "take wagonet's files out of"} ${
      localPath(permission)
    }`;
    if (!isPermitted(permission)) await step(intent, () => permit(permission));
  }
}
