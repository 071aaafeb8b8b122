// What wagonet answers under a service's name. nginx passes these requests on, and tells who made them.
import { languageOf, loadLanguage } from "../../lib/core/languages/languages.ts";
import { dashboardUrl } from "../../lib/core/server/trusted_names.ts";
import type { Store } from "../../lib/core/store/store.ts";
import { encodeName, PAGES_PREFIX, visitOf } from "../../lib/features/services/mod.ts";
import { ALL_WEB } from "../all.ts";
import { assetRoute } from "../frame/assets.ts";
import { Limits } from "../frame/limits.ts";
import { failureReply } from "../frame/parts/refusal.tsx";
import { internalError } from "../frame/problem.ts";
import type { Call } from "../frame/route.ts";
import { showPage } from "../frame/sending.ts";
import type { ServiceWeb } from "./mod.ts";
import { setupPage } from "./setup.tsx";

const features: readonly ServiceWeb[] = ALL_WEB;
const OWN_PAGES = new Map(features.flatMap(({ gatewayPages = {} }) => Object.entries(gatewayPages)));

/** The request as the client made it, but for its body, which a copy could lose. */
function asSent(request: Request): Request {
  const { headers } = request;
  const path = (headers.get("x-path") ?? "/").replace(/^\/+/, "/").replace(/[^!-~]/g, encodeName);
  return Object.defineProperty(request, "url", { value: `https://${headers.get("host")}${path}` });
}

export function createServiceHandler(store: Store): (request: Request) => Promise<Response> {
  const limits = new Limits(store.now);

  async function answer(passed: Request): Promise<Response> {
    const request = asSent(passed);
    const away = { dashboard: dashboardUrl(store.current).slice(0, -1), prefix: PAGES_PREFIX };
    const t = await loadLanguage(languageOf(request), store.current.settings.timezone);
    try {
      const { service, member, address, target } = visitOf(store, request);
      const asset = target.startsWith(`${PAGES_PREFIX}/assets/`) ? target.split("/")[3]! : undefined;
      const call: Call = {
        store,
        features,
        request,
        t,
        away,
        actor: { address },
        local: false,
        query: undefined,
        body: undefined,
        param: () => asset!,
        openStream: () => limits.openStream(member.name),
      };
      return await (asset
        ? assetRoute.handle(call)
        : showPage(call, OWN_PAGES.get(service.name) ?? setupPage));
    } catch (error) {
      return failureReply(store, request, t, error as Error, away);
    }
  }

  return (request) => answer(request).catch((error) => internalError(store, error));
}
