// Request in, answer out: the door, then the route's schemas, then its handler.
import { type Context, Hono } from "hono";
import { isLimited } from "../lib/model/community.ts";
import { parseAddress } from "../lib/model/ip.ts";
import { identify, requireAdmin } from "../lib/model/permissions.ts";
import { quote, Refusal, withoutKeys } from "../lib/model/refusal.ts";
import type { Handler } from "../lib/server/listeners.ts";
import type { Store } from "../lib/store/store.ts";
import { healthRoute, openApiRoute } from "./api/about.ts";
import { accessRoutes } from "./api/access.ts";
import { acmeRoutes } from "./api/acme.ts";
import { adminRoutes } from "./api/admin.ts";
import { beyondRoutes } from "./api/beyond.ts";
import { certificateRoutes } from "./api/certificates.ts";
import { checkRoutes } from "./api/check.ts";
import { deviceRoutes } from "./api/devices.ts";
import { diagnosticRoutes } from "./api/diagnostics.ts";
import { dnsRoutes } from "./api/dns.ts";
import { liveRoutes } from "./api/live.ts";
import { serviceRoutes } from "./api/services.ts";
import { siteRoutes } from "./api/sites.ts";
import { assetRoute } from "./assets.ts";
import { isTrustedProxy, requireOwnHost, requireOwnOrigin, sourceAddress } from "./guard.ts";
import { checked, readBody } from "./input.ts";
import { Limits } from "./limits.ts";
import { refusalPage } from "./pages/refusal.tsx";
import { pageRoutes } from "./pages/routes.ts";
import { problem, refusalProblem } from "./problem.ts";
import { accepts } from "./reply.ts";
import type { Call, Route, RouteGroup } from "./route.ts";

/** What /openapi.json describes. The pages and their forms are for browsers, and are left out. */
export const API: readonly RouteGroup[] = [
  { tag: "devices", description: "Devices and their configs.", routes: deviceRoutes },
  { tag: "members", description: "Members and their devices, for admins.", routes: adminRoutes },
  { tag: "activity", description: "The directory, live figures and metrics.", routes: liveRoutes },
  { tag: "certificates", description: "The root and devices' certificates.", routes: certificateRoutes },
  { tag: "access", description: "Rules, aliases and the server's hooks.", routes: accessRoutes },
  { tag: "dns", description: "Records, filtering and the query log.", routes: dnsRoutes },
  { tag: "sites", description: "Sites and forward authentication.", routes: siteRoutes },
  { tag: "links", description: "Links, exits and other servers.", routes: beyondRoutes },
  { tag: "services", description: "Services and mail aliases.", routes: serviceRoutes },
  { tag: "acme", description: "Certificates for ACME clients (RFC 8555).", routes: acmeRoutes },
  { tag: "diagnostics", description: "Network tools and speed tests.", routes: diagnosticRoutes },
  {
    tag: "server",
    description: "The server's health, and this description.",
    routes: [...checkRoutes, healthRoute, openApiRoute(() => API)],
  },
];

export const ROUTES: readonly Route[] = [...pageRoutes, assetRoute, ...API.flatMap(({ routes }) => routes)];

type Env = { Bindings: { socket: string } };

/** `localAddress` is for `serve --local`, where every request is taken to come from that device. */
export function createHandler(store: Store, localAddress?: string): Handler {
  const limits = new Limits(store.now);

  /** `account` is whose limits the request counts against. */
  function admit(context: Context<Env>, access: Route["access"]): { address: string; account: string } {
    const request = context.req.raw;
    const { settings, community } = store.readOrLastGood().snapshot;
    requireOwnHost(request, settings, community.serverAddresses, localAddress !== undefined);
    const socket = parseAddress(context.env.socket) ?? context.env.socket;
    if (request.method !== "GET" && request.method !== "HEAD") {
      requireOwnOrigin(request, isTrustedProxy(settings, socket));
    }
    const address = localAddress ?? sourceAddress(request, settings, socket);
    if (access !== "anyone") {
      const caller = identify(community, address, store.now());
      if (access === "admin") requireAdmin(caller);
    }
    const device = community.byAddress.get(address);
    // A guest must not be able to use up their host's share.
    return {
      address,
      account: !device ? "all strangers" : isLimited(device) ? `${device.user}, limited` : device.user,
    };
  }

  const app = new Hono<Env>();
  for (const route of ROUTES) {
    app.on(route.method, route.path, (context): Response | Promise<Response> => {
      const actor = admit(context, route.access);
      const call: Call = {
        store,
        actor,
        local: localAddress !== undefined,
        request: context.req.raw,
        query: route.query && checked(route.query, context.req.query()),
        body: undefined,
        param: (name) => context.req.param(name)!,
        openStream: () => limits.openStream(actor.account),
      };
      if (route.light) return route.handle(call);
      if (route.method === "GET") return limits.inTurn(actor.account, "reading", () => route.handle(call));
      limits.countChange(actor.account);
      const { body: schema } = route;
      // The body is read before the turn is taken, so that a slow sender holds nobody up.
      const body = schema
        ? readBody(call.request, route).then((input) => checked(schema, input))
        : Promise.resolve(undefined);
      return body.then((body) =>
        limits.inTurn(actor.account, "changing", () => route.handle({ ...call, body }))
      );
    });
  }

  app.notFound((context) => {
    admit(context, undefined);
    const { path, method } = context.req;
    const allow = ROUTES.filter((route) => app.router.match(route.method, path)[0].length > 0).map((route) =>
      route.method
    );
    if (allow.length === 0) {
      throw new Refusal("not-found", `There is nothing at ${quote(path)}. See /openapi.json.`);
    }
    const methods = [...new Set(allow)].join(", ");
    return problem(405, "Method Not Allowed", `${quote(path)} takes ${methods}, not ${method}.`, undefined, {
      allow: methods,
    });
  });

  app.onError((error, { req }) => {
    if (error instanceof Refusal) {
      return accepts(req.raw, "text/html") ? refusalPage(req.raw, error) : refusalProblem(error);
    }
    store.log(`internal error: ${withoutKeys(error.stack ?? error.message)}`);
    return problem(
      500,
      "Internal Server Error",
      "Something went wrong in wagonet. The server's log says what.",
    );
  });

  return (request, info) => store.withOneLook(() => app.fetch(request, { socket: info.remoteAddr.hostname }));
}
