import { join } from "node:path";
import { DatabaseSync } from "node:sqlite";
import { messageOf, Refusal } from "../../core/model/refusal.ts";
import type { Files } from "./source.ts";

export type Row = Readonly<Record<string, unknown>>;

const PRODUCT_TABLES = [
  "interfaces_table",
  "user_configs_table",
  "hooks_table",
  "clients_table",
  "peers",
  "peer_acls",
  "acl_aliases",
];
const MAX_TABLE_MIB = 64;
/** What a value counts as, beyond its length, so that the cap also holds for a great many empty values. */
const VALUE_BYTES = 16;

function identifier(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

/** A small file can hold a large table, since a column's default is stored once and read for each row. */
function readTable(database: DatabaseSync, table: string): Row[] {
  // table_info leaves out generated columns, which would be the file's own code.
  const columns = database.prepare("SELECT name FROM pragma_table_info(?)").all(table)
    .map(({ name }) => identifier(String(name)));
  const rows = [];
  let size = 0;
  for (const row of database.prepare(`SELECT ${columns.join(", ")} FROM ${identifier(table)}`).iterate()) {
    for (const value of Object.values(row)) size += VALUE_BYTES + (Object(value).length ?? 0);
    if (size > MAX_TABLE_MIB << 20) {
      throw new Error(`the table ${table} holds more than ${MAX_TABLE_MIB} MiB`);
    }
    rows.push(row);
  }
  return rows;
}

/** The tables that an import uses, read from a private copy: opening the original would write beside it, and it may be in use. */
export function readTables(
  files: Files,
  name: string,
  names: readonly string[] = PRODUCT_TABLES,
): Map<string, Row[]> {
  const folder = Deno.makeTempDirSync({ prefix: "wagonet-import-" });
  try {
    for (const suffix of ["", "-wal"]) {
      const bytes = files.read(name + suffix);
      if (bytes) Deno.writeFileSync(join(folder, `old.db${suffix}`), bytes, { mode: 0o600 });
    }
    const database = new DatabaseSync(join(folder, "old.db"));
    try {
      // Plain tables only: a view or a virtual table would be the file's own code.
      const tables = database.prepare("SELECT name FROM sqlite_master WHERE type = 'table' AND rootpage > 0")
        .all();
      const wanted = names.filter((table) => tables.some(({ name }) => name === table));
      return new Map(wanted.map((table) => [table, readTable(database, table)]));
    } finally {
      database.close();
    }
  } catch (error) {
    throw new Refusal("broken-file", `${files.pathOf(name)} cannot be read: ${messageOf(error)}.`);
  } finally {
    Deno.removeSync(folder, { recursive: true });
  }
}
