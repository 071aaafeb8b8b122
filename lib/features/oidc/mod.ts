// An OpenID Connect provider, with no database and no session. The files that use `jose` are loaded at the first request.
import { type Command, command, JSON_OPTION, usage } from "../../core/cli/command.ts";
import { conclude, printFields, printJson, say } from "../../core/cli/output.ts";
import { changeCommand, listCommand, requireAnOption, showCommand } from "../../core/cli/plain_commands.ts";
import type { Feature } from "../../core/feature.ts";
import type { FirewallLines } from "../../core/firewall/rules.ts";
import { moreDashboardAddresses } from "../../core/model/own_addresses.ts";
import { describeAudience } from "../../core/model/visitors.ts";
import type { State } from "../../core/state.ts";
import type { Done } from "../../core/store/store.ts";
import { statIfThere } from "../../core/system/files.ts";
import { addClient, changeClient, type ClientView, hasClient, listClients, removeClient } from "./actions.ts";
import { noteDifferingAudiences } from "./audiences.ts";
import { CLIENT } from "./client.ts";
import * as jobs from "./jobs.ts";
import { keepKey, keyPath } from "./key.ts";

export { putClient } from "./actions.ts";
export { CLIENT, type Client, hashSecret, newClientId } from "./client.ts";
export { PATHS as OIDC_PATHS, providerMetadata } from "./endpoints.ts";

const OPTIONS = {
  redirect: {
    value: "URL",
    repeatable: true,
    help: "Where the app takes a visitor back. Give it once for each URL",
  },
  audience: { value: "WHO", help: "me (the default), community, or names with commas between" },
  ...JSON_OPTION,
} as const;

function printClient(done: Done<ClientView>, flags: { json?: boolean }, isNew = false): number {
  const { result, notices, warnings } = done;
  if (flags.json) printJson({ ...result, notices, warnings });
  else if (result.client_secret || isNew) {
    const { discovery_url, issuer, client_id, client_secret } = result;
    printFields({ discovery_url, issuer, client_id, ...client_secret && { client_secret } });
    say(`Enter these in the app.${client_secret ? " The secret is shown only this once." : ""}`);
  }
  return conclude(done);
}

const commands: Command[] = [
  command({
    name: "oidc add",
    isThere: (store, { args: [name] }) => hasClient(store, name!),
    args: "NAME",
    summary: "Let an app sign its visitors in, and print its id and secret",
    examples: ["oidc add wiki --redirect https://wiki.mynet/oauth/callback --audience community"],
    options: {
      ...OPTIONS,
      "no-secret": { help: "For an app on a phone or a desktop, which can keep none. It must use PKCE" },
    },
    async run({ open, args: [name], flags }) {
      if (!flags.redirect) throw usage("oidc add needs --redirect URL.");
      return printClient(
        await addClient(open(), "operator", { ...flags, name: name!, no_secret: flags["no-secret"] }),
        flags,
        true,
      );
    },
  }),
  command({
    name: "oidc set",
    args: "NAME",
    summary: "Change a client's redirect URLs, audience or secret",
    options: { ...OPTIONS, "new-secret": { help: "Replace its secret, and print the new one" } },
    async run({ open, args: [name], flags }) {
      requireAnOption("oidc set", flags);
      const wanted = { ...flags, new_secret: flags["new-secret"] };
      return printClient(await changeClient(open(), "operator", name!, wanted), flags);
    },
  }),
  changeCommand({
    name: "oidc remove",
    args: "NAME",
    summary: "Remove a client, which ends its tokens",
    field: "client",
    act: (store, { args: [name] }) => removeClient(store, "operator", name!),
  }),
  showCommand({
    group: "oidc",
    summary: "Show all about a client but its secret",
    list: (store) => listClients(store, "operator", true),
    names: ({ name }) => [name],
  }),
  listCommand({
    name: "oidc list",
    summary: "List the clients",
    field: "clients",
    list: (store) => listClients(store, "operator", true),
    table: {
      heads: ["CLIENT", "ID", "AUDIENCE", "REDIRECTS"],
      row: ({ name, client_id, audience, site, redirect_uris }: ClientView) => [
        name,
        client_id,
        site ? `as ${site}` : describeAudience(audience),
        redirect_uris.join(" "),
      ],
    },
  }),
];

/**
 * An app in one of the operator's own containers must reach the token endpoint, and packets from its bridge to the
 * community are otherwise dropped. At the dashboard it is nobody.
 */
function containerLines({ settings, community }: State): FirewallLines {
  if (CLIENT.of(community).length === 0) return {};
  const addresses = [settings.network.server, ...moreDashboardAddresses(community)].map(({ ipv4 }) => ipv4);
  const bridges = ['"docker0"', '"podman*"', '"br-*" ip saddr 172.16.0.0/12'];
  return {
    arriving: bridges.map((from) =>
      `iifname ${from} ip daddr { ${addresses.join(", ")} } tcp dport 443 accept`
    ),
  };
}

export const oidcFeature: Feature = {
  name: "oidc",
  jobs: Object.values(jobs),
  entries: [CLIENT],
  files: ({ settings }) =>
    statIfThere(keyPath(settings)) ? [{ path: keyPath(settings), isSecret: true }] : [],
  beforeChange: noteDifferingAudiences,
  firewall: containerLines,
  step: { name: "sign-in key", run: keepKey },
  commands,
};
