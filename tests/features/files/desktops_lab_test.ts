// Files, used in the ways of Finder and Explorer, and played in a browser.
import assert from "node:assert/strict";
import { noted, openBrowser } from "../../lab/browser.ts";
import { Lab } from "../../lab/lab.ts";
import { servedCommunity } from "../../lab/services.ts";
import { until } from "../../support/basics.ts";

const LOCK =
  '<lockinfo xmlns="DAV:"><lockscope><exclusive/></lockscope><locktype><write/></locktype></lockinfo>';
const [composed, decomposed] = ["NFC", "NFD"].map((form) => (path) => encodeURI(path.normalize(form)));

/** A minute of silence. */
function wave() {
  const bytes = Buffer.alloc(44 + 60 * 8000, 128);
  bytes.write("RIFF....WAVEfmt \x10\0\0\0\x01\0\x01\0\x40\x1f\0\0\x40\x1f\0\0\x01\0\x08\0data", "latin1");
  bytes.writeUInt32LE(bytes.length - 8, 4);
  bytes.writeUInt32LE(bytes.length - 44, 40);
  return bytes;
}

Deno.test("files on desktops", async (t) => {
  await using lab = await Lab.open();
  const { server, alice, bob, root, dav, put, curl } = await servedCommunity(lab, "files");
  const code = async (...args) => (await dav(bob, ...args)).status;
  const read = async (path) => (await dav(bob, "GET", path)).body;
  const onDisk = async (folder) =>
    (await server.host.run(
      `cd data/${folder}; find . -mindepth 1 -name .DAV -prune -o -printf '%P\\n' | LC_ALL=C sort`,
    )).split("\n").filter(Boolean);
  const lock = async (host, path) =>
    /<D:href>(opaquelocktoken:.*?)</.exec((await dav(host, "LOCK", path, {}, "-d", LOCK)).body)[1];

  await t.step("a name is one name in every spelling", async () => {
    for (const [stored, asked] of [[composed, decomposed], [decomposed, composed]]) {
      const [folder, file] = ["bob/Café & 한글", "bob/Café & 한글/Müller й が.txt"];
      assert.deepEqual([await code("MKCOL", stored(folder)), await code("MKCOL", asked(folder))], [201, 405]);
      assert.equal((await put(bob, stored(file), "one")).status, 201);
      assert.equal(await read(asked(file)), "one");
      assert.equal((await put(bob, asked(file), "second")).status, 204);
      const part = await dav(bob, "GET", asked(file), { Range: "bytes=1-2" }, "-i");
      assert.match(part.body, /^HTTP\/\S+ 206[^]*\r\n\r\nec$/);
      assert.match(part.body, /content-security-policy: sandbox allow-downloads;/i);
      assert.match((await curl(bob, `https://files.mynet/${asked(file)}`, "-I")).body, /content-length: 6/i);
      assert.equal((await onDisk("by-name/bob/files")).length, 2);

      const { body } = await dav(bob, "PROPFIND", `${asked(folder)}/`, { Depth: "1" });
      const listed = [...body.matchAll(/<D:href>\/(.*?)</g)].map(([, href]) => decodeURIComponent(href));
      assert.deepEqual(
        listed,
        [`${asked(folder)}/`, `${asked(folder)}/${stored("Müller й が.txt")}`].map(decodeURI),
      );
      assert.match((await dav(bob, "GET", `${asked(folder)}/`, { Accept: "text/html" })).body, /ller /);

      const token = await lock(bob, asked(file));
      assert.equal((await put(bob, stored(file), "x")).status, 423);
      assert.equal(
        (await put(bob, asked(file), "third", { If: `<https://files.mynet/${asked(file)}> (<${token}>)` }))
          .status,
        204,
      );
      assert.equal(await code("UNLOCK", asked(file), { "Lock-Token": `<${token}>` }), 204);
      assert.equal(await code("MOVE", stored(file), { Destination: `/${asked(folder)}` }), 403);
      assert.equal(await code("COPY", stored(folder), { Destination: `/${asked(folder)}/inner` }), 403);
      assert.equal(await code("MOVE", stored(file), { Destination: `/${asked(file)}` }), 201);
      assert.equal(await read(stored(file)), "third");
      assert.deepEqual([await code("DELETE", asked(folder)), await onDisk("by-name/bob/files")], [204, []]);
    }
    const half = encodeURI(`bob/${"é".normalize("NFC")}${"ü".normalize("NFD")}`);
    await put(bob, half, "mixed");
    assert.deepEqual([
      await read(composed("bob/éü")),
      await read(decomposed("bob/éü")),
      await code("GET", composed("bob/éö")),
    ], ["mixed", "mixed", 404]);
    await code("DELETE", half);
  });

  await t.step("a large file goes up and down by HTTP/2, with and without a length", async () => {
    await bob.run("head -c 20000000 /dev/urandom > large");
    const curl =
      `curl -fsS --http2 --noproxy '*' --cacert ${root} -w '%{http_version} ' https://files.mynet/bob/gro%C3%9F`;
    assert.equal(
      await bob.run(
        `for source in large -; do ${curl} -T $source -o said < large; ${curl} -o back; cmp large back; done`,
      ),
      "2 2 2 2 ",
    );
    await code("DELETE", "bob/gro%C3%9F");
  });

  await t.step("twins that are there already both stay reachable", async () => {
    await server.host.run(
      `cd data/shared; printf one > ${"ü".normalize("NFC")}; printf two > ${
        "ü".normalize("NFD")
      }; chmod 644 *; chown --reference=. *`,
    );
    const [one, two] = [composed("shared/ü"), decomposed("shared/ü")];
    assert.deepEqual([await read(one), await read(two)], ["one", "two"]);
    assert.deepEqual([await code("DELETE", two), await read(one), await code("DELETE", one)], [
      204,
      "one",
      204,
    ]);
  });

  await t.step("Windows saves a document, with its lock and its time", async () => {
    await put(bob, "shared/budget.xlsx", "old");
    await put(bob, "shared/save1.tmp", "new");
    const token = await lock(bob, "shared/save1.tmp");
    const setTime = (property, headers) =>
      code(
        "PROPPATCH",
        "shared/save1.tmp",
        headers,
        "-d",
        `<D:propertyupdate xmlns:D="DAV:" xmlns:Z="urn:schemas-microsoft-com:"><D:set><D:prop>${property}</D:prop></D:set></D:propertyupdate>`,
      );
    const year = async (name) =>
      /getlastmodified>\w+, (\d+ \w+ \d+)/.exec((await dav(bob, "PROPFIND", `shared/${name}`)).body)[1];
    const [time, held] = [
      "<Z:Win32LastModifiedTime>Sat, 04 May 2019 10:00:00 GMT</Z:Win32LastModifiedTime>",
      { If: `(<${token}>)` },
    ];
    const today = await year("save1.tmp");
    assert.deepEqual([
      await setTime(time),
      await setTime(`${time}<D:getetag>x</D:getetag>`, held),
      await year("save1.tmp"),
    ], [423, 207, today]);
    await setTime("<D:lastmodified>1000000000</D:lastmodified>", held);
    assert.equal(await year("save1.tmp"), "09 Sep 2001");
    await setTime(`<Z:Win32CreationTime>Mon, 01 Jan 2018 00:00:00 GMT</Z:Win32CreationTime>${time}`, held);

    const save = (headers) =>
      code("MOVE", "shared/save1.tmp", {
        Destination: "https://files.mynet/shared/budget.xlsx",
        Overwrite: "T",
        ...headers,
      });
    const hers = await lock(alice, "shared/budget.xlsx");
    for (const headers of [{}, held, { If: "(<opaquelocktoken:00000000-0000-0000-0000-000000000000>)" }]) {
      assert.ok(await save(headers) >= 400);
    }
    assert.equal(await read("shared/budget.xlsx"), "old");
    await dav(alice, "UNLOCK", "shared/budget.xlsx", { "Lock-Token": `<${hers}>` });
    assert.deepEqual([await save(held), await read("shared/budget.xlsx"), await year("budget.xlsx")], [
      204,
      "new",
      "04 May 2019",
    ]);
  });

  await using browser = await openBrowser(bob, { root: Deno.readTextFileSync(root) });
  const page = await browser.open();

  await t.step("the pages hide Finder's litter and take it along, and WebDAV keeps it", async () => {
    for (const name of ["beach.jpg", "._beach.jpg", ".DS_Store", ".profile"]) {
      await put(bob, `bob/${name}`, "x");
    }
    await put(bob, "bob/.DS_Store", "again");
    const rows = () => page.locator("[name=pick]").evaluateAll((all) => all.map((box) => box.ariaLabel));
    await page.goto("https://files.mynet/bob/");
    assert.deepEqual(await rows(), ["Select .profile", "Select beach.jpg"]);
    assert.match((await dav(bob, "PROPFIND", "bob/", { Depth: "1" })).body, /\._beach/);
    await page.getByLabel("Select beach.jpg").check();
    await page.getByRole("button", { name: "Rename" }).click();
    await page.getByLabel("Name").fill("sea.jpg");
    await page.getByRole("button", { name: "Rename" }).click();
    await noted(page, "was renamed");
    assert.deepEqual(await onDisk("by-name/bob/files"), [".DS_Store", "._sea.jpg", ".profile", "sea.jpg"]);
    await page.goto("https://files.mynet/?bin");
    assert.doesNotMatch((await rows()).join(), /DS_Store/);
  });

  await t.step("video and audio play and seek, and a page in their guise gets no rights", async () => {
    const film = await page.evaluate(async () => {
      const canvas = document.createElement("canvas");
      const [pen, recorder] = [
        canvas.getContext("2d"),
        new MediaRecorder(canvas.captureStream(), { mimeType: "video/mp4" }),
      ];
      const recorded = new Promise((resolve) => recorder.ondataavailable = resolve);
      recorder.start();
      for (let frame = 0; frame < 60; frame++) {
        await new Promise((next) => requestAnimationFrame(next)).then(() => pen.fillRect(frame, 0, 1, 99));
      }
      recorder.stop();
      return [...new Uint8Array(await (await recorded).data.arrayBuffer())];
    });
    for (const [name, bytes, second] of [["film.mp4", new Uint8Array(film), 0.3], ["Töne.wav", wave(), 45]]) {
      Deno.writeFileSync(bob.path("media"), bytes);
      await curl(bob, `https://files.mynet/bob/${encodeURI(name)}`, "-T", "media");
      await page.goto("https://files.mynet/bob/");
      await page.getByRole("link", { name }).click();
      const player = page.locator("video");
      await until(
        `${name} is loaded`,
        async () => await player.evaluate((player) => player.readyState) >= 2,
        60_000,
      );
      await player.evaluate((player, second) => (player.pause(), player.currentTime = second), second);
      await until(
        `${name} has sought`,
        async () => await player.evaluate((player) => !player.seeking && player.currentTime) >= second - 0.01,
      );
    }
    assert.deepEqual(page.errors, []);
    await put(bob, "bob/page.mp4", "<title>page</title><script>document.title = 'ran'</script>");
    await page.goto("https://files.mynet/bob/page.mp4");
    assert.deepEqual(await page.evaluate("[document.contentType, document.scripts.length]"), [
      "video/mp4",
      0,
    ]);
    for (const name of ["a.html", "a.svg", "a.xhtml", "a.mp4.html"]) {
      await put(bob, `bob/${name}`, "x");
      assert.match((await dav(bob, "GET", `bob/${name}`, {}, "-i")).body, /sandbox allow-downloads;/, name);
    }
  });
});
