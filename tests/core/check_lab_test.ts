// check, backup and restore.
import assert from "node:assert/strict";
import { HUB, inspect, openBrowser } from "../lab/browser.ts";
import { Lab } from "../lab/lab.ts";
import { edit, randomKey } from "../support/basics.ts";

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
    await page.getByRole("button", { name: "Fix what is safe to fix" }).click();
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
