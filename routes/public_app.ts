// What answers on the internet. It knows the features' public routes and the pages' files, and no route of the dashboard.
import { Hono } from "hono";
import { languageOf, loadLanguage } from "../lib/core/languages/languages.ts";
import { phrase } from "../lib/core/model/phrases.ts";
import {
  messageOf,
  notFound,
  Refusal,
  type RefusalKind,
  unavailable,
  withoutKeys,
} from "../lib/core/model/refusal.ts";
import type { JobRunner } from "../lib/core/store/store.ts";
import { WEB_FEATURES } from "./features.ts";
import { assetRoute, PUBLIC_PREFIX } from "./frame/assets.ts";
import { checked, readBody } from "./frame/input.ts";
import { publicRefusalPage } from "./frame/parts/refusal.tsx";
import { refusalProblem } from "./frame/problem.ts";
import { accepts } from "./frame/reply.ts";
import type { Call, PublicRoute } from "./frame/route.ts";

const MAX_BODY_BYTES = 2048;

export const PUBLIC_ROUTES: readonly PublicRoute[] = [
  {
    method: "GET",
    path: PUBLIC_PREFIX + assetRoute.path,
    handle: (call) => assetRoute.handle(call as unknown as Call),
  },
  ...WEB_FEATURES.flatMap(({ publicRoutes }) => publicRoutes ?? []),
];

/** A refusal of these kinds may name the server's files, which are none of a visitor's business. */
const OWN_TROUBLE: readonly RefusalKind[] = ["broken-file", "unavailable"];

export function createPublicHandler(
  store: JobRunner,
  describe: (store: JobRunner) => Promise<{ url?: string; timezone?: string }>,
): (request: Request) => Promise<Response> {
  const app = new Hono();
  for (const { method, path, body: schema, handle } of PUBLIC_ROUTES) {
    app.on(method, path, async ({ req }) => {
      const body = schema && checked(schema, await readBody(req.raw, { maxBytes: MAX_BODY_BYTES }));
      const { url = "", timezone } = await describe(store);
      const t = await loadLanguage(languageOf(req.raw), timezone);
      return handle({ store, url, t, request: req.raw, body, param: (name) => req.param(name)! });
    });
  }
  app.notFound(() => {
    throw notFound(phrase("There is nothing here. Check that the link was copied whole."));
  });
  app.onError(async (error, { req }) => {
    const isTheirs = error instanceof Refusal && !OWN_TROUBLE.includes(error.kind);
    if (!isTheirs) {
      store.log(`a visitor from the internet could not be served: ${withoutKeys(messageOf(error))}`);
    }
    const refusal = isTheirs
      ? error
      : unavailable(phrase("The server has a problem just now. Your link still works, so try again later."));
    const t = await loadLanguage(languageOf(req.raw));
    return accepts(req.raw, "text/html")
      ? publicRefusalPage(req.raw, t, refusal)
      : refusalProblem(refusal, t);
  });
  return async (request) => await app.fetch(request);
}
