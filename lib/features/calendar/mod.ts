// CalDAV and CardDAV, by Radicale. gunicorn runs it, since Radicale's own server cannot listen on a Unix socket.
import { join } from "node:path";
import { type Daemon, DROPS_ROOT } from "../../core/daemons/daemon.ts";
import { expectHttp } from "../../core/health/probing.ts";
import { phrase } from "../../core/model/phrases.ts";
import { messageOf } from "../../core/model/refusal.ts";
import { runtimeFolder } from "../../core/settings/settings.ts";
import { makeFolder, statIfThere } from "../../core/system/files.ts";
import { identityHeaders } from "../gateway/mod.ts";
import {
  accountOf,
  ANY_PASSWORD,
  APPLE_STEPS,
  homeOf,
  makeOwned,
  namesIn,
  type Service,
  serviceRecord,
  syncLinks,
  THUNDERBIRD_TRUSTS,
  TO_PAGES,
  uploadsOf,
} from "../services/mod.ts";
import { COMMUNITY, MEMBERS, propsOf, shareCollections, sparesCommonCollections } from "./common.ts";
import guard from "./guard.py" with { type: "text" };
import importing from "./importing.py" with { type: "text" };
import * as jobs from "./jobs.ts";
import verbatim from "./verbatim.py" with { type: "text" };

const GUARD_MODULE = "wagonet_radicale";

const LOAD_CONFIG = "import sys, radicale.config; radicale.config.load([(sys.argv[1], False)])";

const RADICALE: Daemon = {
  name: "radicale",
  program: "gunicorn",
  packages: { radicale: ["radicale"], gunicorn: [] },
  command: (folder) => [
    ...["gunicorn", "--user", "radicale", "--group", "www-data", "--umask", "7", "--threads", "32"],
    ...["--bind", `unix:${folder}/http.sock`, "--env", `RADICALE_CONFIG=${folder}/radicale.conf`],
    ...["--pythonpath", folder, GUARD_MODULE],
  ],
  // A signal would leave it with the command that it was started by, which an upgrade of wagonet may have changed.
  reloads: false,
  check: (folder) => ["/usr/bin/python3", "-c", LOAD_CONFIG, `${folder}/radicale.conf`],
  confinement: {
    capabilities: [...DROPS_ROOT, "KILL"],
    writable: ({ paths }) => [paths.data],
  },
  probe: ({ settings }) =>
    expectHttp({ path: runtimeFolder(settings, "radicale/http.sock") }, "/", /^HTTP\/1\.. [234]/),
};

/** The first section that fits decides. A member reaches only what is below their own name. */
const RIGHTS = [
  ["root", "", "R"],
  ["own", "{user}", "RW"],
  ["members", `{user}/${MEMBERS}`, "r"],
  ["collections", "{user}/[^/]+", "rw"],
].map(([name, path, rights]) => `[${name}]\nuser: .+\ncollection: ${path}\npermissions: ${rights}\n`).join(
  "",
);

const THUNDERBIRD = [
  THUNDERBIRD_TRUSTS,
  phrase("In **Thunderbird**, choose **New Calendar › On the Network**. Enter `{user}` and `{url}`."),
  phrase(
    "For contacts, open the address book, and choose **Add CardDAV Address Book**. Enter the same there.",
  ),
];

export const calendarFeature: Service = {
  name: "calendar",
  jobs: Object.values(jobs),
  title: phrase("Calendars and contacts"),
  summary: phrase("Keep them in step on all your devices."),
  daemons: [RADICALE],
  needs: { radicale: "/usr/bin/radicale" },
  account: "radicale",
  sharedFolder: "shared-calendar",
  starter: {
    "calendar/.Radicale.props": propsOf("VCALENDAR", "Calendar"),
    "contacts/.Radicale.props": propsOf("VADDRESSBOOK", "Contacts"),
  },

  prepare(context) {
    const { folderOf, settings, tenants } = context;
    const owner = accountOf("radicale");
    const storage = join(folderOf(RADICALE), "storage");
    const lock = join(storage, ".Radicale.lock");
    makeFolder(storage, 0o755, false);
    makeOwned(uploadsOf(settings), accountOf("www-data"));
    if (!statIfThere(lock)) {
      Deno.writeTextFileSync(lock, "", { mode: 0o600 });
      Deno.chownSync(lock, owner.uid, null);
    }
    syncLinks(
      join(storage, "collection-root"),
      new Map(tenants.map(({ name, id }) => [name, homeOf(settings, id, "calendar")])),
    );
    try {
      shareCollections(context, join(folderOf(RADICALE), "members"), owner);
    } catch (error) {
      // On a full disk, members keep their own calendars. The next comparison tries again.
      if (!/No space/.test(messageOf(error))) throw error;
    }
  },

  nameLink: (settings, user) =>
    join(runtimeFolder(settings, RADICALE.name), "storage", "collection-root", user),

  config: ({ folderOf }) => ({
    "radicale.conf": `[auth]
type = http_x_remote_user
[rights]
type = from_file
file = ${folderOf(RADICALE)}/rights
[storage]
filesystem_folder = ${folderOf(RADICALE)}/storage
[web]
type = none
`,
    "rights": RIGHTS,
    [`${GUARD_MODULE}.py`]: guard,
    "wagonet_importing.py": importing,
    "wagonet_verbatim.py": verbatim,
  }),

  web: ({ folderOf, settings }) => ({
    http: `limit_conn_zone $account zone=calendar:1m;
  map "$request_method $uri $http_accept" $calendar_page { default 0; "~^GET / .*text/html" 1; }`,
    body: `location ~ ^/\\.well-known/(cal|card)dav/?$ { return 301 https://$host/; }
    location / {
      if ($calendar_page) { ${TO_PAGES} }
      proxy_pass http://unix:${folderOf(RADICALE)}/http.sock;
      ${
      identityHeaders({
        "X-Remote-User": "$visitor_user",
        "X-Script-Name": '""',
        "Script-Name": '""',
        "Wagonet-Import": '""',
      })
    }
      # Radicale reads a body whole, and needs its length.
      proxy_request_buffering on;
      client_max_body_size 20m;
      # It has few threads, and a client that reads slowly must not hold one.
      proxy_buffering on;
      # Bodies wait on the data disk and not in memory, and only so many of one member's, which is fewer than the threads.
      client_body_temp_path ${uploadsOf(settings)};
      proxy_temp_path ${uploadsOf(settings)};
      limit_conn calendar 20;
    }`,
  }),

  allows: (_, request) => sparesCommonCollections(request),
  stores({ method, path }) {
    if (!["PUT", "MKCOL", "MKCALENDAR", "PROPPATCH"].includes(method)) return undefined;
    return namesIn(path)?.[1] === COMMUNITY ? "shared" : "member";
  },

  page: { href: "/services/import", label: phrase("Import calendars and contacts") },

  // RFC 6764.
  discovery: (tld) =>
    ["_caldavs._tcp", "_carddavs._tcp"].flatMap((labels) => [
      serviceRecord(labels, "calendar", 443, tld),
      { name: `${labels}.${tld}`, type: "TXT", value: "path=/" },
    ]),

  appleAccounts: ({ member, community, host }) =>
    [["CalDAV", "com.apple.caldav.account"], ["CardDAV", "com.apple.carddav.account"]].map((
      [kind, type],
    ) => ({
      PayloadType: type!,
      [`${kind}AccountDescription`]: community.network.tld,
      [`${kind}HostName`]: host,
      [`${kind}Port`]: 443,
      [`${kind}UseSSL`]: true,
      [`${kind}Username`]: member.name,
      [`${kind}Password`]: ANY_PASSWORD,
    })),

  steps: {
    iOS: APPLE_STEPS.iOS,
    Android: [
      phrase("Install **DAVx⁵**, from F-Droid or Google Play."),
      phrase("Add an account, and choose **Login with URL and user name**. Enter `{url}` and `{user}`."),
      phrase("Tick the calendars and address books that you want. They then appear in your usual apps."),
    ],
    Windows: THUNDERBIRD,
    macOS: APPLE_STEPS.macOS,
    Linux: THUNDERBIRD,
  },

  settingsFor: ({ name }, _, host) => [
    [phrase("Server"), `https://${host}/${name}/`],
    [phrase("Calendar"), `https://${host}/${name}/calendar/`],
    [phrase("Contacts"), `https://${host}/${name}/contacts/`],
    [phrase("Everyone's calendar"), `https://${host}/${name}/${COMMUNITY}/`],
    [phrase("Address book of the members"), `https://${host}/${name}/${MEMBERS}/`],
    [phrase("User name"), name],
  ],
};
