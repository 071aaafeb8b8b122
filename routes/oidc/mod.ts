// The API of sign-in clients, beside the provider's own endpoints.
import * as v from "valibot";
import * as actions from "../../lib/features/oidc/actions.ts";
import { changeAnswer, changeRoute, ownAndAllRoutes } from "../frame/api_routes.ts";
import type { WebFeature } from "../frame/route.ts";
import { flag, text, Texts, words } from "../frame/schemas.ts";
import { clientForms, clientsSection } from "./page.tsx";
import { providerRoutes, visitorRoutes } from "./provider.tsx";

const Client = v.object({
  name: v.string(),
  client_id: v.string(),
  client_secret: v.optional(v.string()),
  redirect_uris: Texts,
  audience: v.nullable(Texts),
  site: v.nullable(v.string()),
  has_secret: v.boolean(),
  asks_consent: v.boolean(),
  issuer: v.string(),
  discovery_url: v.string(),
});
const Redirect = words("The app's redirect URLs. A member's must lie below their own name.");
const Audience = v.optional(words("me (the default), community, or members' and devices' names."));
const CLIENT_ANSWER = changeAnswer("client", Client);

const routes = [
  ...ownAndAllRoutes("clients", Client, actions.listClients),
  changeRoute("POST", "/api/clients", {
    summary: "Register an app for OpenID Connect. The answer has its secret, this once",
    body: v.strictObject({
      name: text("Like blog.alice; for admins also like wiki."),
      redirect: Redirect,
      audience: Audience,
      no_secret: v.optional(
        flag("For an app on a phone or a desktop, which can keep none. It must use PKCE."),
      ),
    }),
    answer: CLIENT_ANSWER,
    act: ({ store, actor, body }) => actions.addClient(store, actor, body),
  }),
  changeRoute("PATCH", "/api/clients/:name", {
    summary: "Change a client's redirect URLs, audience or secret",
    body: v.strictObject({
      redirect: v.optional(Redirect),
      audience: Audience,
      new_secret: v.optional(flag("Replaces the secret. The answer has the new one.")),
    }),
    answer: CLIENT_ANSWER,
    act: ({ store, actor, param, body }) => actions.changeClient(store, actor, param("name"), body),
  }),
  changeRoute("DELETE", "/api/clients/:name", {
    summary: "Remove a client, which ends its tokens",
    answer: CLIENT_ANSWER,
    act: ({ store, actor, param }) => actions.removeClient(store, actor, param("name")),
  }),
  ...providerRoutes,
];

export const oidcWeb: WebFeature = {
  api: {
    tag: "sign-in",
    description: "The OpenID Connect provider, and its clients.",
    routes,
    schemas: { Client, ClientChange: CLIENT_ANSWER.json },
  },
  pages: [...visitorRoutes, ...clientForms],
  sections: { hosting: clientsSection },
};
