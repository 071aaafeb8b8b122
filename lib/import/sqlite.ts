import { join } from "node:path";
import { DatabaseSync } from "node:sqlite";
import { messageOf, Refusal } from "../model/refusal.ts";
import type { Files } from "./source.ts";

export type Row = Readonly<Record<string, unknown>>;

/** Every table, read from a private copy: opening the original would write beside it, and it may be in use. */
export function readTables(files: Files, name: string): Map<string, Row[]> {
  const folder = Deno.makeTempDirSync({ prefix: "wagonet-import-" });
  try {
    // The latest changes may be only in the write-ahead log.
    for (const suffix of ["", "-wal"]) {
      const bytes = files.read(name + suffix);
      if (bytes) Deno.writeFileSync(join(folder, `old.db${suffix}`), bytes, { mode: 0o600 });
    }
    const database = new DatabaseSync(join(folder, "old.db"));
    try {
      // Plain tables only: a view or a virtual table would be the file's own code.
      const tables = database.prepare("SELECT name FROM sqlite_master WHERE type = 'table' AND rootpage > 0")
        .all();
      const wanted = tables.map(({ name }) => String(name)).filter((name) =>
        /^(\w+_table|peers|peer_acls|acl_aliases)$/.test(name)
      );
      return new Map(wanted.map((table) => [table, database.prepare(`SELECT * FROM "${table}"`).all()]));
    } finally {
      database.close();
    }
  } catch (error) {
    throw new Refusal("broken-file", `${files.pathOf(name)} cannot be read: ${messageOf(error)}.`);
  } finally {
    Deno.removeSync(folder, { recursive: true });
  }
}
