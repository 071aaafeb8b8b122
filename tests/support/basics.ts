import assert from "node:assert/strict";
import { dirname, join } from "node:path";
import { SMALL_HEAP } from "../../lib/core/system/memory.ts";

export const ROOT = dirname(dirname(import.meta.dirname));
/** The bundle, as it is installed. It starts in two thirds of the time, and the tests run thousands of commands. */
export const WAGONET = [
  Deno.execPath(),
  "run",
  SMALL_HEAP,
  "-A",
  "--cached-only",
  join(ROOT, "dist/app/main.js"),
];

/** The options of every property test: the same cases on every run, unless SEED names others. */
export const SEEDED = { seed: Number(Deno.env.get("SEED") ?? 11), numRuns: 200 };

/** Polls until `check` neither throws nor gives false, and returns what it gave. */
export async function until(what, check, patience = 30_000) {
  for (const start = Date.now();;) {
    let last;
    try {
      const result = await check();
      if (result !== false) return result;
    } catch (error) {
      last = error;
    }
    const waited = Date.now() - start;
    if (waited > patience) {
      throw new Error(`Waited in vain until ${what}: ${last?.message ?? "still not so"}`);
    }
    // Most checks start a program, and the tests that run beside this one need the CPU.
    await new Promise((resolve) => setTimeout(resolve, Math.min(400, 25 + waited / 4)));
  }
}

export function tempDir() {
  const path = Deno.makeTempDirSync({ prefix: "wagonet-" });
  Deno.chmodSync(path, 0o755);
  return { path, [Symbol.dispose]: () => Deno.removeSync(path, { recursive: true }) };
}

export function spawn([program, ...args], { input, ...options } = {}) {
  const env = { NO_COLOR: "1", ...options.env };
  const stdin = input === undefined ? "null" : "piped";
  const child = new Deno.Command(program, { args, stdin, stdout: "piped", stderr: "piped", ...options, env })
    .spawn();
  if (input !== undefined) new Blob([input]).stream().pipeTo(child.stdin).catch(() => {});
  const process = { pid: child.pid, stdout: "", stderr: "", code: undefined };
  const collect = async (name) => {
    for await (const text of child[name].pipeThrough(new TextDecoderStream())) process[name] += text;
  };
  const drained = Promise.all([collect("stdout"), collect("stderr")]);
  process.exited = child.status.then(({ code }) => process.code = code);
  process.ended = Promise.all([process.exited, drained]).then(() => process);
  process.kill = (signal = "SIGTERM") => {
    if (process.code === undefined) child.kill(signal);
    return process.exited;
  };
  process[Symbol.asyncDispose] = () => process.kill("SIGKILL").then(() => process.ended);
  return process;
}

/** Runs to the end, and gives `{code, stdout, stderr}`. */
export function attempt(command, options) {
  return spawn(command, options).ended;
}

/** Runs to the end, insists on success, and gives the output. */
export async function run(command, options) {
  const { code, stdout, stderr } = await attempt(command, options);
  assert.equal(code, 0, `${command.join(" ")} failed:\n${stderr}${stdout}`);
  return stdout;
}

export function edit(path, change) {
  const before = Deno.readTextFileSync(path);
  const after = change(before);
  assert.notEqual(after, before, `the edit of ${path} changed nothing`);
  Deno.writeTextFileSync(path, after);
}

export function randomKey() {
  return crypto.getRandomValues(new Uint8Array(32)).toBase64();
}

/** Every file below a folder, with its content. */
export function filesIn(folder) {
  return Object.fromEntries([...Deno.readDirSync(folder)].flatMap(({ name, isDirectory, isFile }) => {
    const path = join(folder, name);
    if (isDirectory) return Object.entries(filesIn(path)).map(([inner, text]) => [join(name, inner), text]);
    return isFile ? [[name, Deno.readTextFileSync(path)]] : [];
  }));
}

/** Replaces a table at the end of a community's settings. Without values, it is left out. */
export function setTable(dir, name, values) {
  const lines = Object.entries(values).map(([key, value]) => `${key} = ${JSON.stringify(value)}\n`);
  const old = new RegExp(`^\\[${name}\\]\\n(?:\\w.*\\n)*`, "m");
  edit(
    join(dir, "wagonet.toml"),
    (text) => text.replace(old, "") + (lines.length > 0 ? `[${name}]\n${lines.join("")}` : ""),
  );
}

/** The value of the first field with this name on a page. */
export function fieldIn(html, name) {
  return new RegExp(`name="${name}" value="(.*?)"`).exec(html)[1];
}
