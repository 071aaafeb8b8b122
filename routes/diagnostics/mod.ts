// The API of the network tools and the speed test.
import * as v from "valibot";
import { Refusal } from "../../lib/core/model/refusal.ts";
import { explainDevice } from "../../lib/features/diagnostics/actions.ts";
import { runTool } from "../../lib/features/diagnostics/jobs.ts";
import { readRoute } from "../frame/api_routes.ts";
import { json, TEXT } from "../frame/reply.ts";
import { route, type WebFeature } from "../frame/route.ts";
import { text, Texts } from "../frame/schemas.ts";
import { countedStream } from "../frame/stream.ts";
import { adminToolRoutes, diagnosisSection } from "./page.tsx";

const MOST = 100_000_000;
const noise = crypto.getRandomValues(new Uint8Array(50_000));

function* noiseOf(bytes: number): Generator<Uint8Array> {
  for (let left = bytes; left > 0; left -= noise.length) yield noise.subarray(0, left);
}

const routes = [
  route({
    method: "POST",
    path: "/api/admin/diagnostics",
    summary: "Run a network tool on the server, and stream its output",
    access: "admin",
    body: v.strictObject({
      tool: text("ping, trace, dig, http, iperf3 or capture."),
      target: v.optional(text("A name, an address or a URL."), ""),
    }),
    answer: { types: ["text/plain"] },
    handle: (call) =>
      countedStream(call, TEXT, () => runTool(call.store, call.actor, call.body.tool, call.body.target)),
  }),
  readRoute("/api/devices/:domain/why", {
    summary: "Why a device is not connecting",
    fields: { connected: v.boolean(), findings: Texts },
    read: ({ store, actor, param }) => explainDevice(store, actor, param("domain")),
  }),
  route({
    method: "GET",
    path: "/api/speedtest",
    summary: "Noise to time a download with",
    query: v.object({ bytes: v.optional(text("At most 100,000,000. Default: 10,000,000.")) }),
    answer: { types: ["application/octet-stream"] },
    handle: (call) =>
      countedStream(
        call,
        "application/octet-stream",
        () => noiseOf(Math.min(MOST, Number(call.query.bytes) || 10_000_000)),
      ),
  }),
  route({
    method: "POST",
    path: "/api/speedtest",
    summary: "Takes up to 100,000,000 bytes and throws them away, to time an upload",
    light: true,
    bodyType: "application/octet-stream",
    answer: { json: v.object({ bytes: v.number() }) },
    async handle({ request, openStream }) {
      const release = openStream();
      let bytes = 0;
      try {
        for await (const chunk of request.body ?? []) {
          if ((bytes += chunk.length) > MOST) {
            throw new Refusal("too-large", "A speed test takes 100 MB at most.");
          }
        }
      } finally {
        release();
      }
      return json({ bytes });
    },
  }),
];

export const diagnosticsWeb: WebFeature = {
  api: { tag: "diagnostics", description: "Network tools and speed tests.", routes },
  pages: adminToolRoutes,
  adminTab: ["/admin/tools", "Tools"],
  sections: { deviceStatus: diagnosisSection },
};
