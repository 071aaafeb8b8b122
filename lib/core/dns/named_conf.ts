import { createHmac } from "node:crypto";
import { join } from "node:path";
import { addressesOf } from "../model/network.ts";
import { conflict } from "../model/refusal.ts";
import type { Settings } from "../settings/settings.ts";
import { statIfThere } from "../system/files.ts";
import type { Progress } from "../system/long_work.ts";
import { askProgram } from "../system/versions.ts";
import type { WrittenZone } from "./zones.ts";

/** A resolver of its own, with its own cache, for some clients. They keep the community's names and the filter. */
export interface View {
  readonly name: string;
  readonly clients: readonly string[];
  /** Without it, they can look up no public name. */
  readonly resolver?: {
    /** The address that its questions come from. It need not exist yet. */
    readonly source: string;
    /** The lines that say whom it asks, given the forwarders that everyone else has. */
    lines(forwarders: readonly string[]): string;
  };
}

/** A zone that another server answers for. */
export interface Forward {
  readonly name: string;
  readonly server: string;
  readonly port: number;
}

/** What a feature adds to named's config. */
export interface NamedPart {
  /** Lines for the `options` block, and whole statements. */
  readonly options?: string;
  readonly statements?: string;
  /** Response policy zones, of which the first that matches wins. Members cannot ask them. A read-only copy transfers them, and writes none. */
  readonly zones?: readonly { readonly name: string; write(progress: Progress): Promise<WrittenZone> }[];
  /** Zones that never change, and that every server has a file of its own for. */
  readonly fixedZones?: readonly { readonly name: string; readonly path: string }[];
  readonly forwards?: readonly Forward[];
  readonly views?: readonly View[];
  readonly logsQueries?: true;
  /** More IPv4 addresses to listen on. */
  readonly listens?: readonly string[];
  /** Addresses and ranges outside the community that may use the resolver. Outsiders do not get the community's zones. */
  readonly askers?: readonly string[];
  readonly outsiders?: readonly string[];
  /** For zones that go to another named, or come from one. */
  readonly transfers?: {
    /** Whether each zone is primary or secondary, and towards whom. */
    readonly role: string;
    /** The TSIG keys of the other end. */
    readonly keys: readonly string[];
    /** The server to ask about neighbours' names, if this one cannot reach the neighbours. */
    readonly relay?: string;
  };
}

export function namedPaths(
  settings: Settings,
): { conf: string; key: string; transfer: string; work: string; pid: string; tap: string; queries: string } {
  const { run, named: folder = run } = settings.paths;
  // Debian's named may write only here.
  const work = folder === run ? join(run, "named") : "/var/cache/bind";
  return {
    conf: join(folder, "named.conf"),
    key: join(folder, "rndc.key"),
    transfer: join(folder, "transfer.key"),
    work,
    pid: join(work, "named.pid"),
    tap: join(work, "queries.sock"),
    // In memory, and there at every boot: named does not start if it cannot open a log.
    queries: `/run/named/wagonet-${settings.interface}.queries`,
  };
}

/** Derived from the server's key, so that it is no state of its own and outlives a deleted run folder. */
export function controlSecret(serverPrivateKey: string): string {
  return createHmac("sha256", serverPrivateKey).update("wagonet rndc key").digest("base64");
}

export function letNamedReadKeys(settings: Settings, gid: number): void {
  const { key, transfer } = namedPaths(settings);
  for (const path of [key, transfer].filter(statIfThere)) {
    Deno.chownSync(path, null, gid);
    Deno.chmodSync(path, 0o640);
  }
}

/** Stock rndc reads the control key too: `rndc -k run/rndc.key -p 5953 status`. */
export function renderKey(name: string, secret: string): string {
  return `key "${name}" {\n  algorithm hmac-sha256;\n  secret "${secret}";\n};\n`;
}

/** With updates to a BIND that has port 53 of this machine, that one answers the members, and wagonet runs none. */
export function runsOwnNamed({ dns, network }: Settings): boolean {
  const isHere = dns.update_server.startsWith("127.") ||
    [...addressesOf(network.server), "::1"].includes(dns.update_server);
  return !dns.update_key || !isHere || dns.update_port !== 53;
}

export function requireOwnNamed(settings: Settings): void {
  if (runsOwnNamed(settings)) return;
  throw conflict("Your own BIND answers the members, so filtering and logging are for its config.");
}

/** A build without dnstap, such as Ubuntu 24.04's, rejects a config that names it. Without named, it is assumed. */
export async function hasDnstap(): Promise<boolean> {
  const build = await askProgram(["named", "-V"]);
  return build === "" || /--enable-dnstap(?!=no)|dnstap=enabled/.test(build);
}

export function namedList(items: readonly string[]): string {
  return items.map((item) => `${item};`).join(" ");
}
