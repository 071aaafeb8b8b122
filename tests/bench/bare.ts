// The floor for reads: Hono answering JSON, and nothing else.
import { Hono } from "hono";

const app = new Hono().get("/", (context) => context.json({ hello: "world" }));
Deno.serve({ hostname: "0.0.0.0", port: 8081 }, app.fetch);
