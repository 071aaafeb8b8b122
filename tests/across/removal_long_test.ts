// A feature goes with its folders and its lines in the two lists.
import assert from "node:assert/strict";
import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { edit, filesIn, ROOT, run, tempDir } from "../support/basics.ts";

const SOURCE = ["deno.json", "deno.lock", "package.json", "main.ts", "lib", "routes", "islands"];

const COMMANDS = { sites: "site", apps: "app", links: "link", filter: "filter" };
const REMOVED = [...Object.keys(COMMANDS), "more_servers"];

const CORE_ALONE = `import { commandsOf, main } from "./lib/core/cli/main.ts";
Deno.exit(await main({ features: [], commands: commandsOf([]) }, Deno.args));`;

Deno.test("without sites, apps, links, the filter and more servers, the product passes the type check and runs", async () => {
  using folder = tempDir();
  for (const path of SOURCE) cpSync(join(ROOT, path), join(folder.path, path), { recursive: true });
  for (const name of REMOVED) {
    const folders = ["lib/features", "routes"].map((parent) => join(folder.path, parent, name)).filter(
      existsSync,
    );
    // They go together, since a type check is slow. So none may need another, but for the apps, which need sites.
    const others = REMOVED.filter((other) => other !== name && `${name} ${other}` !== "apps sites");
    assert.doesNotMatch(
      folders.flatMap((path) => Object.values(filesIn(path))).join(),
      new RegExp(`["(]\\.[./\\w]*/(${others.join("|")})/`),
    );
    for (const path of folders) Deno.removeSync(path, { recursive: true });
    for (const list of ["main.ts", "routes/features.ts"]) {
      edit(
        join(folder.path, list),
        (text) => text.replace(new RegExp(`^.*\\b${name.replace("_", "")}(Feature|Web)\\b.*\\n`, "gmi"), ""),
      );
    }
  }
  const deno = (line) => run([Deno.execPath(), ...line.split(" ")], { cwd: folder.path });
  await deno("check main.ts");
  const wagonet = (line) => deno(`run -A --cached-only main.ts ${line}`);
  await wagonet("init --dir etc --tld mynet --number 11 --endpoint 192.0.2.1 --admin alice --device pc");
  assert.match(await wagonet("user add bob --dir etc"), /# pc\.bob\.mynet/);
  const help = await wagonet("--help");
  assert.match(help, /^ {2}device .*: add,/m);
  assert.doesNotMatch(help, new RegExp(`^ {2}(${Object.values(COMMANDS).join("|")}) .*: add,`, "m"));
  assert.doesNotMatch(Deno.readTextFileSync(join(folder.path, "etc/wagonet.toml")), /follows/);
});

Deno.test("the core runs with no feature at all, and then has neither a gateway nor a second server", async () => {
  using folder = tempDir();
  for (const path of [...SOURCE.slice(0, 3), "lib/core"]) {
    cpSync(join(ROOT, path), join(folder.path, path), { recursive: true });
  }
  Deno.writeTextFileSync(join(folder.path, "main.ts"), CORE_ALONE);
  const wagonet = (line) =>
    run([Deno.execPath(), ...`run -A --cached-only main.ts ${line} --dir etc`.split(" ")], {
      cwd: folder.path,
    });
  await wagonet("init --tld mynet --number 11 --endpoint 192.0.2.1 --admin alice --device pc");
  assert.match(await wagonet("user add bob"), /# pc\.bob\.mynet/);
  const written = Object.values(filesIn(join(folder.path, "etc"))).join();
  assert.match(written, /table inet wagonet/);
  assert.doesNotMatch(written, /10\.11\.0\.25[45]|# follows/);
  // It must not take a copy's files for its own, and change them.
  edit(join(folder.path, "etc/wagonet.toml"), (text) => `follows = "first"\n${text}`);
  await assert.rejects(wagonet("user add carol"), /follows/);
});
