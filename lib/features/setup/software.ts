// Debian's packages, and wagonet itself.
import { join } from "node:path";
import { messageOf, unavailable } from "../../core/model/refusal.ts";
import { copyFolder } from "../../core/system/bundle.ts";
import { linkTarget, readTextIfThere, statIfThere } from "../../core/system/files.ts";
import { VERSION } from "../../core/version.ts";
import type { Machine } from "./machine.ts";
import { PREVIOUS_APP } from "./previous.ts";
import { APP, COMMAND, launcher } from "./units.ts";

export function requireSystemdOnDebian(): void {
  if (!/^ID(_LIKE)?=.*\b(debian|ubuntu)\b/m.test(readTextIfThere("/etc/os-release") ?? "")) {
    throw unavailable("setup knows Debian and Ubuntu only. Elsewhere, use `wagonet init` and `wagonet up`.");
  }
  if (!statIfThere("/run/systemd/system")) {
    throw unavailable("systemd is not running here. Without it, use `wagonet init` and `wagonet up`.");
  }
  if (Deno.uid() !== 0) throw unavailable("setup changes this machine: run it with sudo.");
}

/** `packages` maps each to the units that it would start, listening everywhere with its own config. They are held back. */
export async function installPackages(
  machine: Machine,
  packages: Readonly<Record<string, readonly string[]>>,
  mayRemove = false,
): Promise<void> {
  const missing = [];
  for (const name of Object.keys(packages)) {
    if (await machine.ask("dpkg-query", "-W", "-f=${db:Status-Status}", name) !== "installed") {
      missing.push(name);
    }
  }
  if (missing.length === 0) return;
  // dpkg's lock is held until that script has ended.
  if (Deno.env.has("DPKG_MAINTSCRIPT_PACKAGE")) {
    throw unavailable(
      `This version needs more packages, which cannot be installed just now: ${missing.join(", ")}.`,
    );
  }
  // One broken source fails the update, while the packages may well be at hand.
  await machine.run("apt-get", "update").catch((error) =>
    machine.say(`going on, although ${messageOf(error)}`)
  );
  const units = missing.flatMap((name) => packages[name]!);
  if (units.length > 0) await machine.run("systemctl", "mask", "--runtime", ...units);
  try {
    await machine.run(
      "apt-get",
      "install",
      "-y",
      "--no-install-recommends",
      ...mayRemove ? [] : ["--no-remove"],
      "-o",
      "DPkg::Lock::Timeout=300",
      ...missing,
    );
  } finally {
    if (units.length > 0) await machine.run("systemctl", "unmask", "--runtime", ...units);
  }
  if (units.length > 0) await machine.run("systemctl", "disable", ...units);
  await maskUnused(machine, units.filter((unit) => unit !== "named"));
}

/** An upgrade of its package would enable a disabled unit again, and start it on every address. */
export async function maskUnused(machine: Machine, units: readonly string[]): Promise<void> {
  for (const unit of units) {
    const state = await machine.ask("systemctl", "show", "-p", "UnitFileState", "-p", "ActiveState", unit);
    if (state?.includes("=disabled") && state.includes("=inactive")) {
      await machine.run("systemctl", "mask", unit);
    }
  }
}

export async function kernelHasWireGuard(machine: Machine): Promise<boolean> {
  return statIfThere("/sys/module/wireguard") !== undefined ||
    await machine.ask("modprobe", "--dry-run", "wireguard") !== undefined;
}

/** The service gets a copy of its own, Deno included: a checkout or npx's cache may move, and is not root's alone. */
export async function installApp(machine: Machine, bundle: () => Promise<string>): Promise<void> {
  if (Deno.execPath() !== join(APP, "deno")) {
    await machine.step(`install wagonet ${VERSION} and Deno into ${APP}`, async () => {
      const [draft, old] = [`${APP}.new`, `${APP}.old`];
      for (const path of [draft, old]) if (statIfThere(path)) Deno.removeSync(path, { recursive: true });
      copyFolder(await bundle(), join(draft, "app"));
      Deno.chmodSync(draft, 0o755);
      Deno.writeFileSync(join(draft, "deno"), Deno.readFileSync(Deno.execPath()), { mode: 0o755 });
      Deno.writeTextFileSync(join(draft, "wagonet"), launcher(), { mode: 0o755 });
      if (statIfThere(APP)) Deno.renameSync(APP, old);
      Deno.renameSync(draft, APP);
      if (statIfThere(old)) Deno.removeSync(old, { recursive: true });
    });
  }
  // npm may have put its own command there, which is how the next version arrives.
  if (!statIfThere(COMMAND) && !linkTarget(COMMAND)) {
    await machine.step(`link ${COMMAND}`, () => Deno.symlinkSync(join(APP, "wagonet"), COMMAND));
  }
}

export async function removeApp(machine: Machine): Promise<void> {
  if (linkTarget(COMMAND) === join(APP, "wagonet")) await machine.remove(COMMAND);
  for (const folder of [APP, PREVIOUS_APP]) await machine.remove(folder);
}
