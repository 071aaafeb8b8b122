// The only thing that faces the internet: an nginx of its own, which never runs as root, and passes /join/ alone on to
// the public process. It shares neither an account nor a key with the gateway's nginx.
import { dirname, join } from "node:path";
import { type Daemon, DROPS_ROOT } from "../../core/daemons/daemon.ts";
import { expectHttp } from "../../core/health/probing.ts";
import { unavailable } from "../../core/model/refusal.ts";
import { childSocket } from "../../core/processes/child.ts";
import { runtimeFolder, type Settings } from "../../core/settings/settings.ts";
import type { State } from "../../core/state.ts";
import type { Pass } from "../../core/store/step.ts";
import { makeFolder, removeIfThere, statIfThere, writeAtomic } from "../../core/system/files.ts";
import { ask } from "../../core/system/http.ts";
import { eventually } from "../../core/system/waiting.ts";
import { configure, makeRuntimeFolders, NGINX, retire, retireIfUpgraded } from "../gateway/mod.ts";
import { frontCertificate, neededCertificates } from "./certificates.ts";
import { hostOfUrl, publicDomain } from "./names.ts";
import { publicOf, publicUrl } from "./settings.ts";

/** No account has this number: Debian and systemd both leave it unused. */
export const FRONT_OWNER = 60_900;
/** The script starts as root, to make the one folder that nginx may write to. It then keeps only the right to low ports. */
const START =
  `trap "" HUP; install -d -m 700 -o ${FRONT_OWNER} -g ${FRONT_OWNER} "$0/work"; cd "$0/work"; rm -f probe.sock; ` +
  `exec setpriv --reuid=${FRONT_OWNER} --regid=${FRONT_OWNER} --clear-groups --no-new-privs ` +
  '--inh-caps=-all,+net_bind_service --ambient-caps=-all,+net_bind_service nginx -e stderr -p "$0/work/" -c "$0/nginx.conf"';
const PROOFS = "/.well-known/acme-challenge/";

export const FRONT: Daemon = {
  ...NGINX,
  name: "public",
  standsAlone: true,
  command: (folder) => ["sh", "-c", START, folder],
  check: (
    folder,
  ) => ["env", "-C", folder, "nginx", "-t", "-q", "-e", "stderr", "-p", "./", "-c", `${folder}/nginx.conf`],
  objection: undefined,
  hasLoaded: undefined,
  confinement: { capabilities: [...DROPS_ROOT, "NET_BIND_SERVICE"] },
  probe: ({ settings }) =>
    expectHttp(
      { path: folderOf(settings, "work/probe.sock") },
      "/join/assets/",
      /^HTTP\/1.1 404[^]*application\/problem/,
    ),
};

function folderOf(settings: Settings, name = ""): string {
  return join(runtimeFolder(settings, FRONT.name), name);
}

function answersProofs(state: State): boolean {
  return neededCertificates(state).some(({ challenge }) => challenge === "http-01");
}

/** The TCP ports that must be open to the internet. */
export function publicPorts(state: State): number[] {
  const url = publicUrl(state.settings);
  if (!url || publicOf(state.settings)!.proxy_to) return [];
  return [...answersProofs(state) ? [80] : [], Number(new URL(url).port || 443)];
}

function renderFront(state: State, hasCertificate: boolean): string {
  const { settings } = state;
  const { url, proxy_to } = publicOf(settings)!;
  const everywhere = (rest: string) =>
    `listen ${rest};${statIfThere("/proc/net/if_inet6") ? ` listen [::]:${rest};` : ""}`;
  const listening = proxy_to
    ? `listen ${proxy_to};`
    : hasCertificate
    ? `${
      everywhere(`${new URL(url!).port || 443} ssl`)
    }\n    ssl_certificate front.pem;\n    ssl_certificate_key front.pem;`
    : "";
  // Behind a proxy, the visitor is the address that the proxy put last. Over IPv6, one visitor has a whole /64.
  const visitor = proxy_to
    ? 'map $http_x_forwarded_for $visitor { "~(?<last>[^, ]+)$" $last; default $remote_addr; }'
    : 'map $remote_addr $visitor { "~^(?<network>(?:[0-9a-f]+:){4})" $network; default $remote_addr; }';
  // DuckDNS leads every name of the domain here while the tunnel is off. A wrong certificate would alarm the visitor.
  const domain = hasCertificate && publicDomain(settings);
  const twins = `  server {
    ${everywhere(`${new URL(url!).port || 443} ssl`)}
    server_name *.${domain};
    ssl_reject_handshake on;
    return 404;
  }
`;
  const proofs = `  server {
    ${everywhere("80")}
    location ${PROOFS} { alias ${folderOf(settings, "proofs")}/; }
    location / { return 404; }
  }
`;
  return `# Made by wagonet. Changes here are overwritten.
daemon off;
pid nginx.pid;
error_log stderr;
worker_shutdown_timeout 10s;
events { worker_connections 1000; }
http {
  ${
    ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map((name) => `${name}_temp_path ${name};`).join(" ")
  }
  # Each line about a request would hold its path, and so an invitation.
  access_log off;
  error_log /dev/null;
  server_tokens off;
  ssl_protocols TLSv1.2 TLSv1.3;
  client_max_body_size 2k;
  client_header_timeout 10s;
  client_body_timeout 10s;
  send_timeout 10s;
  keepalive_timeout 10s;
  proxy_max_temp_file_size 0;
  ${visitor}
  limit_req_zone $visitor zone=visitors:4m rate=5r/s;
  limit_req_zone $server_port zone=everyone:32k rate=100r/s;
  limit_conn_zone $visitor zone=connections:1m;
  limit_req zone=visitors burst=60 nodelay;
  limit_req zone=everyone burst=300 nodelay;
  limit_conn connections 30;
  limit_req_status 429;
  limit_conn_status 429;
  server {
    listen unix:probe.sock;
    server_name ${hostOfUrl(url!)};
    ${listening}
    location /join/ {
      limit_except GET POST { deny all; }
      proxy_pass http://unix:${childSocket(runtimeFolder(settings), "public")};
      proxy_set_header Host wagonet;
    }
    location / { return 404; }
  }
${domain ? twins : ""}${answersProofs(state) ? proofs : ""}}
`;
}

export async function syncFront({ snapshot, live, known }: Pass): Promise<void> {
  const { settings } = snapshot;
  // The narrow deno tasks may not signal a daemon, and no change of wg0.conf concerns this one.
  if (!live || known || Deno.permissions.querySync({ name: "run" }).state !== "granted") return;
  if (!publicUrl(settings)) return await retire(settings, FRONT);
  makeRuntimeFolders(settings, []);
  await retireIfUpgraded(settings, FRONT);
  // The folder is what keeps others from the key.
  makeFolder(folderOf(settings), 0o750, false);
  Deno.chownSync(folderOf(settings), null, FRONT_OWNER);
  makeFolder(folderOf(settings, "proofs"), 0o755, false);
  const certificate = publicOf(settings)!.proxy_to ? undefined : frontCertificate(settings);
  await configure(settings, FRONT, {
    "nginx.conf": renderFront(snapshot, certificate !== undefined),
    "front.pem": certificate ? certificate.key + certificate.cert : "",
  });
}

/** Puts a proof where the CA will look for it on port 80 (RFC 8555, 8.3). Returns what takes it away again. */
export async function publishHttpProof(
  settings: Settings,
  token: string,
  proof: string,
): Promise<() => void> {
  const path = folderOf(settings, `proofs/${token}`);
  const isServed = () => ask("127.0.0.1", PROOFS + token).then(({ body }) => body === proof, () => false);
  if (statIfThere(dirname(path))) await writeAtomic(path, proof, { mode: 0o644, durable: false });
  if (await eventually(isServed, 10_000)) return () => removeIfThere(path);
  removeIfThere(path);
  throw unavailable(
    "wagonet's public nginx does not answer on port 80. See whether the server runs, and whether another program has that port.",
  );
}
