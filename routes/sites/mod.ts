// The API of sites, and forward authentication.
import * as v from "valibot";
import { Refusal } from "../../lib/core/model/refusal.ts";
import { visitorHeaders } from "../../lib/features/gateway/mod.ts";
import * as actions from "../../lib/features/sites/actions.ts";
import { listClosedPorts, openPort } from "../../lib/features/sites/ports.ts";
import { SCHEMES } from "../../lib/features/sites/site.ts";
import { identifyVisitor, listOpenSites } from "../../lib/features/sites/visiting.ts";
import { changeAnswer, changeRoute, ownAndAllRoutes, readRoute } from "../frame/api_routes.ts";
import { reply, TEXT } from "../frame/reply.ts";
import { route, type WebFeature } from "../frame/route.ts";
import { flag, text, Texts, words } from "../frame/schemas.ts";
import { openSitesSection, siteForms, sitesSection } from "./page.tsx";
import { closedPortsSection, openPortForm } from "./ports.tsx";

const Site = v.object({
  domain: v.string(),
  url: v.string(),
  to: v.string(),
  address: v.nullable(v.string()),
  port: v.number(),
  scheme: v.picklist(SCHEMES),
  audience: v.nullable(Texts),
  site_only: v.boolean(),
  loopback: v.boolean(),
});
const Port = v.object({ device: v.string(), port: v.number(), site: v.nullable(v.string()) });
const To = text(
  "A device and a port, like pc.alice:8080, perhaps after https:// or grpc://. It may also be an address in a network behind a device, and for admins the server, like hub:8096.",
);
const Audience = v.optional(words("me (the default), community, or members' and devices' names."));
const SiteOnly = v.optional(
  flag("Closes the app's own port, so that the site is the only way in. Default: false."),
);
const SITE_ANSWER = changeAnswer("site", Site);

const routes = [
  ...ownAndAllRoutes("sites", Site, actions.listSites),
  readRoute("/api/open-sites", {
    summary: "The sites that the calling device may visit",
    fields: {
      sites: v.array(v.object({ domain: v.string(), url: v.string(), user: v.nullable(v.string()) })),
    },
    read: ({ store, actor }) => ({ sites: listOpenSites(store, actor) }),
  }),
  route({
    method: "GET",
    path: "/api/auth",
    summary: "Forward authentication: who has this address, as Remote-User and Remote-Device, or 403",
    light: true,
    query: v.object({
      address: text("The visitor's address."),
      // A client would send a list as a repeated parameter, of which only the first is read.
      audience: v.optional(text("me (the default), community, or names with commas between.")),
      port: v.optional(text("The app's port. With it, the visitor's rules count too.")),
    }),
    answer: { types: ["text/plain"] },
    otherAnswers: [{ status: 403, description: "Why the visitor is refused.", types: ["text/plain"] }],
    handle({ store, actor, query }) {
      try {
        return reply(
          null,
          TEXT,
          200,
          visitorHeaders(
            identifyVisitor(store, actor, query.address, query.audience ?? "me", query.port),
          ),
        );
      } catch (error) {
        // Caddy shows this to the visitor, under the site's own name, where the dashboard's page would lack its styles.
        if (error instanceof Refusal) return reply(`${error.message}\n`, TEXT, 403);
        throw error;
      }
    },
  }),
  changeRoute("POST", "/api/sites", {
    summary: "Add a site: a name, a certificate, and a proxy to one of one's devices",
    body: v.strictObject({
      name: text("Like blog.alice; for admins also like wiki."),
      to: To,
      audience: Audience,
      site_only: SiteOnly,
    }),
    answer: SITE_ANSWER,
    act: ({ store, actor, body }) => actions.addSite(store, actor, body),
  }),
  changeRoute("PATCH", "/api/sites/:name", {
    summary: "Change where a site leads, or its audience",
    body: v.strictObject({ to: v.optional(To), audience: Audience, site_only: SiteOnly }),
    answer: SITE_ANSWER,
    act: ({ store, actor, param, body }) => actions.changeSite(store, actor, param("name"), body),
  }),
  changeRoute("DELETE", "/api/sites/:name", {
    summary: "Remove a site, and revoke its certificate",
    answer: SITE_ANSWER,
    act: ({ store, actor, param }) => actions.removeSite(store, actor, param("name")),
  }),
  ...ownAndAllRoutes("ports", Port, listClosedPorts),
  changeRoute("DELETE", "/api/ports/:port", {
    summary: "Open a port, like pc.alice:8080, that stayed closed when its site went",
    answer: changeAnswer("port", Port),
    act: ({ store, actor, param }) => openPort(store, actor, param("port")),
  }),
];

export const sitesWeb: WebFeature = {
  api: {
    tag: "sites",
    description: "Sites and forward authentication.",
    routes,
    schemas: { Site, SiteChange: SITE_ANSWER.json },
  },
  pages: [...siteForms, openPortForm],
  sections: { sites: openSitesSection, hosting: sitesSection, deviceAccess: closedPortsSection },
};
