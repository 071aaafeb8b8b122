// The page for a visitor whom nginx has turned away, or whose app does not answer. It is served under the site's own
// name, where the dashboard's stylesheet is not to be had.
import { createHash } from "node:crypto";
import { loadLanguage, preferredLanguage } from "../../core/languages/languages.ts";
import { isLimited } from "../../core/model/community.ts";
import { personName } from "../../core/model/display_names.ts";
import { escapeHtml } from "../../core/model/format.ts";
import { memberOfName } from "../../core/model/lookup.ts";
import { type Visitor, visitorAt } from "../../core/model/visitors.ts";
import { dashboardUrl, shownName } from "../../core/server/trusted_names.ts";
import type { State } from "../../core/state.ts";
import { admit, type Visit } from "./admission.ts";
import { servedHost } from "./host.ts";

const STYLE = ":root { color-scheme: light dark; background: light-dark(#f6f5f1, #111615) } " +
  "main { max-width: 32rem; margin: 20vh auto; padding: 1rem; font: 1rem/1.5 system-ui, sans-serif; overflow-wrap: anywhere }";

const HEADERS = {
  "cache-control": "no-store",
  "content-security-policy": `default-src 'none'; style-src 'sha256-${
    createHash("sha256").update(STYLE).digest("base64")
  }'; frame-ancestors 'none'`,
};

/** Only a member's own device is told the admins' names, or whose device a site of the whole community runs on. */
function whomToAsk(
  { community }: State,
  visit: Visit,
  visitor: Visitor | undefined,
  isDown: boolean,
): string[] {
  const isMember = visitor?.device && !isLimited(visitor.device);
  const runsOn = isDown && isMember ? servedHost(community, visit.domain)?.runsOn : undefined;
  const owner = memberOfName(community, visit.domain) ?? (runsOn && memberOfName(community, runsOn));
  if (owner) return [owner];
  if (isMember) {
    return [
      ...community.members.values().filter(({ admin, enabled }) => admin && enabled).map(({ name }) => name)
        .take(3),
    ];
  }
  return visitor?.device ? [visitor.device.user] : [];
}

/** `reason` is closed, down or unable. For the last one nginx takes the status from this, and for the others only the body. */
export async function noticeFor(
  state: State,
  visit: Visit,
  reason: string,
  request: Request,
  now: number,
): Promise<Response> {
  const t = await loadLanguage(preferredLanguage(request.headers.get("accept-language")));
  const visitor = visitorAt(state.community, visit.address, now);
  const isDown = reason === "down";
  const names = whomToAsk(state, visit, visitor, isDown);
  const site = shownName(state, visit.domain);
  const host = servedHost(state.community, visit.domain);
  const lacksData = reason === "unable" && visitor && host?.lacksData?.(state.settings, visitor);
  const mayMend = visitor?.device && !isLimited(visitor.device) &&
    (state.community.members.get(visitor.user)?.admin ||
      memberOfName(state.community, host?.runsOn ?? "") === visitor.user);
  const diagnosis = isDown && mayMend ? await host?.diagnose?.(state.settings) : undefined;
  const status = reason !== "unable" ? 200 : lacksData ? 503 : 507;
  const [title, cause] = isDown
    ? [
      t("{site} is not answering", { site }),
      diagnosis ? t(diagnosis) : t("The device or the app behind it may be switched off. Try again later."),
    ]
    : lacksData
    ? [
      t("{site} is not answering", { site }),
      t("The server cannot find your data. Its disk may not be connected. This service waits until it is back."),
    ]
    : reason === "unable"
    ? [t("That did not work"), t("There is no room for this. Your storage or the server's disk is full.")]
    : admit(state, visit, now)
    ? [t("That did not work"), t("{site} is open to you, but does not allow this request.", { site })]
    : [t("{site} is not open to you", { site }), t("Its owner or an admin has not let this device in.")];
  const help = names.length > 0
    ? t("For help, ask {names}.", {
      names: new Intl.ListFormat(t.locale, { type: "disjunction" }).format(
        names.map((name) => personName(state.community, name)),
      ),
    })
    : t("For help, ask the person who gave you this address.");
  if (!request.headers.get("accept")?.includes("text/html")) {
    return new Response(`${title}\n${cause} ${help}\n`, { status, headers: HEADERS });
  }
  const home = visitor?.device
    ? `<p><a href="${dashboardUrl(state)}">${escapeHtml(t("Back to the home page"))}</a></p>`
    : "";
  const html = `<!doctype html>
<html lang="${t.language}">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(title)}</title>
<style>${STYLE}</style>
<main><h1>${escapeHtml(title)}</h1><p>${escapeHtml(cause)}</p><p>${escapeHtml(help)}</p>${home}</main>
</html>
`;
  return new Response(html, { status, headers: { ...HEADERS, "content-type": "text/html; charset=utf-8" } });
}
