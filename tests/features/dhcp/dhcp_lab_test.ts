// A LAN behind the server, with busybox's DHCP client.
import assert from "node:assert/strict";
import { HUB, inspect, noted, openBrowser } from "../../lab/browser.ts";
import { standInInternet } from "../../lab/internet.ts";
import { FAR, Lab } from "../../lab/lab.ts";
import { setTable, until } from "../../support/basics.ts";

const TAKE_LEASE = `#!/bin/sh
[ "$1" = bound ] || exit 0
ip address flush dev lan; ip address add $ip/$mask dev lan
set -- $staticroutes; while [ $# -gt 0 ]; do ip route replace $1 via $2; shift 2; done
echo "nameserver $dns" > /run/resolv.conf
echo "$ip $router $dns $domain"
`;

Deno.test("the dhcp service", async (t) => {
  await using lab = await Lab.open();
  const { server, alice } = await lab.community();
  const { host } = server;
  await standInInternet(lab, host);
  await host.run("ip link add name lan up type bridge; ip address add 192.168.7.2/24 dev lan");
  async function plugIn(name, number) {
    const one = await lab.host(name);
    await host.run(
      `ip link add ${name} type veth peer name lan address 02:00:00:00:00:0${number} netns ${one.holder.pid}
      ip link set ${name} master lan up`,
    );
    await one.run("ip link delete eth0; ip link set lan up");
    one.write("script", TAKE_LEASE, 0o755);
    return one;
  }
  const [router, laptop, printer] = [
    await plugIn("router", 1),
    await plugIn("laptop", 2),
    await plugIn("printer", 3),
  ];
  // The name is given in hex, since busybox itself would cut it at a space.
  const lease = async (one, name) =>
    (await one.run(
      `busybox udhcpc -i lan -n -q -f -t 20 -T 1 -O staticroutes -s ./script -x 0x0c:${
        Buffer.from(name).toString("hex")
      }`,
    )).trim().split(" ");
  await router.run("ip address add 192.168.7.1/24 dev lan");
  const enable = () => server.attempt(["service", "enable", "dhcp"]);

  await t.step("it is refused without settings, and beside another DHCP server", async () => {
    assert.match((await enable()).stderr, /First name the LAN/);
    setTable(server.dir, "dhcp", {
      interface: "lan",
      range: "192.168.7.100-192.168.7.109",
      router: "192.168.7.1",
    });
    const rival = router.start(
      "exec dnsmasq -d -C /dev/null -p 0 -i lan -F 192.168.7.50,192.168.7.60 -l leases --no-ping",
    );
    await until("the router serves", () => rival.stderr.includes("IP range"));
    const { code, stderr } = await enable();
    assert.deepEqual([code, host.processes("dnsmasq")], [1, []]);
    assert.match(stderr, /Another DHCP server answers on lan, at 192\.168\.7\.1/);
    await rival.kill();
    assert.equal((await enable()).code, 0);
  });

  await t.step("hosts get leases, reservations, names and the filtering resolver", async () => {
    await server.wagonet("lan", "add", "printer", "--mac", "02-00-00-00-00-03", "--address", "192.168.7.20");
    await server.wagonet("filter", "set", "ads.example", "block");
    await until("it runs", () => host.processes("dnsmasq").length > 0);
    const [[address, ...rest], [reserved]] = await Promise.all([
      lease(laptop, "Laptop"),
      lease(printer, "wpad"),
    ]);
    assert.match(address, /^192\.168\.7\.10\d$/);
    assert.deepEqual([rest, reserved], [["192.168.7.1", "192.168.7.2", "home.arpa"], "192.168.7.20"]);
    const answers = await Promise.all(
      [["printer.home.arpa"], ["-x", "192.168.7.20"], ["www.example"], ["ads.example"], ["wpad.home.arpa"], [
        "pc.alice.mynet",
      ]]
        .map((question) => laptop.dig(...question)),
    );
    assert.deepEqual(answers, [["192.168.7.20"], ["printer.home.arpa."], [FAR[0]], [], [], []]);
    assert.deepEqual(await alice.dig("laptop.home.arpa"), [address]);
    assert.partialDeepStrictEqual(JSON.parse(await server.wagonet("lan", "list", "--json")).hosts, [
      { domain: "printer.home.arpa", reserved: true },
      { domain: "laptop.home.arpa", address, reserved: false },
    ]);
    assert.deepEqual((await alice.curl(`${HUB}/api/services`)).json.services, []);
    await server.healthy();
  });

  await t.step(
    "in the LAN alone, the endpoint's name leads to the server, so a device there connects",
    async () => {
      await server.wagonet("endpoint", "set", "www.example:51820");
      assert.deepEqual([await laptop.dig("www.example"), await laptop.dig("www.example", "AAAA")], [[
        "192.168.7.2",
      ], []]);
      const outside = await alice.dig("www.example");
      assert.deepEqual([outside, await alice.dig("-6", "www.example", "@hub.mynet")], [[FAR[0]], [FAR[0]]]);
      await laptop.join(await server.wagonet("device", "add", "sofa.alice"));
      await laptop.reaches("10.11.0.1");
      await laptop.leave();
      await laptop.run("echo nameserver 192.168.7.2 > /run/resolv.conf");
      await server.wagonet("device", "remove", "sofa.alice");
      await server.wagonet("endpoint", "set", host.address);
      assert.deepEqual(await laptop.dig("www.example"), outside);
    },
  );

  await t.step("a name with spaces or accents is tidied, and takes nobody else's", async () => {
    const [address] = await lease(laptop, "laptop");
    const isCalled = (name) =>
      until(
        `it is ${name}`,
        async () =>
          assert.deepEqual(await alice.dig(`${name}.home.arpa`, "-x", address), [
            address,
            `${name}.home.arpa.`,
          ]),
      );
    for (
      const [sent, name] of [["Hall Light #2", "hall-light-2"], ["Zoë’s $(id) iPad", "zoes-id-ipad"], [
        "Даша",
        "dasha",
      ], ["laptop", "laptop"]]
    ) {
      assert.equal((await lease(laptop, sent))[0], address);
      await isCalled(name);
    }
    await lease(laptop, "Prínter");
    await server.wagonet("sync");
    assert.deepEqual(await alice.dig("printer.home.arpa"), ["192.168.7.20"]);
    await lease(laptop, "laptop");
    await isCalled("laptop");
  });

  await t.step("a reservation is typed as a label shows it, and removed by whatever added it", async () => {
    for (const typed of ["Cam_6FAC", "cam-6fac.home.arpa", "2:1a:2b:3c:4d:5", "192.168.007.030"]) {
      await server.wagonet(
        "lan",
        "add",
        "Cam_6FAC",
        "--mac",
        "2:1A:2B:3C:4D:5",
        "--address",
        "192.168.007.030",
      );
      assert.match(await server.wagonet("lan", "list"), /cam-6fac.*192\.168\.7\.30 +02:1a:2b:3c:4d:05/);
      await server.wagonet("lan", "remove", typed);
      assert.doesNotMatch(await server.wagonet("lan", "list"), /cam/);
    }
  });

  await t.step(
    "a host reaches nothing in the community until a rule says so, and is never a member",
    async () => {
      await alice.listen(8080, 8081);
      await printer.run("ip route add 10.11.0.0/16 via 192.168.7.2");
      const seen = (from, place, ...args) => from.curl(`http://${place}`, "-m", "2", ...args);
      const statuses = (from) =>
        Promise.all(
          ["10.11.1.1:8080", "10.11.1.1:8081", "10.11.0.1/api/me"].map(async (place) =>
            (await seen(from, place)).status
          ),
        );
      assert.deepEqual(await statuses(printer), [0, 0, 0]);
      await using browser = await openBrowser(alice);
      const page = await browser.open();
      await page.goto(`${HUB}/admin/services`);
      await page.getByLabel("Rules", { exact: true }).fill("pc.alice:8080/tcp hub:80/tcp");
      await page.getByRole("button", { name: "Save the LAN's rules" }).click();
      await noted(page, "pc.alice");
      await inspect(page, "dhcp");
      await until("the new lease has the route", async () => {
        await lease(laptop, "laptop");
        assert.deepEqual(await statuses(laptop), [200, 0, 403]);
      });
      assert.equal((await seen(laptop, "pc.alice.mynet:8080", "-4")).body, "10.11.0.1");
      await printer.run("ip address add 10.11.1.1/32 dev lan");
      assert.equal((await seen(printer, "10.11.0.1/api/me", "--interface", "10.11.1.1")).status, 0);
      await server.wagonet("device", "set", "pc.alice", "--audience", "me");
      assert.equal((await seen(laptop, "10.11.1.1:8080")).status, 0);
    },
  );

  await t.step("leases outlast a killed dnsmasq, and all ends with the service", async () => {
    const [[pid], before] = [host.processes("dnsmasq"), await alice.dig("laptop.home.arpa")];
    Deno.kill(pid, "SIGKILL");
    await until(
      "another runs",
      async () =>
        assert.deepEqual([host.processes("dnsmasq").includes(pid), await alice.dig("laptop.home.arpa")], [
          false,
          before,
        ]),
    );
    await server.wagonet("service", "disable", "dhcp");
    await until(
      "it is gone",
      async () =>
        assert.deepEqual([
          host.processes("dnsmasq"),
          (await laptop.attempt("dig +tries=1 +time=1 a.example")).code,
        ], [[], 9]),
    );
    assert.equal((await laptop.curl("http://10.11.0.1/api/me", "-m", "1")).status, 0);
  });
});
