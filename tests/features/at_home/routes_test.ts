// The arithmetic of ranges around a LAN.
import assert from "node:assert/strict";
import * as fc from "fast-check";
import { asRoutes } from "../../../lib/core/model/access.ts";
import { contains, isInternet, parseRange, prefixLength } from "../../../lib/core/model/ip.ts";
import { rangesOutside } from "../../../lib/features/dhcp/endpoint_name.ts";
import { cast } from "../../support/cast.ts";
import { SEEDED } from "../../support/basics.ts";

const byte = fc.integer({ min: 0, max: 255 });
const address = fc.tuple(fc.constantFrom("10.200", "172.16", "172.31", "192.168", "198.51"), byte, byte).map((
  parts,
) => parts.join("."));
const range = fc.tuple(address, fc.integer({ min: 16, max: 32 })).map(([address, bits]) =>
  parseRange(`${address}/${bits}`)
);

Deno.test("a LAN is routed as a wider range, which takes in nothing of the internet", async () => {
  await using c = await cast();
  const { community } = c.store.current;
  fc.assert(
    fc.property(range, (range) => {
      const [first] = range.split("/");
      const [routed, ...more] = asRoutes(community, community.devices[0], [range]);
      assert.deepEqual([contains(routed, first), more], [true, []]);
      if (isInternet(first) || range === "192.168.0.0/16") return assert.equal(routed, range);
      assert.ok(
        prefixLength(routed) < Math.min(24, prefixLength(range)) && !isInternet(routed.split("/")[0]),
      );
    }),
    SEEDED,
  );
});

Deno.test("every address is in a subnet, or in one of the ranges outside it", () => {
  fc.assert(
    fc.property(range, address, (subnet, address) => {
      assert.equal([subnet, ...rangesOutside(subnet)].filter((one) => contains(one, address)).length, 1);
    }),
    SEEDED,
  );
});
