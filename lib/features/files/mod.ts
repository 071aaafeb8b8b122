// Files, over WebDAV and in a browser.
import { phrase } from "../../core/model/phrases.ts";
import { unprivileged } from "../../core/system/privilege.ts";
import { accountOf, makeOwned, type Service, sharedSpace, TO_PAGES } from "../services/mod.ts";
import {
  APACHE,
  apacheAddress,
  apacheConfig,
  locksFolder,
  makeSecret,
  PASS_HEADER,
  passFor,
  STORED_LOCATION,
} from "./apache.ts";
import { allowsRequest, OWNER, ownFolder } from "./places.ts";
import * as jobs from "./jobs.ts";

export const filesFeature: Service = {
  name: "files",
  jobs: Object.values(jobs),
  title: phrase("Files"),
  summary: phrase("Your private folder, and one that everyone shares."),
  opensInBrowser: true,
  daemons: [APACHE],
  needs: {
    "media-types": "/etc/mime.types",
    "graphicsmagick": "/usr/bin/gm",
    "libarchive-tools": "/usr/bin/bsdtar",
  },
  account: OWNER,
  sharedFolder: "shared",

  prepare({ settings }) {
    makeSecret(settings);
    for (const folder of [sharedSpace(settings).folders.files!, locksFolder(settings)]) {
      makeOwned(folder, accountOf(OWNER));
    }
  },

  config: ({ settings }) => ({ "apache.conf": apacheConfig(settings) }),

  web({ settings }) {
    const { address, port } = apacheAddress(settings);
    const toApache = `proxy_redirect http://$host/ https://$host/;
      proxy_set_header Host $host;
      proxy_set_header Depth $files_depth;
      proxy_set_header ${PASS_HEADER} $visitor_pass;
      # Admins see the log, and the names of members' files are none of their business.
      error_log stderr alert;`;
    return {
      http: `map "$request_method $uri" $files_by_apache {
    default 0;
    "~^(GET|HEAD|PROPFIND) [\\x01-\\x7f]*[^\\x01-\\x7f]" 0;
    "~(?s)^(GET|HEAD) .*[^/]\\z" 1;
    "~^(PROPFIND /[^/]|OPTIONS )" 1;
  }
  # Without a depth, Apache would refuse a PROPFIND as one of the whole tree.
  map $http_depth $files_depth { "" 0; default $http_depth; }`,
      body: `location / {
      if ($files_by_apache = 0) { ${TO_PAGES} }
      proxy_pass http://${address}:${port};
      ${toApache}
    }
    location = ${STORED_LOCATION} {
      internal;
      set $stored_path $upstream_http_stored_path;
      proxy_pass http://${address}:${port}$stored_path;
      ${toApache}
    }`,
    };
  },

  passFor,
  allows: allowsRequest,
  webChores: async (store) => [(await unprivileged(() => import("./tidying.ts"))).tidyingChore(store)],

  settingsFor: ({ name }, _, host) => [
    [phrase("Your folder"), `https://${host}/${ownFolder(name)}/`],
    [phrase("Shared folder"), `https://${host}/shared/`],
  ],

  steps: {
    Windows: [
      phrase("In Explorer, right-click **This PC**, choose **Map network drive**, and enter `{url}`."),
    ],
    macOS: [phrase("In Finder, choose **Go › Connect to Server**, enter `{url}`, and connect as a guest.")],
    Linux: [phrase("In GNOME Files, open `davs://{host}/`. In Dolphin, open `webdavs://{host}/`.")],
  },
};
