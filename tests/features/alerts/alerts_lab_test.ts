// Each kind of trouble is made for real, and its alert arrives once at a real mail server and at a stand-in for ntfy.
import assert from "node:assert/strict";
import { REGISTRY, wikiManifest, withPodman } from "../../lab/containers.ts";
import { Lab, pathWith, Server } from "../../lab/lab.ts";
import { MAIL_PASSWORD, NTFY_TOKEN, startMailServer, startNtfy, TOPIC } from "../../lab/postmaster.ts";
import { edit, setTable, until } from "../../support/basics.ts";

const MINUTE = 60_000;

Deno.test("the operator hears of trouble", async (t) => {
  await using lab = await Lab.open();
  const [host, far] = [await lab.host("server"), await lab.host("far")];
  const [ntfy, mail] = await Promise.all([startNtfy(far), startMailServer(far)]);
  const server = new Server(host);
  const config = await server.init();
  await host.run(
    "mkdir disk data; mount -t tmpfs -o mode=755,size=100m family-disk disk; mount --bind disk data",
  );
  const { env } = await pathWith(host, {
    scripts: {
      apache2: `[ "$1" = -v ] || [ ! -e ${
        host.path("apache-fails")
      } ] || exit 1; exec /usr/sbin/apache2 "$@"`,
    },
  });
  server.options = { env: { ...env, DENO_CERT: mail.rootFile } };
  const good = {
    ntfy: `http://${far.address}:8090/${TOPIC}`,
    ntfy_token_file: host.write("etc/ntfy.token", `${NTFY_TOKEN}\n`),
    smtp: `smtp://op%40example.org@${far.address}`,
    smtp_password_file: host.write("etc/smtp.password", `${MAIL_PASSWORD}\n`),
    to: "op@example.org",
    heartbeat: `http://${far.address}:8090/beat`,
    heartbeat_every: "10s",
    quiet_after: "3m",
  };
  setTable(server.dir, "alerts", good);
  await server.up();
  const alice = await lab.device("alice", config);
  const nas = await server.wagonet("device", "add", "nas.alice");
  await server.wagonet("device", "set", "nas.alice", "--watch");
  await server.wagonet("service", "enable", "files");

  const pushed = () => ntfy.calls(`/${TOPIC}`);
  const beats = () => ntfy.calls("/beat").length;
  const matching = (messages, words, isOver) =>
    messages.filter(({ title, text }) => words.test(text) && title.includes("Resolved") === isOver);
  const told = [];
  /** Waits for the alert at both places. That no second one follows is looked at in the end. */
  async function hears(words, isOver = false, patience = 3 * MINUTE) {
    told.push([words, isOver]);
    await until(`${words} is ${isOver ? "over" : "told"}`, async () => {
      for (const messages of [pushed(), await mail.letters()]) {
        assert.ok(
          matching(messages, words, isOver).length > 0,
          JSON.stringify(messages) + server.process.stderr,
        );
      }
    }, patience);
    return matching(pushed(), words, isOver)[0];
  }
  const areOver = (...all) => Promise.all(all.map((words) => hears(words, true)));
  const metrics = async () => (await alice.curl("http://hub.mynet/metrics")).body;

  await t.step("a test arrives, and each wrong setting is named and stops nothing else", async () => {
    await server.wagonet("alert", "test");
    assert.equal((await hears(/This is a test/)).title, "mynet: This is a test");
    assert.equal(
      (await alice.curl("http://hub.mynet/api/admin/alerts")).json.last.title,
      "mynet: This is a test",
    );
    assert.match(
      (await alice.curl("http://hub.mynet/admin", "-H", "Accept: text/html")).body,
      /mynet: This is a test/,
    );
    await until("the heartbeat is called again and again", () => beats() > 2, MINUTE);

    // A second folder, so that the running server tells of none of this.
    const other = new Server(await lab.host("other"));
    other.options = server.options;
    await other.init();
    const { ntfy: url, smtp, to, smtp_password_file } = good;
    const wrong = other.host.write("wrong", "wr0ng-s3cret\n");
    for (
      const [values, cause] of [
        [
          { smtp, to, smtp_password_file: wrong },
          /by mail: \S+ refused the user name or the password \(535\)/,
        ],
        [{ smtp, to, smtp_password_file: "nowhere" }, /by mail: \S+nowhere is missing or empty/],
        [{ smtp: `smtp://${far.address}:26`, to }, /:26 could not be reached \(it refused the connection\)/],
        [{ ntfy: url.replace("8090", "8091") }, /to ntfy: \S+:8091 could not be reached \(it refused/],
        [{ ntfy: `htps://ntfy.example.org/${TOPIC}` }, /wagonet\.toml:\d+: "alerts\.ntfy" must be a URL/],
        [{ smtp }, /"alerts\.smtp" needs the setting `to`/],
      ]
    ) {
      setTable(other.dir, "alerts", values);
      for (const command of [["alert", "test"], ["check"]]) {
        const { code, stdout, stderr } = await other.attempt(command);
        assert.equal(code, 1);
        assert.match(stdout + stderr, cause);
        assert.doesNotMatch(stdout + stderr, /s3cret/);
      }
    }
    await other.wagonet("user", "add", "bob");
    setTable(other.dir, "alerts", { ntfy: url, ntfy_token_file: wrong });
    assert.match((await other.attempt(["alert", "test"])).stderr, /:8090 answered 401/);
    setTable(other.dir, "alerts", { smtp: smtp.replace("smtp", "smtps"), to, smtp_password_file });
    assert.doesNotMatch((await other.attempt(["check"])).stdout, /Alerts/);
    assert.match((await other.attempt(["alert", "test"], {})).stderr, /its certificate is not trusted/);
  });

  const [backup, filling, certificate, app, daemon] = [
    /The last backup did not go through/,
    /data is filling up/,
    /no valid public certificate for \*\.home\.example\.org/,
    /The app wiki does not run well/,
    /apache\.log|apache2? does not stay up/,
  ];
  const repository = lab.internet.path("repository");
  const backups = async () => (await alice.curl("http://hub.mynet/api/admin/backup")).json;

  await t.step(
    "a backup, a disk, a certificate, an app and a daemon fail, through an outage and a restart",
    async () => {
      const push = await withPodman(host);
      await push("wiki:1", 'CMD ["/bin/start-wiki"]');
      await server.wagonet("app", "install", host.write("m.toml", wikiManifest(`${REGISTRY}/wiki:1`)));
      setTable(server.dir, "backup", { repository });
      await until(
        "a backup is made",
        async () => (await backups()).last_good !== null && !(await backups()).running,
        2 * MINUTE,
      );
      assert.match(
        await metrics(),
        /^wagonet_backup_last_good_timestamp_seconds \d{10}$[^]*^wagonet_backup_failed 0$/m,
      );
      edit(
        server.path("wagonet.toml"),
        (text) =>
          `${text}[[events]]\non = ["backup.failed", "problem.began"]\nwebhook = "http://${far.address}:8090/events"\n`,
      );

      await host.run(
        `mv ${repository} ${repository}.away; head -c 88m /dev/zero > disk/filler; touch apache-fails`,
      );
      await server.attempt(["backup"]);
      for (const pid of host.processes("apache2")) {
        Deno.kill(pid, "SIGKILL");
      }
      setTable(server.dir, "public", {
        domain: "home.example.org",
        dns_provider: "duckdns",
        dns_token_file: host.write("dns.token", "s3cret\n"),
        acme_directory: `https://${far.address}:14000/dir`,
      });
      // The app is ended whenever it has been started again.
      let isCrashing = true;
      const crashes = until("it may run again", async () => {
        await host.attempt("podman kill wagonet-wiki.mynet");
        return !isCrashing;
      }, 15 * MINUTE);
      try {
        const { text, priority } = await hears(backup);
        assert.match(
          text,
          /Mount its disk[^]*The last good one is from \d{4}-[^]*would be lost with the disk/,
        );
        assert.equal(priority, "high");
        await Promise.all([filling, certificate, app, daemon].map((words) => hears(words)));
        assert.equal((await server.health()).status, 503);
        const lines = await metrics();
        for (
          const line of [
            'problem{subject="last backup"} 1',
            'concern{subject="app wiki"} 1',
            "backup_failed 1",
          ]
        ) {
          assert.ok(lines.includes(`wagonet_${line}`), line);
        }
        // A trouble that has just begun goes along with an alert that is due, and its event waits a few seconds more.
        await until("each is an event", () => {
          const events = ntfy.calls("/events").map(({ text }) => JSON.parse(text));
          assert.equal(events.filter(({ event }) => event === "backup.failed").length, 1);
          for (const words of [backup, filling, certificate, app, daemon]) {
            assert.ok(
              events.some(({ event, problem }) => event === "problem.began" && words.test(problem)),
              String(words),
            );
          }
        });

        await ntfy.stop();
        await server.wagonet("device", "add", "laptop.alice");
        await until("it waits for ntfy alone", async () => {
          const { waiting, problems } = (await alice.curl("http://hub.mynet/api/admin/alerts")).json;
          return waiting > 0 && /to ntfy/.test(problems) &&
            matching(await mail.letters(), /laptop/, false).length > 0;
        });
        await server.process.kill();
        await ntfy.start();
        const before = beats();
        await server.up();
        assert.match(
          (await hears(/laptop\.alice\.mynet can now act as an admin/)).text,
          /wagonet device disable laptop/,
        );
        await hears(/nas\.alice\.mynet is watched, and does not connect/, false, 6 * MINUTE);
        assert.equal(
          beats(),
          before + 1,
          "The heartbeat is called at the start, and not while something is wrong.",
        );
      } finally {
        isCrashing = false;
        await crashes;
      }
    },
  );

  const device = await lab.device("nas", nas);
  await t.step("each is called over once it is mended", async () => {
    await host.run(`mv ${repository}.away ${repository}; rm disk/filler apache-fails`);
    setTable(server.dir, "public", {});
    await server.wagonet("app", "remove", "wiki");
    await server.wagonet("backup");
    await areOver(backup, filling, certificate, app, daemon, /nas\.alice\.mynet is watched/);
    const before = beats();
    await until("the heartbeat is back", () => beats() > before, MINUTE);
  });

  await t.step(
    "a broken wg0.conf, an overdue backup and a read-only disk, and then a missing disk",
    async () => {
      const [broken, overdue, readOnly] = [
        /wg0\.conf:\d+: /,
        /The last good backup is 3 days old/,
        /its disk is read-only/,
      ];
      edit(
        server.path("state/backup.json"),
        (text) => text.replace(/"time":(\d+)/, (_, time) => `"time":${time - 3.1 * 86_400_000}`),
      );
      await host.run("mount -o remount,bind,ro data; echo 'PrivateKey oops' >> etc/wg0.conf");
      await Promise.all([broken, overdue, readOnly].map((words) => hears(words)));
      await host.run("mount -o remount,bind,rw data; sed -i '$d' etc/wg0.conf");
      await server.wagonet("backup");
      await areOver(broken, overdue, readOnly);
      await host.run("umount -l data");
      await hears(/Data that was here is missing/);
      await host.run("mount --bind disk data");
      await areOver(/Data that was here is missing/);
    },
  );

  await t.step("each came once, and none holds a secret", async () => {
    for (const messages of [pushed(), await mail.letters()]) {
      const wrong = told.filter(([words, isOver]) => matching(messages, words, isOver).length !== 1);
      assert.deepEqual(wrong, [], JSON.stringify(messages, null, 1));
      assert.doesNotMatch(
        JSON.stringify(messages.map(({ title, text }) => title + text)),
        /s3cret|pa55|[\w+/]{43}=/,
      );
    }
    assert.doesNotMatch(server.process.stderr, /s3cret|pa55/);
  });

  await t.step(
    "alerts and webhooks reach a site and a device, though this machine cannot resolve their names",
    async () => {
      const own = await startNtfy(device);
      await host.run(`echo nameserver ${far.address} > /run/resolv.conf`);
      await server.wagonet("site", "add", "push.alice", "--to", "nas.alice:8090", "--site-only");
      setTable(server.dir, "alerts", {
        ntfy: `https://push.alice.mynet/${TOPIC}`,
        heartbeat: "http://nas.alice.mynet:8090/beat",
      });
      edit(
        server.path("wagonet.toml"),
        (text) => `${text}[[events]]\non = ["member.added"]\nwebhook = "https://push.alice.mynet/hook"\n`,
      );
      await server.wagonet("alert", "test");
      await server.wagonet("user", "add", "bob");
      await until(
        "all three have come",
        () => [`/${TOPIC}`, "/beat", "/hook"].every((path) => own.calls(path).length > 0),
      );
      assert.equal(own.calls("/hook")[0].host, "push.alice.mynet");
    },
  );
});
