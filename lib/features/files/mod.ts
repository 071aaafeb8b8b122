// WebDAV, by nginx's own modules. Each member's root is a view of two links, so no path leads to anyone else's files.
import { join } from "node:path";
import { phrase } from "../../core/model/phrases.ts";
import { runtimeFolder, type Settings } from "../../core/settings/settings.ts";
import { listIfThere, makeFolder } from "../../core/system/files.ts";
import { IDENTITY_HEADERS, NGINX } from "../gateway/mod.ts";
import { homeOf, makeOwned, type Service, syncLinks, uploadsOf } from "../services/mod.ts";

const MODULE = "/usr/lib/nginx/modules/ngx_http_dav_ext_module.so";

/** A member may be called shared. */
const ownFolder = (user: string) => user === "shared" ? "private" : user;

/** A path's parts as nginx reads them. */
function namesIn(path: string): string[] {
  const decoded = path.replace(/[?#].*/, "").replace(
    /%([\da-f]{2})/gi,
    (_, hex) => String.fromCharCode(parseInt(hex, 16)),
  );
  return join("/", decoded).split("/").filter(Boolean);
}

function placesOf(settings: Settings) {
  const [folder, { paths }] = [runtimeFolder(settings, NGINX.name), settings];
  return {
    views: join(folder, "views"),
    sockets: join(folder, "dav"),
    shared: join(paths.data, "shared"),
    uploads: uploadsOf(settings),
  };
}

export const filesFeature: Service = {
  name: "files",
  title: phrase("Files"),
  summary: phrase("Your private folder, and one that everyone shares."),
  opensInBrowser: true,
  daemons: [],
  needs: { "libnginx-mod-http-dav-ext": MODULE },
  account: "www-data",

  prepare(context) {
    const { views, sockets, shared, uploads } = placesOf(context.settings);
    for (const folder of [shared, uploads]) makeOwned(folder, "www-data");
    // nginx lets anyone open its sockets, so the folder is what keeps others out.
    makeOwned(sockets, "www-data", 0o500);
    makeFolder(views, 0o755, false);
    for (const { name } of listIfThere(views)) {
      if (!context.tenants.some((tenant) => tenant.name === name)) {
        Deno.removeSync(join(views, name), { recursive: true });
      }
    }
    for (const { name, id } of context.tenants) {
      syncLinks(
        join(views, name),
        new Map([[ownFolder(name), homeOf(context.settings, id, "files")], ["shared", shared]]),
      );
    }
  },

  web(context) {
    const { views, sockets, uploads } = placesOf(context.settings);
    const socket = `unix:${sockets}/dav.sock`;
    return {
      top: `load_module ${MODULE};`,
      // A second server, since the visitor must be known before the `if`s run.
      http: `dav_ext_lock_zone zone=dav:1m timeout=600s;
  map $http_destination $dav_path { ~^https?://[^/]+(/.*)$ $1; default $http_destination; }
  map $http_destination $dav_folder { ~/$ $http_destination; default $http_destination/; }
  server {
    listen ${socket};
    root ${views}/$http_remote_user;
    include /etc/nginx/mime.types;
    default_type application/octet-stream;
    charset utf-8;
    # Admins see the log, and the names of members' files are none of their business.
    error_log stderr alert;
    absolute_redirect off;
    uninitialized_variable_warn off;
    client_body_temp_path ${uploads};
    location / {
      autoindex on;
      index .wagonet-has-no-index;
      dav_methods PUT DELETE MKCOL COPY MOVE;
      dav_ext_methods PROPFIND OPTIONS LOCK UNLOCK;
      dav_ext_lock zone=dav;
      # nginx wants a folder's paths to end in a slash, and file managers leave it out.
      if (-d $request_filename) { set $on_folder $request_method$http_x_mended; }
      if ($request_method = MKCOL) { set $on_folder MKCOL; }
      if ($on_folder ~ ^(MKCOL|DELETE|MOVE1|COPY1)$) { rewrite ^(.*[^/])$ $1/ break; }
      if ($on_folder ~ ^(MOVE|COPY)$) { proxy_pass http://${socket}; }
      proxy_set_header Destination $dav_folder;
      proxy_set_header X-Mended 1;
    }
  }`,
      body: `location / {
      proxy_pass http://${socket};
      ${IDENTITY_HEADERS}
      proxy_set_header Destination $dav_path;
      proxy_set_header X-Mended "";
    }`,
    };
  },

  nameLink: (settings, user) => join(placesOf(settings).views, user, ownFolder(user)),

  // nginx empties a folder before it finds that it cannot remove it, and also one that is moved into itself.
  allows(user, { method, path, headers }) {
    const from = namesIn(path);
    if (from.length > 0 && !["shared", ownFolder(user)].includes(from[0]!)) return false;
    if (["DELETE", "MOVE"].includes(method) && from.length < 2) return false;
    if (!["COPY", "MOVE"].includes(method)) return true;
    const to = namesIn(headers.get("destination")?.replace(/^https?:\/\/[^/]+/, "") ?? "");
    return to.length >= 2 && from.slice(0, to.length).some((name, at) => name !== to[at]);
  },

  settingsFor: ({ name }, _, host) => [
    [phrase("Your folder"), `https://${host}/${ownFolder(name)}/`],
    [phrase("Shared folder"), `https://${host}/shared/`],
  ],
};
