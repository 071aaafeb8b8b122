// CalDAV and CardDAV, by Radicale. gunicorn runs it, since Radicale's own server cannot listen on a Unix socket.
import { join } from "node:path";
import { expectHttp } from "../../core/health/probing.ts";
import { phrase } from "../../core/model/phrases.ts";
import { runtimeFolder } from "../../core/settings/settings.ts";
import { makeFolder, statIfThere } from "../../core/system/files.ts";
import { type Daemon, DROPS_ROOT, IDENTITY_HEADERS } from "../gateway/mod.ts";
import { accountOf, homeOf, makeOwned, type Service, syncLinks, uploadsOf } from "../services/mod.ts";

const LOAD_CONFIG = "import sys, radicale.config; radicale.config.load([(sys.argv[1], False)])";

const RADICALE: Daemon = {
  name: "radicale",
  program: "gunicorn",
  packages: { radicale: ["radicale"], gunicorn: [] },
  command: (folder) => [
    ...["gunicorn", "--user", "radicale", "--group", "www-data", "--umask", "7", "--threads", "4"],
    ...["--bind", `unix:${folder}/http.sock`, "--env", `RADICALE_CONFIG=${folder}/radicale.conf`, "radicale"],
  ],
  reloads: true,
  check: (folder) => ["/usr/bin/python3", "-c", LOAD_CONFIG, `${folder}/radicale.conf`],
  confinement: {
    capabilities: [...DROPS_ROOT, "KILL"],
    writable: ({ paths }) => [join(paths.data, "members")],
  },
  probe: ({ settings }) =>
    expectHttp({ path: runtimeFolder(settings, "radicale/http.sock") }, "/", /^HTTP\/1\.. [234]/),
};

export const calendarFeature: Service = {
  name: "calendar",
  title: phrase("Calendars and contacts"),
  summary: phrase("Keep them in step on all your devices."),
  daemons: [RADICALE],
  needs: { radicale: "/usr/bin/radicale" },
  account: "radicale",
  starter: {
    "calendar/.Radicale.props": JSON.stringify({ "tag": "VCALENDAR", "D:displayname": "Calendar" }),
    "contacts/.Radicale.props": JSON.stringify({ "tag": "VADDRESSBOOK", "D:displayname": "Contacts" }),
  },

  prepare({ folderOf, settings, tenants }) {
    const storage = join(folderOf(RADICALE), "storage");
    const lock = join(storage, ".Radicale.lock");
    makeFolder(storage, 0o755, false);
    makeOwned(uploadsOf(settings), "www-data");
    if (!statIfThere(lock)) {
      Deno.writeTextFileSync(lock, "", { mode: 0o600 });
      Deno.chownSync(lock, accountOf("radicale").uid, null);
    }
    syncLinks(
      join(storage, "collection-root"),
      new Map(tenants.map(({ name, id }) => [name, homeOf(settings, id, "calendar")])),
    );
  },

  nameLink: (settings, user) =>
    join(runtimeFolder(settings, RADICALE.name), "storage", "collection-root", user),

  config: ({ folderOf }) => ({
    "radicale.conf": `[auth]
type = http_x_remote_user
[rights]
type = owner_only
[storage]
filesystem_folder = ${folderOf(RADICALE)}/storage
[web]
type = none
`,
  }),

  web: ({ folderOf, settings }) => ({
    http: "limit_conn_zone $account zone=calendar:1m;",
    body: `location ~ ^/\\.well-known/(cal|card)dav/?$ { return 301 https://$host/; }
    location / {
      proxy_pass http://unix:${folderOf(RADICALE)}/http.sock;
      ${IDENTITY_HEADERS}
      proxy_set_header X-Remote-User $visitor_user;
      proxy_set_header X-Script-Name "";
      # Radicale reads a body whole, and needs its length.
      proxy_request_buffering on;
      client_max_body_size 20m;
      # It has few threads, and a client that reads slowly must not hold one.
      proxy_buffering on;
      # Bodies wait on the data disk and not in memory, and only so many of one member's.
      client_body_temp_path ${uploadsOf(settings)};
      proxy_temp_path ${uploadsOf(settings)};
      limit_conn calendar 20;
    }`,
  }),

  settingsFor: ({ name }, _, host) => [
    [phrase("Server"), `https://${host}/${name}/`],
    [phrase("Calendar"), `https://${host}/${name}/calendar/`],
    [phrase("Contacts"), `https://${host}/${name}/contacts/`],
    [phrase("User name"), name],
  ],
};
