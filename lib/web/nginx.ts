// nginx on the gateway address. For every request it asks the running server who the visitor is, and whether they may.
import { join } from "node:path";
import { type Daemon, reloadDaemon, requireInstalled, runtimeFolder } from "../daemons/daemon.ts";
import { type Community, findDevice } from "../model/community.ts";
import type { Site } from "../model/sites.ts";
import type { Settings } from "../settings/settings.ts";
import { run } from "../system/command.ts";
import { readTextIfThere, writeAtomic } from "../system/files.ts";

/** A socket that a killed nginx has left would keep the next from starting. */
const START = 'trap "" HUP; find "$0" -maxdepth 2 -type s -delete; exec nginx -e stderr -c "$0/nginx.conf"';

export const NGINX: Daemon = {
  name: "nginx",
  program: "nginx",
  packages: { "nginx-light": ["nginx"] },
  command: (folder) => ["sh", "-c", START, folder],
  reloads: true,
};

export function authSocket(settings: Settings): string {
  return runtimeFolder(settings, "auth.sock");
}

export interface VirtualHost {
  readonly domain: string;
  /** Tells when its certificate changes, which makes the config another, and so has nginx reload. */
  readonly expires: number;
  readonly body: string;
  /** For the top of the config, and for its `http` block. */
  readonly top?: string;
  readonly http?: string;
}

/** Whatever a member has stored there runs no script, and has no origin. No other site can embed or frame it. */
export const SERVICE_HEADERS =
  `add_header Content-Security-Policy "sandbox allow-downloads; frame-ancestors 'none'" always;
    add_header X-Content-Type-Options nosniff always;
    add_header Cross-Origin-Resource-Policy same-origin always;`;

/** Setting a header replaces the visitor's own copy. nginx drops headers with an underscore, such as Remote_User, by itself. */
export const IDENTITY_HEADERS = `proxy_set_header Host $host;
      proxy_set_header Remote-User $visitor_user;
      proxy_set_header Remote-Device $visitor_device;
      proxy_set_header X-Forwarded-For $remote_addr;
      proxy_set_header X-Forwarded-Host $host;
      proxy_set_header X-Forwarded-Proto https;
      proxy_set_header X-Real-IP $remote_addr;
      proxy_set_header Forwarded "";`;

export function siteBody(community: Community, site: Site): string {
  return `location / {
      proxy_pass http://${findDevice(community, site.to).ipv4}:${site.port};
      proxy_bind ${community.network.gateway.ipv4};
      ${IDENTITY_HEADERS}
      proxy_set_header Upgrade $http_upgrade;
      proxy_set_header Connection $connection_upgrade;
    }`;
}

export function renderNginx(settings: Settings, hosts: readonly VirtualHost[]): string {
  const { ipv4, ipv6 } = settings.network.gateway;
  const folder = runtimeFolder(settings, NGINX.name);
  const listen = (rest: string) => `listen ${ipv4}:${rest};\n    listen [${ipv6}]:${rest};`;
  const certs = runtimeFolder(settings, "certs");
  const servers = hosts.map(({ domain, expires, body }) =>
    `  server {
    ${listen("443 ssl")}
    server_name ${domain};
    ssl_certificate ${certs}/${domain}/server.crt; # until ${expires}
    ssl_certificate_key ${certs}/${domain}/server.key;
    auth_request /.wagonet-visitor;
    auth_request_set $visitor_user $upstream_http_remote_user;
    auth_request_set $visitor_device $upstream_http_remote_device;
    location = /.wagonet-visitor {
      internal;
      proxy_pass http://unix:${authSocket(settings)}:/?name=${domain}&address=$remote_addr;
      proxy_pass_request_headers off;
      proxy_pass_request_body off;
      proxy_set_header Host wagonet;
      proxy_set_header Content-Length "";
      proxy_set_header X-Method $request_method;
      proxy_set_header X-Path $request_uri;
      proxy_set_header Origin $http_origin;
      proxy_set_header Destination $http_destination;
      proxy_set_header Sec-Fetch-Site $http_sec_fetch_site;
      proxy_set_header Sec-Fetch-Dest $http_sec_fetch_dest;
    }
    ${body}
  }
`
  );
  return `# Made by wagonet. Changes here are overwritten.
${hosts.flatMap(({ top }) => top ?? []).join("\n")}
daemon off;
user www-data;
pid ${folder}/nginx.pid;
error_log stderr;
worker_shutdown_timeout 1h;
worker_rlimit_nofile 16384;
events { worker_connections 8192; }

http {
  ${
    ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map((name) => `${name}_temp_path ${folder}/${name};`)
      .join("\n  ")
  }
  access_log off;
  server_tokens off;
  server_names_hash_bucket_size 512;
  server_names_hash_max_size 16384;
  ssl_protocols TLSv1.2 TLSv1.3;
  map $http_upgrade $connection_upgrade { default upgrade; "" close; }

  # Bodies of any size pass straight through, and never wait on this machine.
  client_max_body_size 0;
  proxy_request_buffering off;
  proxy_buffering off;
  proxy_http_version 1.1;
  proxy_connect_timeout 5s;
  proxy_read_timeout 1h;
  proxy_send_timeout 1h;

  # A dead or slow app can hold only so many connections.
  limit_conn_zone $server_name zone=sites:1m;
  limit_conn sites 1000;

  server {
    ${listen("80 default_server")}
    return 301 https://$host$request_uri;
  }
  server {
    ${listen("443 ssl default_server")}
    ssl_reject_handshake on;
  }
  ${hosts.flatMap(({ http }) => http ?? []).join("\n  ")}
${servers.join("")}}
`;
}

/** Has nginx test a new config before it takes the old one's place, and then reload gracefully. */
export async function syncNginx(settings: Settings, hosts: readonly VirtualHost[]): Promise<void> {
  const folder = runtimeFolder(settings, NGINX.name);
  const [path, text] = [join(folder, "nginx.conf"), renderNginx(settings, hosts)];
  const stamp = join(folder, "configured");
  if (readTextIfThere(stamp) === text) return;
  requireInstalled(NGINX);
  await writeAtomic(`${path}.next`, text, { mode: 0o644, durable: false });
  await run("nginx", ["-t", "-q", "-e", "stderr", "-c", `${path}.next`]);
  Deno.renameSync(`${path}.next`, path);
  await reloadDaemon(settings, NGINX);
  Deno.writeTextFileSync(stamp, text);
}
