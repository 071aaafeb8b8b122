// What each route answers. `:domain` is a device of bob's, so bob is the owner and carol the other member.
import { randomKey } from "../support/basics.ts";
import { assets } from "../../routes/assets.ts";

const EVERYONE = "everyone";
const DEVICES = ["admin", "owner", "other member", "limited"];
const MEMBERS = ["admin", "owner", "other member"];
const OWNER = ["admin", "owner"];
const ADMIN = ["admin"];

const RECORD = { name: "www.bob", type: "TXT", value: "hello" };

export const TABLE = {
  "GET /healthz": { who: EVERYONE },
  "GET /ca.crt": { who: EVERYONE },
  "GET /ca.crl": { who: EVERYONE },
  "GET /": { who: DEVICES },
  "GET /openapi.json": { who: DEVICES },
  "GET /api/me": { who: DEVICES },
  "GET /api/devices": { who: DEVICES },
  "GET /api/whois/:address": { who: MEMBERS, path: "/api/whois/10.11.2.1" },
  "POST /api/devices": { who: MEMBERS, status: 201, form: { name: "new" } },
  "GET /api/devices/:domain": { who: OWNER },
  "PATCH /api/devices/:domain": { who: OWNER, form: { name: "renamed" } },
  "DELETE /api/devices/:domain": { who: OWNER },
  "POST /api/devices/:domain/key": { who: OWNER },
  "GET /api/devices/:domain/server.crt": { who: OWNER },
  "GET /api/devices/:domain/server.key": { who: OWNER },
  "GET /api/devices/:domain/server.p12": { who: OWNER },
  "POST /api/devices/:domain/server.p12": { who: OWNER, form: { password: "secret" } },
  "POST /api/devices/:domain/csr": { who: OWNER, status: 201, form: { csr: "CSR" } },
  "GET /assets/:file": { who: EVERYONE, path: assets.style },
  "GET /trust": { who: DEVICES },
  "GET /api/events": { who: DEVICES, curl: ["-m", "1"] },
  "GET /directory": { who: MEMBERS },
  "GET /api/directory": { who: MEMBERS },
  "POST /devices": { who: MEMBERS, status: 201, form: { name: "new" } },
  "GET /devices/:domain": { who: OWNER },
  "POST /devices/:domain/name": { who: OWNER, status: 303, form: { name: "renamed" } },
  "POST /devices/:domain/connection": { who: OWNER, status: 303, form: { mtu: "1280" } },
  "POST /devices/:domain/access": { who: OWNER, status: 303, form: { limited: "true" } },
  "POST /devices/:domain/enabled": { who: OWNER, status: 303, form: { enabled: "false" } },
  "POST /devices/:domain/key": { who: OWNER, status: 201 },
  "POST /devices/:domain/delete": { who: OWNER, status: 303, form: { confirm: "target" } },
  "GET /metrics": { who: ADMIN },
  "GET /admin": { who: ADMIN },
  "GET /admin/check": { who: ADMIN },
  "POST /admin/check": { who: ADMIN },
  "GET /api/admin/check": { who: ADMIN },
  "POST /api/admin/check": { who: ADMIN },
  "GET /peer": { who: DEVICES },
  "POST /devices/:domain/owner": { who: ADMIN, status: 303, form: { user: "bob" } },
  "GET /admin/import": { who: ADMIN },
  "POST /admin/import": { who: ADMIN, form: { file: btoa(`[Interface]\nPrivateKey = ${randomKey()}`) } },
  "POST /admin/import/apply": { who: ADMIN, status: 400 },
  "GET /api/queries": { who: DEVICES },
  "GET /api/speedtest": { who: DEVICES, path: "/api/speedtest?bytes=1", curl: ["-o", "/dev/null"] },
  "POST /api/speedtest": { who: DEVICES },
  "GET /api/devices/:domain/why": { who: OWNER },
  "POST /devices/:domain/visitors": { who: OWNER, status: 303, form: { audience: "me" } },
  "POST /devices/:domain/hooks": { who: OWNER, status: 303, form: { postUp: "true" } },
  "POST /devices/:domain/rules": { who: ADMIN, status: 303, form: { rules: "internet" } },
  "GET /hosting": { who: MEMBERS },
  "GET /api/records": { who: MEMBERS },
  "POST /api/records": { who: OWNER, status: 201, form: RECORD },
  "DELETE /api/records/:name": { who: OWNER, status: 404, path: "/api/records/none.bob" },
  "POST /hosting/records": { who: OWNER, status: 303, form: RECORD },
  "POST /hosting/records/delete": { who: OWNER, status: 404, form: { name: "none.bob" } },
  "GET /api/admin/records": { who: ADMIN },
  "GET /api/admin/rules": { who: ADMIN },
  "GET /api/admin/reach": { who: ADMIN, path: "/api/admin/reach?from=pc.bob&to=pc.alice" },
  "PUT /api/admin/aliases/:name": { who: ADMIN, form: { rules: "alice" } },
  "GET /api/admin/hooks": { who: ADMIN },
  "POST /api/admin/hooks": { who: [], form: { postUp: "true" } },
  "GET /api/admin/filter": { who: ADMIN },
  "PATCH /api/admin/filter": { who: ADMIN, form: { query_log: "false" } },
  "POST /api/admin/filter/lists": { who: ADMIN, status: 400, form: { source: "/a/path" } },
  "DELETE /api/admin/filter/lists": { who: ADMIN, status: 404, form: { source: "none" } },
  "POST /api/admin/filter/refresh": { who: ADMIN },
  "PUT /api/admin/filter/names/:name": { who: ADMIN, form: { answer: "" } },
  "POST /api/admin/diagnostics": { who: ADMIN, form: { tool: "dig", target: "hub.mynet" } },
  "POST /admin/members/:name/rules": { who: ADMIN, status: 303, form: { rules: "alice" } },
  "GET /admin/rules": { who: ADMIN },
  "POST /admin/rules/test": { who: ADMIN, form: { from: "pc.bob", to: "pc.alice" } },
  "POST /admin/rules/alias": { who: ADMIN, status: 303, form: { name: "a", rules: "alice" } },
  "POST /admin/rules/hooks": { who: [], form: { postUp: "true" } },
  "GET /admin/filter": { who: ADMIN },
  "POST /admin/filter/add": { who: ADMIN, status: 400, form: { source: "/a/path" } },
  "POST /admin/filter/remove": { who: ADMIN, status: 404, form: { source: "none" } },
  "POST /admin/filter/answer": { who: ADMIN, status: 303, form: { name: "example.com" } },
  "POST /admin/filter/log": { who: ADMIN, status: 303 },
  "POST /admin/filter/refresh": { who: ADMIN, status: 303 },
  "GET /admin/tools": { who: ADMIN },
  "POST /admin/tools": { who: ADMIN, form: { tool: "dig", target: "hub.mynet" } },
  "GET /acme/directory": { who: DEVICES },
  "GET /acme/new-nonce": { who: DEVICES, status: 204 },
  ...Object.fromEntries(
    [
      "new-account",
      "new-order",
      "revoke",
      ...["account", "orders", "order", "authz", "finalize", "certificate"].map((kind) => `${kind}/:token`),
    ]
      .map((path) => [`POST /acme/${path}`, { who: DEVICES, status: 415 }]),
  ),
  "GET /api/auth": { who: DEVICES, path: "/api/auth?address=10.11.2.1&audience=community" },
  "GET /api/sites": { who: MEMBERS },
  "GET /api/admin/sites": { who: ADMIN },
  "POST /api/sites": { who: OWNER, status: 201, form: { name: "blog.bob", to: "target.bob:80" } },
  "PATCH /api/sites/:name": { who: OWNER, status: 404, path: "/api/sites/none.bob" },
  "DELETE /api/sites/:name": { who: OWNER, status: 404, path: "/api/sites/none.bob" },
  "POST /hosting/sites": { who: OWNER, status: 303, form: { name: "blog.bob", to: "target.bob:80" } },
  "POST /hosting/sites/delete": { who: OWNER, status: 404, form: { name: "none.bob" } },
  "GET /admin/add": { who: ADMIN },
  "POST /admin/add/members": { who: ADMIN, status: 201, form: { names: "dave", device: "pc" } },
  "POST /admin/add/devices": { who: ADMIN, status: 201, form: { names: "new", user: "bob" } },
  "GET /admin/members": { who: ADMIN },
  "GET /admin/members/:name": { who: ADMIN },
  "POST /admin/members/:name/role": { who: ADMIN, status: 303, form: { admin: "true" } },
  "POST /admin/members/:name/name": { who: ADMIN, status: 303, form: { name: "zeta" } },
  "POST /admin/members/:name/delete": { who: ADMIN, status: 303, form: { confirm: "zed" } },
  "GET /api/admin/users": { who: ADMIN },
  "POST /api/admin/users": { who: ADMIN, status: 201, form: { name: "dave", device: "pc" } },
  "PATCH /api/admin/users/:name": { who: ADMIN, form: { admin: "true" } },
  "DELETE /api/admin/users/:name": { who: ADMIN },
  "GET /api/admin/devices": { who: ADMIN },
  "POST /api/admin/devices": { who: ADMIN, status: 201, form: { user: "bob", name: "new" } },
};

const NO_ANSWER = 0;

export function expected({ who, status = 200, refused = 403 }, method, caller) {
  if (caller === "disabled" || caller === "LAN neighbour") return NO_ANSWER;
  if (caller === "foreign Host") return 403;
  // These are the admin's browser on someone else's page. Without CORS, that page cannot read what a GET answers.
  if (caller.endsWith("Origin")) {
    return method === "GET" ? expected({ who, status, refused }, method, "admin") : 403;
  }
  return who === EVERYONE || who.includes(caller) ? status : refused;
}
