// The pages of files when things go wrong, or there are many: in Chromium, at a phone's width.
import assert from "node:assert/strict";
import { loadLanguage } from "../../../lib/core/languages/languages.ts";
import { PER_PAGE } from "../../../routes/files/parts.tsx";
import { HUB, inspect, noted, openBrowser } from "../../lab/browser.ts";
import { Lab } from "../../lab/lab.ts";
import { servedCommunity } from "../../lab/services.ts";
import { PHONE } from "../../routes/form_walk.ts";

Deno.test("the pages of files", async (t) => {
  await using lab = await Lab.open();
  const { server, bob, root, dav, put } = await servedCommunity(lab, "files");
  await using browser = await openBrowser(bob, { root: Deno.readTextFileSync(root) });
  const page = await browser.open(PHONE);
  const awake = () => page.locator("html.awake").waitFor();
  const visit = (path) => page.goto(`https://files.mynet/bob/${path}`).then(awake);
  const press = (name) => page.getByRole("button", { name, exact: true }).click();
  const shown = (text) => page.getByText(text).first().waitFor();
  const inFiles = (script) => server.host.run(`cd data/by-name/bob/files; ${script}`);
  const upload = (...names) =>
    page.locator("input[type=file]").setInputFiles(names.map((name) => bob.path(name)));

  await t.step("all of a large folder is selected only on request, and only as it was shown", async () => {
    const count = PER_PAGE + 5;
    await dav(bob, "MKCOL", "bob/many");
    await inFiles(`cd many; seq ${count} | xargs touch; chown --reference=. *`);
    await visit("many/");
    await page.getByLabel("Select all on this page").check();
    assert.equal(await page.locator("[name=pick]:checked").count(), PER_PAGE);
    await page.getByLabel(`Select all on every page (${count})`).check();
    await put(bob, "bob/many/new", "unseen");
    await press("Delete");
    await page.getByRole("alert").getByText("nothing was done").waitFor();
    await awake();
    await page.getByLabel(`Select all on every page (${count + 1})`).check();
    await press("Delete");
    await noted(page, "counts against the quota");
    assert.equal(await inFiles("ls many"), "");
    await dav(bob, "POST", "?bin", {}, "-d", `do=empty&to=${Date.now()}`);
  });

  await t.step("a move goes on past what fails, and names each of those", async () => {
    for (const folder of ["from", "from/to"]) await dav(bob, "MKCOL", `bob/${folder}`);
    for (const name of ["a", "b", "c", "d"]) await put(bob, `bob/from/${name}`, name);
    await visit("from/");
    for (const name of "abcd") await page.getByLabel(`Select ${name}`, { exact: true }).check();
    await press("Move");
    await press("to");
    for (const name of "ac") await dav(bob, "DELETE", `bob/from/${name}`);
    await press("Move here");
    await shown("This did not work for 2 of 4");
    assert.match(await page.locator("main > .note.warn").last().innerText(), /"a".*"c"/s);
    assert.equal(await inFiles("ls from/to"), "b\nd\n");
    await inspect(page, "files-partly");
  });

  await t.step(
    "Back after a deletion ticks no other file, and a restore says that it made a folder",
    async () => {
      await visit("from/to/");
      await page.getByLabel("Select b", { exact: true }).check();
      await press("Delete");
      await noted(page, "Moved to the bin");
      await page.goBack();
      await awake();
      assert.deepEqual(
        await page.locator("[name=pick]").evaluateAll((all) => all.map((box) => box.checked)),
        [false],
      );

      await page.getByText("New folder").click();
      await page.getByLabel("Name").fill("25/12");
      await press("Create");
      await page.getByRole("alert").waitFor();
      assert.equal(await page.getByRole("textbox", { name: "Name" }).inputValue(), "25/12");

      await dav(bob, "MOVE", "bob/from/to", { Destination: "/bob/from/renamed" });
      await page.goto("https://files.mynet/?bin");
      await page.getByLabel("Select b", { exact: true }).check();
      await press("Restore");
      await noted(page, "so it was made again");
    },
  );

  await t.step("an upload whose answer was lost is not stored twice", async () => {
    await dav(bob, "MKCOL", "bob/up");
    bob.write("letter", "dear");
    await visit("up/");
    await page.evaluate(() => {
      const { get } = Object.getOwnPropertyDescriptor(XMLHttpRequest.prototype, "status");
      Object.defineProperty(XMLHttpRequest.prototype, "status", {
        get() {
          return globalThis.isMended ? get.call(this) : 0;
        },
      });
    });
    await upload("letter");
    await shown("Check your connection");
    await page.evaluate("isMended = true");
    await press("Try these again");
    await shown("Here already, and not uploaded again: 1.");
    assert.equal(await inFiles("ls up"), "letter\n");
  });

  await t.step("an upload into a folder that has gone meanwhile says so", async () => {
    await dav(bob, "MKCOL", "bob/gone");
    await visit("gone/");
    await dav(bob, "DELETE", "bob/gone/");
    await upload("letter");
    await shown("letter: There is no such file or folder");
  });

  await t.step("after an upload with one failure, the list and the room are up to date", async () => {
    await server.wagonet("user", "set", "bob", "--quota", "5M");
    await bob.run("head -c 3000000 /dev/zero > fits; head -c 60000000 /dev/zero > huge");
    await visit("up/");
    await shown(/room for (4\.\d|5\.0) MB more/);
    await upload("huge", "fits");
    await shown(/huge: This does not fit: you use/);
    await shown("Uploaded: 1.");
    await page.locator("#listing").getByRole("link", { name: "fits" }).waitFor();
    await shown(/room for (1\.\d|2\.0) MB more/);
    await page.getByLabel("Select all").check();
    assert.equal(await page.locator("[name=pick]:checked").count(), 2);
    await server.wagonet("user", "set", "bob", "--quota", "none");
  });

  await t.step("pictures follow keys and swipes, and Back leads to where one was", async () => {
    await dav(bob, "MKCOL", "bob/pictures");
    await bob.run("gm convert -size 400x300 gradient:orange-teal one.jpg");
    await inFiles(
      `cd pictures; for n in $(seq 10 39); do cp ${
        bob.path("one.jpg")
      } $n.jpg; done; chmod 644 *; chown --reference=. *`,
    );
    await visit("pictures/");
    const isAt = (name) => page.getByRole("heading", { name }).waitFor().then(awake);
    const isInView = (name) =>
      page.waitForFunction((name) => {
        const place = document.querySelector(`[title="${name}"]`)?.getBoundingClientRect();
        return place && place.bottom > 0 && place.top < innerHeight;
      }, name);
    await page.getByRole("link", { name: "35.jpg" }).click();
    await isAt("35.jpg");
    await page.keyboard.press("ArrowRight");
    await isAt("36.jpg");
    await page.locator(".picture img").evaluate((image) => image.decode());
    const touch = await page.context().newCDPSession(page);
    const y = (await page.locator(".picture").boundingBox()).y + 50;
    for (const [type, x] of [["touchStart", 300], ["touchMove", 200], ["touchMove", 100], ["touchEnd"]]) {
      await touch.send("Input.dispatchTouchEvent", { type, touchPoints: x ? [{ x, y }] : [] });
    }
    await isAt("37.jpg");
    await page.goBack();
    await isInView("35.jpg");
    await visit("pictures/?view=38.jpg");
    await page.getByRole("link", { name: "pictures", exact: true }).click();
    await isInView("38.jpg");

    // A key counts from the very moment at which the page shows its buttons, also before the next frame is drawn.
    const eager = await browser.open(PHONE);
    await eager.addInitScript(() =>
      new MutationObserver(() => {
        if (!location.search.includes("20.jpg") || !document.querySelector("html.awake")) return;
        dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight" }));
      }).observe(document, { subtree: true, attributeFilter: ["class"] })
    );
    await eager.goto("https://files.mynet/bob/pictures/");
    await eager.getByRole("link", { name: "20.jpg" }).click();
    await eager.getByRole("heading", { name: "21.jpg" }).waitFor();
  });

  await t.step("the language that was chosen on the home page carries over", async () => {
    const de = await loadLanguage("de");
    await page.goto(`${HUB.replace("http", "https")}/?lang=de`);
    await page.getByRole("link", { name: de("Files") }).click();
    await page.getByRole("link", { name: de("Your folder") }).click();
    await page.getByRole("button", { name: de("Upload"), exact: true }).waitFor();
    assert.deepEqual(page.errors, []);
  });
});
