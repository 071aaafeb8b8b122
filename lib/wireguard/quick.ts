// Raises and lowers the interface with stock wg-quick, so that the operator's hooks, MTU and routes all apply.
import { join } from "node:path";
import { Buffer } from "node:buffer";
import { isIpv6, overlap, prefixLength } from "../model/ip.ts";
import type { Settings } from "../settings/settings.ts";
import { run } from "../system/command.ts";
import { statIfThere, writeAtomic } from "../system/files.ts";
import type { Conf } from "./conf.ts";
import { editConf } from "./edit.ts";
import { CachedFile } from "../system/cached_file.ts";

function quickFile(settings: Settings): string {
  return join(settings.paths.run, `${settings.interface}.conf`);
}

/**
 * wg-quick is bash, and starts a process for every address. So it is given [Interface] and only those peers that
 * are not wagonet's and need a route; the reconcile adds the rest. It also means that SaveConfig never reaches the real file.
 */
async function writeQuickFile(settings: Settings, conf: Conf): Promise<void> {
  const { ipv4Range, ipv6Range } = settings.network;
  const routed = new Set(conf.community.otherRanges.filter((range) => {
    const ours = isIpv6(range) ? ipv6Range : ipv4Range;
    return prefixLength(range) < prefixLength(ours) || !overlap(range, ours);
  }));
  const text = editConf(conf, []).sections.map(({ text, interface: own, peer, device }) => {
    if (own) return text;
    const ranges = device ? [] : peer?.allowedIps.filter((range) => routed.has(range)) ?? [];
    return ranges.length > 0
      ? `[Peer]\nPublicKey = ${peer!.pubkey}\nAllowedIPs = ${ranges.join(", ")}\n`
      : "";
  });
  const bytes = Buffer.from(text.join(""), "latin1");
  if (!new CachedFile(quickFile(settings)).holds(bytes)) {
    await writeAtomic(quickFile(settings), bytes, { mode: 0o600, durable: false });
  }
}

export async function raiseInterface(settings: Settings, conf: Conf): Promise<void> {
  await writeQuickFile(settings, conf);
  await run("wg-quick", ["up", quickFile(settings)], { timeout: 120_000 });
}

export async function lowerInterface(settings: Settings, conf: Conf): Promise<void> {
  // The file that raised it, if it is still there, has the hooks that undo what was done.
  if (!statIfThere(quickFile(settings))) await writeQuickFile(settings, conf);
  await run("wg-quick", ["down", quickFile(settings)], { timeout: 120_000 });
  // On a read-only disk it stays, which does no harm.
  await Deno.remove(quickFile(settings)).catch(() => {});
}
