// The API of links.
import * as v from "valibot";
import { notFound, quote } from "../../lib/core/model/refusal.ts";
import { accept } from "../../lib/features/links/accepting.ts";
import type { Letter } from "../../lib/features/links/invitations.ts";
import { invite, removeLink, routeLans } from "../../lib/features/links/jobs.ts";
import { neighbourViews } from "../../lib/features/links/neighbour_views.ts";
import { awaitOffer } from "../../lib/features/links/offers.ts";
import { changeAnswer, changeRoute, readRoute } from "../frame/api_routes.ts";
import { download, json, reply, TEXT } from "../frame/reply.ts";
import { route, type WebFeature } from "../frame/route.ts";
import { flag, Seen, text, Texts, words } from "../frame/schemas.ts";
import { adminLinkRoutes, linksSection, neighboursSection } from "./page.tsx";
import * as actions from "../../lib/features/links/actions.ts";

const BehindNat = v.optional(flag("The other side cannot reach this one."));

const Link = v.object({
  tld: v.string(),
  ranges: Texts,
  routes: Texts,
  we_share: Texts,
  they_share: Texts,
  members: Texts,
  interface: v.string(),
  ...Seen,
});

const LetterFields = {
  wagonet_link: v.literal(1),
  tld: v.string(),
  ipv4_range: v.string(),
  ipv6_range: v.string(),
  resolver: text("The address of the community's name server."),
  endpoint: v.nullable(text("The link's host and port. Null behind NAT.")),
  pubkey: text("The link's WireGuard public key."),
  root: v.nullable(text("The root certificate, as the base64 of its DER.")),
};
export const LinkInvitation = v.object({
  ...LetterFields,
  preshared_key: text("A secret. Hand the invitation over in private."),
}) satisfies v.GenericSchema<Letter>;
export const LinkReply = v.object({
  ...LetterFields,
  answers: text("The pubkey of the invitation that this answers."),
}) satisfies v.GenericSchema<Letter>;

const routes = [
  readRoute("/api/admin/links", {
    summary: "Links, their handshakes, and what each side shares",
    fields: { links: v.array(Link), invitations: v.array(v.number()) },
    read: ({ store, actor }) => actions.listLinks(store, actor),
  }),
  changeRoute("POST", "/api/admin/links/invite", {
    summary: "Make an invitation for another community",
    body: v.strictObject({ behind_nat: BehindNat }),
    answer: changeAnswer("invitation", LinkInvitation),
    act: ({ store, actor, body }) => invite(store, actor, body.behind_nat),
  }),
  changeRoute("POST", "/api/admin/links", {
    summary: "Accept an invitation, which gives the reply, or accept that reply",
    body: v.strictObject({ text: text("The invitation or the reply, as JSON text."), behind_nat: BehindNat }),
    answer: changeAnswer("reply", v.nullable(LinkReply)),
    act: ({ store, actor, body }) => accept(store, actor, body.text, body.behind_nat),
  }),
  changeRoute("PUT", "/api/admin/links/:tld/shares", {
    summary: "Set all that a linked community may reach here",
    body: v.strictObject({ rules: words("Access rules, and sites' names.") }),
    answer: changeAnswer("rules", Texts),
    act: ({ store, actor, param, body }) => actions.share(store, actor, param("tld"), body.rules),
  }),
  changeRoute("PUT", "/api/admin/links/:tld/routes", {
    summary: "Set which of its LANs lead into the link",
    body: v.strictObject({ routes: words("Private ranges.") }),
    answer: changeAnswer("routes", Texts),
    act: ({ store, actor, param, body }) => routeLans(store, actor, param("tld"), body.routes),
  }),
  changeRoute("DELETE", "/api/admin/links/:tld", {
    summary: "Remove a link, or an open invitation by its number",
    act: ({ store, actor, param }) => removeLink(store, actor, param("tld")),
  }),
  route({
    method: "GET",
    path: "/api/links/:tld/ca.crt",
    summary: "A linked community's root, if it is confined to that community's names and ranges",
    answer: { types: ["application/x-x509-ca-cert"] },
    handle({ store, actor, param }) {
      const { tld, root } = neighbourViews(store, actor).find(({ tld }) => tld === param("tld")) ??
        {};
      if (!root) throw notFound(`No root of ${quote(param("tld"))} is offered here.`);
      return download(root.toString(), "application/x-x509-ca-cert", `${tld}.crt`);
    },
  }),
  route({
    method: "GET",
    path: "/api/link",
    summary: "For a linked community's server: what is shared with it, and the members' names",
    access: "anyone",
    // A question that is held must not take up the turn that all strangers share.
    light: true,
    answer: { types: ["application/json"] },
    otherAnswers: [{
      status: 304,
      description: "After a wait of up to 15 seconds, the answer is still the one named in If-None-Match.",
    }],
    async handle({ store, actor, request }) {
      const { tag, offer } = await awaitOffer(store, actor.address, request.headers.get("if-none-match"));
      return offer ? json(offer, 200, { etag: tag }) : reply(null, TEXT, 304, { etag: tag });
    },
  }),
];

export const linksWeb: WebFeature = {
  api: {
    tag: "links",
    description: "Links to other communities.",
    routes,
    schemas: { Link, LinkInvitation, LinkReply },
  },
  pages: adminLinkRoutes,
  sections: { links: linksSection, directory: neighboursSection },
};
