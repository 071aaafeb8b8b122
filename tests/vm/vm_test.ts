// Debian 13 on a real kernel, with WireGuard's module, enforcing AppArmor and a Docker engine.
// The scripts use the functions in guest/opt/helpers.
import assert from "node:assert/strict";
import { REGISTRY } from "../lab/containers.ts";
import { startVm } from "./vm.ts";

const FOLDER = Deno.env.get("WAGONET_VM") ?? assert.fail("Run this with: deno task test:vm");

const WAGONET = "deno run --no-config -A /opt/app/main.js";
const HOSTS =
  `internet; new_host alice 2; new_host bob 3; new_host other 4; new_host olga 5; new_host provider 6; new_host www 80
  show_address www; show_address olga`;
const CARD = "$(ls /sys/class/net | grep ^en)";
const CPUFREQ = "/sys/devices/system/cpu/cpufreq";
const DENIALS = "journalctl -q _TRANSPORT=audit + _TRANSPORT=kernel | grep 'apparmor=\"DENIED\"' || true";

/** Another community, under `init` and `up`. It has a /run of its own, and so does not see systemd. */
const OTHER_UP =
  `systemd-run -q -u other -p NetworkNamespacePath=/run/netns/other -p TemporaryFileSystem=/run:rw,mode=755 -E HOME=/root \
  ${WAGONET} up --dir /etc/other`;

/** A VPN provider whose key and client are those in exit.conf. */
const PROVIDER_UP =
  `on provider bash -ec 'ip link add vpn type wireguard; ip address add 10.64.0.1/24 dev vpn; ip link set vpn up
  wg set vpn listen-port 51820 private-key /etc/wireguard/provider.key peer $(wg pubkey < /etc/wireguard/exit.key) allowed-ips 10.64.0.2
  ip route add 203.0.113.80 via 198.51.100.80; echo 1 > /proc/sys/net/ipv4/ip_forward
  nft "add table ip nat; add chain ip nat out { type nat hook postrouting priority 100; }; add rule ip nat out masquerade"'
  ip -n www address add 203.0.113.80/32 dev lo`;

Deno.test("Debian 13 with kernel WireGuard, AppArmor and Docker", async (t) => {
  await using vm = await startVm(FOLDER);
  const quietly = async (script) =>
    assert.deepEqual(JSON.parse(await vm.run(`${script} -H 'Accept: application/json'`)).warnings, []);

  async function useMail(host, name, tld) {
    const word = crypto.randomUUID();
    await vm.eventually(`printf 'From: ${name}@${tld}\\r\\nSubject: ${word}\\r\\n\\r\\n' > letter
      get ${host} smtps://mail.${tld} --mail-from ${name}@${tld} --mail-rcpt ${name}@${tld} -T letter`);
    await vm.eventually(
      `get ${host} imaps://mail.${tld}/INBOX -u ${name}:x -X 'SEARCH TEXT ${word}' | grep 'SEARCH [0-9]'`,
    );
  }

  async function useServices() {
    await useMail("bob", "bob", "mynet");
    await vm.eventually(
      "head -c 3M /dev/urandom > big; get bob -T big https://files.mynet/bob/big; get bob -6 https://files.mynet/bob/big | cmp - big",
    );
    await vm.run(
      "get bob -X DELETE https://files.mynet/bob/big; cmp big /var/lib/wagonet/mynet/by-name/bob/bin/$(ls /var/lib/wagonet/mynet/by-name/bob/bin | tail -1)/item",
    );
    await vm.eventually("get bob https://calendar.mynet/bob/calendar/");
    await vm.eventually("on bob chronyd -Q -t 10 'server 10.11.0.254 iburst maxsamples 1'");
  }

  async function useLinkAndExit() {
    await vm.eventually("get bob -m 5 http://pc.olga.other/", "10.11.2.1");
    await vm.eventually("get bob -m 5 http://203.0.113.80/", "198.51.100.6");
  }

  async function useDashboard() {
    for (const url of ["-4 http", "-6 http", "-4 https", "-6 https"]) {
      await vm.eventually(
        `get bob ${url}://hub.mynet/api/me | grep -o '"user":"[a-z]*"' | head -1`,
        '"user":"bob"',
      );
    }
  }

  await t.step(
    "setup, beside an nginx on port 80 and a bridge, and a client over the kernel's WireGuard",
    async () => {
      assert.equal(
        await vm.run(
          "grep -cE '^(named|wg|wg-quick|/usr/sbin/chronyd) \\(enforce\\)' /sys/kernel/security/apparmor/profiles",
        ),
        "4",
      );
      await vm.run(`${HOSTS}; systemctl is-active nginx; ip link add name lan up type bridge
      for n in 2 3; do
        ip netns add lan$n; ip link add name lan$n type veth peer name eth0 netns lan$n; ip link set lan$n master lan up
        ip -n lan$n address add 192.168.7.$n/24 dev eth0; ip -n lan$n link set eth0 up
      done`);
      await vm.run(
        `${WAGONET} setup --tld mynet --number 11 --endpoint 198.51.100.1 --admin alice --device pc > alice.conf; connect alice`,
      );
      await vm.eventually("api GET me");
      await vm.run(
        "api POST admin/users -d name=bob -d device=pc > bob.conf; connect bob; ip -d link show wg0 | grep -w wireguard",
      );
      await vm.eventually("on bob ping -c 1 pc.alice.mynet");
      await useDashboard();
      assert.match(await vm.run("get bob http://198.51.100.1/"), /Welcome to nginx/);
    },
  );

  await t.step("every service", async () => {
    for (const name of ["files", "calendar", "mail", "voice", "time"]) {
      await quietly(`api PUT admin/services/${name} -d enabled=true`);
    }
    await useServices();
  });

  const useApp = () =>
    vm.eventually("get bob https://wiki.mynet/cgi-bin/wiki/login | grep -o 'logged in as <b>bob'");

  await t.step("an app is installed from the page's sandbox, and is held to its memory limit", async () => {
    await vm.run(`systemctl start docker-registry
    podman import -q --change='CMD ["/bin/start-wiki"]' /opt/apps/image.tar ${REGISTRY}/wiki:1
    podman push -q --tls-verify=false ${REGISTRY}/wiki:1; podman rmi ${REGISTRY}/wiki:1
    systemd-run -q -u index busybox httpd -f -p 127.0.0.1:5001 -h /opt/apps
    printf '[apps]\\nindex = "http://127.0.0.1:5001/index.toml"\\n' >> /etc/wagonet/wagonet.toml`);
    await quietly("api POST admin/apps -d app=wiki");
    await useApp();
    const allocate = (size) =>
      vm.attempt(`podman exec wagonet-wiki.mynet busybox dd if=/dev/zero of=/dev/null bs=${size} count=1`);
    assert.deepEqual([(await allocate("20M")).code, (await allocate("100M")).code], [0, 137]);
    const started = "podman container inspect -f {{.State.StartedAt}} wagonet-wiki.mynet";
    const before = await vm.run(started);
    await vm.run("systemctl restart wagonet");
    await useApp();
    assert.equal(await vm.run(started), before);
  });

  await t.step("a link to a community under init and up, and an exit", async () => {
    await vm.run(
      `${WAGONET} init --dir /etc/other --tld other --number 12 --endpoint 198.51.100.4 --admin olga --device pc > olga.conf; ${OTHER_UP}`,
    );
    const { invitation } = JSON.parse(await vm.run("api POST admin/links/invite -d ''"));
    await vm.run("connect olga");
    await vm.eventually("get olga -m 5 http://hub.other/api/me");
    const { reply } = JSON.parse(
      await vm.run(
        `get olga hub.other/api/admin/links --data-urlencode 'text=${JSON.stringify(invitation)}'`,
      ),
    );
    await quietly(`api POST admin/links --data-urlencode 'text=${JSON.stringify(reply)}'`);
    await quietly("get olga -X PUT hub.other/api/admin/links/mynet/shares -d rules=pc.olga:80");
    await vm.run(
      `for key in provider exit; do (umask 077; wg genkey | cat > /etc/wireguard/$key.key); done; ${PROVIDER_UP}
      printf '[Interface]\\nPrivateKey = %s\\nAddress = 10.64.0.2/32\\n[Peer]\\nPublicKey = %s\\nEndpoint = 198.51.100.6:51820\\n' \
        $(< /etc/wireguard/exit.key) $(wg pubkey < /etc/wireguard/provider.key) > exit.conf`,
    );
    await quietly("api POST admin/exits -d name=abroad --data-urlencode config@exit.conf");
    await quietly("api PATCH devices/pc.bob -d exit=abroad");
    await vm.run(
      "sed -i '/^AllowedIPs/s|$|, 10.12.0.0/16, 203.0.113.80/32|' bob.conf olga.conf; sed -i 's|, 10.12.0.0/16, 203.*|, 10.11.0.0/16|' olga.conf; connect bob; connect olga",
    );
    await useLinkAndExit();
  });

  const exitProblem = (name) => `wagonet exit show ${name} | sed -n 's/^problem *//p'`;

  await t.step("OpenVPN, Tor and dnsmasq run in their sandboxes, and DNS leaves by the exit", async () => {
    await vm.run(
      `openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=vpn -keyout vpn.key -out vpn.crt 2> /dev/null
    systemd-run -q -p NetworkNamespacePath=/run/netns/provider openvpn --cd /root --dev tun --topology subnet --server 10.65.0.0 255.255.255.0 \
      --dh none --ca vpn.crt --cert vpn.crt --key vpn.key --keepalive 10 120
    systemd-run -q -p NetworkNamespacePath=/run/netns/provider dnsmasq -k -C /dev/null -R -h --pid-file= --address=/example/203.0.113.80
    printf 'client\\nremote 198.51.100.6\\nca vpn.crt\\ncert vpn.crt\\nkey vpn.key\\n' > old.ovpn
    wagonet exit add old old.ovpn --dns 10.65.0.1; wagonet exit add tor --tor`,
    );
    await quietly("api PATCH devices/pc.bob -d exit=old");
    await vm.eventually("get bob -m 10 -4 http://www.example/", "198.51.100.6");
    await quietly("api PATCH devices/pc.bob -d exit=tor");
    await vm.eventually(exitProblem("tor"), "It is not connected to the Tor network.");
    await quietly("api PATCH devices/pc.bob -d exit=abroad");
    await vm.run(`ip address add 192.168.7.1/24 dev lan; wagonet exit remove tor
    printf '[dhcp]\\ninterface = "lan"\\nrange = "192.168.7.100-192.168.7.100"\\n' >> /etc/wagonet/wagonet.toml`);
    await quietly("api PUT admin/services/dhcp -d enabled=true");
    await vm.eventually("on lan2 busybox udhcpc -i eth0 -n -q -f -t 10 -s /bin/true -x hostname:printer");
    await vm.eventually("on lan3 dig +short printer.home.arpa @192.168.7.1", "192.168.7.100");
    await quietly("api PUT admin/services/dhcp -d enabled=false");
  });

  await t.step(
    "beside Docker: published ports, a site to a container, and the server's own bridge",
    async () => {
      await vm.run(`systemctl enable --now docker
      echo 'daemon off; events {} http { server { listen 80; return 200 $remote_addr; } }' > app.conf
      docker run -d --restart always -p 8096:80 -p 443:80 -v /root/app.conf:/app.conf --no-healthcheck --entrypoint nginx wagonet-wagonet -c /app.conf`);
      await vm.eventually("get bob -m 5 http://10.11.0.1:8096/", "10.11.2.1");
      assert.match(await vm.run("api GET 'admin/reach?from=pc.bob&to=hub:8096'"), /"allowed":true/);
      assert.equal(await vm.run("get bob http://198.51.100.1:443/"), "198.51.100.3");
      await useDashboard();
      await quietly("api POST sites -d name=tv -d to=hub:8096 -d audience=community -d site_only=true");
      await vm.eventually("get bob https://tv.mynet/", "10.11.0.254");
      assert.notEqual((await vm.attempt("get bob -m 5 http://10.11.0.1:8096/")).code, 0);
      await vm.run(
        "grep 1 /proc/sys/net/bridge/bridge-nf-call-iptables; nft list table ip wagonet-not-a-router; on lan2 ping -c 1 -W 5 192.168.7.3",
      );
    },
  );

  const tuning = `cat /proc/sys/net/core/{rmem_max,wmem_max,netdev_max_backlog}; ethtool -k ${CARD}`;
  let untuned;
  await t.step("tune shows each value before and after, and a dry run changes nothing", async () => {
    await vm.run(`echo 9000000 > /proc/sys/net/core/wmem_max; ethtool -K ${CARD} rx-gro-list on`);
    untuned = await vm.run(tuning);
    assert.match(await vm.run(`wagonet tune --dry-run --interface ${CARD}`), /rmem_max +212992 +7340032/);
    assert.equal(await vm.run(`test ! -e /etc/systemd/system/wagonet-tune.service; ${tuning}`), untuned);
    const table = await vm.run(`wagonet tune --governor --interface ${CARD}`);
    assert.match(
      table,
      /rmem_max +212992 +7340032\n.*wmem_max +9000000 +9000000\n[^]*forwarding +off +on\n.*gro-list +on +off\n.*governor .*cannot change/,
    );
    // The emulated CPU has no governor, so a file stands in for one.
    await vm.run(
      `mount -t tmpfs tmpfs ${CPUFREQ}; mkdir ${CPUFREQ}/policy0; echo powersave > ${CPUFREQ}/policy0/scaling_governor`,
    );
    assert.match(
      await vm.run(`wagonet tune --governor --interface ${CARD}`),
      /governor +powersave +performance/,
    );
  });

  await t.step("undoing setup leaves Docker its forwarding", async () => {
    assert.match(await vm.run("wagonet setup --undo 2>&1"), /Forwarding stays on/);
    assert.equal(
      await vm.run(
        "get bob http://198.51.100.1:8096/; cat /etc/apparmor.d/local/wg-quick | grep /etc/wagonet || true",
      ),
      "198.51.100.3",
    );
    await vm.run(`${WAGONET} setup`);
  });

  await t.step("after a reboot, with Docker and nginx started first, all is back", async () => {
    await vm.reboot();
    await vm.run(`${HOSTS}; ${PROVIDER_UP}; ${OTHER_UP}; for host in alice bob olga; do connect $host; done`);
    await useDashboard();
    await useServices();
    await useApp();
    await useLinkAndExit();
    await vm.eventually("get bob https://tv.mynet/", "10.11.0.254");
    await vm.run("on bob ping -c 1 -W 5 pc.alice.mynet; systemctl restart nginx");
    await vm.eventually("wagonet check");
  });

  await t.step(
    "the tuning has outlasted the reboot, and so has the usage; an undo puts back what was there",
    async () => {
      assert.match(
        await vm.run(tuning),
        /^7340032\n\d+\n5000\n[^]*rx-gro-list: off[^]*rx-udp-gro-forwarding: on/,
      );
      await vm.run(`echo 9000000 > /proc/sys/net/core/wmem_max
      mount -t tmpfs tmpfs ${CPUFREQ}; mkdir ${CPUFREQ}/policy0; echo performance > ${CPUFREQ}/policy0/scaling_governor`);
      assert.match(await vm.run("wagonet tune --undo"), /governor +performance +powersave/);
      assert.equal(await vm.run(`test -z "$(find /etc/systemd -name 'wagonet-tune*')"; ${tuning}`), untuned);
      // bob has downloaded 3 MiB before the reboot, and as much after it.
      const { devices } = JSON.parse(await vm.run("wagonet usage --json --device pc.bob"));
      assert.ok(devices[0].received_bytes > 6 << 20, `${devices[0].received_bytes}`);
    },
  );

  await t.step(
    "the project's Dockerfile and compose file serve a client, with mail, files and voice",
    async () => {
      await vm.run(`systemctl stop other; cd /opt/wagonet
      printf 'WAGONET_HOST=198.51.100.1\\nWAGONET_ADMIN=dora\\nWAGONET_PORT=51999\\nWAGONET_TLD=boxed\\nWAGONET_NUMBER=13\\n' > .env
      docker compose up -d --no-build`);
      await vm.eventually("cd /opt/wagonet; docker compose logs | grep ' serving boxed'");
      await vm.run(
        "(cd /opt/wagonet; docker compose exec -T wagonet wagonet device rekey pc.dora) > dora.conf; new_host dora 7; connect dora",
      );
      await vm.eventually('get dora -m 10 https://hub.boxed/api/me | grep \'"user":"dora"\'');
      await quietly("get dora -X PUT hub.boxed/api/admin/services/mail -d enabled=true");
      await useMail("dora", "dora", "boxed");
      for (const name of ["files", "voice"]) {
        await quietly(
          `get dora -X PUT hub.boxed/api/admin/services/${name} -d enabled=true`,
        );
      }
      await vm.eventually(
        "get dora -T letter https://files.boxed/dora/letter; get dora -X DELETE https://files.boxed/dora/letter",
      );
      await vm.eventually("get dora hub.boxed/healthz");
    },
  );

  await t.step("AppArmor has denied nothing, although it does deny what its profiles forbid", async () => {
    assert.equal(await vm.run(DENIALS), "");
    await vm.attempt("wg-quick strip /root/bob.conf");
    await vm.eventually(`(${DENIALS}) | grep /root/bob.conf`);
  });
});
