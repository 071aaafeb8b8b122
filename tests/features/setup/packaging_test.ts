import assert from "node:assert/strict";
import { basename, dirname, join } from "node:path";
import { SMALL_HEAP } from "../../../lib/core/system/memory.ts";
import { allDaemons } from "../../../lib/features/gateway/host.ts";
import { APP, renderUnits, UNITS } from "../../../lib/features/setup/units.ts";
import { FEATURES } from "../../../main.ts";
import { attempt, filesIn, ROOT, run, tempDir, WAGONET } from "../../support/basics.ts";
import { cast } from "../../support/cast.ts";

Deno.test("the units pass systemd-analyze verify, and each is hardened", async () => {
  using c = await cast();
  for (const [path, text] of Object.entries(renderUnits(c.store.read().settings))) {
    const copy = path.replace(UNITS, c.scratch);
    Deno.mkdirSync(dirname(copy), { recursive: true });
    // The program is not installed here, and verify wants one that exists.
    Deno.writeTextFileSync(copy, text.replaceAll(`${APP}/wagonet`, "/bin/true"));
  }
  const env = { SYSTEMD_UNIT_PATH: `${c.scratch}:` };
  const { code, stdout, stderr } = await attempt([
    "systemd-analyze",
    "verify",
    "--man=no",
    "wagonet.service",
    "wagonet-firewall.service",
    "named.service",
    "wg-quick@wg0.service",
    ...allDaemons(FEATURES).map(({ name }) => `wagonet-${name}.service`),
  ], { env });
  assert.deepEqual([code, stdout + stderr], [0, ""]);
  const units = ["wagonet", "wagonet-firewall", ...allDaemons(FEATURES).map(({ name }) => `wagonet-${name}`)];
  for (const unit of units) {
    await run([
      "systemd-analyze",
      "security",
      "--offline=true",
      `--threshold=${unit === "wagonet" ? 32 : 50}`,
      join(c.scratch, `${unit}.service`),
    ]);
  }
});

Deno.test("a dry run of setup says what it would do, and does none of it", async () => {
  using folder = tempDir();
  const founding = "--tld mynet --number 11 --endpoint vpn.example.org --admin alice --device pc".split(" ");
  const { code, stdout, stderr } = await attempt([
    ...WAGONET,
    "setup",
    "--dry-run",
    "--dir",
    folder.path,
    ...founding,
  ]);
  assert.match(
    stderr,
    /would create the community[^]*would write \/etc\/systemd\/system\/wagonet\.service[^]*would run systemctl restart wagonet/,
  );
  assert.deepEqual([code, stdout, filesIn(folder.path)], [0, "", {}]);
});

Deno.test("the compose file is valid, with one service, volume and port", async () => {
  using folder = tempDir();
  const compose = (env) =>
    attempt([
      "docker-compose",
      "-f",
      join(ROOT, "docker-compose.yml"),
      "--project-directory",
      folder.path,
      "config",
    ], {
      env,
    });
  const { stdout, stderr } = await compose({ WAGONET_HOST: "vpn.example.org", WAGONET_ADMIN: "alice" });
  assert.match(stdout, /WAGONET_ENDPOINT: vpn\.example\.org:51820/, stderr);
  assert.deepEqual([stdout.match(/published:/g).length, stdout.match(/\/etc\/wagonet/g).length], [1, 1]);
  assert.match((await compose({})).stderr, /set it in \.env/);
});

Deno.test("every way of starting the server passes the same heap flags", () => {
  for (const file of ["deno.json", "bin/wagonet", "docker/wagonet", "docs/install.md"]) {
    assert.ok(Deno.readTextFileSync(join(ROOT, file)).includes(SMALL_HEAP), basename(file));
  }
});

Deno.test("completions work in bash, zsh and fish", async () => {
  const shells = {
    bash: (line) =>
      `COMP_WORDS=(${line}); COMP_CWORD=$((\${#COMP_WORDS[@]} - 1)); _wagonet; echo "\${COMPREPLY[@]}"`,
    fish: (line) => `complete -C '${line}' | string join ' '; true`,
  };
  for (const [shell, complete] of Object.entries(shells)) {
    const script = await run([...WAGONET, "completions", shell]);
    for (
      const [line, words] of [["wagonet dev", "device"], ["wagonet device rek", "rekey"], [
        "wagonet device add a.bob --exp",
        "--expires",
      ]]
    ) {
      assert.equal(
        (await run([shell, "-c", `${script}\n${complete(line)}`])).trim(),
        words,
        `${shell}: ${line}`,
      );
    }
  }
  const zsh = await run([...WAGONET, "completions", "zsh"]);
  assert.match(
    await run(["zsh", "-c", `autoload -U compinit; compinit -u -D\n${zsh}\necho $_comps[wagonet]`]),
    /_wagonet/,
  );
});
