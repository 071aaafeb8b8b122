// `deno task test [FILE…] [--filter TEXT]`: installs what is missing, then runs the tests in the lab.
import { exec } from "./support/exec.ts";
import { inLab, prepare } from "./support/sandbox.ts";

await prepare();
const test = [Deno.execPath(), "test", "-A", "--no-check"];
const named = Deno.args.filter((arg) => arg.startsWith("tests"));
const options = Deno.args.filter((arg) => !named.includes(arg));
const { installing = [], sealed = [] } = Object.groupBy(
  named.length > 0 ? named : ["tests/unit", "tests/promises", "tests/lab", "tests/install"],
  (path) => path.startsWith("tests/install") ? "installing" : "sealed",
);

const codes = [
  // These need the npm registry, and so run outside the lab. They raise no tunnel, and serve on loopback.
  installing.length > 0 ? await exec([...test, ...installing, ...options]) : 0,
  sealed.length > 0 ? await inLab([...test, "--parallel", ...sealed, ...options]) : 0,
];
Deno.exit(Math.max(...codes));
