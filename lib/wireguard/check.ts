import { drift, type Finding, some } from "../model/finding.ts";
import { splitLines } from "../system/text.ts";
import type { Conf } from "./conf.ts";
import { readLine } from "./lines.ts";
import { changesFromLive, showOwnInterface } from "./live.ts";

export function savesConfig(conf: Conf): boolean {
  const lines = splitLines(conf.sections.find((section) => section.interface)!.text).map(readLine);
  return lines.flatMap((line) => line.kind === "setting" && line.key === "saveconfig" ? [line.value] : []).at(
    -1,
  ) === "true";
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
