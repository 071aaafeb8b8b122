import * as v from "valibot";
import {
  addSite,
  changeSite,
  identifyVisitor,
  listSites,
  removeSite,
  type SiteView,
} from "../../lib/actions/sites.ts";
import { Refusal } from "../../lib/model/refusal.ts";
import { visitorHeaders } from "../../lib/server/daemons.ts";
import type { Done } from "../../lib/store/store.ts";
import { json, reply, TEXT } from "../reply.ts";
import { route } from "../route.ts";
import { flag, Remarks, text, words } from "../schemas.ts";

export const Site = v.object({
  domain: v.string(),
  url: v.string(),
  to: v.string(),
  port: v.number(),
  audience: v.nullable(v.array(v.string())),
  site_only: v.boolean(),
  loopback: v.boolean(),
});
const To = text("A device and a port, like pc.alice:8080. Admins can also name the server, like hub:8096.");
const Audience = v.optional(words("me (the default), community, or members' and devices' names."));
const SiteOnly = v.optional(
  flag("Closes the app's own port, so that the site is the only way in. Default: false."),
);
export const SITE_ANSWER = { json: v.object({ site: Site, ...Remarks }) };

function replySite({ result: site, notices, warnings }: Done<SiteView>, status = 200): Response {
  return json({ site, notices, warnings }, status);
}

export const siteRoutes = [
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
  ...[false, true].map((all) =>
    route({
      method: "GET",
      path: all ? "/api/admin/sites" : "/api/sites",
      summary: all ? "Every site" : "The caller's sites",
      answer: { json: v.object({ sites: v.array(Site) }) },
      handle: ({ store, actor }) => json({ sites: listSites(store, actor, all) }),
    })
  ),
  route({
    method: "POST",
    path: "/api/sites",
    summary: "Add a site: a name, a certificate, and a proxy to one of one's devices",
    body: v.strictObject({
      name: text("Like blog.alice; for admins also like wiki."),
      to: To,
      audience: Audience,
      site_only: SiteOnly,
    }),
    answer: { ...SITE_ANSWER, status: 201 },
    handle: async ({ store, actor, body }) => replySite(await addSite(store, actor, body), 201),
  }),
  route({
    method: "PATCH",
    path: "/api/sites/:name",
    summary: "Change where a site leads, or its audience",
    body: v.strictObject({ to: v.optional(To), audience: Audience, site_only: SiteOnly }),
    answer: SITE_ANSWER,
    handle: async ({ store, actor, param, body }) =>
      replySite(await changeSite(store, actor, param("name"), body)),
  }),
  route({
    method: "DELETE",
    path: "/api/sites/:name",
    summary: "Remove a site, and revoke its certificate",
    answer: SITE_ANSWER,
    handle: async ({ store, actor, param }) => replySite(await removeSite(store, actor, param("name"))),
  }),
];
