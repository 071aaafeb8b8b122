// Raises and lowers the interface with stock wg-quick, so that the operator's hooks, MTU and routes all apply.
import { Buffer } from "node:buffer";
import { isIpv6, overlap, prefixLength } from "../model/ip.ts";
import { RUNTIME, runtimeFolder, type Settings } from "../settings/settings.ts";
import { run } from "../system/command.ts";
import { makeFolder, statIfThere, writeAtomic } from "../system/files.ts";
import { splitLines } from "../system/text.ts";
import { editConf } from "./edit.ts";
import { readLine } from "./lines.ts";
import { rememberPeers } from "./recall.ts";
import type { Conf } from "./shapes.ts";

/** It is in memory, so that it can be written on a full disk. wg-quick names the interface after it. */
function quickFile(settings: Settings): string {
  return runtimeFolder(settings, `${settings.interface}.conf`);
}

/** wg-quick is slow on every line, comments too. With SaveConfig it would write to its file. */
function settingsOnly(text: string): string {
  return splitLines(text).filter((typed) => {
    const line = readLine(typed);
    return line.kind === "header" || (line.kind === "setting" && !line.off && line.key !== "saveconfig");
  }).map((line) => `${line.trimEnd()}\n`).join("");
}

/**
 * wg-quick is bash, and starts a process for every address. So it is given [Interface] and only those peers that
 * are not wagonet's and need a route. The reconcile adds the rest.
 */
async function writeQuickFile(settings: Settings, conf: Conf): Promise<void> {
  const { ipv4Range, ipv6Range } = settings.network;
  const routed = new Set(conf.community.otherRanges.filter((range) => {
    const ours = isIpv6(range) ? ipv6Range : ipv4Range;
    return prefixLength(range) < prefixLength(ours) || !overlap(range, ours);
  }));
  const text = editConf(conf, []).sections.map(({ text, interface: own, peer, device }) => {
    if (own) return settingsOnly(text);
    const ranges = device ? [] : peer?.allowedIps.filter((range) => routed.has(range)) ?? [];
    return ranges.length > 0
      ? `[Peer]\nPublicKey = ${peer!.pubkey}\nAllowedIPs = ${ranges.join(", ")}\n`
      : "";
  });
  for (const folder of [RUNTIME, runtimeFolder(settings)]) makeFolder(folder, 0o755, false);
  await writeAtomic(quickFile(settings), Buffer.from(text.join(""), "latin1"), {
    mode: 0o600,
    durable: false,
  });
}

export async function raiseInterface(settings: Settings, conf: Conf): Promise<void> {
  await writeQuickFile(settings, conf);
  await run("wg-quick", ["up", quickFile(settings)], { timeout: 120_000 });
}

export async function lowerInterface(settings: Settings, conf: Conf): Promise<void> {
  // The file that raised it, if it is still there, has the hooks that undo what was done.
  if (!statIfThere(quickFile(settings))) await writeQuickFile(settings, conf);
  // An interface that is broken must still be lowered.
  await rememberPeers(settings).catch(() => {});
  await run("wg-quick", ["down", quickFile(settings)], { timeout: 120_000 });
  Deno.removeSync(quickFile(settings));
}
