// Dynamic zones: the zone files are written as always, and their records go to the operator's BIND as RFC 2136
// updates. A ledger of what was sent tells wagonet's records there from everyone else's.
import { join } from "node:path";
import { unavailable } from "../model/refusal.ts";
import type { Settings } from "../settings/settings.ts";
import { run } from "../system/command.ts";
import { readTextIfThere, writeIfChanged } from "../system/files.ts";
import { type Dumped, dumpLine, type NameServer, parseDump, transfer, zoneHolding } from "./dump.ts";
import { othersPath } from "./zones.ts";

/** An update is one DNS message, which holds 64 kB. */
const RECORDS_PER_MESSAGE = 100;

function serverOf({ dns }: Settings): NameServer {
  return { address: dns.update_server, port: dns.update_port, key: dns.update_key };
}

function ledgerPath({ paths }: Settings, zone: string): string {
  return join(paths.zones, `${zone}.sent`);
}

function without(records: readonly Dumped[], others: readonly Dumped[]): Dumped[] {
  const identity = ({ owner, type, data }: Dumped) =>
    `${owner} ${type} ${type === "TXT" ? data : data.toLowerCase()}`;
  const known = new Set(others.map(identity));
  return records.filter((record) => !known.has(identity(record)));
}

/** Nothing if that BIND has no such reverse zone. With `looks`, it is asked what it holds, in place of the ledger. */
export async function planUpdate(settings: Settings, name: string, path: string, looks: boolean) {
  const server = serverOf(settings);
  const zone = await zoneHolding(server, name);
  if (!zone && name !== settings.tld) return undefined;
  if (!zone) throw unavailable(`The name server at ${server.address} has no zone for ${name}. Add it there.`);
  const dumped = parseDump(await run("named-checkzone", ["-q", "-i", "none", "-D", "-o", "-", name, path]));
  const wanted = dumped.filter(({ owner, type }) => owner !== name || (type !== "SOA" && type !== "NS"));
  const sent = parseDump(readTextIfThere(ledgerPath(settings, name)) ?? "");
  const held = looks ? await transfer(server, zone) : undefined;
  // The ledger's first line is there while an update is under way, and what it lists may then not have arrived.
  const isUnsure = readTextIfThere(ledgerPath(settings, name))?.startsWith(";") ?? true;
  const others = held && without(held, [...sent, ...wanted]);
  return {
    zone,
    wanted,
    others,
    add: without(wanted, held ?? (isUnsure ? [] : sent)),
    remove: without(sent, wanted),
  };
}

/** Tells whether anything was sent. */
export async function sendUpdates(
  settings: Settings,
  zones: readonly { name: string; path: string }[],
  looks: boolean,
): Promise<boolean> {
  const { address, port, key } = serverOf(settings);
  const write = (path: string, lines: readonly string[]) =>
    writeIfChanged(path, lines.map((line) => `${line}\n`).join(""), { mode: 0o644 });
  const sent = await Promise.all(zones.map(async ({ name, path }) => {
    const plan = await planUpdate(settings, name, path, looks);
    if (!plan) return false;
    const { zone, wanted, others, add, remove } = plan;
    if (others && name === settings.tld) {
      await write(othersPath(settings.paths.zones, name), [...new Set(others.map((r) => r.owner))]);
    }
    const updates = [
      ...remove.map((r) => `update delete ${dumpLine(r)}`),
      ...add.map((r) => `update add ${dumpLine(r)}`),
    ];
    if (updates.length > 0) {
      await write(ledgerPath(settings, name), ["; under way", ...[...wanted, ...remove].map(dumpLine)]);
      const lines = updates.map((line, index) =>
        (index + 1) % RECORDS_PER_MESSAGE === 0 ? `${line}\nsend` : line
      );
      await run("nsupdate", ["-v", "-k", key!], {
        input: `server ${address} ${port}\nzone ${zone}\n${lines.join("\n")}\nsend\n`,
        timeout: 600_000,
      });
    }
    await write(ledgerPath(settings, name), wanted.map(dumpLine));
    return updates.length > 0;
  }));
  return sent.includes(true);
}
