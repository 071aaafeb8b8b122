// The version shows, and the files of a newer one are left alone.
import assert from "node:assert/strict";
import { VERSION } from "../../lib/core/version.ts";
import { attempt, edit, filesIn, ROOT, run, WAGONET } from "../support/basics.ts";
import { ALICE, cast } from "../support/cast.ts";

Deno.test("the command, /healthz, the admin page and the changelog name the version", async () => {
  using c = await cast();
  assert.equal(await run([...WAGONET, "--version"]), `wagonet ${VERSION}\n`);
  assert.equal((await c.ask(ALICE, "GET", "/healthz")).json.version, VERSION);
  assert.ok((await c.see(ALICE, "/admin")).includes(`This is wagonet ${VERSION}`));
  assert.equal(/^## (.*)/m.exec(Deno.readTextFileSync(`${ROOT}/CHANGELOG.md`))[1], VERSION);
});

Deno.test("a command that meets newer files says so, and changes nothing", async () => {
  for (
    const [file, change, sign] of [
      ["state/version", () => "9.1.0\n", "9.1.0"],
      ["wg0.conf", (text) => text.replace("format 1", "format 2\n# wagonet: novelty"), "format 2"],
      ["wagonet.toml", (text) => `novelty = 1\n${text.replace("format = 1", "format = 2")}`, "format 2"],
    ]
  ) {
    using c = await cast();
    edit(c.path(file), change);
    const before = filesIn(c.dir);
    for (const line of ["user add carol", "sync", "check --fix", "serve --local --port 0"]) {
      const { code, stderr } = await attempt([...WAGONET, ...line.split(" "), "--dir", c.dir]);
      assert.equal(code, 1, line);
      assert.ok(
        stderr.includes(
          `was written by a newer version of wagonet (${sign}), and this is wagonet ${VERSION}`,
        ),
        stderr,
      );
    }
    // A server that runs already goes on serving.
    assert.match((await c.ask(ALICE, "POST", "/api/devices", { name: "new" })).text, /newer version/);
    assert.equal((await c.ask(ALICE, "GET", "/api/me")).status, 200);
    assert.deepEqual(filesIn(c.dir), before);
  }
});

Deno.test("a backup names its version, and a newer one is not restored", async () => {
  using c = await cast();
  const shell = (script) => attempt(["bash", "-ec", script], { cwd: c.scratch });
  const wagonet = WAGONET.join(" ");
  const { stdout, stderr } = await shell(`age-keygen -o key 2> /dev/null; to=$(age-keygen -y key)
    ${wagonet} backup a.age --recipient $to --dir etc; mkdir open; age -d -i key a.age | tar x -C open
    ${wagonet} restore a.age --identity key --dir same
    cat open/state/version; echo 9.1.0 > open/state/version; tar c -C open . | age -r $to > b.age
    ! ${wagonet} restore b.age --identity key --dir newer; ls`);
  assert.match(
    stderr,
    new RegExp(`by wagonet ${VERSION}, [^]*b.age was written by a newer version of wagonet \\(9.1.0\\)`),
  );
  assert.equal(stdout, `${VERSION}\na.age\nb.age\netc\nkey\nopen\nsame\n`);
});
