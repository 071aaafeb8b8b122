// Who imports what, read from the source.
import { globSync } from "node:fs";
import { dirname, join } from "node:path";
import { ROOT } from "./basics.ts";

const STATIC = /^(?:import|export) (type )?(?:[^;(=]*? from )?"([^"]*)"/gm;
const LATE = /(unprivileged\(\s*\(\) =>\s*)?\bimport\("([^"]*)"\)/g;

/**
 * `kind` is `types`, `static`, `late` for one that loads when it is needed, or `unprivileged` for a late one that the
 * privileged process refuses. A package is named as the source names it.
 */
export const IMPORTS = ["main.ts", ...globSync("{lib,routes,islands}/**/*.{ts,tsx}", { cwd: ROOT })].flatMap(
  (from) => {
    const text = Deno.readTextFileSync(join(ROOT, from));
    const edge = (path, kind) => {
      const isPackage = !path.startsWith(".");
      return { from, to: isPackage ? path : join(dirname(from), path), kind, isPackage };
    };
    return [
      ...Array.from(text.matchAll(STATIC), ([, isType, path]) => edge(path, isType ? "types" : "static")),
      ...Array.from(
        text.matchAll(LATE),
        ([, isFenced, path]) => edge(path, isFenced ? "unprivileged" : "late"),
      ),
    ];
  },
);

/** All that the privileged process can load: its files, and its packages. */
export function privilegedImports() {
  const loads = Map.groupBy(
    IMPORTS.filter(({ kind }) => kind === "static" || kind === "late"),
    ({ from }) => from,
  );
  const [files, packages] = [new Set(["main.ts"]), new Set()];
  for (const file of files) {
    for (const { to, isPackage } of loads.get(file) ?? []) (isPackage ? packages : files).add(to);
  }
  return { files: [...files].sort(), packages: [...packages].sort() };
}
