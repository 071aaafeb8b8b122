// `deno task test [FILE…] [--filter TEXT]`: installs what is missing, then runs the tests in the lab.
import { inLab, prepare } from "./support/sandbox.ts";

await prepare();
const named = Deno.args.some((arg) => arg.startsWith("tests"));
const test = [Deno.execPath(), "test", "-A", "--no-check", "--parallel"];
Deno.exit(await inLab([...test, ...named ? [] : ["tests/unit", "tests/lab"], ...Deno.args]));
