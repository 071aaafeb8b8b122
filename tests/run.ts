// `deno task test [FEATURE | FILE | quick | long]… [--filter TEXT]`: installs what is missing, then runs the tests in the lab.
// Without a word, it runs all of them, and then those on a booted Debian 13.
import { globSync } from "node:fs";
import { exec } from "./support/exec.ts";
import { inLab, prepare } from "./support/sandbox.ts";

const all = globSync("tests/{core,features,routes,across,promises,install}/**/*_test.ts");
const long = all.filter((path) => /_long_test/.test(path));
const quick = all.filter((path) => !/_(lab|slow|long)_test|^tests\/(install|promises)\//.test(path));

function filesOf(word) {
  if (word === "quick") return quick;
  if (word === "long") return long;
  return all.filter((path) => path.startsWith(word.startsWith("tests") ? word : `tests/features/${word}/`));
}

const firstOption = Deno.args.findIndex((arg) => arg.startsWith("-"));
const words = firstOption < 0 ? Deno.args : Deno.args.slice(0, firstOption);
const unknown = words.find((word) => filesOf(word).length === 0);
if (unknown) throw new Error(`There are no tests for "${unknown}".`);
const { installing = [], sealed = [] } = Object.groupBy(
  words.length > 0 ? words.flatMap(filesOf) : all,
  (path) => path.startsWith("tests/install") ? "installing" : "sealed",
);

// Lab tests spend much of their time waiting for daemons, so one more runs than there are cores.
if (!Deno.env.has("DENO_JOBS")) Deno.env.set("DENO_JOBS", String(navigator.hardwareConcurrency + 1));

await prepare();
const [test, options] = [[Deno.execPath(), "test", "-A", "--no-check"], Deno.args.slice(words.length)];
const codes = await Promise.all([
  // These need the npm registry, and so run outside the lab. They raise no tunnel, and serve on loopback.
  installing.length > 0 ? exec([...test, ...installing, ...options]) : 0,
  sealed.length > 0 ? inLab([...test, "--parallel", ...sealed, ...options]) : 0,
]);
// Nothing else runs wagonet under its real units. It prepares its machine with an uplink, and then seals it.
if (words.length === 0) {
  codes.push(await exec([Deno.execPath(), "task", "--quiet", "test:machine", "13", ...options]));
}
Deno.exit(Math.max(...codes));
