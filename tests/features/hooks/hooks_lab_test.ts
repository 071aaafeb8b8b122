// wg-quick's hooks and event hooks.
import assert from "node:assert/strict";
import { Lab } from "../../lab/lab.ts";
import { edit, until } from "../../support/basics.ts";

Deno.test("hooks run under stock wg-quick, and event hooks are told what happens", async () => {
  await using lab = await Lab.open();
  const { server, alice } = await lab.community();
  const { host } = server;
  const post = (hooks) => alice.curl("hub.mynet/api/admin/hooks", "--json", JSON.stringify(hooks));
  const postUp =
    `# a comment\nfor word in {{interface}} {{port}} {{device}} {{ipv4Cidr}}; do\n  echo "$word é'" >> ran\ndone`;
  assert.equal((await post({ postUp })).status, 403);
  edit(
    server.path("wagonet.toml"),
    (text) => text.replace("# hooks_from_web = false", "hooks_from_web = true"),
  );
  assert.match((await post({ postUp: "echo {{prot}}" })).json.detail, /unknown variable/);
  assert.match((await post({ postUp: "touch ran; if true; then" })).json.detail, /bash cannot read postUp/);
  assert.equal((await post({ postUp, preDown: "echo down >> ran" })).json.postUp, postUp);

  await server.wagonet("device", "add", "nas.alice");
  await server.wagonet("hooks", "set", "nas.alice", "--post-up", "echo {{interface}} > ran\n[Peer]() { :; }");
  const { body } = await alice.curl("hub.mynet/api/devices/nas.alice/key", "-X", "POST");
  assert.match(body, /^# .*has hooks, which run as root/);
  const nas = await lab.device("nas", body);
  assert.equal(Deno.readTextFileSync(nas.path("ran")), "mynet\n");

  const receiver = host.start([
    Deno.execPath(),
    "eval",
    'Deno.serve({ hostname: "127.0.0.1", port: 9000 }, async (r) => (console.log(await r.text()), new Response()))',
  ]);
  await until("it listens", () => (receiver.stdout + receiver.stderr).includes("Listening"));
  const all = JSON.stringify([
    "member.added",
    "member.removed",
    "device.added",
    "device.removed",
    "device.expired",
    "device.connected",
    "device.gone",
  ]);
  await nas.leave();
  edit(server.path("wagonet.toml"), (text) =>
    `${text}
    [[events]]\non = ${all}\ncommand = ["sh", "-c", "echo $WAGONET_EVENT $WAGONET_USER $WAGONET_IPV4 >> told"]
    [[events]]\non = ["member.added"]\nwebhook = "http://127.0.0.1:9000/"
    [[events]]\non = ["member.added"]\nwebhook = "http://127.0.0.1:9/secret-token"\ncommand = ["tail", "-f", "/dev/null"]\ntimeout = 1\n`);
  const told = (line) => until(line, () => Deno.readTextFileSync(host.path("told")).includes(`${line}\n`));
  const added = await alice.curl("hub.mynet/api/admin/users", "-d", "name=bob&device=pc");
  await told("device.added bob 10.11.2.1");
  assert.equal(JSON.parse(/\{.*/.exec(receiver.stdout)[0]).user, "bob");
  assert.match(server.process.stderr, /a hook for member\.added failed: tail did not finish/);
  await alice.curl("hub.mynet/metrics");
  await until("a presence sample was taken", async () => (await server.health()).json.uptime_seconds > 6);
  await (await lab.device("bob", added.body)).reaches("10.11.0.1");
  await told("device.connected bob 10.11.2.1");
  await server.wagonet("device", "set", "pc.bob", "--expires", "1s");
  await Promise.all([told("device.expired bob 10.11.2.1"), told("device.gone bob 10.11.2.1")]);
  await server.wagonet("user", "remove", "bob");
  await Promise.all([
    told("member.added bob"),
    told("device.removed bob 10.11.2.1"),
    told("member.removed bob"),
  ]);

  await server.process.kill();
  await host.run("wg-quick up etc/wg0.conf; wg-quick down etc/wg0.conf");
  assert.equal(Deno.readTextFileSync(host.path("ran")), "wg0 é'\n51820 é'\neth0 é'\n10.11.0.0/16 é'\ndown\n");
});
