// nginx on the gateway address. For every request it asks the running server who the visitor is, and whether they may.
import { createHash } from "node:crypto";
import { join } from "node:path";
import { type Daemon, DROPS_ROOT, versionOf } from "../../core/daemons/daemon.ts";
import { type Asking, expectHttp, Hangs, PATIENCE_MS } from "../../core/health/probing.ts";
import { type Community, isLimited } from "../../core/model/community.ts";
import { neighboursOf } from "../../core/model/neighbours.ts";
import { addressesOf, WEB_PORTS } from "../../core/model/network.ts";
import { socketPath } from "../../core/processes/sockets.ts";
import { trustedName } from "../../core/server/trusted_names.ts";
import { runtimeFolder, type Settings } from "../../core/settings/settings.ts";
import type { State } from "../../core/state.ts";
import { run } from "../../core/system/command.ts";
import { readTextIfThere, writeAtomic } from "../../core/system/files.ts";
import { titlesOfChildren } from "../../core/system/processes.ts";
import { eventually } from "../../core/system/waiting.ts";
import { gatewayOf } from "./address.ts";
import { tellDaemon } from "./in_force.ts";

/** A socket that a killed nginx has left would keep the next from starting. */
const START = 'trap "" HUP; find "$0" -maxdepth 2 -type s -delete; exec nginx -e stderr -c "$0/nginx.conf"';

export const NGINX: Daemon = {
  name: "nginx",
  program: "nginx",
  packages: { "nginx-light": ["nginx"] },
  command: (folder) => ["sh", "-c", START, folder],
  reloads: true,
  hasLoaded,
  version: ["nginx", "-V"],
  objection(version) {
    const lacking = ["http_ssl", "http_auth_request", "http_v2"].find((name) =>
      !version.includes(`--with-${name}_module`)
    );
    return lacking &&
      `The installed nginx was built without its ${lacking} module. Install Debian's: apt install nginx-light`;
  },
  confinement: {
    capabilities: [...DROPS_ROOT, "KILL", "NET_BIND_SERVICE", "SYS_RESOURCE"],
    writable: ({ paths }) => [paths.data],
  },
  probe: expectServing,
};

/** Asks a worker whether it has the newest config, and for a name that it serves. */
async function askWorker(settings: Settings): Promise<{ isNewest: boolean; name?: string }> {
  const place = { address: gatewayOf(settings.network).ipv4, port: 80 };
  const answer = await expectHttp(place, "/.wagonet-config", /\r\n\r\n[\da-f]{16} .*;/);
  const [digest, name] = answer.slice(answer.lastIndexOf("\n") + 1, -1).split(" ");
  return { isNewest: digest === readTextIfThere(stampPath(settings)), name };
}

/** At a reload, the old worker goes on taking connections beside the new one, until its title says that it shuts down. */
async function hasLoaded(settings: Settings): Promise<boolean> {
  if (!(await askWorker(settings)).isNewest) return false;
  const parent = Number(readTextIfThere(join(runtimeFolder(settings, NGINX.name), "nginx.pid")));
  return titlesOfChildren(parent).filter((title) => !title.includes("shutting down")).length <= 1;
}

/** Workers go on answering while their parent hangs, but with an old config. So nginx is first asked which config it has. */
async function expectServing({ settings, root }: Asking): Promise<void> {
  const address = gatewayOf(settings.network).ipv4;
  let name: string | undefined;
  const isNewest = async () => {
    const worker = await askWorker(settings);
    name = worker.name;
    return worker.isNewest;
  };
  if (!await eventually(isNewest, PATIENCE_MS)) throw new Hangs("it has not loaded its new config");
  // The server is nobody, so a refusal shows that the certificate and the question about the visitor both work.
  if (name) await expectHttp({ address, port: 443, tls: { name, root } }, "/", /^HTTP\/1.1 403/);
}

/** Holds the digest of the config that nginx was last told to load. */
function stampPath(settings: Settings): string {
  return join(runtimeFolder(settings, NGINX.name), "configured");
}

export interface VirtualHost {
  readonly domain: string;
  /** Tells when its certificate changes, which makes the config another, and so has nginx reload. */
  readonly expires: number;
  /** For a site: where it leads. */
  readonly upstream?: string;
  readonly body: string;
  /** For the config's `http` block. A piece that several hosts give is written once. */
  readonly http?: readonly string[];
}

/** How many requests one member may have under way, and how many one site or service. */
const [MAX_PER_MEMBER, MAX_PER_HOST] = [250, 2000];

/**
 * Sets $account to whose allowance a request counts against. That is mostly the member's number in the address. Their
 * limited devices share a second allowance, and so does each linked community.
 */
function accounts(community: Community): string {
  const listed = [...community.members.values()].flatMap(({ number, devices }) =>
    devices.filter((device) => device.imported || isLimited(device)).flatMap((device) =>
      addressesOf(device).map((address) => `${address} ${number}${isLimited(device) ? "-limited" : ""};`)
    )
  );
  const linked = neighboursOf(community).flatMap(({ ranges, tld }) =>
    ranges.map((range) => `${range} link-${tld};`)
  );
  return `geo $listed_account { default ""; ${[...listed, ...linked].join(" ")} }
  map $remote_addr $numbered_account { "~[.:](?<member>\\w+)[.:]\\w+$" $member; }
  map $listed_account $account { "" $numbered_account; default $listed_account; }`;
}

/** Before 1.25.1, HTTP/2 is an option of `listen`. Later versions warn of that at every reload. */
function hasHttp2Directive(version: string): boolean {
  const [major = 0, minor = 0, patch = 0] = /\/(\d+)\.(\d+)\.(\d+)/.exec(version)?.slice(1).map(Number) ?? [];
  return major * 1e6 + minor * 1e3 + patch >= 1_025_001;
}

function renderNginx(
  { settings, community }: State,
  hosts: readonly VirtualHost[],
  version: string,
  digest: string,
): string {
  const [http2Directive, http2Option] = hasHttp2Directive(version) ? ["http2 on;", ""] : ["", " http2"];
  const { ipv4, ipv6 } = gatewayOf(settings.network);
  const folder = runtimeFolder(settings, NGINX.name);
  const listen = (rest: string) => `listen ${ipv4}:${rest};\n    listen [${ipv6}]:${rest};`;
  const certs = runtimeFolder(settings, "certs");
  const named = hosts.flatMap((host) => {
    const own = {
      name: host.domain,
      files: ["crt", "key"].map((ending) => `${host.domain}/server.${ending}`),
    };
    const trusted = trustedName({ settings, community }, host.domain);
    return [
      { ...host, ...own },
      ...trusted ? [{ ...host, ...trusted, files: [trusted.file, trusted.file] }] : [],
    ];
  });
  const servers = named.map(({ domain, name, files, expires, upstream = "", body }) =>
    `  server {
    ${listen(`${WEB_PORTS[443]} ssl`)}
    server_name ${name};
    ssl_certificate ${certs}/${files[0]}; # until ${expires}
    ssl_certificate_key ${certs}/${files[1]};
    limit_conn accounts ${MAX_PER_MEMBER};
    limit_conn hosts ${MAX_PER_HOST};
    auth_request /.wagonet-visitor;
    auth_request_set $visitor_user $upstream_http_remote_user;
    auth_request_set $visitor_device $upstream_http_remote_device;
    auth_request_set $visitor_pass $upstream_http_wagonet_pass;
    location = /.wagonet-visitor {
      internal;
      proxy_pass http://wagonet-visitors/?name=${domain}&upstream=${upstream}&address=$remote_addr&port=$remote_port&serial=$connection;
      proxy_pass_request_headers off;
      proxy_pass_request_body off;
      proxy_set_header Host wagonet;
      proxy_set_header Connection "";
      proxy_set_header Content-Length "";
      proxy_set_header X-Method $request_method;
      proxy_set_header X-Path $request_uri;
      proxy_set_header Origin $http_origin;
      proxy_set_header Destination $http_destination;
      proxy_set_header Sec-Fetch-Site $http_sec_fetch_site;
      proxy_set_header Sec-Fetch-Dest $http_sec_fetch_dest;
    }
    error_page 403 /.wagonet-notice/closed;
    error_page 401 = /.wagonet-notice/unable;
    error_page 502 504 /.wagonet-notice/down;
    location ~ ^/\\.wagonet-notice/(?<notice>closed|down|unable)$ {
      internal;
      auth_request off;
      add_header X-Content-Type-Options nosniff always;
      proxy_pass http://wagonet-visitors/?notice=$notice&name=${domain}&upstream=${upstream}&address=$remote_addr;
      proxy_pass_request_headers off;
      proxy_pass_request_body off;
      proxy_set_header Host wagonet;
      proxy_set_header Connection "";
      proxy_set_header Content-Length "";
      proxy_set_header Accept $http_accept;
      proxy_set_header Accept-Language $http_accept_language;
    }
    ${body}
  }
`
  );
  return `# Made by wagonet. Changes here are overwritten.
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
  port_in_redirect off;
  server_names_hash_bucket_size 512;
  server_names_hash_max_size 16384;
  ssl_protocols TLSv1.2 TLSv1.3;
  ${http2Directive}
  # One browser must not use up its member's allowance. The other two are how far an upload may run ahead.
  http2_max_concurrent_streams 64;
  http2_body_preread_size 1m;
  client_body_buffer_size 1m;
  large_client_header_buffers 4 64k;
  proxy_headers_hash_bucket_size 128;
  map $http_upgrade $connection_upgrade { default upgrade; "" close; }

  # Bodies of any size pass straight through, and never wait on this machine.
  client_max_body_size 0;
  proxy_request_buffering off;
  proxy_buffering off;
  proxy_http_version 1.1;
  proxy_connect_timeout 5s;
  proxy_read_timeout 1h;
  proxy_send_timeout 1h;

  upstream wagonet-visitors { server unix:${socketPath(settings, AUTH_SOCKET)} max_fails=0; keepalive 32; }
  # Neither one member nor one slow app can hold all connections.
  ${accounts(community)}
  limit_conn_zone $account zone=accounts:1m;
  limit_conn_zone $server_name zone=hosts:1m;
  limit_conn_status 429;
  limit_conn_log_level info;

  server {
    ${listen(`${WEB_PORTS[80]} default_server`)}
    location = /.wagonet-config {
      if ($remote_addr !~ ^10\\.${settings.number}\\.0\\.) { return 404; }
      return 200 "${digest} ${hosts[0]?.domain ?? ""};";
    }
    location / { return 301 https://$host$request_uri; }
  }
  server {
    ${listen(`${WEB_PORTS[443]} ssl${http2Option} default_server`)}
    ssl_reject_handshake on;
  }
  ${[...new Set(hosts.flatMap(({ http }) => http ?? []))].join("\n  ")}
${servers.join("")}}
`;
}

/** Has nginx test a new config before it takes the old one's place, and then reload gracefully. */
export async function syncNginx(
  { settings, community }: State,
  hosts: readonly VirtualHost[],
): Promise<void> {
  const version = await versionOf(NGINX);
  const digest = createHash("sha256").update(renderNginx({ settings, community }, hosts, version, "")).digest(
    "hex",
  )
    .slice(
      0,
      16,
    );
  if (readTextIfThere(stampPath(settings)) === digest) return;
  const [path, text] = [
    join(runtimeFolder(settings, NGINX.name), "nginx.conf"),
    renderNginx({ settings, community }, hosts, version, digest),
  ];
  await writeAtomic(`${path}.next`, text, { mode: 0o644, durable: false });
  await run("nginx", ["-t", "-q", "-e", "stderr", "-c", `${path}.next`]);
  Deno.renameSync(`${path}.next`, path);
  await tellDaemon(settings, NGINX);
  Deno.writeTextFileSync(stampPath(settings), digest);
}

export const AUTH_SOCKET = { name: "visitors", account: "www-data" };
