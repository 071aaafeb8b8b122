// `setup` on a real, booted Debian, and the container's entry point with the compose file's confinement.
import assert from "node:assert/strict";
import { join } from "node:path";
import { FileStore } from "../../lib/core/store/file_store.ts";
import { FEATURES } from "../../main.ts";
import { WHOLE } from "../features/calendar/exports.ts";
import { HOME_ROUTER, openHome } from "../lab/home.ts";
import { Lab, Server } from "../lab/lab.ts";
import { ACCOUNTS, childOf } from "../lab/processes.ts";
import { openWorld } from "../lab/world.ts";
import { attempt, randomKey, ROOT, run, spawn, until } from "../support/basics.ts";
import { crowd } from "../support/crowd.ts";
import { liveThroughUpgrades } from "./upgrades.ts";

const ROOTS = Deno.env.get("WAGONET_ROOTS") ?? assert.fail("Run these with: deno task test:machine");
const DEBIAN = Deno.env.get("WAGONET_DEBIAN");

// The machine gets a control group of its own, which is all that its systemd sees.
const BOOT = `
hierarchy=$(findmnt -n -o TARGET -t cgroup2 | head -1)
mkdir -p "$hierarchy/$1"; echo $$ > "$hierarchy/$1/cgroup.procs"
exec nsenter --net="$3" unshare --cgroup --mount --pid --fork --mount-proc bash -ec '
  umount -R /sys/fs/cgroup; mount -t cgroup2 none /sys/fs/cgroup; mount -t tmpfs tmpfs /run
  SYSTEMD_NSPAWN_API_VFS_WRITABLE=network exec systemd-nspawn --boot --quiet --register=no --keep-unit --console=passive --resolv-conf=off -D "$0" \\
    --capability=CAP_NET_ADMIN --network-namespace-path=/proc/self/ns/net' "$2"`;

async function boot(host) {
  const group = `wagonet-test-${crypto.randomUUID()}`;
  const booting = spawn([
    "bash",
    "-ec",
    BOOT,
    "boot",
    group,
    join(ROOTS, "server"),
    `/proc/${host.holder.pid}/ns/net`,
  ]);
  const child = (pid, name) =>
    until(
      `${name} runs`,
      () => run(["pgrep", "-x", "-P", String(pid), name]).then(Number, () => assert.fail(booting.stderr)),
      10_000,
    );
  const nspawn = await child(booting.pid, "systemd-nspawn");
  const init = await child(nspawn, "systemd");
  const command = (
    line,
  ) => [
    "nsenter",
    "--all",
    `--target=${init}`,
    "env",
    "-i",
    "HOME=/root",
    "NO_COLOR=1",
    "PATH=/usr/local/bin:/usr/sbin:/usr/bin",
    "bash",
    "-ec",
    line,
  ];
  await until(
    "it has booted",
    async () => /running|degraded/.test((await attempt(command("systemctl is-system-running"))).stdout),
    180_000,
  );
  return {
    run: (line) => run(command(line)),
    attempt: (line) => attempt(command(line)),
    async [Symbol.asyncDispose]() {
      Deno.kill(nspawn, "SIGTERM");
      await booting.exited;
      await run([
        "bash",
        "-ec",
        `find "$(findmnt -n -o TARGET -t cgroup2 | head -1)/${group}" -depth -type d -delete`,
      ]);
    },
  };
}

/** An admin turns every service on from the web. */
async function enableServices(alice) {
  for (const name of ["files", "calendar", "mail", "voice", "time"]) {
    const { status, body } = await alice.curl(
      `hub.mynet/api/admin/services/${name}`,
      "-X",
      "PUT",
      "-d",
      "enabled=true",
      "-m",
      "300",
    );
    assert.deepEqual([status, JSON.parse(body).warnings], [200, []], body);
  }
}

/** Adds links and a public domain to the running community, under the units' sandboxes and behind ufw. */
async function goPublic(lab, host, machine, setup, member) {
  const world = await openWorld(lab, host);
  const copy = (from, to) =>
    machine.run(`umask 077; echo '${Deno.readTextFileSync(from)}' > /etc/wagonet/${to}`);
  await Promise.all([
    copy(world.ca.acme_root, "acme.crt"),
    copy(world.host.path("update.key"), "update.key"),
  ]);
  const table = `[public]\nacme_directory = "${world.ca.acme_directory}"\nacme_root = "acme.crt"`;
  await machine.run(`echo '${table}' >> /etc/wagonet/wagonet.toml
    ${setup} --public-url https://join.example.org --public-domain home.example.org --dns-provider rfc2136 \\
      --dns-server ${world.host.address} --dns-token-file /etc/wagonet/update.key`);
  await until("both certificates are there", () => machine.run("cd /; wagonet check"), 120_000);
  const relative = await world.connect(await lab.host("relative"));
  const link = (await machine.run("cd /; wagonet invite add carol")).trim();
  const curl = ["curl", "-fsS", "--cacert", world.rootFile];
  await relative.join(await until("the link opens", () => relative.run([...curl, "-X", "POST", link])));
  await until(
    "she is known",
    async () => assert.match(await relative.run([...curl, "https://hub.home.example.org/"]), /Hello, carol/),
  );
  for (
    const url of [
      "https://files.home.example.org/bob/",
      "imaps://bob:x@mail.home.example.org/",
      "smtps://mail.home.example.org",
    ]
  ) {
    await until(url, () => member.run([...curl, "-X", url.startsWith("https") ? "GET" : "NOOP", url]));
  }
  await machine.run(`grep -P '^Uid:\\t60900' /proc/$(systemctl show -P MainPID wagonet-public)/status`);
  return { world, table };
}

/** Returns the subject of the letter that it leaves in bob's folder and mailbox. */
async function useServices(alice, bob) {
  const word = crypto.randomUUID();
  bob.write("letter", `From: bob@mynet\r\nSubject: ${word}\r\n\r\nHello\r\n`);
  bob.write("card.vcf", WHOLE["photo.vcf"]);
  bob.write("guest.ics", WHOLE["guest.ics"]);
  for (
    const line of [
      "curl -fsSk -T letter https://files.mynet/bob/letter",
      "curl -fsSk -T letter https://files.mynet/bob/old; curl -fsSk -X DELETE https://files.mynet/bob/old",
      "gm convert -size 9x9 xc:red dot.png; curl -fsSk -T dot.png https://files.mynet/bob/",
      "curl -fsSk -d 'do=download&pick=letter&pick=dot.png' https://files.mynet/bob/ -o both.zip; unzip -t both.zip",
      "curl -fsSk 'https://files.mynet/bob/?picture=dot.png' | gm identify - | grep JPEG",
      "curl -fsSk https://calendar.mynet/bob/wagonet-members/ | grep -i FN:alice",
      "curl -fsSk https://calendar.mynet/bob/calendar/",
      "curl -fsSk -T card.vcf https://calendar.mynet/bob/contacts/; curl -fsSk https://calendar.mynet/bob/contacts/card.vcf | cmp - card.vcf",
      "curl -fsS -F file=@guest.ics hub.mynet/services/import; curl -fsSk https://calendar.mynet/bob/calendar/ | grep RECURRENCE-ID",
      "curl -fsSk -T letter https://files.mynet/bob/%C3%BC; curl -fsSk -i --http2 https://files.mynet/bob/u%CC%88 | grep 'HTTP/2 200'",
      "curl -fsSk -m 10 smtps://mail.mynet --mail-from bob@mynet --mail-rcpt bob@mynet -T letter",
      `curl -fsSk -m 10 imaps://mail.mynet/INBOX -u bob:x -X 'SEARCH TEXT ${word}' | grep 'SEARCH [0-9]'`,
      "chronyd -Q -t 5 'server time.mynet iburst maxsamples 1'",
    ]
  ) {
    await until(
      line,
      () =>
        bob.run(line).then(
          () => true,
          async (error) =>
            assert.fail(error.message + (await alice.curl("hub.mynet/api/admin/services")).body),
        ),
      90_000,
    );
  }
  return word;
}

Deno.test(`setup takes a bare Debian ${DEBIAN} to a running community`, async (t) => {
  await using lab = await Lab.open();
  const host = await lab.host("server");
  let alice, bob, outside;
  const rejoin = async () => {
    for (const device of [alice, bob]) {
      await device.run("wg-quick down ./mynet.conf; wg-quick up ./mynet.conf");
    }
    await alice.reaches("10.11.0.1");
    await bob.reaches("10.11.1.1");
    await until("all is well", async () => assert.equal((await alice.curl("hub.mynet/healthz")).status, 200));
  };
  const setup = "cd /opt/checkout; deno task -q setup";

  await t.step("with systemd-resolved and ufw, until clients have joined", async () => {
    await using machine = await boot(host);
    await machine.run("systemctl is-active systemd-resolved; ufw --force enable");
    const { code, stdout, stderr } = await machine.attempt(
      `${setup} --tld mynet --number 11 --endpoint ${host.address} --admin alice --device pc`,
    );
    assert.equal(
      code,
      0,
      stderr +
        (await machine.attempt("journalctl -u wagonet -u named -u wg-quick@wg0 -u wagonet-firewall -n 40"))
          .stdout,
    );
    assert.match(stderr, /apt-get install.*bind9[^]*█[^]*Open UDP port 51820/);
    alice = await lab.device("alice", stdout);
    await alice.reaches("10.11.0.1");
    bob = await lab.device(
      "bob",
      (await alice.curl("hub.mynet/api/admin/users", "-d", "name=bob&device=pc")).body,
    );
    await bob.reaches("pc.alice.mynet");
    await bob.run(
      "curl -fsS hub.mynet/ca.crt > ca.crt; curl -fsS --cacert ca.crt https://hub.mynet/api/devices/pc.bob/server.crt",
    );
    assert.match((await bob.curl("hub.mynet", "-H", "Accept: text/html")).body, /<script type="module"/);
    assert.deepEqual(await bob.dig("localhost"), ["127.0.0.1"]);
    assert.deepEqual((await alice.curl("hub.mynet/api/admin/check")).json.problems, []);
    await machine.run(
      `cd /; wagonet check; systemd-analyze verify --man=no {wagonet,wagonet-firewall,named}.service
      [ "$(stat -c %U /proc/$(systemctl show -P MainPID named))" = bind ]`,
    );

    await bob.listen(8080);
    await bob.run("curl -fsS hub.mynet/api/sites -d name=blog.bob -d to=pc.bob:8080");
    await until(
      "the site answers",
      async () =>
        assert.equal((await bob.curl("https://blog.bob.mynet", "--cacert", "ca.crt")).body, "10.11.0.254"),
    );

    await enableServices(alice);
    await useServices(alice, bob);
    await machine.run(`printf '[backup]\\nrepository = "/srv/backups"\\n' >> /etc/wagonet/wagonet.toml`);
    await until("the unit has installed restic, and made a backup", async () => {
      const { json } = await alice.curl("hub.mynet/api/admin/backup");
      assert.ok(json.last_good && !json.running, json.problem);
    }, 180_000);
    for (
      const [service, words] of [["wagonet", "serving"], ["named", "running"], ["mail", "status=sent"], [
        "backup",
        "Backed",
      ]]
    ) {
      const { json } = await alice.curl(
        `hub.mynet/api/admin/log/daemons?service=${service}&q=${words}&since=1h`,
      );
      assert.ok(json.lines.length > 0, service);
    }
    const config =
      `[Interface]\nPrivateKey = ${randomKey()}\nAddress = 10.64.0.2\n[Peer]\nPublicKey = ${randomKey()}\nEndpoint = ${bob.address}:9\n`;
    assert.deepEqual(
      (await alice.curl("hub.mynet/api/admin/exits", "-d", "name=se", "--data-urlencode", `config=${config}`))
        .json.warnings,
      [],
    );

    outside = await goPublic(lab, host, machine, setup, bob);

    // An upgrade, with a unit that the operator changed.
    const stopPing = await bob.keepPinging("10.11.1.1");
    const queries = bob.start("until [ -e stop ]; do dig +short +tries=1 pc.alice.mynet; done");
    await machine.run("echo '# mine' >> /etc/systemd/system/wagonet.service");
    await machine.run(`${setup}; grep -r '# mine' /var/backups/wagonet; systemctl restart wagonet`);
    bob.write("stop", "");
    assert.deepEqual([await stopPing(), await queries.exited, new Set(queries.stdout.trim().split("\n"))], [
      0,
      0,
      new Set(["10.11.1.1"]),
    ]);

    // For the next boot: no ufw, and a forward policy like Docker's.
    await machine.run(`ufw disable
      printf '[Service]\\nType=oneshot\\nExecStart=iptables -N DOCKER-USER ; iptables -A FORWARD -j DOCKER-USER ; iptables -P FORWARD DROP\\n[Install]\\nWantedBy=multi-user.target\\n' > /etc/systemd/system/docker.service
      systemctl enable docker; systemctl disable wagonet`);
  });

  // The kernel's state would not outlive a real reboot.
  await host.run(
    "nft flush ruleset; echo 0 > /proc/sys/net/ipv4/ip_forward; echo 0 > /proc/sys/net/ipv6/conf/all/forwarding",
  );
  await using machine = await boot(host);

  await t.step("after a reboot, tunnel, DNS and firewall are there without the dashboard", async () => {
    await machine.run(
      "[ $(systemctl is-active wagonet) = inactive ]; nft list table inet wagonet; iptables -S | grep -e '-P FORWARD DROP'",
    );
    await alice.run("wg-quick down ./mynet.conf; wg-quick up ./mynet.conf");
    await until(
      "names resolve",
      async () => assert.deepEqual(await alice.dig("pc.bob.mynet"), ["10.11.2.1"]),
    );
    await machine.run("systemctl start wagonet");
    await rejoin();
    await until(
      "the site is back",
      async () => (await bob.curl("https://blog.bob.mynet", "-k")).status === 200,
    );
    await useServices(alice, bob);
    await until("all is in order", () => machine.run("wagonet check; wg show wg0-1"));
  });

  await t.step("every unit is confined, and a daemon sees none of the community's secrets", async () => {
    const scores = await machine.run(
      `for unit in wagonet wagonet-{web,public-pages,firewall,nginx,apache,radicale,postfix,dovecot,kamailio,chrony,tor,dnsmasq,openvpn@1}; do
        systemd-analyze security --no-pager $unit.service | grep -o 'wagonet[a-z@1-]*.service: [0-9.]*'
      done`,
    );
    console.log(scores);
    assert.equal(scores.trim().split("\n").filter((line) => Number(line.split(" ")[1]) <= 5).length, 14);
    const asNginx = (line) =>
      machine.attempt(`nsenter --mount --target $(systemctl show -P MainPID wagonet-nginx) sh -c '${line}'`);
    assert.match((await asNginx("cat /etc/wagonet/certs/ca.crt")).stdout, /CERTIFICATE/);
    const { stdout } = await asNginx(
      "cat /etc/wagonet/wg0.conf /etc/wagonet/certs/ca.key /etc/wagonet/run/last-good/wg0.conf /run/wagonet/wg0/wg0.conf /etc/bind/wagonet/rndc.key; touch /etc/x && echo wrote",
    );
    assert.equal(stdout, "");
  });

  await t.step("the children run as their own users, and come back when they are killed", async () => {
    const children = () => machine.run("ps -o uid=,unit= -C wagonet-web,wagonet-public | sort | xargs");
    const expected = "60901 wagonet-web.service 60902 wagonet-public-pages.service\n";
    assert.equal(await children(), expected);
    assert.doesNotMatch(await machine.run("ss -Hlnptu"), /"deno"/);
    await machine.run("systemctl kill --signal=SIGKILL wagonet-web wagonet-public-pages");
    await until(
      "both are back",
      async () => await children() === expected && (await alice.curl("hub.mynet/healthz")).status === 200,
    );
  });

  await t.step("the first exit through Tor installs it, and Debian's own tor does not run", async () => {
    await machine.run("wagonet exit add tor --tor");
    await until(
      "tor answers",
      async () => assert.match(await machine.run("wagonet exit list"), /not connected to the Tor network/),
    );
    assert.notEqual((await machine.attempt("systemctl is-active tor tor@default")).code, 0);
    await machine.run("wagonet exit remove tor");
  });

  await t.step("daemons that hang are replaced", async () => {
    const pids = () =>
      machine.run("systemctl show -P MainPID named wagonet-nginx wagonet-dovecot").then((text) =>
        text.match(/\d+/g)
      );
    const hung = await pids();
    await machine.run("systemctl kill --signal=SIGSTOP named wagonet-nginx wagonet-dovecot");
    await until(
      "each is a new one",
      async () => (await pids()).every((pid) => pid !== "0" && !hung.includes(pid)),
      // Left alone, the server asks them every two minutes.
      200_000,
    );
    await useServices(alice, bob);
  });

  await t.step(
    "the services wait for the data's disk, and write to a folder that is linked to another",
    async () => {
      const data = "/var/lib/wagonet/mynet";
      const status = async (...args) =>
        (await bob.curl("https://files.mynet/shared/linked", "-k", ...args)).status;
      await machine.run(`systemctl stop wagonet wagonet-{nginx,apache,radicale,postfix,dovecot}
      mv ${data} /srv/disk; mkdir ${data}; systemctl start wagonet`);
      await until("members are told", async () => await status() === 503, 90_000);
      assert.match((await machine.attempt("wagonet check")).stdout, /^data: Data that was here is missing/m);
      await machine.run(`[ -z "$(ls -A ${data})" ]; mount --bind /srv/disk ${data}`);
      await useServices(alice, bob);

      await machine.run(`mkdir /srv/large; mv ${data}/shared /srv/large/; ln -s /srv/large/shared ${data}/`);
      await until(
        "the server says what to do",
        async () => assert.match((await alice.curl("hub.mynet/healthz")).body, /run `wagonet setup`/),
      );
      await machine.run(setup);
      await until("it is written to", async () => await status("-X", "PUT", "-d", "x") === 201, 90_000);
      await machine.run(`systemctl stop wagonet wagonet-{nginx,apache,radicale,postfix,dovecot}
      umount -l ${data}; rmdir ${data}; mv /srv/disk ${data}; systemctl start wagonet`);
      await useServices(alice, bob);
    },
  );

  await t.step("the tunnel's unit starts with 2,500 devices, and gives wg-quick none of them", async () => {
    const { network } = new FileStore(join(ROOTS, "server/etc/wagonet"), FEATURES).read().settings;
    Deno.writeTextFileSync(join(ROOTS, "server/root/crowd"), crowd(network, 2500));
    const said = await machine.run(
      `systemctl stop wagonet; cp /etc/wagonet/wg0.conf /root/few; cat /root/crowd >> /etc/wagonet/wg0.conf
      bash -c 'TIMEFORMAT=%Rs; time systemctl restart wg-quick@wg0' 2>&1
      wg show wg0 peers | wc -l; wc -l < /run/wagonet/wg0/wg0.conf; cp /root/few /etc/wagonet/wg0.conf; systemctl start wagonet`,
    );
    const [seconds, peers, lines] = said.trim().split("\n");
    console.log(`The restart took ${seconds}.`);
    assert.deepEqual([peers, lines], ["2503", "4"]);
    await rejoin();
  });

  await t.step("a second server follows it, and another community links to it", async () => {
    const [second, other] = [new Server(await lab.host("second")), new Server(await lab.host("other"))];
    const joining = await machine.run(`wagonet server add two --endpoint ${second.host.address}`);
    await second.wagonet("server", "join", second.host.write("two.json", joining));
    await other.init({ tld: "other", number: 12, admin: "olga" });
    const { invitation } = (await alice.curl("hub.mynet/api/admin/links/invite", "-d", "")).json;
    const reply = await other.wagonet(
      "link",
      "accept",
      other.host.write("invitation.json", JSON.stringify(invitation)),
      "--behind-nat",
    );
    assert.deepEqual(
      (await alice.curl("hub.mynet/api/admin/links", "--data-urlencode", `text=${reply}`)).json.warnings,
      [],
    );
    await machine.run("ufw allow 51822/udp; ufw allow in on wg0-2; ufw route allow in on wg0-2");
    await Promise.all([second.up(), other.up()]);
    for (
      const [host, ...query] of [[second.host, "@10.11.0.2", "pc.bob.mynet"], [
        other.host,
        "@10.12.0.1",
        "pc.bob.mynet",
      ], [alice, "pc.olga.other"]]
    ) {
      await until(String(query), async () => (await host.dig(...query)).length === 1, 60_000);
    }
    await machine.run(
      "wagonet link remove other; ufw delete allow in on wg0-2; ufw route delete allow in on wg0-2",
    );
  });

  await t.step("undo keeps the state, and setup brings it back", async () => {
    await machine.run("wagonet setup --undo");
    assert.equal(
      await machine.run(
        "wg show interfaces; nft list ruleset | grep -c 'wagonet\\|wg0' || :; find /etc/systemd /usr/local /etc/wireguard -name '*wagonet*' -o -name wg0.conf",
      ),
      "0\n",
    );
    await machine.run(setup);
    await rejoin();
    assert.equal((await bob.curl("hub.mynet/api/me")).json.user, "bob");
  });

  if (DEBIAN !== "12") {
    await t.step(
      "asked its questions, setup ends with a link that connects the founder",
      async () => {
        const { world, table } = outside;
        await machine.run(
          `wagonet setup --undo; cp /etc/wagonet/acme.crt /root; rm -r /etc/wagonet /etc/bind/wagonet
        ln -sf /usr/share/zoneinfo/America/Los_Angeles /etc/localtime
        echo '${table.split("\n").slice(1).join("\n")}' > /root/ca.toml`,
        );
        // While it waits for the ports to be opened, it is pointed at the lab's CA.
        const screen = await machine.run(`touch /root/screen
        { printf '%s\\n' '' 12 vpn.example.org Zoe '' yes join.example.org no ''
          timeout 120 sh -c 'until grep -q "Press Enter" /root/screen; do sleep 0.2; done'
          cp /root/acme.crt /etc/wagonet; sed -i '/^\\[public\\]/r /root/ca.toml' /etc/wagonet/wagonet.toml; echo
          timeout 300 sh -c 'until grep -q "ntfy, mail or no" /root/screen; do sleep 0.2; done'
          printf '%s\\n' ntfy http://127.0.0.1:9/topic
        } | script -qfec '${setup}' /root/screen`);
        assert.match(screen, /Open UDP port 51820 and TCP ports 80 and 443/);
        assert.match(screen, /warning: Alerts cannot be sent to ntfy: 127\.0\.0\.1:9 could not be reached/);
        assert.match(
          await machine.run("cat /etc/wagonet/wagonet.toml"),
          /^timezone = "America\/Los_Angeles"$/m,
        );
        const link = /https:\/\/join\.example\.org\/join\/\w+/.exec(screen)?.[0] ?? assert.fail(screen);
        const founder = await world.connect(await lab.host("founder"));
        await founder.join(
          await founder.run(["curl", "-fsS", "--cacert", world.rootFile, "-X", "POST", link]),
        );
        await until(
          "she is the admin",
          async () => assert.match((await founder.curl("hub.home.internal")).body, /zoe.*admin/),
        );
      },
    );
    await machine.run("wagonet setup --undo; rm -r /etc/wagonet /etc/bind/wagonet");
    await t.step(
      "on a private address, setup offers a relay, and the founder connects through it",
      async () => {
        const [{ router }, relay] = [await openHome(lab), await lab.host("relay")];
        await router.run(
          `ip link add server type veth peer name home netns ${host.holder.pid}; ip link set server master lan up`,
        );
        await host.run(`ip address add 192.168.77.2/24 dev home; ip link set home up
        ip route replace default via ${HOME_ROUTER}; ip route add ${relay.address} via ${HOME_ROUTER}`);
        const running = machine.run(`rm -f /root/screen /root/ready; touch /root/screen
        { printf '%s\\n' yes 192.168.1.1 ${relay.address} '' 13 Yara '' no no 9.9.9.9
          timeout 300 sh -c 'until [ -e /root/ready ]; do sleep 0.2; done'; printf '%s\\n' '' no
        } | script -qfec '${setup} --out /root/first' /root/screen`);
        await relay.join(
          await until(
            "the relay's config is there",
            () => machine.run("cat /etc/wagonet/relay.conf"),
            240_000,
          ),
          "relay",
        );
        await machine.run("touch /root/ready");
        assert.match(
          await running,
          /private address 192\.168\.77\.2[^]*That is a private address[^]*The relay answers/,
        );
        const config = await machine.run("test ! -e /etc/wagonet/relay.conf; cat /root/first/*/*.conf");
        assert.match(config, new RegExp(`9\\.9\\.9\\.9[^]*MTU = 1328[^]*Endpoint = ${relay.address}:51820`));
        const founder = await lab.device("yara", config);
        await until(
          "she is the admin",
          async () => assert.match((await founder.curl("10.13.0.1")).body, /yara.*admin/),
        );
        assert.equal(await machine.run("wagonet check"), "All is in order.\n");
        await machine.run("wagonet setup --undo; rm -r /etc/wagonet /etc/bind/wagonet; ip link delete home");
      },
    );
    return await liveThroughUpgrades(t, lab, host, machine);
  }
  await t.step(
    "the system is upgraded to Debian 13 under the running community, and the mail is still there",
    async () => {
      const word = await useServices(alice, bob);
      await machine.run(`cp -a /opt/upgrade/* /
      DEBIAN_FRONTEND=noninteractive apt-get dist-upgrade -y --no-install-recommends -o Dpkg::Options::=--force-confold
      dovecot --version | grep '^2\\.4'`);
      // The packages have not started daemons of their own. Port 80 is open for the invitations.
      assert.doesNotMatch(await machine.run("ss -Hltn"), /(0\.0\.0\.0|\*|\[::\]):(25|143|993|5060) /);
      assert.notEqual((await machine.attempt("systemctl is-active nginx kamailio")).code, 0);
      await until("the old letter is found", () =>
        bob.run(
          `curl -fsSk -m 10 imaps://mail.mynet/INBOX -u bob:x -X 'SEARCH TEXT ${word}' | grep 'SEARCH [0-9]'`,
        ), 120_000);
      await useServices(alice, bob);
      await until("all is in order", () => machine.run("wagonet check"), 90_000);
    },
  );
});

// The image is built on Debian 13, and so is tested in that run alone.
if (DEBIAN === "13") {
  Deno.test("the image's entry point founds a community, keeps keys out of the log, heals, and stops cleanly", async () => {
    await using lab = await Lab.open();
    const host = await lab.host("server");
    const compose = Deno.readTextFileSync(join(ROOT, "docker-compose.yml"));
    const capabilities = /cap_add:\n([^]*?)\n {4}\w/.exec(compose)[1].match(/(?<=- )[A-Z_]+/g).map((name) =>
      `+${name.toLowerCase()}`
    );
    const sysctls = [...compose.matchAll(/ (net\.[\w.]+): (\d)/g)].map(([, name, value]) =>
      `echo ${value} > /proc/sys/${name.replaceAll(".", "/")}`
    );
    const root = join(ROOTS, "image");
    await host.run(`${sysctls.join("\n")}
    mkdir volume; mkdir -p ${root}/{etc,var/lib}/wagonet; mount --bind ${root} ${root}; mount -o remount,bind,ro ${root}
    mount --bind volume ${root}/etc/wagonet; mount -t tmpfs tmpfs ${root}/var/lib/wagonet; mount -t tmpfs tmpfs ${root}/tmp
    mount -t tmpfs tmpfs ${root}/run; mount --rbind /dev ${root}/dev
    mount -t proc proc ${root}/proc; mount --bind ${root}/proc/sys ${root}/proc/sys; mount -o remount,bind,ro ${root}/proc/sys`);
    const inside = (...command) => [
      "chroot",
      root,
      "setpriv",
      "--no-new-privs",
      "--inh-caps=-all",
      `--bounding-set=-all,${capabilities}`,
      "env",
      "-i",
      "HOME=/root",
      "PATH=/usr/local/bin:/usr/sbin:/usr/bin",
      `WAGONET_ENDPOINT=${host.address}:51820`,
      "WAGONET_ADMIN=Alice",
      ...command,
    ];
    const healthy = (container) =>
      until(
        "it is healthy",
        () =>
          host.run(inside("wagonet", "health")).catch((error) =>
            assert.fail(error.message + container.stderr)
          ),
      );

    const first = host.start(inside("entrypoint", "up"));
    await healthy(first);
    const [rekey] = /wagonet device rekey .*/.exec(first.stderr);
    const alice = await lab.device("alice", await host.run(inside(...rekey.split(" "))));
    await alice.reaches("10.11.0.1");
    const bob = await lab.device(
      "bob",
      (await alice.curl("hub.mynet/api/admin/users", "-d", "name=bob&device=pc")).body,
    );
    await bob.reaches("pc.alice.mynet");
    assert.doesNotMatch(first.stdout + first.stderr, /PrivateKey|[\w+/]{43}=/);

    await bob.listen(8080);
    await bob.run("curl -fsS hub.mynet/api/sites -d name=blog.bob -d to=pc.bob:8080");
    await until(
      "the site answers",
      async () => assert.equal((await bob.curl("https://blog.bob.mynet", "-k")).status, 200, first.stderr),
    );

    await enableServices(alice);
    await useServices(alice, bob);

    assert.equal(Deno.statSync(`/proc/${childOf(host, "web")}`).uid, ACCOUNTS.web);
    const [named] = host.processes("named");
    assert.notEqual(Deno.statSync(`/proc/${named}`).uid, 0);
    Deno.kill(named, "SIGSTOP");
    await until("another named answers", async () => (await bob.dig("pc.alice.mynet")).length === 1);
    assert.equal(await first.kill(), 0);
    assert.deepEqual([host.processes("named"), (await host.attempt(inside("wagonet", "health"))).code], [
      [],
      1,
    ]);

    await healthy(host.start(inside("entrypoint", "up")));
    assert.match(await host.run(inside("wagonet", "user", "list")), /bob/);
  });
}
