// After a rollback, each release reads what today's version has stored.
import assert from "node:assert/strict";
import { fitFiles } from "../../lib/features/setup/fitting.ts";
import { attempt, edit, run } from "../support/basics.ts";
import { cast } from "../support/cast.ts";
import { release, RELEASES } from "../support/release.ts";

for (const [which, commit] of Object.entries(RELEASES)) {
  Deno.test(`the ${which} release gets today's members and devices, without the lines that it does not know`, async () => {
    using c = await cast();
    using old = await release(commit);
    await c.wagonet("invite", "add", "carol");
    await c.wagonet("device", "set", "tv.bob", "--watch");
    await c.wagonet("device", "remove", "phone.bob");
    await c.wagonet("site", "add", "wiki", "--to", "https://pc.bob:8443", "--site-only");
    await c.wagonet("rules", "set", "tv.bob", "wiki");
    edit(
      c.path("wagonet.toml"),
      (text) =>
        `timezone = "Europe/Berlin"\n${text}[alerts]\nto = [\n  "me@example.org",\n]\nsmtp = "smtp://me:s3cret@example.org"\n`,
    );
    const list = [...old.program, "device", "list", "--json", "--dir", c.dir];
    assert.equal((await attempt(list)).code, 1);

    const { settingsText, confText, losses } = await fitFiles(c.store.read(), old.program, false);
    assert.deepEqual(losses.map((loss) => loss.replace(/invitation \w+/, "invitation")).sort(), [
      "that port 8443 of pc.bob.mynet is closed: its app is reached with no sign-in again",
      ...which === "first" ? ['the line "invitation"'] : [],
      'the line "site wiki.mynet"',
      'the line "watch on tv.bob.mynet"',
      'the rule "wiki.mynet" of tv.bob.mynet, which names a site',
      "the setting alerts",
      "the setting timezone",
    ]);
    Deno.writeTextFileSync(c.path("wagonet.toml"), settingsText);
    Deno.writeTextFileSync(c.path("wg0.conf"), confText);
    const { devices } = JSON.parse(await run(list));
    assert.deepEqual(devices.map(({ domain, limited }) => [domain, limited]), [
      ["pc.alice.mynet", false],
      ["pc.bob.mynet", false],
      ["tv.bob.mynet", true],
      ["phone.carol.mynet", false],
    ]);
    assert.equal(c.store.read().community.devices.length, 4);
    edit(c.path("wg0.conf"), (text) => text.replaceAll("# Set aside by a rollback: ", ""));
    assert.match(await c.wagonet("site", "list"), /wiki\.mynet/);
  });
}

Deno.test("a line that limits a member is not set aside", async () => {
  using c = await cast();
  using old = await release(RELEASES.first);
  await c.wagonet("user", "disable", "bob");
  await assert.rejects(
    fitFiles(c.store.read(), old.program, false),
    /wg0\.conf:\d+, and that line cannot be left out safely/,
  );
});

Deno.test("a rule that denies a site stops the way back to a release that would ignore it", async () => {
  using c = await cast();
  using old = await release(RELEASES.second);
  await c.wagonet("site", "add", "wiki", "--to", "pc.alice:80");
  await c.wagonet("rules", "set", "bob", "community", "!wiki");
  await assert.rejects(
    fitFiles(c.store.read(), old.program, false),
    /would ignore the rule "!wiki.mynet" of bob/,
  );
});
