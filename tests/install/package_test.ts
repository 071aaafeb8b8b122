// The Debian package is built and passes lintian. tests/machine installs it.
import assert from "node:assert/strict";
import { VERSION } from "../../lib/core/version.ts";
import { ROOT, run, tempDir } from "../support/basics.ts";

Deno.test("the package passes lintian, and its command needs nothing else", async () => {
  using folder = tempDir();
  const file = (await run([Deno.execPath(), "task", "--quiet", "deb", folder.path], { cwd: ROOT })).trim();
  await run(["lintian", "--allow-root", "--fail-on", "error", file]);
  const said = await run([
    "bash",
    "-ec",
    `dpkg-deb -x ${file} root; sed "s|/usr/lib|$PWD/root/usr/lib|g" root/usr/bin/wagonet > wagonet
    env -i HOME=$PWD /bin/sh wagonet --version; grep -c '^--- hono ' root/usr/share/doc/wagonet/copyright`,
  ], { cwd: folder.path });
  assert.equal(said, `wagonet ${VERSION}\n1\n`);
});
