// Whatever a request replaces or deletes is in the bin, also while others upload.
import assert from "node:assert/strict";
import { filesClient, heldBody } from "../../lab/agent.ts";
import { Lab } from "../../lab/lab.ts";
import { servedCommunity } from "../../lab/services.ts";
import { until } from "../../support/basics.ts";

Deno.test("nothing that was stored is lost", async (t) => {
  await using lab = await Lab.open();
  const { server, root, ...devices } = await servedCommunity(lab, "files");
  const { host } = server;
  const [alice, bob] = [await filesClient(devices.alice, root), await filesClient(devices.bob, root)];
  const status = async (answer) => (await answer).status;
  const lines = async (script) => (await host.run(script)).split("\n").filter(Boolean);
  /** The texts of all files in a bin, the oldest first. */
  const binned = (bin) =>
    lines(`cd data/${bin}; find . -path '*/item*' -type f ! -path '*/.DAV/*' | sort | xargs -r awk 1`);
  const unfinished = () => lines("find data/ -name '.davfs.tmp*'");
  const emptyBins = () => host.run("rm -rf data/shared-bin/* data/members/*/bin/*");

  await t.step(
    "what a PUT, a MOVE or a COPY replaces is in the bin, and comes back beside the file",
    async () => {
      await bob("PUT", "bob/thesis", "chapters");
      assert.equal(await status(bob("PUT", "bob/thesis", "")), 204);
      assert.deepEqual(await binned("by-name/bob/bin"), ["chapters"]);
      const page = (await bob("GET", "?bin", undefined, { accept: "text/html" })).body;
      assert.match(page, /Earlier version, replaced at \d\d:\d\d:\d\d UTC/);
      const pick = /name="pick" value="([^"]+)"/.exec(page)[1];
      assert.equal(await status(bob("POST", "?bin", new URLSearchParams({ do: "restore", pick }))), 303);
      assert.equal((await bob("GET", "bob/thesis%20(2)")).body, "chapters");

      for (const name of ["a", "b", "c"]) await bob("PUT", `bob/${name}`, `text ${name}`);
      assert.equal(await status(bob("COPY", "bob/a", undefined, { destination: "/bob/b" })), 204);
      assert.equal(await status(bob("MOVE", "bob/a", undefined, { destination: "/bob/c" })), 204);
      assert.equal(await status(bob("PUT", "bob/c", "refused", { "if-none-match": "*" })), 412);
      assert.equal(await status(bob("COPY", "bob/none", undefined, { destination: "/bob/c" })), 404);
      await bob("PUT", "bob/caf%E9", "latin");
      await bob("PUT", "bob/caf%E9", "again");
      assert.deepEqual(await binned("by-name/bob/bin"), ["text b", "text c", "latin"]);
    },
  );

  await t.step(
    "a file that is saved again and again is thinned out, but never someone else's version",
    async () => {
      await bob("PUT", "shared/minutes", "bob 1");
      await bob("PUT", "shared/minutes", "bob 2");
      await alice("PUT", "shared/minutes", "alice");
      for (let count = 3; count <= 60; count++) await bob("PUT", "shared/minutes", `bob ${count}`);
      const kept = await binned("shared-bin");
      assert.deepEqual(kept.slice(0, 3), ["bob 1", "bob 2", "alice"]);
      assert.deepEqual(kept.slice(-10), Array.from({ length: 10 }, (_, at) => `bob ${50 + at}`));
      // The hour may turn meanwhile, and each hour keeps two.
      assert.ok(kept.length <= 17, String(kept));
      await emptyBins();
    },
  );

  await t.step("a folder is deleted while someone uploads into it", async () => {
    const acknowledged = [];
    for (let round = 0; round < 5; round++) {
      await bob("MKCOL", "shared/trip");
      // Many files make deleting take long enough for uploads to fall into it.
      await host.run("cd data/shared/trip; seq 3000 | setpriv --reuid=www-data xargs touch");
      let isDeleted = false;
      const uploaders = [1, 2, 3, 4].map(async (number) => {
        for (let count = 0; !isDeleted; count++) {
          const text = `photo-${round}-${number}-${count}`;
          if (await status(alice("PUT", `shared/trip/${text}`, text)) === 201) acknowledged.push(text);
        }
      });
      const before = acknowledged.length;
      await until("uploads are under way", () => acknowledged.length > before + 10);
      const deleted = await bob("DELETE", "shared/trip");
      isDeleted = true;
      await Promise.all(uploaders);
      assert.equal(deleted.status, 204, deleted.body);
    }
    const kept = await binned("shared-bin");
    assert.deepEqual(acknowledged.filter((text) => !kept.includes(text)), []);
    assert.deepEqual(await unfinished(), []);
    await emptyBins();
  });

  await t.step(
    "an upload into a folder that is renamed, copied or deleted leaves no hidden file",
    async () => {
      for (const [method, ends] of [["MOVE", 409], ["COPY", 201], ["DELETE", 409]]) {
        await bob("MKCOL", `bob/${method}`);
        const { body, end } = heldBody("x".repeat(1e6));
        const upload = bob("PUT", `bob/${method}/film`, body);
        await until("Apache has begun", async () => (await unfinished()).length === 1);
        assert.ok(
          [201, 204].includes(
            await status(bob(method, `bob/${method}`, undefined, { destination: `/bob/${method}-2` })),
          ),
        );
        end();
        const answer = await upload;
        assert.equal(answer.status, ends, `${method}: ${answer.body}`);
        assert.deepEqual(await unfinished(), [], method);
      }
    },
  );

  await t.step("a hidden file that a crash has left counts against the quota", async () => {
    await server.wagonet("user", "set", "bob", "--quota", "10M");
    await host.run("head -c 25000000 /dev/zero > data/by-name/bob/files/.davfs.tmpABCDEF");
    // The other megabyte is the film that was uploaded above.
    assert.match(await server.wagonet("service", "storage"), /^bob +26 MB/m);
    await until("he is refused", async () => await status(bob("PUT", "bob/more", "x")) === 507, 120_000);
    await host.run("rm data/by-name/bob/files/.davfs.tmpABCDEF");
  });

  await t.step("a slow upload holds up nobody else's change to its folder", async () => {
    const { body, end } = heldBody("slow");
    const upload = alice("PUT", "shared/slow", body);
    await until("Apache has begun", async () => (await unfinished()).length === 1);
    assert.equal(await status(bob("PUT", "shared/slow", "quick")), 201);
    end();
    assert.ok([201, 204].includes(await status(upload)));
    assert.deepEqual([(await bob("GET", "shared/slow")).body, await binned("shared-bin")], ["slow", [
      "quick",
    ]]);
  });
});
