// `deno task deb [FOLDER]` builds a Debian package for this machine's architecture, with the Deno that runs it.
import { Buffer } from "node:buffer";
import { globSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { COMPLETIONS } from "../lib/core/cli/completions.ts";
import { bundleApp, copyFolder } from "../lib/core/system/bundle.ts";
import { run } from "../lib/core/system/command.ts";
import { VERSION } from "../lib/core/version.ts";
import { launcher } from "../lib/features/setup/units.ts";
import { COMMANDS } from "../main.ts";
import { copyright } from "./copyright.ts";
import { manPage } from "./man_page.ts";

const [HERE, ROOT] = [import.meta.dirname!, dirname(import.meta.dirname!)];
const [LIB, DOC] = ["/usr/lib/wagonet", "/usr/share/doc/wagonet"];

/** Debian's tools take the builder's name from these two variables. */
const MAINTAINER = `${Deno.env.get("DEBFULLNAME") ?? "The wagonet project"} <${
  Deno.env.get("DEBEMAIL") ?? "wagonet@example.org"
}>`;

/** The newest version of the C library whose symbols this program names. */
function neededLibc(program: Uint8Array): string {
  const named = Buffer.from(program.subarray(0, 1 << 20)).toString("latin1").matchAll(/\0GLIBC_2\.(\d+)/g);
  return `2.${Math.max(17, ...named.map(([, minor]) => Number(minor)))}`;
}

// The daemons are no dependencies, since Debian would start each with its own config. `setup` installs them.
function control(architecture: string, libc: string, kilobytes: number): string {
  return `Package: wagonet
Version: ${VERSION}
Architecture: ${architecture}
Maintainer: ${MAINTAINER}
Installed-Size: ${kilobytes}
Depends: libc6 (>= ${libc}), libgcc-s1
Section: net
Priority: optional
Description: private internet for a community, on WireGuard
 wagonet gives the members of a family or a club their WireGuard configs, DNS
 names and certificates, and serves them files, calendars, mail and apps.
 .
 Nothing runs until "wagonet setup" has been run.
`;
}

async function fill(root: string): Promise<string> {
  const put = (path: string, content: string | Uint8Array, mode = 0o644) => {
    Deno.mkdirSync(dirname(join(root, path)), { recursive: true });
    Deno.writeFileSync(join(root, path), Buffer.from(content), { mode });
  };
  const [read, deno] = [
    (path: string) => Deno.readFileSync(join(ROOT, path)),
    Deno.readFileSync(Deno.execPath()),
  ];
  const commands = COMMANDS.filter(({ isAlias }) => !isAlias);
  const bundle = await bundleApp(`${root}.app`);
  copyFolder(bundle, join(root, LIB, "app"));
  put(`${LIB}/deno`, deno, 0o755);
  put("/usr/bin/wagonet", launcher(LIB), 0o755);
  put("/usr/share/bash-completion/completions/wagonet", COMPLETIONS.bash!(commands));
  put("/usr/share/lintian/overrides/wagonet", read("packaging/lintian-overrides"));
  put("/usr/share/man/man1/wagonet.1.gz", gzipSync(manPage(commands), { level: 9 }));
  put(`${DOC}/copyright`, await copyright(ROOT));
  put(`${DOC}/changelog.gz`, gzipSync(read("CHANGELOG.md"), { level: 9 }));
  for (const path of globSync("{README.md,CHANGELOG.md,docs/*}", { cwd: ROOT })) {
    put(join(DOC, path), read(path));
  }
  const sums = await run("sh", ["-c", "find usr -type f -print0 | LC_ALL=C sort -z | xargs -0 md5sum"], {
    cwd: root,
  });
  const [architecture, size] = [
    (await run("dpkg", ["--print-architecture"])).trim(),
    await run("du", ["-sk", root]),
  ];
  put("DEBIAN/md5sums", sums);
  put("DEBIAN/control", control(architecture, neededLibc(deno), parseInt(size)));
  for (const name of ["postinst", "prerm", "postrm"]) {
    put(`DEBIAN/${name}`, Deno.readFileSync(join(HERE, name)), 0o755);
  }
  return architecture;
}

Deno.umask(0o022);
const [out, work] = [
  resolve(Deno.args[0] ?? join(ROOT, "dist")),
  Deno.makeTempDirSync({ prefix: "wagonet-" }),
];
try {
  const root = join(work, "root");
  const file = join(out, `wagonet_${VERSION}_${await fill(root)}.deb`);
  Deno.mkdirSync(out, { recursive: true });
  await run("dpkg-deb", ["--root-owner-group", "-Zgzip", "-z6", "--build", root, file], { timeout: 900_000 });
  console.log(file);
} finally {
  Deno.removeSync(work, { recursive: true });
}
