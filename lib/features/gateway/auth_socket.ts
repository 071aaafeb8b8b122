// Answers nginx's question about each visitor.
import { parseAddress } from "../../core/model/ip.ts";
import type { Settings } from "../../core/settings/settings.ts";
import type { Store } from "../../core/store/store.ts";
import { removeIfThere } from "../../core/system/files.ts";
import { accounts } from "../../core/system/processes.ts";
import { admit, visitorHeaders } from "./admission.ts";
import { authSocket } from "./nginx.ts";
import { noticeFor } from "./notice.ts";
import { VisitRecorder } from "./open_visits.ts";

export function serveAuth(store: Store, settings: Settings): Deno.HttpServer {
  const path = authSocket(settings);
  removeIfThere(path);
  const recorder = new VisitRecorder(settings);
  const answer = (asked: Request) => {
    const { url, headers } = asked;
    const query = new URL(url).searchParams;
    const field = (name: string) => query.get(name) ?? "";
    const visit = {
      domain: field("name"),
      upstream: field("upstream"),
      address: parseAddress(field("address")) ?? "",
    };
    if (query.has("notice")) {
      return noticeFor(store.current, visit, field("notice") === "down", asked, store.now());
    }
    const request = {
      method: headers.get("x-method") ?? "",
      path: (headers.get("x-path") ?? "").split("?")[0]!,
      headers,
    };
    const visitor = admit(store.current, visit, store.now(), request);
    if (!visitor) return new Response(null, { status: 403 });
    recorder.record({ ...visit, port: Number(field("port")), serial: field("serial"), user: visitor.user });
    return new Response(null, { headers: visitorHeaders(visitor) });
  };
  const server = Deno.serve(
    { path, onListen: () => {} },
    (request) => store.withNextLook(() => answer(request)),
  );
  Deno.chownSync(path, null, accounts().find(({ name }) => name === "www-data")?.gid ?? null);
  Deno.chmodSync(path, 0o660);
  return server;
}
