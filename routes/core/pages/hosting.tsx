// The page of a member's names. All that is on it comes from features.
import { readAs } from "../../../lib/core/actions/plan.ts";
import { requireUnlimited } from "../../../lib/core/model/permissions.ts";
import { pageAt, sectionsAt } from "../../frame/page_routes.ts";
import { page } from "../../frame/parts/page.tsx";
import type { Call } from "../../frame/route.ts";

async function hostingPage(call: Call): Promise<Response> {
  const { t } = call;
  const { caller, settings: { tld } } = readAs(call.store, call.actor);
  requireUnlimited(caller);
  return page(
    call,
    { title: t("Hosting"), tab: "/hosting" },
    <>
      <h1>{t("Hosting")}</h1>
      <p class="lead">
        {t("Share an app that runs on one of your devices. Every name that ends in {name} is yours.", {
          name: `${caller.device!.user}.${tld}`,
        })} {caller.admin && t("As an admin, you manage all other names too.")}
      </p>
      <div class="card flush">{await sectionsAt("hosting", call)}</div>
    </>,
  );
}

export const { view: hostingRoute, form: hostingForm } = pageAt("/hosting", hostingPage);
