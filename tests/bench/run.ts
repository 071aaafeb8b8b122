// `deno task bench [SIZE | PART]…`
import { join } from "node:path";
import { inLab, prepare } from "../support/sandbox.ts";

await prepare(["wrk"]);
// /tmp may be memory, and the figures must include real fsyncs.
Deno.env.set("TMPDIR", Deno.env.get("BENCH_DIR") ?? "/var/tmp");
Deno.exit(await inLab([Deno.execPath(), "run", "-A", join(import.meta.dirname, "bench.ts"), ...Deno.args]));
