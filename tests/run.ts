// `deno task test [FILE…] [--filter TEXT]`: installs what is missing, then runs the tests in the lab.
import { installMissing } from "./support/packages.ts";
import { exec, inLab } from "./support/sandbox.ts";

await installMissing();
// The lab has no uplink, so all dependencies are fetched before it.
for (const args of [["install", "--frozen", "--quiet"], ["task", "--quiet", "build"]]) {
  if (await exec([Deno.execPath(), ...args]) !== 0) Deno.exit(1);
}

const named = Deno.args.some((arg) => arg.startsWith("tests"));
const test = [Deno.execPath(), "test", "-A", "--no-check", "--parallel"];
Deno.exit(await inLab([...test, ...named ? [] : ["tests/unit", "tests/lab"], ...Deno.args]));
