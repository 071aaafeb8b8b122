// Adopting a wagon network.
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { FileStore } from "../../../lib/core/store/file_store.ts";
import { FEATURES } from "../../../main.ts";
import { Lab, Server } from "../../lab/lab.ts";
import { buildWagon } from "./wagon.ts";

/** Answers pings a third of a second late, as a phone far away does. So some are always under way. */
const FAR_AWAY = `
import queue, socket, threading, time
listener, waiting = socket.socket(socket.AF_INET, socket.SOCK_RAW, socket.IPPROTO_ICMP), queue.Queue()
listener.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 1 << 22)
def answer():
    for due, reply, sender in iter(waiting.get, None):
        time.sleep(max(0, due - time.monotonic()))
        listener.sendto(reply, sender)
threading.Thread(target=answer).start()
while True:
    packet, sender = listener.recvfrom(2000)
    if packet[20] != 8: continue
    carried, checksum = divmod(int.from_bytes(packet[22:24], "big") + 0x800, 0x10000)
    reply = bytes(2) + (checksum + carried).to_bytes(2, "big") + packet[24:]
    waiting.put((time.monotonic() + 0.33, reply, sender))`;

Deno.test("a wagon network is adopted while a client's ping runs", async () => {
  await using lab = await Lab.open();
  const host = await lab.host("server");
  const add = await buildWagon(host);
  const alice = await lab.device("alice", await add("pc.alice.old", 1, 1));
  await add("phone.alice.old", 1, 2);
  await add("lost.alice.old", 1, 3);
  await host.run(
    "wg-quick save ./oldnet.conf; wg set oldnet peer $(wg show oldnet allowed-ips | grep 10.99.1.3/ | cut -f1) remove",
  );
  // These two are on the interface alone, and all names are in the journal alone.
  const bob = await lab.device("bob", await add("pc.bob.old", 2, 1));
  const nameless = await lab.device("nameless", await add("", 3, 1));
  await bob.reaches("10.99.0.1");
  await bob.run("echo 1 > /proc/sys/net/ipv4/icmp_echo_ignore_all");
  bob.start(["python3", "-c", FAR_AWAY]);
  const pings = [];
  while (pings.length < 6) pings.push(await alice.keepPinging("10.99.2.1"));

  const server = new Server(host);
  const flags = [
    "adopt",
    "--conf",
    "oldnet.conf",
    "--tld",
    "old",
    "--endpoint",
    host.address,
    "--admin",
    "alice",
    "--certs",
    "ssl",
  ];
  const adopt = (word, ...more) =>
    server.attempt([...flags, "--passphrase-file", host.write("word", word), ...more]);
  const before = Deno.readTextFileSync(host.path("oldnet.conf"));
  assert.match((await adopt("wrong")).stderr, /Is the passphrase right/);
  const byTransfer = await adopt("sesame", "--dry-run");
  assert.deepEqual([existsSync(server.dir), Deno.readTextFileSync(host.path("oldnet.conf"))], [
    false,
    before,
  ]);
  const { code, stdout, stderr } = await adopt("sesame", "--zones", ".", "--key", "update.key");
  assert.deepEqual([code, stdout], [0, byTransfer.stdout], stderr);
  for (
    const words of [
      /SaveConfig is turned off/,
      /not placed: The peer at 10\.99\.3\.1.*no name/,
      /not placed: The name lost\.alice\.old/,
    ]
  ) assert.match(stderr, words);
  assert.equal(Deno.readTextFileSync(server.path("before-adopt/oldnet.conf")), before);

  await server.up({ command: "serve" });
  assert.deepEqual((await alice.curl("hub.old/api/devices")).json.devices.map((d) => d.domain), [
    "pc.alice.old",
    "phone.alice.old",
  ]);
  assert.equal(
    (await bob.curl("https://hub.old/api/me", "--cacert", host.path("ssl/_ca.crt"))).json.user,
    "bob",
  );
  assert.equal((await nameless.curl("10.99.0.1/api/me")).status, 403);
  assert.equal(
    (await alice.curl("hub.old/api/devices/pc.alice/server.crt")).body,
    Deno.readTextFileSync(host.path("ssl/c1-1.pem")),
  );
  await alice.run(
    `curl -fsS -d name=tv hub.old/api/devices; curl -fsS hub.old/api/devices/tv.alice/server.crt | openssl verify -CAfile ${
      host.path("ssl/_ca.crt")
    }`,
  );
  assert.match((await alice.curl("hub.old/trust", "-H", "Accept: text/html")).body, /no limits/);
  await alice.curl("hub.old/api/devices/phone.alice", "-X", "DELETE");
  assert.deepEqual([await alice.dig("phone.alice.old"), await alice.dig("lost.alice.old")], [[], [
    "10.99.1.3",
  ]]);
  assert.deepEqual(await alice.dig("tv.alice.old"), ["10.99.1.4"]);
  assert.match(
    (await host.attempt(
      "openssl verify -CAfile ssl/_ca.crt -crl_check -CRLfile etc/certs/ca.crl ssl/c1-2.pem",
    )).stderr,
    /revoked/,
  );
  assert.deepEqual(await Promise.all(pings.map((stop) => stop())), [0, 0, 0, 0, 0, 0]);
  assert.doesNotMatch(await host.run("nft list tables"), /adopting/);

  await host.run("wg-quick down ./oldnet.conf");
  assert.equal(new FileStore(server.dir, FEATURES).read().community.devices.length, 3);
});
