// Links, exits and other servers.
import * as v from "valibot";
import { addExit, listExits, removeExit } from "../../lib/actions/exits.ts";
import { accept, invite, type Letter } from "../../lib/actions/linking.ts";
import {
  listLinks,
  neighbourViews,
  offerFor,
  removeLink,
  routeLans,
  share,
} from "../../lib/actions/links.ts";
import { copyForCaller, listServers } from "../../lib/actions/servers.ts";
import { quote, Refusal } from "../../lib/model/refusal.ts";
import { NOTES_HEADER } from "../../lib/servers/copy.ts";
import { download, json, reply, TEXT } from "../reply.ts";
import { route } from "../route.ts";
import { flag, text, words } from "../schemas.ts";
import { changing, listing } from "./admin_routes.ts";

const Texts = v.array(v.string());
const Seen = { online: v.boolean(), last_seen: v.nullable(v.string()), endpoint: v.nullable(v.string()) };
const BehindNat = v.optional(flag("The other side cannot reach this one."));

export const Link = v.object({
  tld: v.string(),
  ranges: Texts,
  routes: Texts,
  we_share: Texts,
  they_share: Texts,
  members: Texts,
  interface: v.string(),
  ...Seen,
});
export const Exit = v.object({
  name: v.string(),
  kind: v.string(),
  devices: Texts,
  interface: v.string(),
  ...Seen,
});
export const Server = v.object({ domain: v.string(), ipv4: v.string(), ipv6: v.string(), ...Seen });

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

export const beyondRoutes = [
  listing("links", "Links, their handshakes, and what each side shares", {
    links: v.array(Link),
    invitations: v.array(v.number()),
  }, ({ store, actor }) => listLinks(store, actor)),
  changing(
    ["POST", "links/invite"],
    "Make an invitation for another community",
    ({ store, actor, body }) => invite(store, actor, body.behind_nat),
    v.strictObject({ behind_nat: BehindNat }),
    ["invitation", LinkInvitation],
  ),
  changing(
    ["POST", "links"],
    "Accept an invitation, which gives the reply, or accept that reply",
    ({ store, actor, body }) => accept(store, actor, body.text, body.behind_nat),
    v.strictObject({ text: text("The invitation or the reply, as JSON text."), behind_nat: BehindNat }),
    ["reply", v.nullable(LinkReply)],
  ),
  changing(
    ["PUT", "links/:tld/shares"],
    "Set all that a linked community may reach here",
    ({ store, actor, param, body }) => share(store, actor, param("tld"), body.rules),
    v.strictObject({ rules: words("Access rules, and sites' names.") }),
    ["rules", Texts],
  ),
  changing(
    ["PUT", "links/:tld/routes"],
    "Set which of its LANs lead into the link",
    ({ store, actor, param, body }) => routeLans(store, actor, param("tld"), body.routes),
    v.strictObject({ routes: words("Private ranges.") }),
    ["routes", Texts],
  ),
  changing(
    ["DELETE", "links/:tld"],
    "Remove a link, or an open invitation by its number",
    ({ store, actor, param }) => removeLink(store, actor, param("tld")),
  ),
  listing("exits", "Exits, and links that offer their internet", {
    exits: v.array(Exit),
  }, async ({ store, actor }) => ({ exits: await listExits(store, actor) })),
  changing(
    ["POST", "exits"],
    "Import a provider's WireGuard config as an exit",
    ({ store, actor, body }) => addExit(store, actor, body.name, body.config),
    v.strictObject({
      name: text("One DNS label."),
      config: text("The config's text. Its hooks are never run."),
    }),
    ["name", v.string()],
  ),
  changing(
    ["DELETE", "exits/:name"],
    "Remove an exit that no device uses",
    ({ store, actor, param }) => removeExit(store, actor, param("name")),
  ),
  listing("servers", "The community's other servers", {
    servers: v.array(Server),
  }, async ({ store, actor }) => ({ servers: await listServers(store, actor) })),
  route({
    method: "GET",
    path: "/api/links/:tld/ca.crt",
    summary: "A linked community's root, if it is confined to that community's names and ranges",
    answer: { types: ["application/x-x509-ca-cert"] },
    handle({ store, actor, param }) {
      const { tld, root } = neighbourViews(store, actor).find(({ tld }) => tld === param("tld")) ?? {};
      if (!root) throw new Refusal("not-found", `No root of ${quote(param("tld"))} is offered here.`);
      return download(root.toString(), "application/x-x509-ca-cert", `${tld}.crt`);
    },
  }),
  route({
    method: "GET",
    path: "/api/link",
    summary: "For a linked community's server: what is shared with it, and the members' names",
    access: "anyone",
    answer: { types: ["application/json"] },
    handle: ({ store, actor }) => json(offerFor(store, actor.address)),
  }),
  route({
    method: "GET",
    path: "/api/copy",
    summary: "For another server of this community: the copy that it follows",
    access: "anyone",
    // Strangers share one turn, and must not be able to keep a deletion from a second server.
    light: true,
    answer: { types: ["application/json"] },
    otherAnswers: [{ status: 304, description: "The copy is the one named in If-None-Match." }],
    async handle({ store, actor, request: { headers } }) {
      const token = headers.get("authorization")?.replace(/^Bearer /, "") ?? "";
      const { tag, copy } = await copyForCaller(
        store,
        actor.address,
        token,
        headers.get("if-none-match"),
        Number(headers.get(NOTES_HEADER)) || 1,
      );
      return copy ? json(copy, 200, { etag: tag }) : reply(null, TEXT, 304, { etag: tag });
    },
  }),
];
