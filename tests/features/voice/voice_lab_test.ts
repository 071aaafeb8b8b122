// Calls, through the real Kamailio, between baresip clients.
import assert from "node:assert/strict";
import { addressesIn, Lab } from "../../lab/lab.ts";
import { servedCommunity } from "../../lab/services.ts";
import { until } from "../../support/basics.ts";

const RATE = 8000;

function toneFile(pitch) {
  const samples = Int16Array.from(
    { length: 60 * RATE },
    (_, at) => 12_000 * Math.sin(2 * Math.PI * pitch * at / RATE),
  );
  const head = Buffer.from("RIFF....WAVEfmt ....................data....");
  for (
    const [at, value] of [[4, 36 + samples.byteLength], [16, 16], [20, 0x10001], [24, RATE], [28, 2 * RATE], [
      32,
      0x100002,
    ], [40, samples.byteLength]]
  ) {
    head.writeUInt32LE(value, at);
  }
  return Buffer.concat([head, Buffer.from(samples.buffer)]);
}

/** The pitch of what a phone has heard, from how often the wave crosses zero in its last half second. */
function heardPitch({ folder }) {
  const { name } = [...Deno.readDirSync(folder)].find(({ name }) => name.endsWith("-dec.wav"));
  const samples = new Int16Array(Deno.readFileSync(`${folder}/${name}`).slice(44).slice(-RATE).buffer);
  assert.equal(samples.length, RATE / 2);
  return samples.filter((sample, at) => at > 0 && (sample < 0) !== (samples[at - 1] < 0)).length;
}

/** A softphone that knows only its address. It finds the server in DNS, and plays a tone into every call. */
async function phone(host, user, { pitch = 440, answers = false, transport = "udp", dial } = {}) {
  const folder = Deno.makeTempDirSync({ dir: host.folder });
  const address = addressesIn(Deno.readTextFileSync(host.path("mynet.conf")))[0];
  Deno.writeFileSync(`${folder}/tone.wav`, toneFile(pitch));
  const modules = ["g711", "aufile", "sndfile", "account", "menu"].map((name) =>
    `${/account|menu/.test(name) ? "module_app" : "module"} ${name}.so`
  );
  Deno.writeTextFileSync(
    `${folder}/config`,
    [
      "module_path /usr/lib/baresip/modules",
      ...modules,
      `net_interface ${address}`,
      "dns_server 10.11.0.1:53",
      `audio_source aufile,${folder}/tone.wav`,
      `audio_player aufile,${folder}/played.wav`,
      "audio_alert aufile,/dev/null",
      `snd_path ${folder}`,
      "",
    ].join("\n"),
  );
  Deno.writeTextFileSync(
    `${folder}/accounts`,
    `"The Bank" <sip:${user}@mynet;transport=${transport}>;answermode=${answers ? "auto" : "manual"}\n`,
  );
  const process = host.start([
    "stdbuf",
    "-o0",
    "baresip",
    "-4",
    "-f",
    folder,
    ...dial ? ["-e", `/dial ${dial}`] : [],
  ]);
  const says = (pattern) =>
    until(`${user}'s phone says ${pattern}`, () => assert.match(process.stdout + process.stderr, pattern));
  await says(/200 OK|403/);
  return Object.assign(process, { folder, says });
}

/** One request by hand, over UDP. Gives the final answer's first line. */
async function ask(host, method, uri, from, { to = uri, more = [] } = {}) {
  const id = crypto.randomUUID();
  const lines = [
    `${method} ${uri} SIP/2.0`,
    `Via: SIP/2.0/UDP 192.0.2.1;branch=z9hG4bK${id}`,
    `From: <${from}>;tag=1`,
    `To: ${to.includes("<") ? to : `<${to}>`}`,
    `Call-ID: ${id}`,
    `CSeq: 1 ${method}`,
    "Contact: <sip:x@10.11.1.1:5060>",
    "Max-Forwards: 9",
    ...more,
    "Content-Length: 0",
    "",
    "",
  ];
  await using socat = host.start(["socat", "-t", "30", "-", "UDP:10.11.0.254:5060"], {
    input: lines.join("\r\n"),
  });
  return await until(`${method} is answered`, () => /^SIP\/2.0 ([2-6].*)\r/m.exec(socat.stdout)[1]);
}

Deno.test("voice", async (t) => {
  await using lab = await Lab.open();
  const { server, alice, bob } = await servedCommunity(lab, "voice");
  const laptop = await lab.device("laptop", await server.wagonet("device", "add", "laptop.bob"));
  const call = (name) => ask(alice, "INVITE", `sip:${name}@mynet`, "sip:alice@mynet");

  await t.step("a call rings all of a member's devices, and a tone goes both ways", async () => {
    assert.match(await call("bob"), /^480/);
    await using ringing = await phone(laptop, "bob");
    await using answering = await phone(bob, "bob", { pitch: 880, answers: true, transport: "tcp" });
    await using caller = await phone(alice, "alice", { dial: "sip:bob@mynet" });
    await ringing.says(/Incoming call from: alice sip:alice@mynet/);
    for (const [listener, pitch] of [[answering, 440], [caller, 880]]) {
      await until(
        `${pitch} Hz arrive`,
        () => assert.ok(Math.abs(heardPitch(listener) - pitch) < pitch / 20, `${heardPitch(listener)}`),
      );
    }
    await ringing.says(/session closed/);
    await answering.kill();
    await caller.says(/session closed/);
    await ringing.kill();
  });

  await t.step("nobody registers or calls as someone else, and calls stay in the community", async () => {
    const [hers, his] = ["sip:alice@mynet", "sip:bob@mynet"];
    const refusals = [
      ["REGISTER", "sip:mynet", hers, { to: hers }, /^403 This device belongs to bob/],
      ["REGISTER", "sip:mynet", his, { to: hers }, /^403/],
      ["INVITE", hers, hers, {}, /^403/],
      ["MESSAGE", hers, "sip:bob@example.org", {}, /^403/],
      ["INVITE", "sip:alice@example.org", his, {}, /^403 Calls stay within mynet/],
      ["INVITE", "sip:alice@10.11.1.1", his, {}, /^403/],
      ["INVITE", "sip:nobody@mynet", his, {}, /^404/],
      ["INVITE", "sip:x'$(id)'@mynet", his, {}, /^404/],
      ["INVITE", "sip:alice@10.11.1.1", hers, {
        to: `<${hers}>;tag=2`,
        more: ["Route: <sip:10.11.0.254;lr>"],
      }, /^481/],
    ];
    for (const [method, uri, from, options, expected] of refusals) {
      assert.match(await ask(bob, method, uri, from, options), expected, `${method} ${uri} from ${from}`);
    }
    const tv = await lab.device("tv", await server.wagonet("device", "add", "tv.bob", "--limited"));
    await tv.reaches("10.11.0.1");
    assert.match((await tv.attempt("socat /dev/null TCP:10.11.0.254:5060")).stderr, /Connection refused/);
  });

  await t.step(
    "the access rules decide who rings, and a namesake's calls never reach the earlier member",
    async () => {
      await using desk = await phone(bob, "bob");
      await using other = await phone(laptop, "bob");
      const text = (name) => ask(alice, "MESSAGE", `sip:${name}@mynet`, "sip:alice@mynet");
      await server.wagonet("rules", "add", "alice", "!bob", "community");
      assert.match(await text("bob"), /^403 You may not reach/);
      await server.wagonet("rules", "set", "alice", "!laptop.bob", "community");
      await server.wagonet("user", "rename", "bob", "robert");
      await server.wagonet("user", "add", "bob");
      assert.match(await call("bob"), /^480/);
      await using _ = await phone(alice, "alice", { dial: "sip:robert@mynet" });
      await desk.says(/Incoming call/);
      assert.doesNotMatch(other.stdout, /Incoming call/);
    },
  );
});
