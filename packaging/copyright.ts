// The package's copyright file: wagonet's licence, and those of the libraries that are bundled with it.
import { join } from "node:path";
import { run } from "../lib/core/system/command.ts";
import { listIfThere } from "../lib/core/system/files.ts";

interface Graph {
  readonly modules: readonly { readonly npmPackage?: string }[];
  readonly npmPackages: Record<
    string,
    { name: string; version: string; dependencies: string[]; localPath?: string }
  >;
}

export async function copyright(root: string): Promise<string> {
  const info = async (...args: string[]) =>
    JSON.parse(await run(Deno.execPath(), ["info", "--json", ...args], { cwd: root, timeout: 300_000 }));
  const [{ modules, npmPackages }, { npmCache }]: [Graph, { npmCache: string }] = [
    await info("main.ts"),
    await info(),
  ];
  const used = new Set(modules.flatMap(({ npmPackage }) => npmPackage ?? []));
  for (const id of used) npmPackages[id]?.dependencies.forEach((dependency) => used.add(dependency));
  const notices = [...used].sort().flatMap((id) => npmPackages[id] ?? []).map(({ name, version }) => {
    const folder = listIfThere(npmCache).map((registry) => join(npmCache, registry.name, name, version))
      .find((path) => listIfThere(path).length > 0);
    if (!folder) throw new Error(`${name} is not in Deno's cache. Run: deno install`);
    const file = listIfThere(folder).find(({ name }) => /^licen[sc]e/i.test(name));
    const text = file
      ? Deno.readTextFileSync(join(folder, file.name))
      : `Its licence is ${JSON.parse(Deno.readTextFileSync(join(folder, "package.json"))).license}.`;
    return `--- ${name} ${version} ---\n\n${text.replaceAll("\r", "").trim()}\n`;
  });
  return [
    Deno.readTextFileSync(join(root, "LICENSE")),
    `The package also holds Deno ${Deno.version.deno}, which is copyright the Deno authors, under the MIT licence above.`,
    "Its source, with the licences of what it is built from, is at https://github.com/denoland/deno.\n",
    "These libraries are bundled into wagonet:\n",
    ...notices,
  ].join("\n");
}
