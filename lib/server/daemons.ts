// Keeps nginx and the services' daemons running, and answers nginx's question about each visitor.
import { dateNewMembers } from "../actions/services.ts";
import { keepDaemon, runtimeFolder, stopDaemon } from "../daemons/daemon.ts";
import { parseAddress } from "../model/ip.ts";
import type { Visitor } from "../model/visitors.ts";
import type { Settings } from "../settings/settings.ts";
import type { Store } from "../store/store.ts";
import { removeIfThere, statIfThere } from "../system/files.ts";
import { accounts } from "../system/processes.ts";
import { admit, admitRequest } from "../web/admission.ts";
import { DAEMONS, wantedDaemons } from "../web/gateway.ts";
import { authSocket, NGINX } from "../web/nginx.ts";
import { VisitRecorder } from "../web/open_visits.ts";
import type { Chore } from "./keeper.ts";

export function visitorHeaders({ user, domain }: Visitor): Record<string, string> {
  return { "remote-user": user, "remote-device": domain };
}

function serveAuth(store: Store, settings: Settings): Deno.HttpServer {
  const path = authSocket(settings);
  removeIfThere(path);
  const recorder = new VisitRecorder(settings);
  const server = Deno.serve({ path, onListen: () => {} }, ({ url, headers }) => {
    const query = new URL(url).searchParams;
    const field = (name: string) => query.get(name) ?? "";
    const { settings, community } = store.readOrLastGood().snapshot;
    const visit = {
      domain: field("name"),
      upstream: field("upstream"),
      address: parseAddress(field("address")) ?? "",
    };
    const request = {
      method: headers.get("x-method") ?? "",
      path: (headers.get("x-path") ?? "").split("?")[0]!,
      headers,
    };
    const visitor = admit(settings, community, visit, store.now());
    if (!visitor || !admitRequest(settings, community, visit, visitor, request)) {
      return new Response(null, { status: 403 });
    }
    recorder.record({ ...visit, port: Number(field("port")), serial: field("serial"), user: visitor.user });
    return new Response(null, { headers: visitorHeaders(visitor) });
  });
  Deno.chownSync(path, null, accounts().find(({ name }) => name === "www-data")?.gid ?? null);
  Deno.chmodSync(path, 0o660);
  return server;
}

export function daemonChores(store: Store): Chore[] {
  const starts = new Map(DAEMONS.map((daemon) => [daemon, { count: 0, at: 0 }]));
  let auth: Deno.HttpServer | undefined;
  const dating = { name: "members", every: 500, run: () => dateNewMembers(store) };
  return [
    dating,
    ...DAEMONS.map((daemon) => ({
      name: daemon.name,
      every: 1000,
      async run() {
        const { settings, community } = store.readOrLastGood().snapshot;
        const isWanted = !settings.follows && wantedDaemons(community).includes(daemon);
        if (!isWanted) return void starts.set(daemon, { count: 0, at: 0 });
        if (
          daemon === NGINX && statIfThere(runtimeFolder(settings)) &&
          (!auth || !statIfThere(authSocket(settings)))
        ) {
          await auth?.shutdown().catch(() => {});
          auth = serveAuth(store, settings);
        }
        await keepDaemon(settings, daemon, starts.get(daemon)!);
      },
    })),
  ];
}

export async function stopDaemons(settings: Settings): Promise<void> {
  await Promise.all(
    DAEMONS.filter(({ name }) => statIfThere(runtimeFolder(settings, name))).map((daemon) =>
      stopDaemon(settings, daemon)
    ),
  );
}
