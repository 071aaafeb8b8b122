// `deno task build` bundles the pages' scripts. `deno task pack` also bundles all of wagonet, into dist/app.
import { bundleApp, bundleIslands } from "./lib/core/system/bundle.ts";

await (Deno.args.includes("--app") ? bundleApp() : bundleIslands());
