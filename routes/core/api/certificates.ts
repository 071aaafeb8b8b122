import * as v from "valibot";
import { deviceBundle, rootCertificate, signRequest } from "../../../lib/core/actions/certificate_formats.ts";
import { deviceCredentials, revocationList } from "../../../lib/core/jobs.ts";
import { derOf } from "../../../lib/core/pki/pem.ts";
import { ACROSS_SCHEMES, download, reply } from "../../frame/reply.ts";
import { type Call, route } from "../../frame/route.ts";
import { text } from "../../frame/schemas.ts";

const PEM = "application/x-pem-file";
const P12 = "application/x-pkcs12";

const Key = v.optional(
  v.pipe(
    v.picklist(["ec", "rsa"], "must be ec or rsa"),
    v.description("P-256, or RSA-2048 for old software."),
  ),
  "ec",
);
const KeyQuery = v.strictObject({ key: Key });

async function bundle({ store, actor, param }: Call, key: "ec" | "rsa", password: string): Promise<Response> {
  return download(
    await deviceBundle(store, actor, param("domain"), key, password),
    P12,
    "server.p12",
  );
}

export const certificateRoutes = [
  route({
    method: "GET",
    path: "/ca.crt",
    light: true,
    summary: "The community's root certificate",
    access: "anyone",
    answer: { types: ["application/x-x509-ca-cert"] },
    // Not an attachment: iOS offers to install a root only when it is shown one.
    handle: ({ store }) => reply(rootCertificate(store), "application/x-x509-ca-cert", 200, ACROSS_SCHEMES),
  }),
  route({
    method: "GET",
    path: "/ca.crl",
    summary: "The revocation list",
    access: "anyone",
    query: v.object({ format: v.optional(v.picklist(["der", "pem"], "must be der or pem"), "der") }),
    answer: { types: ["application/pkix-crl", PEM] },
    async handle({ store, query }) {
      const list = await revocationList(store);
      // A distribution point serves DER (RFC 5280, 4.2.1.13); nginx and curl read PEM.
      return query.format === "pem" ? reply(list, PEM) : reply(derOf(list), "application/pkix-crl");
    },
  }),
  ...([["server.crt", "certificate"], ["server.key", "key"]] as const).map(([file, part]) =>
    route({
      method: "GET",
      path: `/api/devices/:domain/${file}`,
      summary: `A device's TLS ${part}, issued at first asking and renewed when due`,
      query: KeyQuery,
      answer: { types: [PEM] },
      handle: async ({ store, actor, param, query }) =>
        download(
          (await deviceCredentials(store, actor, param("domain"), query.key))[part],
          PEM,
          file,
        ),
    })
  ),
  route({
    method: "GET",
    path: "/api/devices/:domain/server.p12",
    summary: "Key, certificate and root as PKCS#12, with an empty password",
    query: KeyQuery,
    answer: { types: [P12] },
    handle: (call) => bundle(call, call.query.key, ""),
  }),
  route({
    method: "POST",
    path: "/api/devices/:domain/server.p12",
    summary: "The same with a password, which Apple's systems and Java insist on",
    body: v.strictObject({ key: Key, password: v.optional(text("Protects the file."), "") }),
    answer: { types: [P12] },
    handle: (call) => bundle(call, call.body.key, call.body.password),
  }),
  route({
    method: "POST",
    path: "/api/devices/:domain/csr",
    summary: "Sign a key that stays on the device; the request's own names are ignored",
    body: v.strictObject({
      csr: text("A PKCS#10 request, as PEM. It may also be the whole body, as PEM or DER."),
    }),
    upload: { field: "csr", type: "application/pkcs10" },
    answer: { status: 201, types: [PEM] },
    handle: async ({ store, actor, param, body }) =>
      download(await signRequest(store, actor, param("domain"), body.csr), PEM, "server.crt", 201),
  }),
];
