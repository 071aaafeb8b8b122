// Answers nginx's question about each visitor.
import { parseAddress } from "../../core/model/ip.ts";
import type { Settings } from "../../core/settings/settings.ts";
import type { Store } from "../../core/store/store.ts";
import { admit, visitorHeaders } from "./admission.ts";
import { servedHost } from "./host.ts";
import { noticeFor } from "./notice.ts";
import { VisitRecorder } from "./open_visits.ts";
import type { SocketHandler } from "./sockets.ts";

export function authHandler(store: Store, settings: Settings): SocketHandler {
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
      return noticeFor(store.current, visit, field("notice"), asked, store.now());
    }
    const request = {
      method: headers.get("x-method") ?? "",
      path: (headers.get("x-path") ?? "").split("?")[0]!,
      headers,
    };
    const visitor = admit(store.current, visit, store.now(), request);
    if (!visitor) return new Response(null, { status: 403 });
    const host = servedHost(store.current.community, visit.domain)!;
    const { settings } = store.current;
    // nginx takes only 401 and 403 for refusals. For this one, it asks again for the status and the reason.
    if (host.lacksData?.(settings, visitor) || host.lacksRoom?.(settings, visitor, request)) {
      return new Response(null, { status: 401 });
    }
    recorder.record({ ...visit, port: Number(field("port")), serial: field("serial"), user: visitor.user });
    const pass = host.passFor?.(settings, visitor) ?? "";
    return new Response(null, { headers: { ...visitorHeaders(visitor), "wagonet-pass": pass } });
  };
  return (request) => store.withNextLook(() => answer(request));
}
