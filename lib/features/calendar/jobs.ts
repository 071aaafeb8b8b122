// The calendar's job.
import { lchownSync } from "node:fs";
import { job } from "../../core/processes/job.ts";
import { WEB_ID } from "../../core/server/web_daemon.ts";
import { runtimeFolder } from "../../core/settings/settings.ts";
import { hasAccount } from "../../core/system/processes.ts";

export const openRadicale = job(
  "open Radicale's socket",
  "Lets the web process connect to Radicale as nginx does, to hand it a member's import.",
  [],
  (store) => {
    const path = runtimeFolder(store.current.settings, "radicale/http.sock");
    // nginx connects by the socket's group, and Radicale holds it open, so its owner is free for this.
    // The folder is Radicale's, so a link in the socket's place is not followed.
    const { isSocket, gid } = Deno.lstatSync(path);
    if (isSocket && hasAccount(WEB_ID)) lchownSync(path, WEB_ID, gid!);
    return path;
  },
);
