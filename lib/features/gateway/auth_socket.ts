// Answers nginx's question about each visitor.
import { parseAddress } from "../../core/model/ip.ts";
import type { SocketHandler } from "../../core/processes/socket_keeper.ts";
import type { Store } from "../../core/store/store.ts";
import { admit, visitorHeaders } from "./admission.ts";
import { servedHost } from "./host.ts";
import { recordVisit } from "./jobs.ts";
import { noticeFor } from "./notice.ts";

export function authHandler(store: Store): SocketHandler {
  /** The connections that are on the list already, so that only the first request of each waits for that. */
  const recorded = new Set<string>();
  const answer = async (asked: Request) => {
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
    const open = { ...visit, port: Number(field("port")), serial: field("serial"), user: visitor.user };
    const key = JSON.stringify(open);
    if (!recorded.has(key) && !await recordVisit(store, open)) return new Response(null, { status: 403 });
    if (recorded.add(key).size > 2000) recorded.clear();
    const pass = host.passFor?.(settings, visitor) ?? "";
    return new Response(null, { headers: { ...visitorHeaders(visitor), "wagonet-pass": pass } });
  };
  return (request) => store.withNextLook(() => answer(request));
}
