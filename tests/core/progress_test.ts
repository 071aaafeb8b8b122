import assert from "node:assert/strict";
import { attempt, randomKey, run, WAGONET } from "../support/basics.ts";
import { cast } from "../support/cast.ts";

/** What is left on a terminal's screen. */
const visible = (output) => output.split("\r\n").map((line) => line.split("\r\x1b[K").at(-1)).join("\n");

Deno.test("long work shows its progress on a terminal, leaves none of it there, and shows none in a pipe", async () => {
  using c = await cast();
  const file = (name, text) => (Deno.writeTextFileSync(`${c.scratch}/${name}`, text), `${c.scratch}/${name}`);
  const list = file("list", Array.from({ length: 3000 }, (_, at) => `ads${at}.example.org\n`).join(""));
  const peers = [2, 3].map((z) => `[Peer]\nPublicKey = ${randomKey()}\nAllowedIPs = 172.29.77.${z}/32\n`);
  const old = file(
    "old.conf",
    `[Interface]\nPrivateKey = ${randomKey()}\nAddress = 172.29.77.1/24\n${peers.join("")}`,
  );
  const secret = `--passphrase-file ${file("passphrase", "correct horse")}`;

  for (
    const [args, steps, result] of [
      [
        `filter add ${list}`,
        /Reading the list: [\d,]+ names.*Writing the blocked names: 1,000/s,
        /^Added the blocklist .*\n$/,
      ],
      [`import ${old} --yes`, /Placing peers: 1 of 2/, /Imported device/],
      [`backup ${c.scratch}/backup.age ${secret}`, /Reading files: 1.*Encrypting \d+ kB/s, /^Wrote /],
    ]
  ) {
    const output = await run(["script", "-qec", `${WAGONET.join(" ")} ${args} --dir ${c.dir}`, "/dev/null"]);
    assert.match(output, steps);
    assert.match(visible(output), result);
    assert.doesNotMatch(visible(output), /Reading|Placing|Writing|Encrypting/);
  }
  const { stderr } = await attempt([...WAGONET, "filter", "add", list, "--dir", c.dir]);
  assert.equal(stderr, `Added the blocklist ${list}, with 3000 names.\n`);
});
