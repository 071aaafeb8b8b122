// The import rules: the core knows no feature, features use only each other's mod.ts, and nothing runs in a circle.
import assert from "node:assert/strict";
import { ROOT } from "../support/basics.ts";
import { MADE_PAGES } from "../support/reference.ts";
import { IMPORTS as ALL_IMPORTS, privilegedImports } from "../support/imports.ts";

const IMPORTS = ALL_IMPORTS.filter(({ from, isPackage }) => !isPackage && from !== "main.ts");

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
  assert.ok(has("routes/all.ts", "routes/features.ts"));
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
    breaking(({ from, to, kind }) => kind !== "static" || !isForBrowsers(from) || isForBrowsers(to)),
    [],
  );
});

Deno.test("neither files nor features import each other in a circle, not even for types", () => {
  assert.equal(
    circleIn(IMPORTS.filter(({ kind }) => kind === "static" || kind === "types"))?.join(" → "),
    undefined,
  );
  const between = IMPORTS.map(({ from, to }) => ({ from: featureOf(from), to: featureOf(to) }));
  assert.equal(circleIn(between.filter(({ from, to }) => from && to && from !== to))?.join(" → "), undefined);
});

/** What reads the bytes of members, strangers and other products. Each must be in the source, so that a rename is noticed. */
const PARSERS = [
  ...["hono", "preact", "preact-render-to-string", "jose", "@peculiar/x509", "node-forge", "node:sqlite"],
  ...["routes/app.ts", "routes/public_app.ts", "lib/core/pki/request.ts", "lib/core/model/form_values.ts"],
  ...[
    "acme/jws",
    "oidc/tokens",
    "files/dav",
    "files/write_request",
    "calendar/import",
    "gateway/auth_socket",
    "mail/copies",
    "voice/questions",
    "query_log/reading",
    "links/letters",
    "links/offers",
    "links/root",
    "filter/lists/fetch",
    "import/detect",
    "import/conf",
    "alerts/calling",
    "member_export/zip",
  ].map((name) => `lib/features/${name}.ts`),
];

Deno.test("the privileged process can load no web framework, and no parser of members' input", async () => {
  const { files, packages } = privilegedImports();
  assert.deepEqual(PARSERS.filter((name) => !ALL_IMPORTS.some(({ to }) => to === name)), []);
  assert.deepEqual(PARSERS.filter((name) => files.includes(name) || packages.includes(name)), []);
  assert.deepEqual(files.filter((path) => /^(routes|islands)\//.test(path)), []);
  assert.ok(files.includes("lib/core/processes/messages.ts") && packages.includes("valibot"));

  // A copy of the module, since there is no way back.
  const { becomePrivilegedProcess, unprivileged } = await import("../../lib/core/system/privilege.ts?copy");
  assert.equal(await unprivileged(() => Promise.resolve("loaded")), "loaded");
  becomePrivilegedProcess();
  await assert.rejects(unprivileged(() => Promise.resolve("loaded")), /The privileged process must not run/);
});

Deno.test("the pages that are made from the source are current", () => {
  for (const [path, text] of Object.entries(MADE_PAGES)) {
    assert.equal(Deno.readTextFileSync(`${ROOT}/${path}`), text(), "Run: deno task docs");
  }
});
