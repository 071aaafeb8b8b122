// What each route answers. `:domain` is a device of bob's, so bob is the owner and carol the other member.

const EVERYONE = "everyone";
const DEVICES = ["admin", "owner", "other member", "limited"];
const MEMBERS = ["admin", "owner", "other member"];
const OWNER = ["admin", "owner"];
const ADMIN = ["admin"];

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
  "GET /admin": { who: ADMIN },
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
