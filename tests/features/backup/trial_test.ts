// Reading a repository back, with the real restic.
import assert from "node:assert/strict";
import { join } from "node:path";
import { listSnapshots, restic } from "../../../lib/features/backup/restic.ts";
import { partsOf, samplesOf, tryRestoring } from "../../../lib/features/backup/trial.ts";
import { tempDir } from "../../support/basics.ts";

const [HOUR, DAY] = [3_600_000, 86_400_000];

Deno.test("a repository is read whole while it is small, and else within a month", () => {
  assert.deepEqual(
    [[0, DAY], [400e6, DAY], [2e9, DAY], [1e12, DAY], [1e12, 7 * DAY], [1e12, 90 * DAY], [1e12, HOUR]].map((
      one,
    ) => partsOf(...one)),
    [1, 1, 4, 30, 4, 1, 256],
  );
});

Deno.test("a sample must come back as it is, unless it has changed since the backup began", async () => {
  using folder = tempDir();
  const repository = { location: join(folder.path, "repository"), env: { RESTIC_PASSWORD: "x" } };
  const file = join(folder.path, "state");
  const sampled = () => samplesOf({}, file, { samples: [] });
  Deno.writeTextFileSync(file, "one");
  const before = sampled();
  for (const args of [["init"], ["backup", "--tag", "wagonet", file]]) await restic(repository, args);
  const [{ short_id }] = await listSnapshots(repository);
  await tryRestoring(repository, short_id, before);
  Deno.writeTextFileSync(file, "another");
  await tryRestoring(repository, short_id, before);
  await assert.rejects(
    tryRestoring(repository, short_id, sampled()),
    /the state did not come back from it unchanged/,
  );
});
