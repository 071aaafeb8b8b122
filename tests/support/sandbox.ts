import { exec } from "./exec.ts";
import { installMissing, PACKAGES } from "./packages.ts";

/** The lab has no uplink, so all that it needs is fetched before. */
export async function prepare(morePackages = []) {
  await installMissing([...PACKAGES, ...morePackages]);
  for (const args of [["install", "--frozen", "--quiet"], ["task", "--quiet", "pack"]]) {
    if (await exec([Deno.execPath(), ...args]) !== 0) Deno.exit(1);
  }
}

/** Runs a command in namespaces of its own, with no uplink. All that it starts vanishes with it. */
export function inLab(command) {
  const user = Deno.uid() === 0 ? [] : ["--user", "--map-root-user"];
  const unshare = ["unshare", ...user, "--net", "--mount", "--pid", "--fork", "--mount-proc", "--kill-child"];
  // The shell stays as process 1, and reaps the daemons that lose their parent.
  return exec([...unshare, "bash", "-c", 'ip link set lo up && "$@"; exit', "lab", ...command], {
    WAGONET_LAB: "1",
  });
}
