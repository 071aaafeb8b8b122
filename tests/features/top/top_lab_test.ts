// `top` in a real terminal: tmux types the keys, and reads the screen.
import assert from "node:assert/strict";
import { Lab } from "../../lab/lab.ts";
import { until } from "../../support/basics.ts";

/** Draws the QR code on a screen into a picture, with two rows of modules for each line. */
function pictureOf(screen) {
  const lines = screen.split("\n").filter((line) => /[█▀▄]/.test(line));
  const rows = lines.flatMap((line) =>
    ["█▀", "█▄"].map((light) =>
      [...line].map((cell) => light.includes(cell) ? "0 " : "1 ").map((dot) => dot.repeat(4)).join("")
    )
  );
  return `P1\n${lines[0].length * 4} ${rows.length * 4}\n${rows.map((row) => `${row}\n`.repeat(4)).join("")}`;
}

Deno.test("top", async (t) => {
  await using lab = await Lab.open();
  const { server, alice } = await lab.community();
  const { host } = server;
  const bob = await lab.device("bob", await server.wagonet("user", "add", "bob"));
  await server.wagonet("device", "add", ...Array.from({ length: 30 }, (_, at) => `idle${at + 10}.bob`));
  bob.start("exec ping -q -i 0.02 -s 1200 10.11.0.1");
  const tmux = (...args) =>
    host.run(["tmux", "-u", "-S", "tmux.sock", "-f", "/dev/null", ...args], { env: { LC_ALL: "C.UTF-8" } });
  const press = (...keys) => tmux("send-keys", ...keys);
  const shows = (pattern) =>
    until(`the screen shows ${pattern}`, async () => {
      const screen = await tmux("capture-pane", "-p");
      assert.match(screen, pattern);
      return screen;
    });
  host.write(
    "top.sh",
    `echo $$ > top.pid; exec ${[...server.program, "top", "--dir", server.dir].join(" ")}`,
  );
  await tmux("new-session", "-d", "-x", "110", "-y", "24", "PS1='$ ' exec bash --norc");
  const start = () =>
    press(
      "clear; echo earlier; stty -g > before; sh top.sh; stty -g | cmp - before && echo restored $((6 * 7))",
      "Enter",
    );
  const isRestored = async () => {
    await shows(/^earlier\nrestored 42\n/);
    assert.equal(
      await tmux("display-message", "-p", "#{alternate_on} #{cursor_flag} #{wrap_flag}"),
      "0 1 1\n",
    );
  };

  await t.step("it shows rates and health, and sorts, searches and scrolls", async () => {
    await start();
    await shows(
      /2 of 32 devices online.*\nHealth: all is well\nDEVICE.*\npc\.bob\.mynet +10\.11\.2\.1 +online .* \d+ kB\/s +\d+ kB\/s/,
    );
    await press("s", "s", "s");
    await shows(/DEVICE.*\nidle10\.bob[^]*32 listed, by name/);
    await press("r");
    await shows(/DEVICE.*\npc\.bob.*\npc\.alice/);
    await press("End");
    await shows(/idle10\.bob.*\n32 listed/);
    await press("/", "bob online", "Enter");
    await shows(/DEVICE.*\npc\.bob.*\n\n[^]*1 listed/);
  });

  await t.step("it follows a resize", async () => {
    await tmux("resize-window", "-x", "50", "-y", "10");
    const screen = await shows(/^DEVICE +STATE +SENDS +RECEIVES$[^]*^q quit/m);
    assert.equal(screen.trimEnd().split("\n").length, 10);
    await tmux("resize-window", "-x", "110", "-y", "24");
    await shows(/ADDRESS.*RECEIVED/);
  });

  await t.step("it disables a device, after asking", async () => {
    await press("d");
    await shows(/Disable pc\.bob\.mynet\? \(y\/n\)/);
    await press("n");
    await shows(/q quit/);
    assert.equal((await server.peers()).length, 32);
    await press("d", "y");
    await shows(/Changed device pc\.bob\.mynet: disabled/);
    assert.equal(await bob.pings("10.11.0.1"), false);
  });

  await t.step("it adds a device, and shows a QR code that connects", async () => {
    await press("a", "phone.nobody", "Enter");
    await shows(/error: There is no member/);
    await press(...Array(6).fill("BSpace"), "alice", "Enter");
    await shows(/This needs a window of \d+ by \d+/);
    await tmux("resize-window", "-x", "110", "-y", "50");
    host.write("code.pbm", pictureOf(await shows(/█{40}/)));
    const phone = await lab.device("phone", await host.run("zbarimg --quiet --raw --nodbus code.pbm"));
    await phone.reaches("10.11.0.1");
    await press("t");
    await shows(/PrivateKey = /);
    await press("q");
    await shows(/q quit/);
  });

  await t.step("it gives the terminal back after q, Ctrl-C and a signal", async () => {
    const kill = () => Deno.kill(Number(Deno.readTextFileSync(host.path("top.pid"))), "SIGTERM");
    for (const [at, end] of [() => press("q"), () => press("C-c"), kill].entries()) {
      if (at > 0) await start();
      await shows(/q quit/);
      await end();
      await isRestored();
    }
    assert.doesNotMatch(await tmux("capture-pane", "-p", "-S", "-"), /PrivateKey|█/);
  });

  await t.step("piped, it prints once, without escapes", async () => {
    alice.start("exec ping -q -i 0.02 -s 1200 10.11.0.1");
    await server.process.kill("SIGKILL");
    const printed = await server.wagonet("top", "pc.");
    assert.match(
      printed,
      /^mynet: .*\nProblems \(1\): The dashboard does not answer.*\n\nDEVICE.*\npc\.alice.* kB\/s.*\npc\.bob.*disabled.*\n$/,
    );
    assert.doesNotMatch(printed, /[^\P{Cc}\n]/u);
  });
});
