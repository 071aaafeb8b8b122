// Request in, answer out: the door, then the route's schemas, then its handler.
import { type Context, Hono } from "hono";
import { languageOf, loadLanguage } from "../lib/core/languages/languages.ts";
import { isLimited } from "../lib/core/model/community.ts";
import { parseAddress } from "../lib/core/model/ip.ts";
import { identify, requireAdmin } from "../lib/core/model/permissions.ts";
import { inEnglish, phrase, type Translator } from "../lib/core/model/phrases.ts";
import { notFound, quote } from "../lib/core/model/refusal.ts";
import type { Store } from "../lib/core/store/store.ts";
import type { Handler } from "../lib/core/system/http.ts";
import { ALL_WEB } from "./all.ts";
import { assetRoute } from "./frame/assets.ts";
import { isTrustedProxy, requireOwnHost, requireOwnOrigin, sourceAddress } from "./frame/guard.ts";
import { checked, readBody } from "./frame/input.ts";
import { Limits } from "./frame/limits.ts";
import { withParams } from "./frame/page_routes.ts";
import { failureReply } from "./frame/parts/refusal.tsx";
import { problem } from "./frame/problem.ts";
import { accepts } from "./frame/reply.ts";
import type { Call, Route } from "./frame/route.ts";
import { seeOther, showPage } from "./frame/sending.ts";

const features = ALL_WEB;

export const ROUTES: readonly Route[] = [
  assetRoute,
  ...features.flatMap(({ pages = [], api }) => [...pages, ...api?.routes ?? []]),
];

type Env = { Bindings: { socket: string }; Variables: { t?: Translator } };

function translatorFor({ knownSettings }: Store, request: Request, path = ""): Promise<Translator> {
  return loadLanguage(/^\/admin\b/.test(path) ? "en" : languageOf(request), knownSettings?.timezone);
}

/** The parameters of an address, if it fits a route's path. */
function paramsOf(pattern: string, path: string): Record<string, string> | undefined {
  const [wanted, given] = [pattern.split("/"), path.split("/")];
  const fits = wanted.length === given.length &&
    wanted.every((part, at) => part.startsWith(":") ? given[at] : part === given[at]);
  return fits ? Object.fromEntries(wanted.map((part, at) => [part.slice(1), given[at]!])) : undefined;
}

/** `localAddress` is for `serve --local`, where every request is taken to come from that device. */
export function createHandler(store: Store, localAddress?: string): Handler {
  const limits = new Limits(store.now);

  /** `account` is whose limits the request counts against. */
  function admit(
    context: Context<Env>,
    { access, crossSite }: Partial<Route>,
  ): { address: string; account: string } {
    const request = context.req.raw;
    const { settings, community } = store.current;
    requireOwnHost(request, { settings, community }, localAddress !== undefined);
    const socket = parseAddress(context.env.socket) ?? context.env.socket;
    if (request.method !== "GET" && request.method !== "HEAD" && !crossSite) {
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
    const isPage = route.answer.types?.includes("text/html");
    const handle = async (context: Context<Env>, call: Call) => {
      const t = isPage ? await translatorFor(store, call.request, route.path) : call.t;
      context.set("t", t);
      return await (isPage ? showPage({ ...call, t }, route.handle) : route.handle(call));
    };
    app.on(route.method, route.path, (context): Response | Promise<Response> => {
      const actor = admit(context, route);
      const call: Call = {
        store,
        features,
        actor,
        local: localAddress !== undefined,
        request: context.req.raw,
        t: inEnglish,
        query: route.query && checked(route.query, context.req.query()),
        body: undefined,
        param: (name) => context.req.param(name)!,
        openStream: () => limits.openStream(actor.account),
      };
      if (route.light) return route.handle(call);
      if (route.method === "GET") return limits.inTurn(actor.account, "reading", () => handle(context, call));
      limits.countChange(actor.account);
      const { body: schema } = route;
      // The body is read before the turn is taken, so that a slow sender holds nobody up.
      const body = schema
        ? readBody(call.request, route).then((input) => checked(schema, input))
        : Promise.resolve(undefined);
      return body.then((body) =>
        limits.inTurn(actor.account, "changing", () => handle(context, { ...call, body }))
      );
    });
  }

  app.notFound((context) => {
    admit(context, {});
    const { path, method } = context.req;
    const routes = ROUTES.flatMap((route) => {
      const params = paramsOf(route.path, path);
      return params ? [{ ...route, params }] : [];
    });
    const form = ["GET", "HEAD"].includes(method) && routes.find(({ page }) => page);
    if (form) return seeOther(withParams(form.page!, (name) => form.params[name]!));
    const allow = routes.map(({ method }) => method);
    if (allow.length === 0 || accepts(context.req.raw, "text/html")) {
      throw notFound(
        accepts(context.req.raw, "text/html")
          ? phrase("There is no page at this address.")
          : `There is nothing at ${quote(path)}. See /openapi.json.`,
      );
    }
    const methods = [...new Set(allow)].join(", ");
    return problem(405, "Method Not Allowed", `${quote(path)} takes ${methods}, not ${method}.`, undefined, {
      allow: methods,
    });
  });

  app.onError(async (error, context) => {
    const request = context.req.raw;
    const t = accepts(request, "text/html") ? await translatorFor(store, request) : context.get("t");
    return failureReply(store, request, t ?? inEnglish, error);
  });

  return (request, { remoteAddr: { hostname: socket } }) =>
    store.withNextLook(() => app.fetch(request, { socket }));
}
