// The OpenAPI description, and a client that a stock generator makes from it.
import assert from "node:assert/strict";
import { join } from "node:path";
import openapiTS from "openapi-typescript";
import { astToString } from "openapi-typescript";
import * as v from "valibot";
import { createHandler, ROUTES } from "../../routes/app.ts";
import { LinkInvitation, LinkReply } from "../../routes/links/mod.ts";
import { ROOT, run } from "../support/basics.ts";
import { ALICE, BOB, cast } from "../support/cast.ts";

const describedBy = async (c) => (await c.ask(BOB, "GET", "/openapi.json")).json;

Deno.test("the description has every route but the pages, each with an id of its own and a tag", async () => {
  using c = await cast();
  const { paths, tags } = await describedBy(c);
  const operations = Object.entries(paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, operation]) => ({ ...operation, name: `${method} ${path}` }))
  );
  const forPrograms =
    /^\/(api\/|acme\/|ca\.|\.well-known\/|oidc\/(jwks|token|userinfo|\.well-known)|(peer|metrics|healthz|openapi\.json)$)/;
  assert.deepEqual(
    operations.map(({ name }) => name).sort(),
    ROUTES.filter(({ path }) => forPrograms.test(path))
      .map(({ method, path }) => `${method.toLowerCase()} ${path.replace(/:(\w+)/g, "{$1}")}`).sort(),
  );
  assert.doesNotMatch(JSON.stringify(paths), /text\/html/);
  assert.equal(new Set(operations.map(({ operationId }) => operationId)).size, operations.length);
  assert.deepEqual(new Set(operations.flatMap(({ tags }) => tags)), new Set(tags.map(({ name }) => name)));

  const facts = (name) => {
    const { operationId, tags, requestBody } = operations.find((operation) => operation.name === name);
    return [operationId, ...tags, requestBody?.required];
  };
  for (
    const [name, ...wanted] of [
      ["post /api/devices", "postDevices", "devices", true],
      ["post /api/devices/{domain}/key", "postDevicesByDomainKey", "devices", false],
      ["get /ca.crt", "getCaCrt", "certificates", undefined],
      ["put /api/admin/mail-aliases/{name}", "putAdminMailAliasesByName", "services", true],
      ["post /acme/new-order", "postAcmeNewOrder", "acme", true],
    ]
  ) assert.deepEqual(facts(name), wanted);
  assert.deepEqual(paths["/api/devices"].post.requestBody.content["application/json"].schema.required, [
    "name",
  ]);
  assert.deepEqual(Object.keys(paths["/acme/new-order"].post.requestBody.content), ["application/jose+json"]);
  assert.deepEqual(paths["/api/me"].get.responses[200].content["application/json"].schema.properties.device, {
    $ref: "#/components/schemas/Device",
  });
});

Deno.test("an invitation and its reply have exactly the fields that are described", async () => {
  using home = await cast();
  using other = await cast({ tld: "other", number: 12 });
  const { invitation } = (await home.ask(ALICE, "POST", "/api/admin/links/invite")).json;
  const text = JSON.stringify(invitation);
  const { reply } = (await other.ask("10.12.1.1", "POST", "/api/admin/links", { text })).json;
  assert.deepEqual(v.parse(LinkInvitation, invitation), invitation);
  assert.deepEqual(v.parse(LinkReply, reply), reply);
});

const PROGRAM = `
import createClient from "openapi-fetch";
import type { components, operations, paths } from "./wagonet.d.ts";

const hub = createClient<paths, \`application/\${string}\`>({
  baseUrl: Deno.args[0],
  headers: { accept: "application/json" },
});
const body: operations["postDevices"]["requestBody"]["content"]["application/json"] = { name: "Tablet" };
const added = await hub.POST("/api/devices", { body });
const again = await hub.POST("/api/devices", { body });
const device: components["schemas"]["Device"] = added.data!.device;
const shown = await hub.GET("/api/devices/{domain}", { params: { path: { domain: device.domain } } });
const invited = await hub.POST("/api/admin/links/invite");
const visit = await hub.GET("/api/auth", {
  params: { query: { address: "${BOB}", audience: "alice,bob" } },
  parseAs: "text",
});
console.log(JSON.stringify({
  domain: device.domain,
  address: shown.data?.device.ipv4,
  hasKey: added.data?.config.includes("PrivateKey = "),
  refusal: again.error?.status,
  tld: invited.data?.invitation.tld.toUpperCase(),
  visitor: visit.response.headers.get("remote-user"),
}));

export async function mistakes() {
  // @ts-expect-error: The body is required.
  await hub.POST("/api/devices");
  // @ts-expect-error: The name is required.
  await hub.POST("/api/devices", { body: { mtu: 1280 } });
  // @ts-expect-error: Pages are left out.
  await hub.GET("/admin");
  const { data } = await hub.POST("/api/admin/links", { body: { text: "" } });
  data?.reply?.answers.toUpperCase();
  // @ts-expect-error: Only an invitation has the secret.
  data?.reply?.preshared_key;
}
`;

Deno.test("a program passes the type check against a generated client, and adds a device", async () => {
  using c = await cast();
  Deno.writeTextFileSync(join(c.scratch, "wagonet.d.ts"), astToString(await openapiTS(await describedBy(c))));
  Deno.writeTextFileSync(join(c.scratch, "program.ts"), PROGRAM);
  await using server = Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen() {} },
    createHandler(c.store, ALICE),
  );
  const output = await run([
    Deno.execPath(),
    ...["run", "--check", "--cached-only", "--allow-net=127.0.0.1", "--config", join(ROOT, "deno.json")],
    join(c.scratch, "program.ts"),
    `http://127.0.0.1:${server.addr.port}`,
  ]);
  assert.deepEqual(JSON.parse(output), {
    domain: "tablet.alice.mynet",
    address: "10.11.1.2",
    hasKey: true,
    refusal: 409,
    tld: "MYNET",
    visitor: "bob",
  });
  assert.equal(c.store.read().community.byAddress.get("10.11.1.2").domain, "tablet.alice.mynet");
});
