// Apache's mod_dav holds the files. It cannot listen on a Unix socket, so it listens on loopback, and serves only
// requests that carry a secret. The same header names the member's folder, so no path leads to anyone else's files.
import { randomBytes } from "node:crypto";
import { join } from "node:path";
import { type Daemon, DROPS_ROOT } from "../../core/daemons/daemon.ts";
import { expectHttp } from "../../core/health/probing.ts";
import { phrase } from "../../core/model/phrases.ts";
import { type Refusal, unavailable } from "../../core/model/refusal.ts";
import { WEB_ID } from "../../core/server/web_daemon.ts";
import { runtimeFolder, type Settings } from "../../core/settings/settings.ts";
import { readTextIfThere } from "../../core/system/files.ts";
import { hasAccount } from "../../core/system/processes.ts";
import { homeOf, pathOf, type ServiceVisit, sharedSpace } from "../services/mod.ts";
import { OWNER } from "./places.ts";

const MODULES = "/usr/lib/apache2/modules";

/** Only root can open a port this low, so no other account can take Apache's place and learn the secret. */
export function apacheAddress({ number }: Settings): { address: string; port: number } {
  return { address: `127.${number}.0.254`, port: 880 };
}

export const PASS_HEADER = "Wagonet-Pass";

export const APACHE: Daemon = {
  name: "apache",
  program: "apache2",
  packages: { "apache2-bin": [] },
  command: (folder) => ["apache2", "-D", "FOREGROUND", "-d", folder, "-f", "apache.conf"],
  reloads: false,
  version: ["apache2", "-v"],
  check: (folder) => ["apache2", "-t", "-d", folder, "-f", "apache.conf"],
  confinement: {
    capabilities: [...DROPS_ROOT, "KILL", "NET_BIND_SERVICE"],
    writable: ({ paths }) => [paths.data],
  },
  probe: ({ settings }) => expectHttp(apacheAddress(settings), "/", /^HTTP\/1.1 403/),
};

function secretPath(settings: Settings): string {
  return runtimeFolder(settings, `${APACHE.name}/secret.conf`);
}

/** The secret has a file of its own, since anyone can read the rest of the config. */
export function makeSecret(settings: Settings): void {
  const path = secretPath(settings);
  if (!readTextIfThere(path)) {
    Deno.writeTextFileSync(path, `Define SECRET ${randomBytes(24).toString("hex")}\n`, { mode: 0o600 });
  }

  // The web process passes it on to nginx with each visitor whom it lets in. It may only read the file, since
  // Apache obeys it as root.
  if (!hasAccount(WEB_ID)) return;
  Deno.chownSync(path, 0, WEB_ID);
  Deno.chmodSync(path, 0o640);
}

export function passFor(settings: Settings, id: string): string | undefined {
  const secret = readTextIfThere(secretPath(settings))?.trim().split(" ")[2];
  return secret && `${secret} ${id}`;
}

export function locksFolder({ paths }: Settings): string {
  return join(paths.data, "file-locks");
}

export function apacheConfig(settings: Settings): string {
  const { address, port } = apacheAddress(settings);
  const modules = ["mpm_event", "authz_core", "alias", "dir", "mime", "setenvif", "headers", "dav", "dav_fs"];
  return `# Made by wagonet. Changes here are overwritten.
${modules.map((name) => `LoadModule ${name}_module ${MODULES}/mod_${name}.so`).join("\n")}
DefaultRuntimeDir .
PidFile apache.pid
ServerName files:80
ServerTokens Prod
Listen ${address}:${port}
User ${OWNER}
Group ${OWNER}
# Admins see the log, and the names of members' files are none of their business.
ErrorLog /dev/stderr
LogLevel crit

# Each transfer holds a thread, and nginx lets 2,000 through.
StartServers 1
ServerLimit 32
ThreadsPerChild 64
MinSpareThreads 8
MaxSpareThreads 128
MaxRequestWorkers 2048
Timeout 3600
LimitRequestBody 0
TraceEnable off

TypesConfig /etc/mime.types
AddDefaultCharset utf-8
Header setifempty Content-Type application/octet-stream "expr=-z %{CONTENT_TYPE}"
# A weak tag is of no use for If-Match. The time in a tag has microseconds, so it does tell two versions apart.
Header edit ETag ^W/ ""
DirectoryIndex disabled
DavLockDB ${locksFolder(settings)}/locks

# Without the secret, nothing is served.
IncludeOptional ${secretPath(settings)}
<IfDefine SECRET>
  SetEnvIf ${PASS_HEADER} "^\${SECRET} ([0-9]+_[0-9]+)$" MEMBER=$1
</IfDefine>
# File managers leave the slash off a folder's path, and do not follow a redirect.
SetEnvIf Request_Method . redirect-carefully

DocumentRoot .
<Directory />
  AllowOverride None
  Options FollowSymLinks
  Dav On
  Require all denied
</Directory>
<LocationMatch "^/\\z">
  <RequireAll>
    Require env MEMBER
    Require method OPTIONS
  </RequireAll>
</LocationMatch>
<LocationMatch "(?s)^/[^/]+(?<rest>.*)\\z">
  Require env MEMBER
  Alias "${homeOf(settings, "%{env:MEMBER}", "files")}%{env:MATCH_REST}"
</LocationMatch>
<LocationMatch "(?s)^/shared(?<rest>(/.*)?)\\z">
  Alias "${sharedSpace(settings).folders.files}%{env:MATCH_REST}"
</LocationMatch>
`;
}

/** Apache compares the URLs in Destination and If with its own, so every request to it has this origin. */
export const APACHE_ORIGIN = "http://files";

export function notAnswering(): Refusal {
  return unavailable(phrase("The file server is not answering. Try again in a minute."));
}

const clients = new Map<string, Deno.HttpClient>();

/** Asks Apache in a member's name. */
export async function askApache(
  { settings, member }: ServiceVisit,
  names: readonly string[],
  { headers, ...init }: RequestInit,
): Promise<Response> {
  const { address: hostname, port } = apacheAddress(settings);
  // Naming the way also keeps a proxy in the environment from being used.
  const client = clients.getOrInsertComputed(
    hostname,
    () => Deno.createHttpClient({ proxy: { transport: "tcp", hostname, port }, poolIdleTimeout: 2000 }),
  );
  const all = new Headers(headers);
  all.set(PASS_HEADER, passFor(settings, member.id) ?? "");
  try {
    return await fetch(APACHE_ORIGIN + pathOf(names), { ...init, headers: all, client, redirect: "manual" });
  } catch {
    throw notAnswering();
  }
}

/** In nginx's config. It fetches the path that the header Stored-Path names. */
export const STORED_LOCATION = "/.wagonet-stored";
