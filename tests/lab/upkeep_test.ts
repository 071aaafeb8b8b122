// check, backup and restore.
import assert from "node:assert/strict";
import { edit, filesIn, randomKey, WAGONET } from "../support/basics.ts";
import { HUB, inspect, openBrowser } from "./browser.ts";
import { Lab, Server } from "./lab.ts";

Deno.test("check names each problem with its remedy, and --fix mends what is safe", async (t) => {
  await using lab = await Lab.open();
  const { server, alice } = await lab.community();
  const bob = await lab.device("bob", await server.wagonet("user", "add", "bob"));
  await server.wagonet("device", "add", "gone.bob");
  await bob.run("curl -fsS hub.mynet/api/devices/gone.bob/server.crt");
  assert.equal(await server.wagonet("check"), "All is in order.\n");

  await t.step("the admin page shows the same, and mends", async () => {
    await server.host.run("chmod 644 etc/certs/ca.key");
    await using browser = await openBrowser(alice);
    const page = await browser.open();
    await page.goto(`${HUB}/admin/check`);
    await page.getByText("ca.key has mode 644").waitFor();
    await inspect(page, "admin-check");
    await page.getByRole("button", { name: "Mend what is safe" }).click();
    await page.getByText("All is in order.").waitFor();
  });

  // A running server would mend these before check could see them.
  await server.process.kill("SIGKILL");
  /** What `check` finds, beside the dashboard that is stopped. */
  const problems = async (...flags) => {
    const all = JSON.parse((await server.attempt(["check", "--json", ...flags])).stdout).problems;
    assert.match(all.find(({ subject }) => subject === "dashboard").problem, /does not answer on port 80/);
    return all.filter(({ subject }) => subject !== "dashboard");
  };
  const drifts = {
    [`wg set wg0 peer ${randomKey()} allowed-ips 10.11.9.9/32`]: /lets in peers that the file does not/,
    "wg set wg0 peer $(wg show wg0 allowed-ips | grep 10.11.2.2/ | cut -f1) remove":
      /lacks these peers.*gone\.bob/,
    "nft flush chain inet wagonet guard": /table inet wagonet is missing or was changed/,
    "echo 0 > /proc/sys/net/ipv6/conf/all/forwarding": /Forwarding is off/,
    "sed -i /^pc.bob/d etc/zones/mynet.zone": /mynet\.zone does not match/,
    "chmod 644 etc/wg0.conf": /wg0\.conf has mode 644.*\n.*chmod 600/,
    "rm etc/certs/ca.crl": /ca\.crl is missing/,
    "sed -i '/# gone.bob/,/^$/d' etc/wg0.conf": /not revoked: gone\.bob/,
  };
  for (const [cause, words] of Object.entries(drifts)) {
    await t.step(String(words), async () => {
      await server.host.run(cause);
      const { code, stdout } = await server.attempt(["check"]);
      assert.match(stdout, words);
      assert.equal(code, 1);
      assert.deepEqual(await problems("--fix"), []);
    });
  }

  await t.step(
    "a host firewall that drops forwarded packets is named, with a command that works",
    async () => {
      await server.host.run(
        "iptables -P FORWARD DROP; nft 'add table inet mine; add chain inet mine f { type filter hook forward priority 0; policy drop; }'",
      );
      assert.equal(await bob.pings("10.11.1.1"), false);
      const found = await problems("--fix");
      assert.equal(found.length, 2);
      for (const { remedy } of found) await server.host.run(remedy.replace("Run: ", ""));
      assert.ok(await bob.pings("10.11.1.1"));
      assert.deepEqual(await problems(), []);
    },
  );

  await t.step("what is not safe to mend stays", async () => {
    Deno.kill(server.host.processes("named")[0], "SIGKILL");
    edit(server.conf, (text) => text.replace("ListenPort", "SaveConfig = true\nListenPort"));
    await server.host.run(
      "openssl genpkey -algorithm EC -pkeyopt ec_paramgen_curve:P-256 -out etc/certs/ca.key",
    );
    const { code, stdout } = await server.attempt(["check", "--fix"]);
    for (
      const words of [/SaveConfig = true/, /not the key of ca\.crt\.\n +Restore/, /named does not answer/]
    ) assert.match(stdout, words);
    assert.equal(code, 1);
  });
});

Deno.test("a backup opens with stock age and tar, and after a restore every old config connects", async () => {
  await using lab = await Lab.open();
  const { server, alice, config } = await lab.community();
  const bobsConfig = await server.wagonet("user", "add", "bob", "--device", "a".repeat(63));
  const certificate = (await alice.curl(`hub.mynet/api/devices/${"a".repeat(63)}.bob/server.crt`)).body;
  const recipient = (await server.host.run("age-keygen -o key.txt; age-keygen -y key.txt")).trim();
  await server.wagonet("backup", "by-key.age", "--recipient", recipient);
  await server.wagonet(
    "backup",
    "by-words.age",
    "--passphrase-file",
    server.host.write("words", "correct horse\n"),
  );
  const state = Object.fromEntries(
    Object.entries(filesIn(server.dir)).filter(([name]) => !name.startsWith("run/")),
  );

  await server.host.run("mkdir a b; age -d -i key.txt by-key.age | tar x -C a");
  await server.host.run("script -qec 'age -d by-words.age | tar x -C b' /dev/null", {
    input: "correct horse\n",
  });
  for (const folder of ["a", "b"]) assert.deepEqual(filesIn(server.host.path(folder)), state);
  assert.match(
    (await server.attempt(["backup", "key.txt", "--recipient", recipient])).stderr,
    /not a backup, so it is not overwritten/,
  );

  await server.wagonet("down");
  const heir = new Server(await lab.host("heir"));
  await server.host.run("ip link delete eth0");
  await heir.host.run(`ip address add ${server.host.address}/24 dev eth0`);
  const wrong = await heir.attempt([
    "restore",
    server.host.path("by-words.age"),
    "--passphrase-file",
    heir.host.write("wrong", "no"),
  ]);
  assert.match(wrong.stderr, /does not open: the passphrase is wrong/);
  const typed = `${WAGONET.join(" ")} restore ${server.host.path("by-words.age")} --dir etc`;
  await heir.host.run(["script", "-qec", typed, "/dev/null"], { input: "correct horse\n" });
  await heir.up();
  await heir.wagonet("check");

  await alice.leave();
  await alice.run("ip neighbour flush all");
  await alice.join(config);
  await (await lab.device("bob", bobsConfig)).reaches("10.11.0.1");
  await alice.reaches("10.11.2.1");
  assert.equal(
    (await alice.curl(`hub.mynet/api/devices/${"a".repeat(63)}.bob/server.crt`)).body,
    certificate,
  );

  await heir.wagonet("user", "add", "carol");
  assert.match(
    (await heir.attempt([
      "restore",
      server.host.path("by-key.age"),
      "--identity",
      server.host.path("key.txt"),
    ])).stderr,
    /never overwrites/,
  );
});
