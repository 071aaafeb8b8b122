import assert from "node:assert/strict";
import * as fc from "fast-check";
import { stringify } from "smol-toml";
import { APP } from "../../../lib/features/apps/app.ts";
import { listOffers } from "../../../lib/features/apps/catalogue.ts";
import { expand, parseManifest } from "../../../lib/features/apps/manifest.ts";
import { attempt, SEEDED, WAGONET } from "../../support/basics.ts";
import { cast } from "../../support/cast.ts";

const PLAIN = 'name = "wiki"\nimage = "docker.io/a/b:1"\nport = 80\n';

Deno.test("a manifest can ask for no privilege, host path or host network, and each mistake has its line", () => {
  for (
    const [more, said] of [
      ["privileged = true", /m\.toml:4.*"privileged" is not something that a manifest can ask for/],
      ['network = "host"', /"network" is not something/],
      ['cap_add = ["NET_ADMIN"]', /"cap_add" is not something/],
      ['volumes = ["/etc:/host"]', /"volumes" must be a table/],
      ['[volumes]\n"/etc" = "/host"', /m\.toml:5.*cannot name a path on the server/],
      ['[volumes]\n".." = "/host"', /cannot name a path on the server/],
      ['[volumes]\ndata = "/data:rw,suid"', /must be a folder in the container/],
      ['[volumes]\ndata = "/data/../proc"', /must be a folder in the container/],
      ['[volumes]\ndata = "/proc"', /must be a folder in the container/],
      ['[volumes]\na = "/data"\nb = "/data/"', /names one folder twice/],
      ['memory = "none"', /must be a size/],
      ['user = "--privileged"', /must be a number/],
      ['[environment]\nA = "x\\nB=y"', /m\.toml:5.*must be one line/],
      ['[environment]\n"A*" = ""', /must be a name/],
      ['[environment]\nA = "${HOME}"', /uses an unknown variable/],
      ['[environment]\nA = "${oidc_client_id}"', /needs sign_in = "oidc"/],
      ['sign_in = "oidc"', /give both or neither/],
      ['sign_in = "oidc"\nredirects = ["https://evil.example/"]', /must be a path/],
    ]
  ) assert.throws(() => parseManifest(PLAIN + more, "m.toml"), said, more);
  for (const image of ["nginx:1", "docker.io/a/b", "oci:/etc", "docker-archive:/a/b:1", "--rootfs/a.b/c:1"]) {
    assert.throws(
      () => parseManifest(PLAIN.replace("docker.io/a/b:1", image), "m.toml"),
      /m\.toml:2.*with its registry/,
      image,
    );
  }
  assert.partialDeepStrictEqual(parseManifest(PLAIN, "m.toml"), {
    memory: 512e6,
    internet: false,
    health: { path: "/" },
  });
  assert.equal(expand("${url}/$${url}/$url", { url: "${tld}", tld: "x" }), "${tld}/${url}/$url");
});

Deno.test("whatever a manifest holds, its volumes and its environment stay one value each", () => {
  const text = fc.array(fc.constantFrom("a", "B", "/", "/", "data", ".", ":", ",", "=", "\n", " ", "-"), {
    maxLength: 4,
  })
    .map((parts) => parts.join(""));
  let accepted = 0;
  fc.assert(
    fc.property(fc.constantFrom("volumes", "environment"), text, text, (table, key, value) => {
      let manifest;
      try {
        manifest = parseManifest(PLAIN + stringify({ [table]: { [key]: value } }), "m.toml");
      } catch (error) {
        return assert.match(error.message, /^m\.toml:\d/);
      }
      accepted++;
      for (const pair of Object.entries(manifest.volumes)) {
        assert.match(pair.join(":"), /^\w[\w-]*:(\/[\w.-]+)+$/);
      }
      for (const pair of Object.entries(manifest.environment)) assert.match(pair.join("\0"), /^[\w.-]+\0.*$/);
    }),
    { ...SEEDED, numRuns: 2000 },
  );
  assert.ok(accepted > 50);
});

Deno.test("an app's line reads back as it was written", () => {
  const app = {
    name: "stopped",
    slot: 7,
    revision: "0123abcd",
    next: "ffff0000",
    source: "index:wiki",
    nextSource: "catalogue:mealie",
    internet: true,
    stopped: false,
  };
  assert.deepEqual(APP.read(APP.write(app)), app);
  assert.throws(() => APP.read(["wiki", "1", "../../x"]), /is not a revision/);
});

Deno.test("each manifest of the catalogue reads, pins a version, and says that it was not run", async () => {
  using c = await cast();
  const { offers, problems } = await listOffers(c.store.read().settings);
  assert.deepEqual([offers.length, problems], [6, []]);
  for (const { text, manifest } of offers) {
    assert.match(manifest.image, /:v?\d[\d.]+$/);
    assert.match(text, /not been run|not run/);
    assert.ok(manifest.docs && manifest.summary && Object.keys(manifest.volumes).length > 0, manifest.name);
  }
});

Deno.test("without podman, install says so and points to site add", async () => {
  using c = await cast();
  const { code, stderr } = await attempt([...WAGONET, "app", "install", "mealie", "--dir", c.dir], {
    env: { PATH: c.scratch },
  });
  assert.equal(code, 1);
  assert.match(stderr, /Apps need podman[^]*wagonet's own container[^]*wagonet site add/);
});
