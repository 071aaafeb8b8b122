// Real apps in podman, from a registry on the server's loopback.
import assert from "node:assert/strict";
import { HUB, inspect, openBrowser } from "../../lab/browser.ts";
import { apacheManifest, asIndex, REGISTRY, wikiManifest, withPodman } from "../../lab/containers.ts";
import { standInInternet } from "../../lab/internet.ts";
import { FAR, Lab } from "../../lab/lab.ts";
import { setTable, until } from "../../support/basics.ts";

Deno.test("an app is installed, used, updated and removed", async (t) => {
  await using lab = await Lab.open();
  const { server, alice } = await lab.community();
  const { host } = server;
  const bob = await lab.device("bob", await server.wagonet("user", "add", "bob"));
  const carol = await lab.device("carol", await server.wagonet("user", "add", "carol"));
  const push = await withPodman(host);
  const root = server.path("certs/ca.crt");
  const visit = (from, path = "/cgi-bin/wiki/login", ...args) =>
    from.curl(`https://wiki.mynet${path}`, "--cacert", root, ...args);
  const shows = (version) =>
    until(
      `version ${version} answers`,
      async () => assert.equal((await visit(bob, "/")).body, `${version}\n`),
      60_000,
    );
  const apps = async () => (await alice.curl(`${HUB}/api/admin/apps`)).json.apps;
  const inside = (...command) => host.attempt(["podman", "exec", "wagonet-wiki.mynet", ...command]);
  const knownUsers = async () =>
    (await inside("env", "HOME=/tmp", "fossil", "user", "list", "-R", "/data/wiki.fossil")).stdout;
  const images = async () =>
    (await host.run("podman images --format '{{.Repository}}'")).split("\n").filter(Boolean);
  const first = await push("wiki:1", 'CMD ["/bin/start-wiki"]', "ENV VERSION=1");

  await t.step("an image that cannot be fetched leaves nothing behind", async () => {
    const { code, stderr } = await server.attempt([
      "app",
      "install",
      host.write("m.toml", wikiManifest(`${REGISTRY}/none:1`)),
    ]);
    assert.equal(code, 1);
    assert.match(stderr, /wiki was not installed\. The image .*none:1 could not be fetched/);
    assert.doesNotMatch(Deno.readTextFileSync(server.conf), /wiki/);
  });

  await t.step("it greets a member by name, and refuses one outside its audience", async () => {
    const { app } = JSON.parse(
      await server.wagonet(
        "app",
        "install",
        host.write("m.toml", wikiManifest(first)),
        "--audience",
        "bob",
        "--json",
      ),
    );
    assert.partialDeepStrictEqual(app, {
      state: "healthy",
      url: "https://wiki.mynet",
      memory_limit_bytes: 64e6,
    });
    assert.ok(app.data_bytes > 50_000 && app.image_bytes > 1e6);
    await shows(1);
    assert.match((await visit(bob, undefined, "-H", "Remote-User: alice")).body, /logged in as <b>bob</);
    assert.equal((await visit(carol)).status, 403);
    assert.match((await bob.curl(`${HUB}/`, "-H", "Accept: text/html")).body, /href="https:\/\/wiki\.mynet"/);
    assert.match(
      await server.wagonet("app", "logs", "wiki"),
      /^\S+ version 1 starts with the secret \*\*\*$/m,
    );
    assert.match((await server.attempt(["site", "remove", "wiki"])).stderr, /site of the app wiki/);
    assert.match(
      (await server.attempt(["site", "set", "wiki", "--to", "pc.alice:80"])).stderr,
      /site of the app wiki/,
    );
    assert.match((await server.attempt(["check"])).stderr, /The apps' files in .* are in no backup/);
  });

  await t.step("it is reached through its site alone", async () => {
    const lan = await lab.host("lan");
    await lan.run(`ip route add 169.254.11.0/24 via ${host.address}`);
    await server.wagonet("rules", "set", "bob", "community", "169.254.0.0/16");
    await bob.run(
      "wg set mynet peer $(wg show mynet peers) allowed-ips 10.0.0.0/8,169.254.0.0/16; ip route add 169.254.0.0/16 dev mynet",
    );
    const around = ["169.254.11.131:80", "169.254.11.131:61001", "10.11.0.1:61001"];
    const answers = await Promise.all(
      [bob, lan, host].flatMap((from) => around.map((place) => from.curl(`http://${place}/`, "-m", "2"))),
    );
    assert.deepEqual(answers.map(({ status }) => status), Array(9).fill(0));
    const asGateway = (uid) =>
      host.attempt(
        `setpriv --reuid=${uid} curl -qsf -m 2 --noproxy '*' --interface 10.11.0.254 http://10.11.0.1:61001/`,
      );
    assert.deepEqual([(await asGateway(0)).stdout, (await asGateway(65534)).stdout], ["1\n", ""]);
  });

  const [{ www: web }] = await Promise.all([standInInternet(lab, host), bob.listen(8000), host.listen(8000)]);
  await web.run("ip address add 192.168.1.80/32 dev lo");
  const reached = async () => {
    const places = [
      FAR[0],
      "192.168.1.80",
      "10.11.2.1:8000",
      "10.11.0.1:8000",
      `${host.address}:8000`,
      "10.11.0.1",
      "10.11.0.254",
    ];
    const script = places.map((place) =>
      `(echo "GET / HTTP/1.0" | busybox nc -w 2 ${
        `${place}:80`.split(":", 2).join(" ")
      } > /dev/null && echo ${place}) &`
    );
    const { stdout } = await inside(
      "sh",
      "-c",
      `${script.join("")} nslookup -type=a www.example | busybox grep -q ${FAR[0]} && echo DNS
      nslookup -type=a pc.bob.mynet | busybox grep -o 10.11.2.1; wait`,
    );
    return stdout.split("\n").filter(Boolean).sort();
  };

  await t.step("it reaches no member, no LAN and no internet, and is not root", async () => {
    assert.deepEqual(await reached(), []);
    assert.match((await inside("cat", "/proc/self/uid_map")).stdout, /^\s+0 2000000000\s+65536/);
    assert.notEqual((await inside("busybox", "ip", "address", "add", "10.11.1.1/32", "dev", "eth0")).code, 0);
    assert.equal(
      await host.run("podman container inspect -f {{.HostConfig.Memory}} wagonet-wiki.mynet"),
      "64000000\n",
    );
  });

  await t.step("an update may bring another port and the internet, and prunes the old image", async () => {
    assert.match((await server.attempt(["app", "update", "wiki"])).stderr, /wiki is up to date/);
    const second = await push("wiki:2", 'CMD ["/bin/start-wiki"]', "ENV VERSION=2");
    await server.wagonet(
      "app",
      "update",
      "wiki",
      host.write("m.toml", wikiManifest(second, { port: 8080, more: "internet = true" })),
    );
    await shows(2);
    assert.deepEqual(await images(), ["localhost/wagonet-wiki.mynet"]);
    assert.deepEqual(await reached(), [FAR[0], "DNS"]);
  });

  await t.step("a broken image is rolled back, even one that has taken over the old tag", async () => {
    await push("wiki:2", 'CMD ["/bin/sh", "-c", "echo cannot migrate; exit 3"]');
    const { code, stderr } = await server.attempt(["app", "update", "wiki"]);
    assert.equal(code, 1);
    assert.match(
      stderr,
      /The update failed, so wiki keeps its old image\. It ended with the exit code 3[^]*cannot migrate/,
    );
    await shows(2);
    const silent = wikiManifest(first).replace("PORT = 80", "PORT = 81").replace('"1m"', '"1s"');
    assert.match(
      (await server.attempt(["app", "update", "wiki", host.write("m.toml", silent)])).stderr,
      /It does not answer at/,
    );
    await shows(2);
    assert.deepEqual([await images(), (await apps())[0].internet], [["localhost/wagonet-wiki.mynet"], true]);
  });

  await t.step("it comes back after a crash and a restart, and stays stopped when told to", async () => {
    await host.run("podman kill wagonet-wiki.mynet");
    await shows(2);
    await until("it has started", async () => (await apps())[0].state === "healthy");
    await host.run("podman kill wagonet-wiki.mynet");
    await until(
      "the crashes are told",
      async () => assert.match((await apps())[0].problem, /ended 2 times in a row/),
      60_000,
    );
    await server.process.kill();
    assert.equal(await host.run("podman ps -q"), "");
    await server.up();
    await shows(2);
    await server.wagonet("app", "stop", "wiki");
    assert.deepEqual([(await visit(bob)).status, await host.run("podman ps -aq"), (await apps())[0].state], [
      502,
      "",
      "stopped",
    ]);
    await server.wagonet("app", "start", "wiki");
    await shows(2);
  });

  await t.step(
    "an admin installs an app from the index with a button, and mod_auth_openidc signs her in",
    async () => {
      Deno.mkdirSync(host.path("www"));
      host.write(
        "www/apps.toml",
        `[bad]\nprivileged = true\n${asIndex("greeter", apacheManifest(first))}`,
      );
      host.start("exec busybox httpd -f -p 127.0.0.1:5001 -h www");
      setTable(server.dir, "apps", { index: "http://127.0.0.1:5001/apps.toml" });
      await using browser = await openBrowser(alice, { root: Deno.readTextFileSync(root) });
      const page = await browser.open();
      await page.goto(`${HUB}/admin/apps`);
      await page.getByText('"privileged" is not something that a manifest can ask for').waitFor();
      await inspect(page, "apps");
      await page.getByRole("button", { name: "Install greeter" }).click();
      await page.locator("main:has(h1:text-is('greeter'))").getByText("Running", { exact: true }).waitFor();
      await page.waitForLoadState();
      await inspect(page, "app");
      await page.goto("https://greeter.mynet/private/hello");
      assert.match(await page.locator("body").innerText(), /^Hello alice, 1-\d+@members\.mynet$/);
      const asBob = () =>
        bob.curl(
          "https://greeter.mynet/private/hello",
          "-L",
          "-b",
          "",
          "-H",
          "Accept: text/html",
          "--cacert",
          root,
        );
      assert.match((await asBob()).body, /^Hello bob, 2-\d+@members\.mynet\n$/);
      assert.deepEqual(
        await inside("busybox", "nc", "-w", "2", "169.254.11.132", "8080").then(({ code }) => code),
        1,
      );
      assert.match(
        (await server.attempt(["oidc", "remove", "greeter"])).stderr,
        /belongs to an installed app/,
      );
      await page.goto(`${HUB}/admin/apps/greeter`);
      await page.getByLabel("Type greeter to confirm").fill("greeter");
      await page.getByRole("button", { name: "Remove app" }).click();
      await until(
        "its image is gone",
        async () => assert.deepEqual(await images(), ["localhost/wagonet-wiki.mynet"]),
      );
      assert.doesNotMatch(Deno.readTextFileSync(server.conf), /greeter/);
    },
  );

  await t.step("it waits while its data is missing, which may be linked to another disk", async () => {
    await server.wagonet("app", "stop", "wiki");
    await host.run("mkdir large; mv data/apps/wiki large/; ln -s $PWD/large/wiki data/apps/");
    await server.wagonet("app", "start", "wiki");
    await host.run("mv large away");
    await server.unhealthy(/missing: \S+\/apps\/wiki\/data\./);
    await until("it is stopped", async () => await host.run("podman ps -aq") === "", 60_000);
    assert.match((await apps())[0].problem, /Its data is missing/);
    await host.run("test ! -e large; mv away large");
    await shows(2);
    assert.match(await knownUsers(), /^bob/m);
    await server.healthy();
  });

  await t.step("its data is in the backups, and stays when it is removed", async () => {
    setTable(server.dir, "backup", { repository: host.path("repository") });
    // The backup counts as good before the old ones are pruned, and pruning locks the repository.
    await until("the server has finished a backup", async () => {
      const { last_good, running } = (await alice.curl(`${HUB}/api/admin/backup`)).json;
      return last_good !== null && !running;
    }, 90_000);
    const restic = `restic -r repository -p ${server.path("restic.password")} --no-cache`;
    assert.match(
      await host.run(`${restic} ls -l latest`),
      /2000000000 .*\/linked\/apps\/wiki\/=\/wiki\/data\/wiki\.fossil/,
    );
    assert.match(
      await host.run(`${restic} dump latest /run/wagonet/wg0/state.tar | tar -t`),
      /apps\/wiki\.secret/,
    );
    await server.wagonet("rules", "set", "carol", "hub:61001/tcp");
    assert.match((await server.attempt(["app", "remove", "wiki"])).stderr, /Its data stays in /);
    assert.deepEqual([await images(), await host.run("podman ps -aq"), (await visit(bob)).status], [
      [],
      "",
      0,
    ]);
    const { stderr } = await server.attempt(["app", "install", host.write("m.toml", wikiManifest(first))]);
    assert.match(stderr, /It gets the data that an earlier wiki has left/);
    assert.deepEqual([(await visit(bob)).status, (await visit(carol)).status], [200, 403]);
    assert.match(await knownUsers(), /^bob/m);
  });

  await t.step(
    "after the server is wiped, a restore brings it back with its data and its secret",
    async () => {
      const secret = Deno.readTextFileSync(server.path("apps/wiki.secret"));
      await server.process.kill();
      await host.run("cp etc/restic.password .; rm -r etc data large /run/wagonet; podman rmi --all --force");
      await server.wagonet(
        "restore",
        "--repository",
        host.path("repository"),
        "--passphrase-file",
        host.path("restic.password"),
      );
      await push("wiki:2", 'CMD ["/bin/start-wiki"]', "ENV VERSION=2");
      await server.up();
      await until("it runs", async () => assert.match(await knownUsers(), /^bob/m), 90_000);
      assert.equal(Deno.readTextFileSync(server.path("apps/wiki.secret")), secret);
    },
  );
});
