import { drift, type Finding, some } from "../model/finding.ts";
import { type Conf, interfaceValues } from "./conf.ts";
import { changesFromLive, showOwnInterface } from "./live.ts";

export function savesConfig(conf: Conf): boolean {
  return interfaceValues(conf, "saveconfig").at(-1) === "true";
}

export async function checkInterface(name: string, conf: Conf, now: number): Promise<Finding[]> {
  const live = await showOwnInterface(name, conf);
  const { remove, set } = changesFromLive(live, conf, now);
  const names = (keys: readonly string[]) =>
    some(keys.map((key) => conf.peers.get(key)?.device?.domain ?? `peer ${key.slice(0, 8)}…`));
  const { port } = conf.interface;
  return [
    remove.length > 0 && `${name} lets in peers that the file does not: ${names(remove)}.`,
    set.length > 0 &&
    `${name} lacks these peers, or has other settings for them: ${names(set.map(({ pubkey }) => pubkey))}.`,
    port && port !== live.port && `${name} listens on port ${live.port}, and the file says ${port}.`,
    live.pubkey === "(none)" && `${name} has no private key.`,
  ].flatMap((problem) => problem ? [drift("tunnel", problem)] : []);
}
