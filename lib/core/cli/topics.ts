// The order of the help and of the reference. A word whose feature is not there is left out of both.

/** Under each heading stand the first words of commands. A group has a text here; a single command has its summary. */
export const TOPICS: Readonly<Record<string, Readonly<Record<string, string | null>>>> = {
  "Get started": { setup: null, start: null, import: null, adopt: null },
  "Members, what they reach, and what they get": {
    invite: "Invitations",
    user: "Members",
    device: "Devices",
    rules: "Access rules",
    alias: "Names for targets",
    link: "Other communities",
    exit: "Ways to the internet",
    app: "Hosted apps",
    site: "HTTPS for any app",
    oidc: "Sign-in for apps",
    service: "Files, calendars, mail, calls",
    filter: "Ad blocking",
    record: "DNS records",
    public: "Public certificates",
  },
  "Look after the server": {
    status: null,
    top: null,
    log: null,
    usage: null,
    check: null,
    alert: "Word of trouble, by ntfy or mail",
    backup: null,
    restore: null,
    data: "Members' and apps' data",
    diagnose: null,
    speed: null,
    tune: null,
    endpoint: "Where devices find the server",
    relay: "A way in without an open port",
    server: "More servers, and a new key",
    lan: "The hosts of the dhcp service",
    hooks: "wg-quick hooks",
  },
  "Run it without setup": {
    init: null,
    up: null,
    down: null,
    serve: null,
    sync: null,
    health: null,
    guard: null,
    tunnel: "The interface alone",
    completions: null,
  },
};

/** Every group has its verbs in this order, and then its own. */
export const VERBS = ["add", "list", "show", "set", "rename", "enable", "disable", "remove"];
