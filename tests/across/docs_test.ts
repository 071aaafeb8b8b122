// The manual can be read as plain text, and its links and commands lead somewhere.
import assert from "node:assert/strict";
import { existsSync, globSync } from "node:fs";
import { dirname, join } from "node:path";
import { COMMANDS } from "../../main.ts";
import { ROOT } from "../support/basics.ts";

const PAGES = new Map(
  globSync("{README.md,docs/*.md}", { cwd: ROOT }).map((
    path,
  ) => [path, Deno.readTextFileSync(join(ROOT, path))]),
);
const found = (pattern) =>
  [...PAGES].flatMap(([path, text]) => Array.from(text.matchAll(pattern), (match) => [path, ...match]));

Deno.test("no table is wider than the text", () => {
  const rows = found(/^\|.*/gm);
  assert.ok(rows.length > 100);
  assert.deepEqual(rows.filter(([, row]) => row.length > 110), []);
});

Deno.test("every link within the project leads to a file, and to a heading in it", () => {
  const anchorsOf = (text) =>
    text.match(/^#+ .*/gm).map((line) =>
      line.replace(/^#+ /, "").toLowerCase().replace(/[^\w -]/g, "").replaceAll(" ", "-")
    );
  const links = found(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g);
  const broken = links.filter(([path, , file, anchor]) => {
    const target = file ? join(dirname(path), file) : path;
    return !existsSync(join(ROOT, target)) || (anchor && !anchorsOf(PAGES.get(target)).includes(anchor));
  });
  assert.ok(links.length > 100);
  assert.deepEqual(broken, []);
});

Deno.test("every example names a command that exists, with options that it has", () => {
  const examples = found(/^```sh\n[^]*?^```/gm)
    .flatMap(([, block]) =>
      Array.from(block.matchAll(/^(?:sudo )?wagonet ([^#>&\n]*)/gm), ([, line]) => line)
    );
  const wrong = examples.filter((line) => {
    const command = COMMANDS.find(({ name }) => `${line} `.startsWith(`${name} `));
    return !command || line.matchAll(/ --(?:no-)?([a-z-]+)/g).some(([, flag]) => !command.options?.[flag]);
  });
  assert.ok(examples.length > 50);
  assert.deepEqual(wrong, []);
});
