// A name in a zone file that lacks its last dot.
import assert from "node:assert/strict";
import { check } from "../../lib/core/actions/check.ts";
import { cast } from "../support/cast.ts";

Deno.test("check names a missing last dot in a zone file", async () => {
  using c = await cast();
  const table = [
    ["mynet", "nas.mynet A 192.168.1.5", '"nas.mynet" lacks its last dot, so it means "nas.mynet.mynet".'],
    [
      "mynet",
      "www CNAME pc.alice.mynet",
      '"pc.alice.mynet" lacks its last dot, so it means "pc.alice.mynet.mynet".',
    ],
    [
      "mynet",
      "@ MX 10 mail.example.org",
      '"mail.example.org" lacks its last dot, so it means "mail.example.org.mynet".',
    ],
    [
      "mynet",
      "$ORIGIN bob.mynet.\nnas.bob.mynet TXT x",
      '"nas.bob.mynet" lacks its last dot, so it means "nas.bob.mynet.bob.mynet".',
    ],
    [
      "mynet",
      "$ORIGIN lab.mynet\nnas TXT x",
      'the $ORIGIN above this line lacks its last dot, so it means "lab.mynet.mynet".',
    ],
    [
      "11.10.in-addr.arpa",
      "9.9 PTR nas.mynet",
      '"nas.mynet" lacks its last dot, so it means "nas.mynet.11.10.in-addr.arpa".',
    ],
    ["mynet", "nas.mynet. A 192.168.1.5\nwww CNAME pc.alice\nweb CNAME example.org.\nx TXT a.mynet"],
    ["mynet", "nas.dev A 192.168.1.5\nwww CNAME nas.dev\ntwice.mynet.mynet. TXT x"],
  ];
  for (const [zone, lines, problem] of table) {
    const path = c.path(`zones/${zone}.zone`);
    const before = Deno.readTextFileSync(path);
    Deno.writeTextFileSync(path, `${before}${lines}\n`);
    await c.store.reconcile();
    const { problems } = await check(c.store, "operator");
    const line = (before + lines).split("\n").length;
    assert.deepEqual(
      problems.filter(({ subject }) => subject === "dns").map(({ problem }) => problem),
      problem ? [`${path}:${line}: ${problem}`] : [],
    );
    Deno.writeTextFileSync(path, before);
  }
});
