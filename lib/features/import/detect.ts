// Tells the product from the files.
import { basename, dirname, join } from "node:path";
import { notFound, Refusal } from "../../core/model/refusal.ts";
import { listIfThere, statIfThere } from "../../core/system/files.ts";
import { decodeText } from "../../core/system/text.ts";
import { readConf } from "./conf.ts";
import { INSTALLER_FILES } from "./installers.ts";
import { type Files, type Source, withGivenAddresses } from "./source.ts";
import { readTables } from "./sqlite.ts";
import { readWgEasy14, readWgEasy15 } from "./wg_easy.ts";
import { DASHBOARD_FILES, withDashboard } from "./wgdashboard.ts";
import { readWgflow } from "./wgflow.ts";

/** In a folder, the file that says the most comes first: a generated wg0.conf leaves disabled peers out. */
const BEST_FIRST = ["wg-easy.db", "wgflow.sqlite", "wg0.json", "wg0.conf", "wg_confs/wg0.conf"];

function readDatabase(files: Files, name: string): Source {
  const tables = readTables(files, name);
  if (tables.has("clients_table")) return readWgEasy15(tables, files.pathOf(name));
  if (tables.has("peers")) return readWgflow(tables, files, name);
  throw new Refusal(
    "broken-file",
    `${files.pathOf(name)} is a database, but neither wg-easy's nor wgflow's. ` +
      "WGDashboard's lacks the server's key: copy it beside the WireGuard file as wgdashboard.db, and name that file or its folder on the command line.",
  );
}

function readConfAndDashboard(files: Files, name: string, given: readonly string[]): Source {
  const source = readConf(files, name, given);
  const database = DASHBOARD_FILES.find((name) => files.read(name));
  if (database) return withDashboard(source, files, name, database);
  if (source.peers.length === 0 || source.peers.some(({ name }) => name)) return source;
  const remark =
    "The file has no names. If it is WGDashboard's, copy its db/wgdashboard.db beside the file to get them.";
  return { ...source, remarks: [...source.remarks, remark] };
}

/** `given` are the old server's addresses as the operator typed them, each with its prefix length. */
export function readSource(files: Files, name: string, given: readonly string[] = []): Source {
  const bytes = files.read(name)!;
  const isDatabase = new TextDecoder().decode(bytes.subarray(0, 15)) === "SQLite format 3";
  if (!isDatabase && !decodeText(bytes).trimStart().startsWith("{")) {
    return readConfAndDashboard(files, name, given);
  }
  const source = isDatabase ? readDatabase(files, name) : readWgEasy14(files, name);
  return { ...source, addresses: withGivenAddresses(source.addresses, given) };
}

/** What any of the readers may look for beside the file that was named. */
const FILES_BESIDE = ["wg0.conf", "keys/server_private.key", ...INSTALLER_FILES, ...DASHBOARD_FILES];

/** Reads all the bytes that may be needed, so that they can be parsed without the right to open them. */
export function gatherFiles(path: string): { files: Files; name: string } {
  const info = statIfThere(path);
  if (!info) throw notFound(`There is no file or folder ${path}.`);
  const folder = info.isDirectory ? path : dirname(path);
  // PiVPN keeps its settings in /etc/pivpn, beside /etc/wireguard.
  const places = (name: string) => [join(folder, name), join(folder, "../pivpn/wireguard", name)];
  const confs = listIfThere(folder).map(({ name }) => name).filter((name) => name.endsWith(".conf"));
  const name = info.isDirectory
    ? BEST_FIRST.find((name) => statIfThere(join(folder, name))) ?? (confs.length === 1 && confs[0])
    : basename(path);
  if (!name) throw notFound(`${path} holds none of ${BEST_FIRST.join(", ")}. Name the file itself.`);
  const read = (name: string) =>
    places(name).filter((place) => statIfThere(place)?.isDirectory === false)
      .map((place) => Deno.readFileSync(place))[0];
  // A database's latest changes may be only in its write-ahead log.
  const names = new Set([name, ...FILES_BESIDE].flatMap((name) => [name, `${name}-wal`]));
  const found = new Map(names.values().map((name) => [name, read(name)]));
  return { name, files: { pathOf: (name) => join(folder, name), read: (name) => found.get(name) } };
}
