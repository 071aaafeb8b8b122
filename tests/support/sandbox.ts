export const PATH = `${Deno.env.get("PATH")}:/usr/sbin:/sbin`;

export async function exec([program, ...args], env = {}) {
  return (await new Deno.Command(program, { args, env: { PATH, ...env } }).spawn().status).code;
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
