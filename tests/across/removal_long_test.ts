// A feature goes with its folders and its lines in the two lists.
import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { edit, filesIn, ROOT, run, tempDir } from "../support/basics.ts";

const SOURCE = ["deno.json", "deno.lock", "package.json", "main.ts", "lib", "routes", "islands"];

const COMMANDS = { sites: "site", apps: "app", links: "link", filter: "filter" };

Deno.test("without sites, apps, links and the filter, the product passes the type check and runs", async () => {
  using folder = tempDir();
  for (const path of SOURCE) cpSync(join(ROOT, path), join(folder.path, path), { recursive: true });
  for (const name of Object.keys(COMMANDS)) {
    const folders = ["lib/features", "routes"].map((parent) => join(folder.path, parent, name));
    // They go together, since a type check is slow. So none may need another, but for the apps, which need sites.
    const others = Object.keys(COMMANDS).filter((other) =>
      other !== name && `${name} ${other}` !== "apps sites"
    );
    assert.doesNotMatch(
      folders.flatMap((path) => Object.values(filesIn(path))).join(),
      new RegExp(`["(]\\.[./\\w]*/(${others.join("|")})/`),
    );
    for (const path of folders) Deno.removeSync(path, { recursive: true });
    for (const list of ["main.ts", "routes/features.ts"]) {
      edit(
        join(folder.path, list),
        (text) => text.replace(new RegExp(`^.*\\b${name}(Feature|Web)\\b.*\\n`, "gm"), ""),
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
});
