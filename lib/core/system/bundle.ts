// wagonet runs from a checkout, or as a bundle: a folder of plain JavaScript that needs nothing but Deno.
import { createHash } from "node:crypto";
import { dirname, join } from "node:path";
import { run } from "./command.ts";
import { listIfThere, statIfThere } from "./files.ts";

const HERE = import.meta.dirname!;
const IS_BUNDLE = import.meta.url.endsWith(".js");
const ROOT = join(HERE, "../../..");

export function entryPoint(): string {
  return IS_BUNDLE ? join(HERE, "main.js") : join(ROOT, "main.ts");
}

/** All that islands may import. */
const ISLAND_SOURCES = ["islands", "lib/core/model"];

/** Bundles into a draft folder, which then takes the place of `folder` in one step. */
async function bundleInto(
  folder: string,
  entry: string,
  flags: string[],
  finish?: (draft: string) => void,
): Promise<void> {
  Deno.mkdirSync(dirname(folder), { recursive: true });
  const draft = Deno.makeTempDirSync({ dir: dirname(folder) });
  try {
    const options = [
      "--quiet",
      "--frozen",
      "--code-splitting",
      `--config=${join(ROOT, "deno.json")}`,
      `--outdir=${draft}`,
    ];
    await run(Deno.execPath(), ["bundle", ...options, ...flags, join(ROOT, entry)], { timeout: 300_000 });
    finish?.(draft);
    Deno.chmodSync(draft, 0o755);
    if (statIfThere(folder)) Deno.removeSync(folder, { recursive: true });
    Deno.renameSync(draft, folder);
  } finally {
    if (statIfThere(draft)) Deno.removeSync(draft, { recursive: true });
  }
}

/** The folder with the pages' scripts. In a checkout it is stamped with its sources, and made again when they change. */
export async function bundleIslands(): Promise<string> {
  if (IS_BUNDLE) return join(HERE, "islands");
  const hash = createHash("sha256").update(Deno.readFileSync(join(ROOT, "deno.lock")));
  for (const source of ISLAND_SOURCES) {
    const names = listIfThere(join(ROOT, source)).map(({ name }) => name).sort();
    for (const name of names) hash.update(Deno.readFileSync(join(ROOT, source, name)));
  }
  const [dist, stamped] = [join(ROOT, "dist"), `islands-${hash.digest("hex").slice(0, 12)}`];
  if (!statIfThere(join(dist, stamped))) {
    await bundleInto(join(dist, stamped), "islands/main.ts", ["--platform=browser", "--minify"]);
    for (const { name } of listIfThere(dist)) {
      if (name.startsWith("islands-") && name !== stamped) {
        Deno.removeSync(join(dist, name), { recursive: true });
      }
    }
  }
  return join(dist, stamped);
}

/** The folder with all of wagonet, started by its main.js. */
export async function bundleApp(folder = join(ROOT, "dist", "app")): Promise<string> {
  if (IS_BUNDLE) return HERE;
  const islands = await bundleIslands();
  await bundleInto(folder, "main.ts", [], (draft) => {
    // At every start, Deno reads all files that a plain import() names. It leaves a computed one until it is needed.
    for (const path of listIfThere(draft).map(({ name }) => join(draft, name))) {
      Deno.writeTextFileSync(
        path,
        Deno.readTextFileSync(path).replace(/\bimport\((?="\.\/[\w-]+\.js")/g, "import(String() + "),
      );
    }
    copyFolder(islands, join(draft, "islands"));
    // Under node_modules, this is what makes Deno read the files as ES modules.
    Deno.writeTextFileSync(join(draft, "package.json"), '{ "type": "module" }\n');
  });
  return folder;
}

/** The copy is readable to all, whatever the umask. */
export function copyFolder(from: string, to: string): void {
  Deno.mkdirSync(to, { recursive: true });
  Deno.chmodSync(to, 0o755);
  for (const { name, isDirectory } of Deno.readDirSync(from)) {
    if (isDirectory) copyFolder(join(from, name), join(to, name));
    else Deno.writeFileSync(join(to, name), Deno.readFileSync(join(from, name)), { mode: 0o644 });
  }
}

/** Puts all of wagonet into this folder, readable to every account. */
export async function placeApp(folder: string): Promise<void> {
  const bundled = await bundleApp(`${folder}.new`);
  if (statIfThere(folder)) Deno.removeSync(folder, { recursive: true });
  copyFolder(bundled, folder);
  if (!IS_BUNDLE) Deno.removeSync(bundled, { recursive: true });
}
