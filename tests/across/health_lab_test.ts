// `check` and /healthz ask each daemon as a client would, and say the same.
import assert from "node:assert/strict";
import { Lab } from "../lab/lab.ts";
import { until } from "../support/basics.ts";

Deno.test("health tells the truth, and a daemon that hangs is replaced", async (t) => {
  await using lab = await Lab.open();
  const { server, alice } = await lab.community();
  const { host } = server;
  const inOrder = () => until("check agrees", () => server.lacksOnlyBackups());
  for (const name of ["files", "calendar", "mail", "time"]) await server.wagonet("service", "enable", name);
  await server.healthy();
  await inOrder();
  const finds = (words) =>
    until(`check says ${words}`, async () => {
      const { code, stdout } = await server.attempt(["check"]);
      for (const pattern of [words].flat()) assert.match(stdout, pattern);
      assert.equal(code, 1);
    });
  const mainOf = async (name) => parseInt(await host.run(`cat /run/wagonet/wg0/${name}.pid`));

  await t.step("every daemon hangs", async () => {
    const names = ["nginx", "radicale", "dovecot", "postfix", "chrony"];
    const hung = await Promise.all(names.map(mainOf));
    for (const pid of hung) Deno.kill(-pid, "SIGSTOP");
    const words = names.map((name) => new RegExp(`${name} does not answer: it gave no answer`));
    await Promise.all([finds(words), ...words.map((pattern) => server.unhealthy(pattern))]);
    await until("each is replaced", async () => {
      for (const name of names) assert.ok(!hung.includes(await mainOf(name)), name);
    }, 60_000);
    await server.healthy();
    assert.equal((await alice.curl("https://calendar.mynet/alice/calendar/", "-k")).status, 200);
  });

  await t.step("nginx's parent hangs, and its workers go on with an old config", async () => {
    const parent = await mainOf("nginx");
    Deno.kill(parent, "SIGSTOP");
    const adding = server.attempt(["site", "add", "wiki", "--to", "pc.alice:9"]);
    await server.unhealthy(/nginx does not answer: it has not loaded its new config/);
    // The command waits for nginx. It succeeds only if the server has replaced that in time.
    const { code, stderr } = await adding;
    if (code === 0) assert.equal((await alice.curl("https://wiki.mynet/", "-k")).status, 502);
    else assert.match(stderr, /saved, but not yet in force everywhere: nginx does not answer/);
    await until(
      "the site is served",
      async () => (await alice.curl("https://wiki.mynet/", "-k")).status === 502,
      60_000,
    );
  });

  await t.step("nginx cannot ask who its visitors are", async () => {
    await host.run("chmod 0 /run/wagonet/wg0/sockets/visitors/socket");
    // New workers have no connection to the server yet.
    Deno.kill(await mainOf("nginx"), "SIGHUP");
    await server.unhealthy(/nginx does not answer: .* 500 /);
    await finds(/nginx does not answer: .* 500 /);
    await host.run("rm /run/wagonet/wg0/sockets/visitors/socket");
    await server.healthy();
  });

  await t.step("Dovecot crashes again and again", async () => {
    await host.run("echo nonsense >> /run/wagonet/wg0/dovecot/dovecot.conf");
    Deno.kill(-await mainOf("dovecot"), "SIGKILL");
    await Promise.all([
      finds(/dovecot (is not running|does not answer)/),
      server.unhealthy(/dovecot (is not running|does not answer)/),
    ]);
    await host.run("sed -i /nonsense/d /run/wagonet/wg0/dovecot/dovecot.conf");
    await server.healthy();
  });

  await t.step("the probes leave no lines among those that admins are shown", async () => {
    const { services } = JSON.parse(await server.wagonet("service", "list", "--json"));
    assert.match(await host.run("cat /run/wagonet/wg0/postfix.log"), /connect from/);
    assert.doesNotMatch(services.flatMap(({ log }) => log).join("\n"), /connect from|no auth attempts/);
  });

  await t.step(
    "the dashboard is stopped, and a clock that ran ahead has renewed the certificates",
    async () => {
      await server.process.kill("SIGKILL");
      await finds(/The dashboard does not answer on port 80/);
      const ahead = host.write("ahead.js", "const now = Date.now; Date.now = () => now() + 365 * 86400_000;");
      await host.attempt([
        ...server.program.toSpliced(2, 0, `--preload=${ahead}`),
        "sync",
        "--dir",
        server.dir,
      ]);
      await finds([/not yet valid: .*files\.mynet/, /dovecot does not answer: .*certificate/]);
      await server.up();
      await server.healthy();
      await inOrder();
    },
  );
});
