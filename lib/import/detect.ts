// Tells the product from the files.
import { basename, dirname, join } from "node:path";
import { Refusal } from "../model/refusal.ts";
import { listIfThere, statIfThere } from "../system/files.ts";
import { decodeText } from "../system/text.ts";
import { readConf } from "./conf.ts";
import type { Files, Source } from "./source.ts";
import { readTables } from "./sqlite.ts";
import { readWgEasy14, readWgEasy15 } from "./wg_easy.ts";
import { readWgflow } from "./wgflow.ts";

/** In a folder, the file that says the most comes first: a generated wg0.conf leaves disabled peers out. */
const BEST_FIRST = ["wg-easy.db", "wgflow.sqlite", "wg0.json", "wg0.conf", "wg_confs/wg0.conf"];

export function readSource(files: Files, name: string): Source {
  const bytes = files.read(name)!;
  if (new TextDecoder().decode(bytes.subarray(0, 15)) !== "SQLite format 3") {
    return decodeText(bytes).trimStart().startsWith("{") ? readWgEasy14(files, name) : readConf(files, name);
  }
  const tables = readTables(files, name);
  if (tables.has("clients_table")) return readWgEasy15(tables, files.pathOf(name));
  if (tables.has("peers")) return readWgflow(tables, files, name);
  throw new Refusal(
    "broken-file",
    `${files.pathOf(name)} is a database, but neither wg-easy's nor wgflow's.`,
  );
}

export function readPath(path: string): Source {
  const info = statIfThere(path);
  if (!info) throw new Refusal("not-found", `There is no file or folder ${path}.`);
  const folder = info.isDirectory ? path : dirname(path);
  // PiVPN keeps its settings in /etc/pivpn, beside /etc/wireguard.
  const places = (name: string) => [join(folder, name), join(folder, "../pivpn/wireguard", name)];
  const files: Files = {
    pathOf: (name) => join(folder, name),
    read: (name) => places(name).filter(statIfThere).map((place) => Deno.readFileSync(place))[0],
  };
  const confs = listIfThere(folder).map(({ name }) => name).filter((name) => name.endsWith(".conf"));
  const name = info.isDirectory
    ? BEST_FIRST.find((name) => statIfThere(join(folder, name))) ?? (confs.length === 1 && confs[0])
    : basename(path);
  if (!name) {
    throw new Refusal("not-found", `${path} holds none of ${BEST_FIRST.join(", ")}. Name the file itself.`);
  }
  return readSource(files, name);
}
