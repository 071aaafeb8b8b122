// What an app's container is made from. This runs no program, so the server can tell whether a container is out of date.
import { createHash } from "node:crypto";
import { join } from "node:path";
import type { Community } from "../../core/model/community.ts";
import { conflict, notFound } from "../../core/model/refusal.ts";
import { shownName } from "../../core/server/trusted_names.ts";
import type { Settings } from "../../core/settings/settings.ts";
import type { FileSnapshot } from "../../core/store/reader.ts";
import { gatewayOf } from "../gateway/mod.ts";
import { CLIENT, type Client, OIDC_PATHS, providerMetadata } from "../oidc/mod.ts";
import { addressOf, type App, dataFolder, domainOf, manifestOf, mixUpOf } from "./app.ts";
import { expand, type Manifest, type Variables } from "./manifest.ts";
import { clientSecret, ownSecret } from "./secrets.ts";

/**
 * Root in a container is this user on the server, who owns nothing else. It is the same for all apps and on every
 * machine, so that data keeps its owners through a new install or a restore.
 */
export const FIRST_ID = 2_000_000_000;

export const CERTIFICATES = "/etc/wagonet/ca-bundle.crt";

/** Each of these tells some language's libraries which certificates to trust. */
const TRUST_VARIABLES = ["SSL_CERT_FILE", "NODE_EXTRA_CA_CERTS", "REQUESTS_CA_BUNDLE", "CURL_CA_BUNDLE"];

export interface Container {
  readonly app: App;
  readonly revision: string;
  readonly manifest: Manifest;
  readonly address: string;
  /** Lines like KEY=value. */
  readonly environment: string;
  /** Folders on the server, each with its place in the container. */
  readonly volumes: readonly (readonly [folder: string, inside: string])[];
  readonly hosts: string;
  readonly root: string;
}

export function clientOf(settings: Settings, community: Community, name: string): Client | undefined {
  return CLIENT.of(community).find(({ site }) => site === domainOf(settings, name));
}

function variablesFor(snapshot: FileSnapshot, { name }: App): Variables {
  const { settings, community } = snapshot;
  const [domain, client] = [
    shownName(snapshot, domainOf(settings, name)),
    clientOf(settings, community, name),
  ];
  const provider = providerMetadata(snapshot);
  return {
    url: `https://${domain}`,
    domain,
    tld: settings.tld,
    gateway: gatewayOf(settings.network).ipv4,
    admin: community.members.values().find(({ admin }) => admin)?.name ?? "",
    secret: ownSecret(settings, name),
    ...client && {
      oidc_issuer: provider.issuer,
      oidc_discovery_url: provider.issuer + OIDC_PATHS.discovery,
      oidc_authorization_url: provider.authorization_endpoint,
      oidc_token_url: provider.token_endpoint,
      oidc_userinfo_url: provider.userinfo_endpoint,
      oidc_client_id: client.id,
      oidc_client_secret: clientSecret(settings, name, client.id),
    },
  };
}

export function containerOf(snapshot: FileSnapshot, app: App, revision = app.revision): Container {
  const { settings, community, authority } = snapshot;
  const mixUp = mixUpOf(community, app);
  if (mixUp) throw conflict(mixUp);
  const [manifest, variables] = [manifestOf(settings, app.name, revision), variablesFor(snapshot, app)];
  if (manifest.sign_in === "oidc" && !variables.oidc_client_id) {
    throw notFound(
      `Its sign-in client is missing from wg0.conf. For a new one, run: wagonet app update ${app.name}`,
    );
  }
  const environment = {
    ...Object.fromEntries(TRUST_VARIABLES.map((key) => [key, CERTIFICATES])),
    ...manifest.environment,
  };
  const [{ server }, address] = [settings.network, addressOf(settings, app)];
  return {
    app,
    revision,
    manifest,
    address,
    environment: Object.entries(environment).map(([key, value]) => `${key}=${expand(value, variables)}\n`)
      .join(""),
    volumes: Object.entries(manifest.volumes).map((
      [name, inside],
    ) => [join(dataFolder(settings, app.name), name), inside]),
    hosts: `127.0.0.1 localhost\n${address} ${app.name}\n${server.ipv4} ${server.domain}\n`,
    root: authority.root().toString(),
  };
}

/** It changes when the container must be made anew. */
export function digestOf({ app: _, ...container }: Container): string {
  return createHash("sha256").update(JSON.stringify(container)).digest("hex");
}
