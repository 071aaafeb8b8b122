// Invitations where nothing faces the internet.
import assert from "node:assert/strict";
import { FileStore } from "../../../lib/core/store/file_store.ts";
import { lastSeen } from "../../../lib/features/usage/counting.ts";
import { FEATURES } from "../../../main.ts";
import { HUB, inspect, openBrowser } from "../../lab/browser.ts";
import { Lab } from "../../lab/lab.ts";
import { run, until } from "../../support/basics.ts";

Deno.test("invitations as configs", async (t) => {
  await using lab = await Lab.open();
  const { server, alice } = await lab.community();
  const names = async () =>
    JSON.parse(await server.wagonet("device", "list", "--json")).devices.map(({ name, user }) =>
      `${name}.${user}`
    ).join();
  const invite = async (...args) =>
    JSON.parse(await server.wagonet("invite", "add", ...args, "--json")).invitations;
  await using browser = await openBrowser(alice);

  for (const [javaScriptEnabled, people] of [[true, ["bob", "carol"]], [false, ["dave", "erin"]]]) {
    await t.step(
      `a batch is saved as a zip, ${javaScriptEnabled ? "with" : "without"} scripts, and no link holds a key`,
      async () => {
        const page = await browser.open({ javaScriptEnabled });
        await page.goto(`${HUB}/admin/invitations`);
        if (javaScriptEnabled) await page.locator("html.awake").waitFor();
        await page.getByLabel("Their names").fill(people.join("\n"));
        await page.getByRole("button", { name: "Invite" }).click();
        await page.getByText("choose Keep").waitFor();
        assert.doesNotMatch(await page.content(), /href="(data|blob):/);
        if (javaScriptEnabled) {
          // The print dialog may have been cancelled.
          await page.evaluate("print = () => {};0");
          await page.getByRole("button", { name: "Print a sheet for each" }).click();
          await page.getByRole("button", { name: "I have it on paper" }).waitFor();
          await page.getByRole("link", { name: "Done" }).click();
          await page.getByText("Nothing has been saved or connected for phone.bob.mynet, phone.carol.mynet")
            .waitFor();
          await inspect(page, "invitation-configs");
          await page.pdf({ path: alice.path("sheets.pdf") });
          if (Deno.env.has("SCREENSHOTS")) {
            Deno.copyFileSync(alice.path("sheets.pdf"), `${Deno.env.get("SCREENSHOTS")}/sheets.pdf`);
          }
          assert.match(Deno.readTextFileSync(alice.path("sheets.pdf")), /\/Type \/Pages\s+\/Count 2\b/);
        }
        const [zip] = await Promise.all([
          page.waitForEvent("download"),
          page.getByRole("button", { name: "Download all as a zip" }).click(),
        ]);
        const config = await run(["unzip", "-p", await zip.path(), `${people[0]}-phone.conf`]);
        assert.equal(JSON.stringify(page.sent).includes("PrivateKey"), !javaScriptEnabled);
        await (await lab.device(people[0], config, `${people[0]}-phone`)).reaches("10.11.0.1");
        await page.getByRole("link", { name: "Done" }).click();
        await page.getByText("Who was invited").waitFor();
      },
    );
  }

  await t.step(
    "whoever has not connected in time is removed, and whoever has stays, also after a restart",
    async () => {
      const [fred] = await invite("fred", "gina", "tablet.bob", "--expires", "12s");
      const host = await lab.device("fred", fred.config);
      await host.reaches("10.11.0.1");
      await until(
        "the connection is noted",
        () => /"member":"fred".*"connected"/.test(Deno.readTextFileSync(server.conf)),
      );
      await host.leave();
      await until(
        "two are removed",
        async () =>
          assert.equal(await names(), "pc.alice,phone.bob,phone.carol,phone.dave,phone.erin,phone.fred"),
      );
      assert.doesNotMatch(await server.wagonet("user", "list"), /gina/);
      await server.process.kill();
      await server.up();
      await server.healthy();
      assert.match(
        await server.wagonet("invite", "list"),
        /phone\.fred\.mynet +connected[^]*phone\.gina\.mynet +expired[^]*tablet\.bob\.mynet +expired/,
      );
      assert.match(await names(), /phone\.fred$/);
    },
  );

  await t.step("a device that has connected once is not called unconnected after a power cut", async () => {
    const home = async () => (await alice.curl(`${HUB}/`, "-H", "Accept: text/html")).body;
    await server.wagonet("device", "add", "never.alice");
    const laptop = await lab.device("laptop", await server.wagonet("device", "add", "laptop.alice"));
    await until("its first visit is on the disk", () => {
      const state = new FileStore(server.dir, FEATURES).read();
      return lastSeen(state)(state.community.devices.find(({ name }) => name === "laptop")) > 0;
    }, 150_000);
    await laptop.leave();
    await server.process.kill("SIGKILL");
    await server.host.run("ip link delete wg0");
    await server.up();
    await until(
      "only the other is named",
      async () => assert.match(await home(), /Not connected yet: never</),
    );
  });
});
