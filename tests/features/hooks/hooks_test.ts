// Scripts as hooks.
import assert from "node:assert/strict";
import * as fc from "fast-check";
import { expand, hookValue } from "../../../lib/features/hooks/scripts.ts";
import { run, SEEDED } from "../../support/basics.ts";

Deno.test("any script becomes one line that bash reads as that script", async () => {
  await fc.assert(
    fc.property(
      fc.string({ unit: fc.constantFrom("a", "\n", "#", "'", "\\", '"', "$", "é", " ", "0") }),
      async (text) => {
        const line = hookValue(expand(`cat <<'END'\n${text}\nEND`, {}));
        assert.match(line, /^[^#\n]+$/);
        assert.equal(await run(["bash", "-c", line]), `${text}\n`);
      },
    ),
    { ...SEEDED, numRuns: 50 },
  );
});
