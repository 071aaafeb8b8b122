// Whole zones as BIND's own tools print them: one record a line, with full names, and each value in one spelling.
import { unavailable } from "../model/refusal.ts";
import { attempt } from "../system/command.ts";

export interface Dumped {
  /** In lower case, without the last dot. */
  readonly owner: string;
  readonly ttl: string;
  readonly type: string;
  readonly data: string;
}

export interface NameServer {
  readonly address: string;
  readonly port: number;
  /** A TSIG key file. */
  readonly key?: string;
}

export function parseDump(text: string): Dumped[] {
  return [...text.matchAll(/^([^;\s]\S*)\.\s+(\d+)\s+IN\s+(\S+)\s+(.*)$/gm)]
    .map(([, owner, ttl, type, data]) => ({
      owner: owner!.toLowerCase(),
      ttl: ttl!,
      type: type!,
      data: data!.trim(),
    }));
}

export function dumpLine({ owner, ttl, type, data }: Dumped): string {
  return `${owner}. ${ttl} IN ${type} ${data}`;
}

function dig({ address, port, key }: NameServer, ...question: string[]) {
  return attempt("dig", [
    "-r",
    `@${address}`,
    "-p",
    String(port),
    ...key ? ["-k", key] : [],
    "+tries=1",
    "+norecurse",
    ...question,
  ]);
}

/** The zone in which this server keeps a name, if it has one. */
export async function zoneHolding(server: NameServer, name: string): Promise<string | undefined> {
  const { ok, stdout, stderr } = await dig(server, "-t", "SOA", "-q", name);
  if (!ok || /status: NOTAUTH/.test(stdout)) {
    const cause = /NOTAUTH/.test(stdout)
      ? "it does not accept the key"
      : /timed out|refused/.exec(stdout)?.[0] ?? stderr.trim();
    throw unavailable(`The name server at ${server.address} port ${server.port} cannot be asked: ${cause}.`);
  }
  // One of BIND's built-in empty zones has the serial 0, and takes no updates.
  const soa = parseDump(stdout).find(({ type, data }) => type === "SOA" && data.split(" ")[2] !== "0");
  return /^;; flags:[a-z ]* aa/m.test(stdout) ? soa?.owner : undefined;
}

/** Nothing if the server allows no transfer. */
export async function transfer(server: NameServer, zone: string): Promise<Dumped[] | undefined> {
  const records = parseDump((await dig(server, "-t", "AXFR", "-q", zone)).stdout);
  return records.length > 1 && records.at(-1)!.type === "SOA" ? records.slice(0, -1) : undefined;
}
