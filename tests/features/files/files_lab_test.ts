// Files, with real WebDAV clients and in Chromium.
import assert from "node:assert/strict";
import { agree, inspect, noted, openBrowser } from "../../lab/browser.ts";
import { Lab } from "../../lab/lab.ts";
import { servedCommunity } from "../../lab/services.ts";
import { until } from "../../support/basics.ts";

const LOCK =
  '<lockinfo xmlns="DAV:"><lockscope><exclusive/></lockscope><locktype><write/></locktype></lockinfo>';

Deno.test("files", async (t) => {
  await using lab = await Lab.open();
  const { server, alice, bob, root, curl, status, dav, put } = await servedCommunity(lab, "files");
  const code = async (...args) => (await dav(...args)).status;
  const read = async (host, path) => (await dav(host, "GET", path)).body;
  const binned = async (folder) =>
    (await server.host.run(`cd data; readlink ${folder}/*/from | sort`)).split("\n").filter(Boolean);
  const rclone = (host, line) =>
    host.run(`no_proxy='*' rclone --config '' --ca-cert ${root} --webdav-url https://files.mynet/ ${line}`);

  await t.step("litmus passes in full, in a member's own folder and in the shared one", async () => {
    // Over TLS, litmus skips its test of Expect: 100-continue. So for bob's run, socat adds the TLS.
    const relay = bob.start([
      "socat",
      "-dd",
      "TCP-LISTEN:80,bind=127.0.0.1,fork",
      `OPENSSL:10.11.0.254:443,snihost=files.mynet,commonname=files.mynet,cafile=${root}`,
    ]);
    await until("socat listens", () => relay.stderr.includes("listening"));
    bob.write("hosts", "127.0.0.1 files.mynet\n");
    const reports = await Promise.all([
      bob.attempt([
        "unshare",
        "--mount",
        "sh",
        "-c",
        "mount --bind hosts /etc/hosts; litmus -k http://files.mynet/bob/",
      ]),
      alice.attempt(["litmus", "-k", "https://files.mynet/shared/"]),
    ]);
    const passed = reports.map(({ stdout }) =>
      [...stdout.matchAll(/(\d+) passed/g)].reduce((sum, [, count]) => sum + Number(count), 0)
    );
    assert.deepEqual(
      passed,
      [104, 103],
      reports.map(({ stdout }) => stdout.replace(/.*\r|.* pass\n/g, "")).join(""),
    );
    await server.host.run(
      "rm -rf data/shared-bin/* data/members/*/bin/* data/shared/litmus data/members/*/files/litmus",
    );
  });

  await t.step("rclone carries a tree with dot-files and odd names there and back", async () => {
    const names = [
      ".hidden",
      ".git/HEAD",
      ".htaccess",
      "a b/100%.txt",
      "a b/c#d?e&f",
      "Büro/日本語 😀",
      "-x",
      "a\\b",
      "semi;colon",
      "%2e%2e",
      "index.html",
      'it\'s "so"',
      "a+b=c",
      "end. ",
      "x".repeat(255),
    ];
    for (const name of names) {
      Deno.mkdirSync(alice.path("up", name, ".."), { recursive: true });
      alice.write(`up/${name}`, name);
    }
    await alice.run("head -c 30M /dev/urandom > up/big; : > up/empty");
    await rclone(alice, "copy up :webdav:alice/tree");
    await rclone(alice, "copy :webdav:alice/tree down");
    await alice.run("diff -r up down; diff -r up ../server/data/by-name/alice/files/tree");
    await assert.rejects(rclone(alice, "rmdir :webdav:alice/tree/.git"), /not empty/);
    assert.match(await rclone(alice, "about :webdav:"), /Used: +30\./);
    for (const name of [".DAV/x", ".davfs.tmpAbc123"]) {
      assert.equal((await put(alice, `alice/${name}`, "x")).status, 403, name);
    }
  });

  await t.step(
    "a name in Latin-1 or with a newline breaks no listing, and its file can be read, moved and deleted",
    async () => {
      await server.host.run(
        "cd data/shared; printf old > $'caf\\xe9'; printf new > $'a\\nb'; chown www-data: *",
      );
      assert.equal(JSON.parse(await rclone(bob, "lsjson :webdav:shared")).length, 2);
      assert.match(await read(bob, "shared/"), /href="caf%E9">café/);
      assert.deepEqual([await read(bob, "shared/caf%e9"), await read(bob, "shared/a%0Ab")], ["old", "new"]);
      assert.equal(await code(bob, "MOVE", "shared/caf%e9", { Destination: "/shared/th%e9" }), 201);
      for (const name of ["th%e9", "a%0Ab"]) assert.equal(await code(bob, "DELETE", `shared/${name}`), 204);
      assert.equal(await server.host.run("cat data/shared-bin/*/item; rm -r data/shared-bin/*"), "oldnew");
    },
  );

  await t.step("davfs2 mounts it", async () => {
    await bob.run(
      `mkdir mnt; mount -t tmpfs tmpfs /var/cache/davfs2; unset http_proxy https_proxy all_proxy; printf 'trust_ca_cert ${root}\\nask_auth 0\\ndelay_upload 0\\n' > davfs.conf
      mount.davfs https://files.mynet/ "$PWD/mnt" -o conf="$PWD/davfs.conf" > davfs.log 2>&1 < /dev/null || { cat davfs.log; exit 1; }
      mkdir mnt/bob/work; echo draft > mnt/bob/work/.note; mv mnt/bob/work/.note mnt/bob/work/note`,
    );
    await until("the file is stored", async () => await read(bob, "bob/work/note") === "draft\n");
    await bob.run("umount -i mnt");
  });

  await t.step("a lock keeps other members out and lets its holder in, and If-Match holds", async () => {
    await put(alice, "shared/plan", "one");
    const { body } = await dav(alice, "LOCK", "shared/plan", { Timeout: "Infinite" }, "-d", LOCK);
    const token = /opaquelocktoken:[\w-]+/.exec(body)[0];
    assert.match(body, /Second-(600|59\d)</);
    assert.deepEqual([
      (await put(bob, "shared/plan", "two")).status,
      await code(bob, "DELETE", "shared/plan"),
    ], [423, 423]);
    assert.equal(
      (await put(alice, "shared/plan", "three", { If: `<https://files.mynet/shared/plan> (<${token}>)` }))
        .status,
      204,
    );
    assert.equal(await code(alice, "UNLOCK", "shared/plan", { "Lock-Token": `<${token}>` }), 204);
    const tag = /^etag: (.*)\r/im.exec((await curl(bob, "https://files.mynet/shared/plan", "-I")).body)[1];
    assert.equal((await put(bob, "shared/plan", "three", { "If-Match": tag })).status, 204);
    const stale = { "If-Match": tag };
    assert.deepEqual([
      (await put(bob, "shared/plan", "four", stale)).status,
      await code(bob, "DELETE", "shared/plan", stale),
    ], [412, 412]);
    // The two writes that were let through have left a version each, and those that were refused have left none.
    assert.deepEqual([await read(bob, "shared/plan"), await binned("shared-bin")], ["three", [
      "plan",
      "plan",
    ]]);
    await server.host.run("rm -r data/shared-bin/*");
  });

  await t.step("members stay apart, and no other account on the server gets in", async () => {
    await put(alice, "alice/diary", "secret");
    assert.equal(await code(bob, "GET", "alice/diary", { "Remote-User": "alice" }), 403);
    const id = (await server.host.run("readlink data/by-name/alice")).trim().split("/").at(-1);
    for (
      const path of [
        "bob/../alice/diary",
        "bob/%2e%2e/alice/diary",
        "shared/..%2f..%2falice/alice/diary",
        `bob/../../${id}/files/diary`,
        ".wagonet/assets/../../alice/diary",
      ]
    ) {
      assert.ok(await code(bob, "GET", path, {}, "--path-as-is") >= 400, path);
    }
    for (const to of ["/alice/planted", "/bob/../alice/planted", `/bob/%2e%2e/%2e%2e/${id}/files/planted`]) {
      assert.equal(
        await code(bob, "COPY", "shared/plan", { Destination: `https://files.mynet${to}` }),
        403,
        to,
      );
    }
    for (
      const form of [
        `pick=..%252F..%252F${id}%252Ffiles%252Fdiary&do=download`,
        "pick=..&do=delete",
        "pick=work&do=move&to=/alice",
      ]
    ) {
      assert.ok(await code(bob, "POST", "bob/", {}, "-d", form) >= 400, form);
    }
    assert.equal(await code(bob, "GET", `bob/?picture=../../${id}/files/diary`), 404);
    // Even a request that got past wagonet would name only the member's own folder.
    const secret = (await server.host.run("cut -d' ' -f3 /run/wagonet/wg0/apache/secret.conf")).trim();
    const direct = async (path, pass) =>
      (await server.host.curl(
        `http://127.11.0.254:880/${path}`,
        "--path-as-is",
        "-H",
        `Wagonet-Pass: ${pass}`,
      )).status;
    assert.deepEqual([
      await direct("alice/diary", `${secret} ${id}`),
      await direct("alice/diary", `guess ${id}`),
      await direct("shared/plan", ""),
    ], [200, 403, 403]);
    assert.ok(await direct(`bob/../../${id}/files/diary`, `${secret} 2_1`) >= 400);
    assert.equal(
      (await server.host.attempt(
        "setpriv --reuid nobody --regid nogroup --clear-groups grep -rqs " + `${secret} /run/wagonet`,
      )).code,
      2,
    );
  });

  await t.step("a slip in a file manager empties no folder", async () => {
    const slips = [
      ["DELETE", ""],
      ["DELETE", "shared"],
      ["DELETE", "bob/work/%2e%2e/"],
      ["MOVE", "shared/", "bob/z/"],
      ["MOVE", "bob/work", "bob/work/in"],
      ["COPY", "bob/work", "bob/%77ork/"],
      ["COPY", "bob/work", "shared"],
      ["COPY", "bob/work"],
    ];
    for (const [method, path, to = ""] of slips) {
      assert.equal(
        await code(bob, method, path, { Destination: `https://files.mynet/${to}` }),
        403,
        `${method} ${path}`,
      );
    }
    assert.deepEqual([await read(bob, "shared/plan"), await read(bob, "bob/work/note")], [
      "three",
      "draft\n",
    ]);
  });

  await t.step(
    "what any client deletes or replaces goes into the bin, also without the slashes that file managers leave out",
    async () => {
      await server.host.run("rm -rf data/by-name/bob/bin/*");
      const steps = [
        ["MKCOL", "a%20b", "", 201],
        ["MOVE", "a%20b", "c", 201],
        ["COPY", "work", "d", 201],
        ["PROPFIND", "c", "", 207],
        ["DELETE", "d", "", 204],
        ["MOVE", "c", "work", 204],
        ["DELETE", "d", "", 404],
      ];
      for (const [method, path, to, expected] of steps) {
        assert.equal(
          await code(bob, method, `bob/${path}`, { Destination: `https://files.mynet/bob/${to}` }),
          expected,
          method,
        );
      }
      assert.deepEqual(await binned("by-name/bob/bin"), ["d", "work"]);
      assert.equal(await server.host.run("cat data/by-name/bob/bin/*/item/note"), "draft\ndraft\n");
    },
  );

  await t.step(
    "of two uploads to one new name, only one is stored, and a folder of odd names is restored whole",
    async () => {
      const fresh = ["-H", "If-None-Match: *"];
      bob.write("slow", "x".repeat(300_000));
      const slow = curl(
        bob,
        "https://files.mynet/shared/both",
        "-T",
        "slow",
        "--limit-rate",
        "100k",
        ...fresh,
      );
      await until("it is under way", () => server.host.run("ls data/shared/.davfs.tmp*"));
      assert.deepEqual([
        (await put(alice, "shared/both", "hers", { "If-None-Match": "*" })).status,
        (await slow).status,
      ], [412, 201]);

      await dav(bob, "MKCOL", "bob/old");
      await put(bob, "bob/old/caf%E9", "kept");
      for (const method of ["DELETE", "MKCOL"]) await dav(bob, method, "bob/old");
      const entry = (await server.host.run("ls data/by-name/bob/bin | tail -1")).trim();
      await dav(bob, "POST", "?bin", {}, "-d", `do=restore&pick=bob/${entry}`);
      assert.equal(await read(bob, "bob/old%20(2)/caf%E9"), "kept");
      await server.host.run("rm data/shared/both");
    },
  );

  await t.step("an upload that is cut off leaves the old file", async () => {
    bob.write("large", "x".repeat(3_000_000));
    assert.equal(
      await status(bob, "https://files.mynet/shared/plan", "-T", "large", "--limit-rate", "200k", "-m", "1") <
        200,
      true,
    );
    await until(
      "nothing is left of it",
      async () => assert.equal(await server.host.run("ls -A data/shared | grep -v .DAV"), "plan\n"),
    );
    assert.equal(await read(bob, "shared/plan"), "three");
  });

  const trust = { root: Deno.readTextFileSync(root) };
  await using browser = await openBrowser(bob, trust);
  const page = await browser.open({ viewport: { width: 360, height: 700 } });
  const press = (name) => page.getByRole("button", { name, exact: true }).click();
  const tick = (name) => page.getByLabel(`Select ${name}`, { exact: true }).first().check();
  const upload = async (...files) => {
    await page.waitForSelector("html.awake");
    const [chooser] = await Promise.all([page.waitForEvent("filechooser"), press("Upload")]);
    await chooser.setFiles(files.map((name) => bob.path(name)));
  };

  await t.step("a member uploads photos in a browser, and a second member sees them", async () => {
    await bob.run(
      "gm convert -size 2400x1600 gradient:orange-teal 'beach 1.jpg'; gm convert -size 600x900 gradient:white-navy Öl.png; echo no > broken.jpg",
    );
    await page.goto("https://files.mynet/");
    await inspect(page, "files-start");
    await page.getByRole("link", { name: "Shared folder" }).click();
    await page.getByText("New folder").click();
    await page.getByLabel("Name").fill("Holiday <b>");
    await press("Create");
    await page.locator("#listing").getByRole("link", { name: "Holiday <b>" }).click();
    await upload("beach 1.jpg", "Öl.png", "large");
    await page.getByText("Uploaded: 3.").waitFor();
    await bob.run("echo more >> 'beach 1.jpg'");
    await upload("beach 1.jpg");
    await page.getByRole("link", { name: "beach 1 (2).jpg" }).waitFor();
    await tick("large");
    await inspect(page, "files-folder");

    await using second = await openBrowser(alice, trust);
    const hers = await second.open();
    await hers.goto(page.url());
    const widths = () =>
      hers.locator("main img").evaluateAll((all) => all.map((image) => image.naturalWidth));
    await until("she sees small copies", async () => assert.deepEqual(await widths(), [320, 320, 213]));
    await hers.getByRole("link", { name: "beach 1.jpg" }).click();
    await until("she sees a large one", async () => assert.deepEqual(await widths(), [1600]));
    await inspect(hers, "files-picture");
    await curl(bob, "https://files.mynet/bob/", "-T", "broken.jpg");
    assert.equal(await code(bob, "GET", "bob/?picture=broken.jpg"), 302);
  });

  await t.step("they rename, download, move, delete and restore", async () => {
    await press("Rename");
    await page.getByLabel("Name").fill("Öl.png");
    await press("Rename");
    await page.getByText('Something called "Öl.png" is there already.').waitFor();
    await page.getByLabel("Name").fill("notes.txt");
    await press("Rename");
    await page.waitForSelector("html.awake");
    await page.getByLabel("Select all").check();
    const [download] = await Promise.all([page.waitForEvent("download"), press("Download")]);
    await download.saveAs(bob.path("all.zip"));
    await bob.run("LC_ALL=C.UTF-8 unzip -q all.zip -d all; cmp all/notes.txt large; cmp all/Öl.png Öl.png");

    await page.getByLabel("Select all").uncheck();
    await tick("notes.txt");
    await press("Move");
    for (const name of ["Back to Shared folder", "Back to Files", "Your folder"]) await press(name);
    await inspect(page, "files-move");
    await press("Move here");
    await tick("notes.txt");
    await press("Delete");
    await page.getByText("Moved to the bin").waitFor();
    await put(bob, "bob/notes.txt", "newer");
    await page.getByRole("link", { name: "Bin", exact: true }).first().click();
    await tick("notes.txt");
    await inspect(page, "files-bin");
    await press("Restore");
    await noted(page, /Restored to Your folder: .notes \(2\)\.txt/);
    assert.deepEqual([await read(bob, "bob/notes.txt"), (await read(bob, "bob/notes%20(2).txt")).length], [
      "newer",
      3_000_000,
    ]);
  });

  await t.step(
    "anyone restores from the shared bin, only the deleter erases, and old entries go",
    async () => {
      await dav(alice, "DELETE", "shared/plan");
      await page.reload();
      await tick("plan");
      await press("Erase for good");
      await page.getByText("Only an admin, or the member who put it into the bin").waitFor();
      await press("Empty the bin");
      await agree(page, "will be erased");
      await noted(page, "Erased for good:");
      assert.deepEqual([await binned("shared-bin"), await binned("by-name/bob/bin")], [["plan"], []]);
      await tick("plan");
      await press("Restore");
      await page.getByText("The bin is empty.").waitFor();
      assert.equal(await read(bob, "shared/plan"), "three");

      const entryOf = (days) => `${Date.now() - days * 86_400_000}-1_1-0000000a`;
      const [old, recent] = [entryOf(30.1), entryOf(29.9)];
      await server.host.run(`cd data/shared-bin; install -d -o www-data ${old} ${old}/item ${recent}`);
      await server.process.kill("SIGKILL");
      await server.up();
      await until(
        "only the old one is gone",
        async () => assert.equal(await server.host.run("ls data/shared-bin"), `${recent}\n`),
      );
    },
  );

  await t.step("a stored page runs no script, and the page of files runs no stored one", async () => {
    await until(
      "files answer",
      async () =>
        (await put(bob, "shared/page.html", "<title>calm</title><script>document.title = 'ran'</script>"))
          .status === 201,
    );
    await put(bob, "shared/x.js", "document.title = 'ran'");
    await page.goto("https://files.mynet/shared/");
    assert.equal(
      await page.evaluate(
        `new Promise((resolve) => document.head.append(Object.assign(document.createElement("script"), { src: "x.js", onload: () => resolve("ran"), onerror: () => resolve("refused") })))`,
      ),
      "refused",
    );
    await page.getByRole("link", { name: "page.html" }).click();
    assert.deepEqual([await page.title(), await page.evaluate("window.origin")], ["calm", "null"]);
    for (
      const header of [{ Origin: "https://blog.bob.mynet" }, { Origin: "null" }, {
        "Sec-Fetch-Site": "same-site",
      }]
    ) {
      assert.deepEqual([
        await code(bob, "GET", "shared/plan", header),
        await code(bob, "POST", "shared/", header, "-d", "pick=plan&do=delete"),
      ], [403, 403]);
    }
  });

  await t.step("an upload over the quota says why", async () => {
    await server.wagonet("user", "set", "bob", "--quota", "4M");
    page.errors.length = 0;
    await page.goto("https://files.mynet/bob/");
    await upload("large", "broken.jpg");
    await page.getByText(/large: This does not fit: you use 3\.\d MB of your 4\.0 MB/).waitFor();
    await inspect(page, "files-refused");
    assert.equal(await read(bob, "bob/broken%20(2).jpg"), "no\n");
  });
});
