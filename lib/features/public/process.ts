// The public process. It answers strangers, gets no state, and can act only on the invitation whose secret it is shown.
import {
  type Child,
  childDaemon,
  childSocket,
  controlSocket,
  makeSocketFolder,
} from "../../core/processes/child.ts";
import { draftPath, type SocketHandler, SocketKeeper } from "../../core/processes/socket_keeper.ts";
import { runtimeFolder } from "../../core/settings/settings.ts";
import type { State } from "../../core/state.ts";
import type { JobRunner } from "../../core/store/store.ts";
import { FRONT_OWNER } from "./front.ts";
import { publicUrl } from "./settings.ts";

const PUBLIC_ID = 60_902;

const DAEMON = childDaemon("public-pages", false);

export const hasFront = ({ settings }: State) => publicUrl(settings) !== undefined;

/** `loadHandler` gives what answers the visitors from the internet. */
export function publicProcess(loadHandler: (link: JobRunner) => Promise<SocketHandler>): Child {
  return {
    role: "public",
    id: PUBLIC_ID,
    daemon: DAEMON,
    isWanted: (state) => !state.settings.copyOf && hasFront(state),
    permissions(settings) {
      const runtime = runtimeFolder(settings);
      const sockets = [
        controlSocket(runtime, { daemon: DAEMON }),
        draftPath(childSocket(runtime, "public"), 1),
      ];
      return { more: [`--allow-net=${sockets.map((path) => `unix:${path}`).join()}`] };
    },
    prepare: (settings) => makeSocketFolder(settings, "public", FRONT_OWNER, PUBLIC_ID),
    async serve(link, _program, runtime) {
      new SocketKeeper().open(childSocket(runtime, "public"), await loadHandler(link));
    },
  };
}
