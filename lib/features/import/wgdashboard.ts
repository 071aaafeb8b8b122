// WGDashboard leaves a plain WireGuard file. Names, clients' settings and restricted peers are only in its database,
// in tables that are named after the interface.
import { basename } from "node:path";
import { quote } from "../../core/model/refusal.ts";
import { scalarText } from "../../core/model/values.ts";
import { listOf } from "../../core/wireguard/lines.ts";
import {
  addressesIn,
  checker,
  type Files,
  type OldPeer,
  PLAIN_PEER,
  routesInternet,
  type Source,
} from "./source.ts";
import { readTables, type Row } from "./sqlite.ts";

export const DASHBOARD_FILES = ["wgdashboard.db", "db/wgdashboard.db"];

/** What was read from the WireGuard file `confName`, completed from the database. */
export function withDashboard(source: Source, files: Files, confName: string, database: string): Source {
  const tunnel = basename(confName, ".conf");
  const tables = readTables(files, database, [tunnel, `${tunnel}_restrict_access`]);
  const [rows, restricted = []] = [tables.get(tunnel), tables.get(`${tunnel}_restrict_access`)];
  if (!rows) {
    const remark = `${files.pathOf(database)} knows no interface ${
      quote(tunnel)
    }, so no names are taken from it.`;
    return { ...source, remarks: [...source.remarks, remark] };
  }
  const completed = (peer: OldPeer, row: Row | undefined): OldPeer => ({
    ...peer,
    name: scalarText(row?.name || peer.name),
    internet: source.nat !== "not found" &&
      routesInternet(scalarText(row?.endpoint_allowed_ip || "0.0.0.0/0")),
  });
  const disabled = (row: Row): OldPeer => {
    const check = checker(`${files.pathOf(database)}, peer ${quote(scalarText(row.name))}`);
    return completed({
      ...PLAIN_PEER,
      name: "",
      enabled: false,
      pubkey: check.key(row.id, "public key"),
      presharedKey: row.preshared_key ? check.key(row.preshared_key, "preshared key") : null,
      ranges: listOf(scalarText(row.allowed_ip ?? "")).filter((text) => text && text !== "N/A").map(
        check.range,
      ),
    }, row);
  };
  const byKey = new Map(rows.map((row) => [row.id, row]));
  const keys = new Set<unknown>(source.peers.map(({ pubkey }) => pubkey));
  return {
    ...source,
    product: "WGDashboard",
    peers: [
      ...source.peers.map((peer) => completed(peer, byKey.get(peer.pubkey))),
      ...restricted.filter(({ id }) => !keys.has(id)).map(disabled),
    ],
    resolvers: addressesIn(rows.map((row) => row.DNS ?? "")),
  };
}
