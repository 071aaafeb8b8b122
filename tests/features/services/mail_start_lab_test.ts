import assert from "node:assert/strict";
import { Lab } from "../../lab/lab.ts";
import { servedCommunity } from "../../lab/services.ts";
import { until } from "../../support/basics.ts";

Deno.test("a client that comes before Dovecot is up does not silence the port for sending mail", async () => {
  await using lab = await Lab.open();
  const { server, bob, send } = await servedCommunity(lab, "mail");
  const socket = "/run/wagonet/wg0/dovecot/smtp-auth";
  const sends = async () => (await send(bob, "bob@mynet", "bob@mynet", "Hello")).code === 0;
  // Postfix holds a port back only after a process has failed with its first client. So the idle ones go first.
  await server.host.run(
    `mv ${socket} ${socket}.away; kill -HUP $(cut -d' ' -f1 /run/wagonet/wg0/postfix.pid)`,
  );
  await until("a process has failed", async () => {
    assert.equal(await sends(), false);
    return /bad command startup -- throttling/.test(
      await server.host.run("cat /run/wagonet/wg0/postfix.log"),
    );
  });
  await server.host.run(`mv ${socket}.away ${socket}`);
  await until("mail is taken again", sends);
});
