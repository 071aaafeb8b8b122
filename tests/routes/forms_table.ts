// Every form of the dashboard, by its route. A row has:
//
//   at, action  its page and its address; `has` picks one of several by a value in it, and `first` leads to it
//   as          whose device sends it: by default bob's, or below /admin alice's
//   prepare     what must be there for it
//   fill, bad   values that work, and values that are refused. Without `bad`, wg0.conf is broken for the refusal,
//               and a form that `isNeverRefused` is sent as from before a restart
//   asks        what the question before it must name
//   shows       for an answer that is a page of its own: what is on that
//   says        what the page must say, for a form that words that itself
//   next        where a note's button must lead
import { check } from "../../lib/core/actions/check.ts";
import { change } from "../../lib/core/actions/plan.ts";
import { BLOCKLIST } from "../../lib/features/filter/entries.ts";
import { KNOWN_LISTS } from "../../lib/features/filter/known_lists.ts";
import { PLAIN_PEER } from "../../lib/features/import/source.ts";
import { accept } from "../../lib/features/links/accepting.ts";
import { invite } from "../../lib/features/links/invitations.ts";
import { SERVICE } from "../../lib/features/services/service.ts";
import { setPublic } from "../lab/world.ts";
import { edit, randomKey, setTable } from "../support/basics.ts";
import { ALICE, BOB, cast, logQuery } from "../support/cast.ts";

const PHONE = "/devices/phone.bob.mynet";
const LONG = "a-very-long-name-of-sixty-three-letters".padEnd(63, "w");

const api = (method, path, body, who = ALICE) => async (c) => {
  const { status, text } = await c.ask(who, method, `/api/${path}`, body);
  if (status >= 300) throw new Error(`${method} ${path}: ${text}`);
};
const all = (...steps) => async (c) => {
  for (const step of steps) await step(c);
};
const put = (edit) => ({ store }) => change(store, "operator", ({ edits }) => void edits.push(edit));

const site = api(
  "POST",
  "sites",
  { name: "blog", to: "phone.bob:80", site_only: true, audience: "alice" },
  BOB,
);
const client = api("POST", "clients", { name: "blog", redirect: "https://blog.bob.mynet/back" }, BOB);
const list = (c) => api("POST", "admin/filter/lists", { source: `${c.web}/list` })(c);
const links = (c) => setPublic(c, { url: "https://join.example.org", proxy_to: "127.0.0.1:8088" });
const invitation = all(links, api("POST", "invitations", { name: "tablet" }, BOB));
const provider =
  `[Interface]\nPrivateKey = ${randomKey()}\nAddress = 10.2.0.2/32\nPostUp = reboot\n[Peer]\nPublicKey = ${randomKey()}\nEndpoint = vpn.example:51820\n`;
const exit = api("POST", "admin/exits", { name: "se", config: provider });
const oldServer =
  `[Interface]\nPrivateKey = ${randomKey()}\nAddress = 10.8.0.1/24\n\n# tablet\n[Peer]\nPublicKey = ${randomKey()}\nAllowedIPs = 10.8.0.2/32\n`;
const lan = all(
  (c) =>
    setTable(c.dir, "dhcp", { interface: "lo", range: "127.0.0.100 - 127.0.0.199", router: "127.0.0.2" }),
  put(SERVICE.put({ name: "dhcp" })),
);
// Apps and tools ask whether the tunnel is up, and here nothing runs. Their own lab tests use these pages with a tunnel.
const isUpFor = (asker) => ({ store }) => store.isLive = () => new Error().stack.includes(asker);
const appsMayRun = isUpFor("requireRunnable");
const app = all(appsMayRun, api("POST", "admin/apps", { app: "linkding" }));

using other = await cast({ tld: "other", number: 12 });
const letter = JSON.stringify((await invite(other.store, "operator", false)).result);
const linked = ({ store }) => accept(store, "operator", letter, false);

const imported = async (c) => {
  const source = JSON.stringify({
    addresses: ["10.8.0.1/24"],
    aliases: [],
    peers: [{ ...PLAIN_PEER, name: "tablet", pubkey: randomKey(), ranges: ["10.8.0.2/32"] }],
  });
  await c.ask(ALICE, "POST", "/admin/import/apply", { source, pick0: "true" });
};

const device = (page, tail, row) => ({ at: PHONE + page, action: `${PHONE}/${tail}`, ...row });
const member = (tail, row) => ({ at: "/admin/members/bob", action: `/admin/members/bob/${tail}`, ...row });
const on = (at) => (tail, row) => ({ at, action: `${at}/${tail}`, ...row });
const [hosting, rules, filter, services, tunnels, apps] = [
  "/hosting",
  ...["rules", "filter", "services", "links", "apps/linkding"].map((page) => `/admin/${page}`),
].map(on);

export const FORMS = {
  "/devices": {
    at: "/devices",
    action: "/devices",
    fill: { name: "iPad 10.2", kind: "guest" },
    bad: { name: "pc" },
    shows: ".qr",
  },
  "/devices/:domain/name": device("/settings", "name", {
    prepare: all(site, client),
    fill: { name: LONG.toUpperCase() },
    bad: { name: "pc" },
    removesItsPage: true,
  }),
  "/devices/:domain/display-name": device("/settings", "display-name", {
    fill: { display_name: "W".repeat(64) },
    bad: { display_name: "x".repeat(65) },
  }),
  "/devices/:domain/enabled": device("/settings", "enabled", { asks: ["phone.bob"] }),
  "/devices/:domain/delete": device("/lost", "delete", {
    prepare: all(site, api("PATCH", "devices/phone.bob", { display_name: "Bobs Händy" })),
    fill: { confirm: "Bobs Händy" },
    bad: { confirm: "yes" },
    asks: ["phone.bob", "blog.bob.mynet"],
    removesItsPage: true,
  }),
  "/devices/:domain/owner": {
    as: ALICE,
    prepare: imported,
    at: "/devices/tablet.imported.mynet/settings",
    action: "/devices/tablet.imported.mynet/owner",
    fill: { user: "bob" },
    bad: { user: "nobody" },
    asks: ["tablet.imported", "bob"],
    next: "/devices/tablet.bob.mynet/access",
    removesItsPage: true,
  },
  "/devices/:domain/key": device("/config", "key", {
    prepare: api("PATCH", "devices/phone.bob", { enabled: false }, BOB),
    bad: { replaces: randomKey() },
    shows: ".qr",
  }),
  "/devices/:domain/config": device("/config", "config", {
    prepare: api("PATCH", "devices/phone.bob", { internet: true }),
    bad: { seen: "other" },
  }),
  "/devices/:domain/end": device("", "end", {
    prepare: api("PATCH", "devices/phone.bob", { kind: "guest" }, BOB),
    asks: ["phone.bob"],
  }),
  "/devices/:domain/kind": device("/access", "kind", {
    fill: { kind: "guest" },
    bad: { reach: "nas.bob:0" },
  }),
  "/devices/:domain/audience": device("/access", "audience", {
    fill: { who: "some", audience: "alice.mynet" },
    bad: { audience: "nobody-here" },
  }),
  "/devices/:domain/rules": device("/access", "rules", {
    as: ALICE,
    fill: { internet: true },
    bad: { routes: "far" },
    next: `${PHONE}/config`,
  }),
  "/devices/:domain/exit": device("/access", "exit", {
    prepare: all(exit, api("PATCH", "admin/exits/se", { for_members: true })),
    fill: { exit: "se" },
    next: `${PHONE}/config`,
  }),
  "/devices/:domain/open-port": device("/access", "open-port", {
    prepare: all(site, api("DELETE", "sites/blog.bob")),
    bad: { port: "81" },
    asks: ["80"],
  }),
  "/devices/:domain/connection": device("/connection", "connection", {
    fill: { mtu: "1280" },
    bad: { dns: "here" },
    next: `${PHONE}/config`,
  }),
  "/devices/:domain/hooks": device("/connection", "hooks", {
    fill: { postUp: "true" },
    bad: { postDown: "if" },
  }),
  "/devices/:domain/blocking": device("", "blocking", { prepare: list }),
  "/blocking": { prepare: list, at: "/blocking", action: "/blocking", bad: { device: "pc.alice" } },
  "/blocking/allow": {
    as: ALICE,
    prepare: all(
      list,
      (c) => logQuery(c.store, ALICE, "ads.example"),
    ),
    at: "/blocking",
    action: "/blocking/allow",
    says: ["{name} is no longer blocked, for anyone. It can take a few minutes to show.", {
      name: "ads.example",
    }],
  },
  "/invitations": {
    prepare: links,
    at: "/devices",
    action: "/invitations",
    fill: { names: "iPad 10.2" },
    bad: { names: "pc" },
    shows: ".qr",
  },
  "/invitations/again": {
    prepare: invitation,
    at: "/devices",
    action: "/invitations/again",
    bad: { names: "other" },
    asks: ["tablet.bob"],
    shows: ".qr",
  },
  "/invitations/withdraw": {
    prepare: invitation,
    at: "/devices",
    action: "/invitations/withdraw",
    bad: { id: "00000000" },
    asks: ["tablet.bob"],
  },
  "/exits/:name": {
    prepare: api("POST", "admin/exits", { name: "home", device: "phone.bob" }),
    at: "/exits/home",
    action: "/exits/home",
    has: "true",
  },

  "/hosting/sites": hosting("sites", { fill: { name: LONG, port: "80" }, bad: { port: "web" } }),
  "/hosting/site/:name": {
    prepare: all(site, client),
    at: "/hosting/site/blog.bob.mynet",
    action: "/hosting/site/blog.bob.mynet",
    fill: { site_only: false },
    bad: { to: "pc.alice:80" },
    asks: ["80"],
    next: "/hosting/client/blog.bob",
  },
  "/hosting/sites/delete": {
    prepare: site,
    at: "/hosting/site/blog.bob.mynet",
    action: "/hosting/sites/delete",
    bad: { name: "none.bob" },
    asks: ["blog.bob.mynet"],
    next: `${PHONE}/access`,
  },
  "/hosting/clients": hosting("clients", {
    prepare: site,
    fill: { name: "blog", redirect: "https://blog.bob.mynet/back" },
    bad: { redirect: "back" },
    shows: ".facts",
    next: "/hosting/client/blog.bob",
  }),
  "/hosting/client/:name": {
    prepare: client,
    at: "/hosting/client/blog.bob",
    action: "/hosting/client/blog.bob",
    fill: { who: "community" },
    bad: { redirect: "https://example.org/" },
  },
  "/hosting/client/:name/secret": on("/hosting/client/blog.bob")("secret", {
    prepare: client,
    asks: ["blog.bob"],
    shows: ".facts",
  }),
  "/hosting/clients/delete": {
    prepare: client,
    at: "/hosting/client/blog.bob",
    action: "/hosting/clients/delete",
    bad: { name: "none.bob" },
    asks: ["blog.bob"],
  },
  "/hosting/records": hosting("records", { fill: { name: "www", value: "pc.bob" }, bad: { name: "pc.bob" } }),
  "/hosting/records/delete": hosting("records/delete", {
    prepare: api("POST", "records", { name: "www", type: "TXT", value: "hello" }, BOB),
    bad: { name: "none.bob" },
    asks: ["www.bob.mynet"],
  }),

  "/admin/add/members": on("/admin/add")("members", {
    fill: { names: "Даша\nErik" },
    bad: { names: "bob" },
    shows: ".qr",
  }),
  "/admin/add/devices": on("/admin/add")("devices", {
    fill: { names: "nas", user: "bob", kind: "shared" },
    bad: { names: "pc" },
    shows: ".qr",
  }),
  "/admin/import": {
    at: "/admin/import",
    action: "/admin/import",
    fill: { file: oldServer },
    bad: { file: "nothing" },
    shows: "[name=pick0]",
    changesNothing: true,
  },
  "/admin/import/apply": {
    at: "/admin/import",
    first: [{ action: "/admin/import", fill: { file: oldServer } }],
    action: "/admin/import/apply",
    fill: { owner0: "alice", kind0: "personal" },
    bad: { owner0: "hub" },
    asks: ["tablet.alice.mynet"],
  },
  "/admin/members/:name/role": member("role", { asks: ["bob"] }),
  "/admin/members/:name/enabled": member("enabled", { asks: ["bob", "pc, phone, tv"] }),
  "/admin/members/:name/limits": member("limits", {
    fill: { quota: "10G", services: false },
    bad: { quota: "much" },
    asks: ["bob"],
  }),
  "/admin/members/:name/rules": member("rules", { fill: { internet: true }, bad: { rules: "nobody-here" } }),
  "/admin/members/:name/name": member("name", {
    prepare: all(site, client),
    fill: { name: LONG },
    bad: { name: "alice" },
    removesItsPage: true,
  }),
  "/admin/members/:name/display-name": member("display-name", {
    fill: { display_name: "W".repeat(64) },
    bad: { display_name: "x".repeat(65) },
  }),
  "/admin/members/:name/delete": member("delete", {
    prepare: all(site, client),
    fill: { confirm: "bob" },
    bad: { confirm: "yes" },
    asks: ["pc, phone, tv", "blog.bob.mynet", "client blog.bob"],
    removesItsPage: true,
  }),
  "/admin/invitations": {
    at: "/admin/invitations",
    action: "/admin/invitations",
    prepare: links,
    fill: { names: "Даша" },
    bad: { names: "bob" },
    shows: ".qr",
  },
  "/admin/invitations/again": on("/admin/invitations")("again", {
    prepare: api("POST", "admin/invitations", { names: "Даша" }),
    bad: { names: "other" },
    asks: ["phone.dasha"],
    shows: ".qr",
  }),
  "/admin/invitations/withdraw": on("/admin/invitations")("withdraw", {
    prepare: api("POST", "admin/invitations", { names: "Даша" }),
    bad: { id: "00000000" },
    asks: ["Даша"],
  }),
  "/admin/rules/test": rules("test", {
    fill: { from: "pc.bob", to: "example.org" },
    bad: { from: "none.bob" },
    shows: ".panel .note",
    changesNothing: true,
  }),
  "/admin/rules/default": rules("default", {
    fill: { preset: "2" },
    bad: { preset: "typed", rules: "bob" },
    asks: ["community"],
  }),
  "/admin/rules/add": rules("add", {
    fill: { who: "bob", rules: ["internet", "alice.mynet"] },
    bad: { rules: "nobody-here" },
  }),
  "/admin/rules/remove": rules("remove", {
    prepare: api("PATCH", "admin/users/bob", { internet: true }),
    bad: { rules: "alice" },
  }),
  "/admin/rules/alias": rules("alias", {
    fill: { name: "Printers", rules: "192.168.1.9" },
    bad: { rules: "nobody-here" },
  }),
  "/admin/rules/hooks": rules("hooks", {
    prepare: (c) =>
      edit(
        c.path("wagonet.toml"),
        (text) => text.replace("# hooks_from_web = false", "hooks_from_web = true"),
      ),
    fill: { postUp: "true" },
    bad: { postDown: "if" },
  }),
  "/admin/filter/ads": filter("ads", {
    prepare: put(BLOCKLIST.put({ source: KNOWN_LISTS[0].source })),
    fill: { list: "off" },
  }),
  "/admin/filter/add": filter("add", {
    fill: (c) => ({ source: `${c.web}/list` }),
    bad: { source: "/etc/hosts" },
  }),
  "/admin/filter/remove": filter("remove", { prepare: list, bad: { source: "none" } }),
  "/admin/filter/refresh": filter("refresh", {
    prepare: list,
    spoil: (c) => c.stopWeb(),
    says: "The lists were fetched again.",
  }),
  "/admin/filter/answer": filter("answer", { fill: { name: "example.com" }, bad: { answer: "perhaps" } }),
  "/admin/filter/log": filter("log", {}),
  "/admin/services/:name/switch": services("time/switch", {
    prepare: put(SERVICE.put({ name: "time" })),
    asks: ["time"],
  }),
  "/admin/services/alias": services("alias", {
    fill: { name: "board", user: "alice" },
    bad: { user: "nobody-here" },
  }),
  "/admin/services/shared-quota": services("shared-quota", {
    prepare: put(SERVICE.put({ name: "files" })),
    fill: { quota: "50G" },
    bad: { quota: "much" },
  }),
  "/admin/services/reserve": services("reserve", {
    prepare: lan,
    fill: { name: "printer", address: "127.0.0.20", mac: "02:1a:2b:3c:4d:5e" },
    bad: { mac: "none" },
  }),
  "/admin/services/unreserve": services("unreserve", {
    prepare: all(
      lan,
      api("PUT", "admin/lan/reservations/printer", { address: "127.0.0.20", mac: "02:1a:2b:3c:4d:5e" }),
    ),
    bad: { name: "none" },
  }),
  "/admin/services/lan-rules": services("lan-rules", {
    prepare: lan,
    fill: { rules: "pc.bob:445/tcp" },
    bad: { rules: "nobody-here" },
  }),
  "/admin/links/invite": tunnels("invite", { shows: ".snippet" }),
  "/admin/links/accept": tunnels("accept", {
    fill: { text: letter },
    bad: { text: "{}" },
    shows: ".snippet",
  }),
  "/admin/links/withdraw": tunnels("withdraw", {
    prepare: api("POST", "admin/links/invite", {}),
    bad: { slot: "99" },
    asks: ["Invitation"],
  }),
  "/admin/links/:tld/share": tunnels("other/share", {
    prepare: linked,
    fill: { rules: "bob.mynet" },
    bad: { rules: "nobody-here" },
  }),
  "/admin/links/:tld/route": tunnels("other/route", {
    prepare: linked,
    fill: { routes: "192.168.77.0/24" },
    bad: { routes: "far" },
  }),
  "/admin/links/:tld/remove": tunnels("other/remove", {
    prepare: linked,
    fill: { confirm: "other" },
    bad: { confirm: "yes" },
  }),
  "/admin/links/exit": tunnels("exit", {
    fill: { name: "se", config: provider },
    bad: { config: "nothing" },
  }),
  "/admin/links/open-exit": tunnels("open-exit", { prepare: exit, bad: { name: "none" } }),
  "/admin/links/remove-exit": tunnels("remove-exit", {
    prepare: exit,
    async spoil(c) {
      await api("PATCH", "devices/phone.bob", { exit: "se" })(c);
      return () => api("PATCH", "devices/phone.bob", { exit: "none" })(c);
    },
    refusal: /phone\.bob/,
    asks: ["se"],
  }),
  "/admin/apps/catalog/:app/install": on("/admin/apps")("catalog/linkding/install", {
    prepare: appsMayRun,
    bad: { name: "bob" },
  }),
  "/admin/apps/:name/stop": apps("stop", { prepare: app, asks: ["linkding"] }),
  "/admin/apps/:name/start": apps("start", {
    prepare: all(app, api("PATCH", "admin/apps/linkding", { running: false })),
  }),
  "/admin/apps/:name/update": apps("update", {
    prepare: app,
    asks: ["linkding"],
  }),
  "/admin/apps/:name/remove": apps("remove", {
    prepare: app,
    fill: { confirm: "linkding" },
    bad: { confirm: "yes" },
    removesItsPage: true,
  }),
  "/admin/check": {
    async prepare(c) {
      Deno.chmodSync(c.path("wg0.conf"), 0o644);
      await check(c.store, "operator", false);
    },
    at: "/admin/check",
    action: "/admin/check",
    isNeverRefused: true,
    says: "Fixed:",
  },
  "/admin/backup": on("/admin")("backup", {
    prepare(c) {
      Deno.writeTextFileSync(c.path("password"), "secret", { mode: 0o600 });
      setTable(c.dir, "backup", { repository: `${c.scratch}/repository`, password_file: c.path("password") });
    },
    spoil: (c) => c.without("backup"),
    says: "The backup has started.",
  }),
  "/devices/:domain/port": device("/connection", "port", {
    prepare: (c) => edit(`${c.dir}/wagonet.toml`, (text) => text.replace("# extra_ports", "extra_ports")),
    fill: { port: "443" },
    bad: { port: "53" },
  }),
  "/devices/:domain/at-home": device("/connection", "at-home", {
    prepare: api("PATCH", "devices/pc.alice", { routes: ["192.168.7.0/24"] }),
    fill: { at_home: true },
  }),
  "/devices/:domain/watch": device("", "watch", {
    as: ALICE,
    prepare: (c) => setTable(c.dir, "alerts", { ntfy: `${c.web}/list` }),
  }),
  "/admin/test-alert": on("/admin")("test-alert", {
    prepare: (c) => setTable(c.dir, "alerts", { ntfy: `${c.web}/list` }),
    spoil: (c) => c.without("alerts"),
    says: "A test was sent to ntfy.",
  }),
  "/admin/speed": {
    prepare: (c) => setTable(c.dir, "speed_test", { url: `${c.web}/list`, seconds: 1 }),
    at: "/admin/log/health",
    action: "/admin/speed",
    spoil: (c) => c.without("speed_test"),
    says: "The test is over:",
  },
  "/admin/tools": {
    prepare: isUpFor("runTool"),
    at: "/admin/tools",
    action: "/admin/tools",
    fill: { tool: "capture", target: "pc.bob" },
    bad: { target: "-x" },
    shows: "[role=log]",
    changesNothing: true,
  },
};

/** These change nothing on the server, stand on no page, or are walked elsewhere. Their addresses must still lead to one. */
export const NOT_WALKED = {
  "/services/import": "It needs Radicale. calendar/exports_lab_test.ts walks it.",
  "/downloads": "It sends a file back. dashboard_lab_test.ts saves one through it.",
  "/oidc/consent": "It leads to an app. sign_in_lab_test.ts answers it in a browser.",
  "/devices/:domain/access":
    "No page has it. It is there for scripts that were written for the first release.",
  "/devices/:domain/visitors": "The same.",
};

const picked = (name) => ({ pick: name });

/** The forms at files.mynet, by the value of their button. bob has the files a and b, the folder into, and c in the bin. */
export const FILE_FORMS = {
  "add-folder": {
    at: "/bob/",
    fill: { name: "new" },
    bad: { name: "a" },
    says: ["The folder {name} was made.", { name: '"new"' }],
  },
  "ask-name": {
    at: "/bob/",
    fill: picked("a"),
    bad: picked(["a", "b"]),
    shows: "#name",
    changesNothing: true,
  },
  "rename": {
    at: "/bob/",
    first: [{ action: "/bob/", wish: "ask-name", fill: picked("a") }],
    fill: { name: "z" },
    bad: { name: "b" },
    says: ["{name} was renamed to {other}.", { name: '"a"', other: '"z"' }],
  },
  "ask-place": { at: "/bob/", fill: picked("a"), shows: "[name=to]:visible", changesNothing: true },
  "move": {
    at: "/bob/",
    first: [{ action: "/bob/", wish: "ask-place", fill: picked("a") }, {
      action: "/bob/",
      wish: "/bob/into",
    }],
    bad: picked("gone"),
    says: ["Moved to {place}: {names}.", { place: "{own} › into", names: '"a"' }],
  },
  "delete": {
    at: "/bob/",
    fill: picked("a"),
    next: "/?bin",
    says: ["Moved to the bin, for 30 days: {names}.", { names: '"a"' }],
  },
  "restore": {
    at: "/?bin",
    fill: { pick: true },
    next: "/bob/",
    says: ["Restored to {place}: {names}.", { place: "{own}", names: '"c"' }],
  },
  "erase": {
    at: "/?bin",
    fill: { pick: true },
    asks: ['"c"'],
    says: ["Erased for good: {amount}.", { amount: 1 }],
  },
  "empty": { at: "/?bin", asks: ['"c"'], says: ["Erased for good: {amount}.", { amount: 1 }] },
};
