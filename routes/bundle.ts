// Bundles islands/ for the browser, into dist/. The result is stamped with its sources, and made again when they change.
import { createHash } from "node:crypto";
import { dirname, join } from "node:path";
import { run } from "../lib/system/command.ts";
import { listIfThere } from "../lib/system/files.ts";

const ROOT = dirname(import.meta.dirname!);

/** All that islands may import. */
const SOURCES = ["islands", "lib/model"];

export function bundleFolder(): string {
  const hash = createHash("sha256").update(Deno.readFileSync(join(ROOT, "deno.lock")));
  for (const folder of SOURCES) {
    const names = listIfThere(join(ROOT, folder)).map(({ name }) => name).sort();
    for (const name of names) hash.update(Deno.readFileSync(join(ROOT, folder, name)));
  }
  return join(ROOT, "dist", `islands-${hash.digest("hex").slice(0, 12)}`);
}

/** Returns the folder, which is left as it is if it is current. */
export async function bundle(): Promise<string> {
  const folder = bundleFolder();
  if (listIfThere(folder).length > 0) return folder;
  const dist = dirname(folder);
  Deno.mkdirSync(dist, { recursive: true });
  const draft = Deno.makeTempDirSync({ dir: dist });
  try {
    const options = [
      "--quiet",
      "--frozen",
      "--platform=browser",
      "--minify",
      "--code-splitting",
      `--outdir=${draft}`,
    ];
    await run(Deno.execPath(), [
      "bundle",
      `--config=${join(ROOT, "deno.json")}`,
      ...options,
      join(ROOT, "islands/main.ts"),
    ], {
      timeout: 120_000,
    });
    for (const { name } of listIfThere(dist)) {
      if (name.startsWith("islands-") && join(dist, name) !== folder) {
        Deno.removeSync(join(dist, name), { recursive: true });
      }
    }
    Deno.chmodSync(draft, 0o755);
    Deno.renameSync(draft, folder);
  } catch (error) {
    Deno.removeSync(draft, { recursive: true });
    // Another process may have been quicker.
    if (listIfThere(folder).length === 0) throw error;
  }
  return folder;
}
