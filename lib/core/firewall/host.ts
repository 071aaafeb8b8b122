// The host's own firewall. Where it drops forwarded packets, an accept in wagonet's table does not override that.
// These rules hand the tunnel's traffic over to wagonet's table, and are added only on a machine that `setup` has set up.
import { attempt, run } from "../system/command.ts";

export function ufwRules(name: string, port?: number): string[][] {
  const arriving = [["allow", "in", "on", name], ["route", "allow", "in", "on", name]];
  return port === undefined ? arriving : [["allow", `${port}/udp`], ...arriving];
}

export function ufwDeletion(rule: readonly string[]): string[] {
  return rule.toSpliced(rule.indexOf("allow"), 0, "delete");
}

async function* iptablesRules(tunnel: string) {
  for (const program of ["iptables", "ip6tables"]) {
    const { stdout = "" } = await attempt(program, ["-S"]).catch(() => ({ stdout: undefined }));
    // ufw has rules of its own for this. Docker leaves DOCKER-USER alone when it restarts.
    const chain = stdout.includes("-N DOCKER-USER") ? "DOCKER-USER" : "FORWARD";
    const drops = stdout.includes("-P FORWARD DROP") &&
      (chain === "DOCKER-USER" || !stdout.includes("-j ufw"));
    for (const side of ["-i", "-o"]) {
      const rule = [chain, side, tunnel, "-j", "ACCEPT"];
      yield { program, rule, drops, isThere: stdout.includes(`-A ${rule.join(" ")}\n`) };
    }
  }
}

export async function openHostFirewall(tunnel: string): Promise<void> {
  for await (const { program, rule, drops, isThere } of iptablesRules(tunnel)) {
    if (drops && !isThere) await run(program, ["-I", ...rule]);
  }
}

export async function closeHostFirewall(tunnel: string): Promise<void> {
  for await (const { program, rule, isThere } of iptablesRules(tunnel)) {
    if (isThere) await run(program, ["-D", ...rule]);
  }
}
