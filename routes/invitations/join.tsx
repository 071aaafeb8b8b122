// The page behind a link, and what it posts to.
import * as v from "valibot";
import { Join } from "../../islands/join.tsx";
import { Say } from "../../islands/words.tsx";
import { preferredLanguage } from "../../lib/core/languages/languages.ts";
import { APPS, type System, systemOf } from "../../lib/core/model/apps.ts";
import { askForHelp, showInvitation, useInvitation } from "../../lib/features/invitations/jobs.ts";
import type { JoinView } from "../../lib/features/invitations/joining.ts";
import { replyConfig } from "../core/api/config_answer.ts";
import { assets, PUBLIC_PREFIX } from "../frame/assets.ts";
import { Document, Island, LanguageSwitch, sendDocument } from "../frame/parts/document.tsx";
import { accepts, download, json, reply, TEXT } from "../frame/reply.ts";
import type { PublicCall, PublicRoute } from "../frame/route.ts";
import { Pubkey } from "../frame/schemas.ts";
import { seeOther } from "../frame/sending.ts";

function pageFor({ request, t }: PublicCall, view: JoinView, path: string): Response {
  const chosen = new URL(request.url).searchParams.get("for") ?? "";
  const system = Object.hasOwn(APPS, chosen)
    ? chosen as System
    : systemOf(request.headers.get("user-agent")) ?? "Android";
  // The home page is another site, which knows nothing of the switch on this one.
  const isSwitched = t.language !== preferredLanguage(request.headers.get("accept-language"));
  const dashboard = isSwitched ? `${view.dashboard}?lang=${t.language}` : view.dashboard;
  // A messenger shows the title in its preview, so that has no name in it.
  const document = (
    <Document t={t} title={t("Your invitation")} prefix={PUBLIC_PREFIX}>
      <main class="join">
        <img src={PUBLIC_PREFIX + assets.icon} alt="" width="48" height="48" />
        <h1>
          <Say text="Welcome, {name}" values={{ name: <bdi>{view.name}</bdi> }} />
        </h1>
        <p class="lead">
          {t(
            "These steps connect you to {tld}, a private network. They are for this kind of device: {device}.",
            { tld: view.community, device: t(APPS[system].title) },
          )}
        </p>
        <Island name="Join" of={Join} props={{ ...view, dashboard, path, system }} />
        <nav class="hint" aria-label={t("Steps for another device:")}>
          {t("Steps for another device:")}
          {Object.entries(APPS).filter(([other]) => other !== system).map(([other, { title }]) => (
            <a key={other} href={`${path}?for=${other}`}>{t(title)}</a>
          ))}
        </nav>
        <LanguageSwitch at={new URL(request.url)} />
      </main>
    </Document>
  );
  return sendDocument(request, document, { secret: true });
}

function textFor({ state, community, filename, expires, dashboard }: JoinView, link: string): string {
  if (state !== "invited") {
    return `This link has been used, and its device has ${
      state === "connected" ? "connected" : "not connected yet"
    }.
Once the tunnel is up, open ${dashboard}
If the config is lost, ask for a new link: curl -X POST ${link}/help
`;
  }
  return `You are invited to ${community}. This link works once, until ${expires}.

  (umask 077; curl --fail -X POST -o ${filename} ${link})
  sudo wg-quick up ./${filename}

Then open ${dashboard}
To make the key yourself, add --data-urlencode pubkey=KEY, and put your private key into the file.
`;
}

function pathOf({ param }: PublicCall): string {
  return `${PUBLIC_PREFIX}/${encodeURIComponent(param("secret"))}`;
}

const using: PublicRoute<{ pubkey?: string }> = {
  method: "POST",
  path: `${PUBLIC_PREFIX}/:secret`,
  body: v.object({ pubkey: Pubkey }),
  async handle({ store, request, param, body }) {
    const done = await useInvitation(store, param("secret"), body.pubkey);
    const { config, filename } = done.result[0]!;
    // As text/plain, Android would save it as .conf.txt, which the app refuses.
    return accepts(request, "text/html")
      ? download(config, "application/octet-stream", filename, 201)
      : replyConfig(request, done, 201);
  },
};

export const joinRoutes: readonly PublicRoute[] = [
  {
    method: "GET",
    path: `${PUBLIC_PREFIX}/:secret`,
    async handle(call) {
      const { store, request, param } = call;
      const view = await showInvitation(store, param("secret"));
      if (accepts(request, "text/html")) return pageFor(call, view, pathOf(call));
      if (accepts(request, "application/json")) return json(view);
      return reply(textFor(view, call.url + pathOf(call)), TEXT);
    },
  },
  using as PublicRoute,
  { method: "GET", path: `${PUBLIC_PREFIX}/:secret/help`, handle: (call) => seeOther(pathOf(call)) },
  {
    method: "POST",
    path: `${PUBLIC_PREFIX}/:secret/help`,
    async handle(call) {
      await askForHelp(call.store, call.param("secret"));
      return reply("Whoever invited you will see that you need a new link.\n", TEXT, 303, {
        location: pathOf(call),
      });
    },
  },
];
