// The second release is installed and used. Then come a broken package, a good one, a rollback and a purge.
import assert from "node:assert/strict";
import { VERSION } from "../../lib/core/version.ts";
import { startNtfy } from "../lab/postmaster.ts";
import { until } from "../support/basics.ts";

export async function liveThroughUpgrades(t, lab, host, machine) {
  const config = await machine.run(
    `cd /opt/release; deno task -q setup --tld old --number 14 --endpoint ${host.address} --admin olga --device pc`,
  );
  const olga = await lab.device("olga", config, "old");
  const hub = (path, ...args) => olga.curl(`hub.old${path}`, ...args);
  await until("the release serves", async () => (await hub("/api/me")).json.user === "olga");
  const [piet, lost] = [
    await lab.device("piet", await machine.run("wagonet user add piet"), "old"),
    await lab.device("lost", await machine.run("wagonet device add lost.piet"), "old"),
  ];
  for (const name of ["files", "calendar", "mail"]) {
    await hub(`/api/admin/services/${name}`, "-X", "PUT", "-d", "enabled=true");
  }
  piet.write("letter", "From: piet@old\r\nSubject: keepsake\r\n\r\nHello\r\n");
  piet.write("card.vcf", "BEGIN:VCARD\r\nVERSION:3.0\r\nUID:a\r\nFN:Keepsake\r\nN:;;;;\r\nEND:VCARD\r\n");
  const CURL = "curl -fsSk --http1.1 -m 20";
  for (
    const line of [
      "-T letter https://files.old/piet/kept",
      "-T card.vcf https://calendar.old/piet/contacts/a.vcf",
      "-T letter smtps://mail.old --mail-from piet@old --mail-rcpt piet@old",
    ]
  ) await until(line, () => piet.run(`${CURL} ${line}`), 90_000);

  const installed = () => machine.run("/usr/local/lib/wagonet/wagonet --version");
  async function serves(version) {
    assert.equal(await installed(), `wagonet ${version}\n`);
    await until(
      "all is well",
      async () => assert.partialDeepStrictEqual((await hub("/healthz")).json, { ok: true, version }),
    );
    await until(
      "the data is served",
      () =>
        piet.run(
          `${CURL} https://files.old/piet/kept | grep keepsake; ${CURL} https://calendar.old/piet/contacts/a.vcf | grep Keepsake
        ${CURL} imaps://mail.old/INBOX -u piet:x -X 'SEARCH TEXT keepsake' | grep 'SEARCH [0-9]'`,
        ),
      60_000,
    );
  }
  /** Runs it while one member pings another, and asks for names. Gives what it said. */
  async function underTraffic(line) {
    const stopPinging = await piet.keepPinging("10.14.1.1");
    const queries = piet.start("rm -f stop; until [ -e stop ]; do dig +short +tries=1 pc.olga.old; done");
    const said = await machine.run(`exec 2>&1; cd /; ${line}`);
    piet.write("stop", "");
    const answers = [await stopPinging(), await queries.exited, new Set(queries.stdout.trim().split("\n"))];
    assert.deepEqual(answers, [0, 0, new Set(["10.14.1.1"])], said);
    return said;
  }
  const stored = () =>
    machine.run(
      "cd /var/lib/wagonet/old/members; cat */files/kept */calendar/contacts/a.vcf */mail/Maildir/{cur,new}/* 2> /dev/null | cksum",
    );
  await serves("0.1.0");
  const data = await stored();

  await t.step("a package whose server does not stay up is taken back by itself", async () => {
    const said = await underTraffic("dpkg -i /opt/packages/broken.deb");
    assert.match(
      said,
      /The upgrade to wagonet \S+ failed: .* wagonet 0\.2 is running again[^]*warning: the package is installed/,
    );
    await serves("0.1.0");
  });

  await t.step("the package takes over what setup has installed", async () => {
    assert.equal((await machine.attempt("pgrep -x wagonet-web")).code, 1);
    assert.doesNotMatch(await underTraffic("dpkg -i /opt/packages/good.deb"), /^(warning|error):/m);
    await serves(VERSION);
    assert.equal((await machine.run("ps -o uid= -C wagonet-web")).trim(), "60901");
    await machine.run("grep -q lost.piet /var/backups/wagonet/before-upgrade/etc/wagonet/wg0.conf");
  });

  await t.step("alerts and an export work in the sandbox", async () => {
    const ntfy = await startNtfy(olga);
    await machine.run(
      `printf '[alerts]\\nntfy = "http://pc.olga.old:8090/topic"\\n' >> /etc/wagonet/wagonet.toml`,
    );
    assert.deepEqual(
      (await hub("/api/admin/alerts/test", "-X", "POST", "-H", "Accept: application/json")).json.reached,
      ["ntfy"],
    );
    await until("it has come", () => ntfy.calls("/topic").length === 1);
    const names = await piet.run("curl -fsSOJ hub.old/api/export; unzip -Z1 piet.zip");
    for (const name of ["Files/kept", "Mail/Inbox.mbox", "Contacts/Contacts.vcf"]) {
      assert.ok(names.includes(name), names);
    }
  });

  await t.step(
    "a rollback says what it loses, keeps new devices, and brings no removed one back",
    async () => {
      const added = await lab.device("added", await machine.run("wagonet device add added.piet"), "old");
      await machine.run("wagonet device remove lost.piet; wagonet device set pc.piet --watch");
      const losses = /wagonet 0\.2[^]*the setting alerts\n +the line "watch on pc\.piet\.old"/;
      assert.match(await machine.run("wagonet setup --rollback --dry-run 2>&1"), losses);
      await serves(VERSION);
      assert.match(await underTraffic("wagonet setup --rollback"), losses);
      await serves("0.1.0");
      await added.reaches("10.14.1.1");
      assert.deepEqual([await lost.pings("10.14.0.1"), await stored()], [false, data]);
      assert.doesNotMatch(
        await machine.run("wagonet device list; systemctl list-units --all 'wagonet*'"),
        /lost|wagonet-web|failed/,
      );
      assert.match(
        (await machine.attempt("/usr/bin/wagonet setup --rollback")).stderr,
        /No earlier version is saved/,
      );
    },
  );

  await t.step("setup from a checkout upgrades it again, and a new key keeps named in step", async () => {
    await underTraffic("cd /opt/checkout; deno task -q setup");
    await serves(VERSION);
    const { invitations } = JSON.parse(await machine.run("wagonet server rekey --json"));
    for (const [device, name] of [[olga, "pc.olga.old"], [piet, "pc.piet.old"]]) {
      await device.leave("old");
      await device.join(invitations.find((one) => one.device === name).config, "old");
    }
    await machine.run("wagonet device add later.piet");
    assert.deepEqual(await piet.dig("later.piet.old"), ["10.14.2.4"]);
    await serves(VERSION);
  });

  await t.step("a purge deletes no data, and a new install starts nothing before setup", async () => {
    const running =
      "wg show interfaces; systemctl list-units --no-legend --state=active 'wagonet*' named.service";
    await machine.run("dpkg --purge wagonet");
    assert.deepEqual([await machine.run(`${running}; find /usr -name '*wagonet*' -type f`), await stored()], [
      "",
      data,
    ]);
    assert.match(await machine.run("rm /usr/bin/deno; dpkg -i /opt/packages/good.deb"), /nothing runs yet/);
    assert.equal(await machine.run(running), "");
    await machine.run("cd /; wagonet setup");
    for (const device of [olga, piet]) await device.run("wg-quick down ./old.conf; wg-quick up ./old.conf");
    await serves(VERSION);
  });

  await t.step(
    "after an upgrade that was cut off, the way back still leads to the version that worked",
    async () => {
      await machine.run(`cd /; set -m; dpkg -i /opt/packages/broken.deb > /root/upgrade.log 2>&1 &
      timeout 300 sh -c 'until grep -q "see whether" /root/upgrade.log; do sleep 0.1; done'; kill -9 -- -$!`);
      const broken = async () =>
        await machine.run("grep -lF 'Deno.exit(3), 6000' /usr/local/lib/wagonet*/app/main.js || true");
      assert.equal(await broken(), "/usr/local/lib/wagonet/app/main.js\n");
      await machine.run("cd /; dpkg -i /opt/packages/good.deb");
      assert.equal(await broken(), "");
      await machine.run("cd /; wagonet setup --rollback");
      await serves(VERSION);
    },
  );
}
