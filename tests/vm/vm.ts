// A virtual machine without a network device. Commands reach it through a serial port.
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { join } from "node:path";
import { withDeadline } from "../../lib/core/system/waiting.ts";
import { spawn, until } from "../support/basics.ts";

const MINUTE = 60_000;

export async function startVm(folder) {
  const [socket, log] = [join(folder, "agent.sock"), join(folder, "console.log")];
  const qemu = spawn([
    ...[
      "qemu-system-x86_64",
      "-accel",
      "tcg",
      "-cpu",
      "Westmere",
      "-smp",
      "1",
      "-m",
      "3072",
      "-nic",
      "none",
      "-display",
      "none",
    ],
    // The guest's clock counts instructions, so that slow emulation causes no time-outs in it.
    ...["-icount", "shift=0,sleep=on", "-kernel", join(folder, "vmlinuz"), "-initrd", join(folder, "initrd")],
    ...["-append", "root=/dev/vda rw console=ttyS0 mitigations=off quiet", "-device", "virtio-rng-pci"],
    // A network card for `tune`. Its hub has no other port, so nothing leaves the VM.
    ...["-netdev", "hubport,id=card,hubid=0", "-device", "virtio-net-pci,netdev=card,romfile="],
    ...["-drive", `file=${join(folder, "disk")},format=raw,if=virtio,snapshot=on`],
    ...["-serial", `file:${log}`, "-serial", `unix:${socket},server=on,wait=on`],
  ]);
  const port = await until(
    "QEMU listens",
    () => Deno.connect({ transport: "unix", path: socket }).catch(() => assert.fail(qemu.stderr)),
  );
  const reader = port.readable.pipeThrough(new TextDecoderStream()).getReader();
  let heard = "";

  async function nextLine(what) {
    const late = () =>
      new Error(`The VM did not finish: ${what}\n${Deno.readTextFileSync(log).slice(-2000)}`);
    while (!heard.includes("\n")) {
      heard += (await withDeadline(reader.read(), 15 * MINUTE, late)).value ?? assert.fail(qemu.stderr);
    }
    const line = heard.slice(0, heard.indexOf("\n"));
    heard = heard.slice(line.length + 1);
    return line;
  }

  const booted = async () => {
    while (!(await nextLine("booting")).endsWith("ready"));
  };

  async function attempt(script) {
    const line = Buffer.from(`${Buffer.from(script).toString("base64")}\n`);
    for (let done = 0; done < line.length;) done += await port.write(line.subarray(done));
    const [code, ...outputs] = (await nextLine(script)).split(" ");
    const [stdout, stderr] = outputs.map((text) => Buffer.from(text, "base64").toString());
    return { code: Number(code), stdout, stderr };
  }

  async function run(script) {
    const { code, stdout, stderr } = await attempt(script);
    assert.equal(code, 0, `${script} failed:\n${stderr}${stdout}`);
    return stdout.trim();
  }

  await booted();
  return {
    attempt,
    run,
    /** Runs a script until it succeeds, and, if an answer is given, prints that. */
    eventually: (script, answer) =>
      until(script, async () => {
        const said = await run(script);
        if (answer !== undefined) assert.equal(said, answer);
      }, 5 * MINUTE),
    async reboot() {
      await run("systemd-run --on-active=1 --timer-property=AccuracySec=1ms systemctl reboot");
      await booted();
    },
    [Symbol.asyncDispose]: () => qemu.kill("SIGKILL").then(() => reader.cancel().catch(() => {})),
  };
}
