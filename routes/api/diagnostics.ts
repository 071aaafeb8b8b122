import * as v from "valibot";
import { explainDevice, runTool } from "../../lib/actions/diagnostics.ts";
import { Refusal } from "../../lib/model/refusal.ts";
import { json, TEXT } from "../reply.ts";
import { route } from "../route.ts";
import { text } from "../schemas.ts";
import { countedStream } from "../stream.ts";

const MOST = 100_000_000;
const noise = crypto.getRandomValues(new Uint8Array(50_000));

function* noiseOf(bytes: number): Generator<Uint8Array> {
  for (let left = bytes; left > 0; left -= noise.length) yield noise.subarray(0, left);
}

export const diagnosticRoutes = [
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
  route({
    method: "GET",
    path: "/api/devices/:domain/why",
    summary: "Why a device is not connecting",
    answer: { json: v.object({ connected: v.boolean(), findings: v.array(v.string()) }) },
    handle: async ({ store, actor, param }) => json(await explainDevice(store, actor, param("domain"))),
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
