import { drift, type Finding } from "../model/finding.ts";
import type { Settings } from "../settings/settings.ts";
import { attempt, run } from "../system/command.ts";
import { ipList } from "../system/host.ts";
import { tableIsIntact } from "./firewall.ts";
import { enableForwarding } from "./forwarding.ts";
import { tableName } from "./table.ts";

export async function checkFirewall(settings: Settings): Promise<Finding[]> {
  const name = settings.interface;
  const findings = [];
  if (!await tableIsIntact(settings)) {
    findings.push(
      drift(
        "firewall",
        `The table inet ${tableName(settings)} is missing or was changed, so an address proves nothing.`,
      ),
    );
  }
  const families = await ipList<{ forwarding?: boolean | string }>("netconf", "show", "dev", name);
  if (families.some(({ forwarding }) => forwarding === false || forwarding === "off")) {
    findings.push({
      subject: "forwarding",
      problem: "Forwarding is off, so members cannot reach each other.",
      remedy: "Set net.ipv4.ip_forward=1 and net.ipv6.conf.all.forwarding=1.",
      fix: () => enableForwarding(name),
    });
  }
  for (const { table, rules } of await droppingForwardChains()) {
    // A rule that names the tunnel and accepts is taken to be the operator's answer to this.
    if (new RegExp(`(?:iifname|iif|-i) .*\\b${name.replace(/[.+]/g, "\\$&")}\\b.*accept`, "i").test(rules)) {
      continue;
    }
    const problem =
      `The host firewall's ${table} drops forwarded packets, and an accept in wagonet's table cannot override that.`;
    findings.push({ subject: "forwarding", problem, remedy: `Run: ${allowCommand(table, rules, name)}` });
  }
  return findings;
}

function allowCommand(table: string, rules: string, name: string): string {
  if (rules.includes("ufw")) return `ufw route allow in on ${name}`;
  const iptables = /^(table ip6 filter|ip6tables)/.test(table)
    ? "ip6tables"
    : /^(table ip filter|iptables)/.test(table) && "iptables";
  if (iptables && rules.includes("FORWARD")) {
    return `${iptables} -I ${rules.includes("DOCKER-USER") ? "DOCKER-USER" : "FORWARD"} -i ${name} -j ACCEPT`;
  }
  return `nft insert rule ${table.replace(/^table (.*) chain/, "$1")} iifname ${name} accept`;
}

interface Chain {
  readonly family: string;
  readonly table: string;
  readonly name: string;
  readonly hook?: string;
  readonly policy?: string;
}

/** The base chains that drop what no rule accepts, with their tables' text. */
async function droppingForwardChains(): Promise<{ table: string; rules: string; chain?: Chain }[]> {
  const { nftables }: { nftables: { chain?: Chain }[] } = JSON.parse(
    await run("nft", ["--json", "list", "chains"]),
  );
  const chains = nftables.flatMap(({ chain }) =>
    chain?.hook === "forward" && chain.policy === "drop" && chain.family !== "bridge" ? [chain] : []
  );
  const found = [];
  for (const chain of chains) {
    const { stdout } = await attempt("nft", ["list", "table", chain.family, chain.table]);
    found.push({ table: `table ${chain.family} ${chain.table} chain ${chain.name}`, rules: stdout, chain });
  }
  // The older iptables keeps its rules out of nftables' sight.
  for (const program of ["iptables-legacy", "ip6tables-legacy"]) {
    const { stdout = "" } = await attempt(program, ["-S"]).catch(() => ({ stdout: undefined }));
    if (stdout.includes("-P FORWARD DROP")) found.push({ table: program, rules: stdout });
  }
  return found;
}
