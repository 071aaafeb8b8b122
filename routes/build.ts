// `deno task build`
import { bundle } from "./bundle.ts";

await bundle();
