// The export's own encodings.
import assert from "node:assert/strict";
import * as fc from "fast-check";
import { fromModifiedUtf7, quotedForMbox } from "../../../lib/features/member_export/mbox.ts";
import { SEEDED } from "../../support/basics.ts";

Deno.test("a message is quoted for an mbox alike, wherever it is cut into pieces", async () => {
  const piece = fc.array(fc.constantFrom("From ", "From", "Fr", "om ", ">", "\n", "\n", " ", "x")).map((
    all,
  ) => all.join(""));
  await fc.assert(
    fc.asyncProperty(fc.array(piece), async (pieces) => {
      const quoted = await Array.fromAsync(
        quotedForMbox(pieces.map((text) => new TextEncoder().encode(text))),
      );
      const whole = pieces.join("").replace(/^(?=>*From )/gm, ">").replace(/(?<=[^\n])$/, "\n");
      assert.equal(await new Blob(quoted).text(), `${whole}\n`);
    }),
    { ...SEEDED, numRuns: 2000 },
  );
});

Deno.test("a mail folder's name is decoded as RFC 3501 has it", () => {
  assert.deepEqual(["&U,BTFw-", "Entw&APw-rfe", "A &- B"].map(fromModifiedUtf7), [
    "台北",
    "Entwürfe",
    "A & B",
  ]);
});
