// The web process: it serves members the pages, the API, ACME, the sign-in and their files.
import type { Feature } from "../feature.ts";
import type { Child } from "../processes/child.ts";
import { runtimeFolder } from "../settings/settings.ts";
import { unprivileged } from "../system/privilege.ts";
import { WEB_DAEMON, WEB_ID } from "./web_daemon.ts";

export const WEB: Child = {
  role: "web",
  id: WEB_ID,
  daemon: WEB_DAEMON,
  isWanted: () => true,
  permissions: (settings) => ({
    // It asks how full the data's disks are, and cannot enter a member's folder there.
    read: [runtimeFolder(settings), settings.paths.data, "/etc/resolv.conf"],
    // Deno counts connecting to a daemon's socket as writing. The account can write only to its own folders there.
    write: [runtimeFolder(settings)],
    // It asks a site's app why that does not answer, and a linked server for news. bash only checks a hook's syntax.
    more: ["--allow-net", "--allow-sys=networkInterfaces,statfs,cpus", "--allow-run=ip,bash"],
  }),
  serve: async (link, program) =>
    await (await unprivileged(() => import("./serve_web.ts"))).serveWeb(link, program),
};

export function childrenOf(features: readonly Feature[]): Child[] {
  return [WEB, ...features.flatMap(({ children = [] }: Feature) => children)];
}
