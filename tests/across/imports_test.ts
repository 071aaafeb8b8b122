// The import rules: the core knows no feature, features use only each other's mod.ts, and nothing runs in a circle.
import assert from "node:assert/strict";
import { globSync } from "node:fs";
import { dirname, join } from "node:path";
import { ROOT } from "../support/basics.ts";

/** Every relative import. One of types alone, or one that loads later, cannot make a circle at run time. */
const IMPORTS = globSync("{lib,routes,islands}/**/*.{ts,tsx}", { cwd: ROOT }).flatMap((from) => {
  const text = Deno.readTextFileSync(join(ROOT, from));
  const found = text.matchAll(
    /^(?:import|export) (type )?[^;(=]*? from "(\.[^"]*)"|(import)\("(\.[^"]*)"\)/gm,
  );
  return [...found].map(([, isType, path, isLate, latePath]) => ({
    from,
    to: join(dirname(from), path ?? latePath),
    isLoaded: !isType && !isLate,
  }));
});

function featureOf(path) {
  return /^(?:lib\/features|routes)\/(?!core\/|frame\/)(\w+)\//.exec(path)?.[1];
}

function breaking(isAllowed) {
  return IMPORTS.filter((one) => !isAllowed(one)).map(({ from, to }) => `${from} imports ${to}`);
}

function circleIn(edges) {
  const [next, done] = [Map.groupBy(edges, ({ from }) => from), new Set()];
  function visit(node, path) {
    if (path.includes(node)) return [...path.slice(path.indexOf(node)), node];
    if (done.has(node)) return undefined;
    const circle = (next.get(node) ?? []).values().map(({ to }) => visit(to, [...path, node])).find(Boolean);
    done.add(node);
    return circle;
  }
  return next.keys().map((node) => visit(node, [])).find(Boolean);
}

Deno.test("the imports are found, and so is a circle", () => {
  const has = (from, to) => IMPORTS.some((one) => one.from === from && one.to === to);
  assert.ok(has("routes/app.ts", "routes/features.ts"));
  assert.ok(has("lib/features/backup/mod.ts", "lib/features/backup/backup.ts"));
  const edges = ["ab", "bc", "cb"].map(([from, to]) => ({ from, to }));
  assert.deepEqual(circleIn(edges), ["b", "c", "b"]);
});

Deno.test("only the lists and other features import a feature", () => {
  assert.deepEqual(
    breaking(({ from, to }) => !featureOf(to) || featureOf(from) || from === "routes/features.ts"),
    [],
  );
});

Deno.test("features use only each other's mod.ts", () => {
  const isInside = ({ from, to }) => [undefined, featureOf(from)].includes(featureOf(to));
  assert.deepEqual(breaking((one) => isInside(one) || /\/mod\.tsx?$/.test(one.to)), []);
});

Deno.test("lib imports no route, and islands import only the model", () => {
  assert.deepEqual(
    breaking(({ from, to }) => !from.startsWith("lib/") || /^(lib\/|package\.json)/.test(to)),
    [],
  );
  const isForBrowsers = (path) => /^(islands|lib\/core\/model)\//.test(path);
  assert.deepEqual(
    breaking(({ from, to, isLoaded }) => !isLoaded || !isForBrowsers(from) || isForBrowsers(to)),
    [],
  );
});

Deno.test("neither files nor features import each other in a circle", () => {
  assert.equal(circleIn(IMPORTS.filter(({ isLoaded }) => isLoaded))?.join(" → "), undefined);
  const between = IMPORTS.map(({ from, to }) => ({ from: featureOf(from), to: featureOf(to) }));
  assert.equal(circleIn(between.filter(({ from, to }) => from && to && from !== to))?.join(" → "), undefined);
});
