// An interface that is raised anew has lost its sessions, and does not know where the devices are. They notice that only
// after 15 seconds of sending in vain, which is longer than a name lookup waits. So the server calls them first.
import { runtimeFolder, type Settings } from "../settings/settings.ts";
import { run } from "../system/command.ts";
import { readTextIfThere, removeIfThere, statIfThere } from "../system/files.ts";
import { showInterface } from "./live.ts";

/** WireGuard uses a session for this long at most. After that, a device shakes hands again by itself. */
const SESSION_MS = 180_000;

/** It is in memory, so that no device's whereabouts reach the disk. */
function listPath(settings: Settings): string {
  return runtimeFolder(settings, "recent-peers");
}

/** Call it right before the interface is lowered. */
export async function rememberPeers(settings: Settings): Promise<void> {
  const lines = (await showInterface(settings.interface)).peers.values()
    .filter(({ endpoint, handshake }) => endpoint && (handshake ?? 0) > Date.now() - SESSION_MS)
    .map(({ pubkey, endpoint }) => `${pubkey} ${endpoint}\n`);
  Deno.writeTextFileSync(listPath(settings), [...lines].join(""), { mode: 0o600 });
}

/** Call it once the interface has its peers again. Turning a keepalive on sends one at once, and that starts a handshake. */
export async function recallPeers(settings: Settings): Promise<void> {
  const path = listPath(settings);
  const written = statIfThere(path)?.mtime;
  if (!written || Deno.permissions.querySync({ name: "run" }).state !== "granted") return;
  const lines = Date.now() - written.getTime() < SESSION_MS ? readTextIfThere(path)!.split("\n") : [];
  removeIfThere(path);
  const { peers } = await showInterface(settings.interface);
  const silent = lines.map((line) => line.split(" ")).filter(([pubkey]) => {
    const peer = peers.get(pubkey!);
    return peer && !peer.endpoint && peer.keepalive === 0;
  });
  // `wg addconf` would take their addresses away.
  const setAll = async (values: (endpoint: string) => string[]) => {
    for (let start = 0; start < silent.length; start += 500) {
      const words = silent.slice(start, start + 500).flatMap(([key, at]) => ["peer", key!, ...values(at!)]);
      await run("wg", ["set", settings.interface, ...words]);
    }
  };
  await setAll((endpoint) => ["endpoint", endpoint, "persistent-keepalive", "25"]);
  await setAll(() => ["persistent-keepalive", "off"]);
}
