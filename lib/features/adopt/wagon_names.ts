// A wagon network's names, which are in BIND's zones and nowhere else.
import { Buffer } from "node:buffer";
import { basename, join } from "node:path";
import { type Dumped, parseDump } from "../../core/dns/dump.ts";
import { withIncludes } from "../../core/dns/zone_syntax.ts";
import { brokenFile, notFound } from "../../core/model/refusal.ts";
import { attempt } from "../../core/system/command.ts";
import { listIfThere, statIfThere } from "../../core/system/files.ts";
import { plainBytes } from "../../core/system/text.ts";

/** The zone's file: the one named, or the one in a folder that is called after the zone in one of the usual ways. */
export function findZoneFile(path: string, zone: string): string {
  if (statIfThere(path)?.isFile) return path;
  const names = [zone, `${zone}.zone`, `${zone}.db`, `db.${zone}`, `${zone}.hosts`];
  const name = listIfThere(path).map(({ name }) => name).find((name) => names.includes(name.toLowerCase()));
  if (name) return join(path, name);
  throw notFound(`${path} holds none of ${names.join(", ")}. Give --zones the file itself.`);
}

/** The zone with its journal applied: with dynamic updates, the latest names are only there. */
export async function readZone(path: string, zone: string): Promise<Dumped[]> {
  const folder = Deno.makeTempDirSync({ prefix: "wagonet-adopt-" });
  try {
    const [bytes, copy] = [Buffer.from(Deno.readFileSync(path)), join(folder, basename(path))];
    // BIND's binary format starts with its number, 2, in four bytes.
    const isRaw = bytes.length > 4 && bytes.readUInt32BE() === 2;
    const text = isRaw
      ? ""
      : withIncludes(plainBytes(bytes).toString("latin1").replace(/\xc2?\xa0/g, " "), zone, path);
    Deno.writeFileSync(copy, isRaw ? bytes : Buffer.from(`${text}\n`, "latin1"));
    if (statIfThere(`${path}.jnl`)) Deno.copyFileSync(`${path}.jnl`, `${copy}.jnl`);
    const checks = ["-i", "none", "-k", "ignore", "-f", isRaw ? "raw" : "text"];
    const { ok, stdout, stderr } = await attempt("named-checkzone", [
      ...checks,
      "-j",
      "-D",
      "-o",
      "-",
      zone,
      copy,
    ]);
    if (ok) return parseDump(stdout);
    const said = `${stderr}${stdout}`.replaceAll(copy, "FILE");
    const [, line = "1", cause = said.split("\n")[0]] = /FILE:(\d+): (?!no TTL|using RFC)(.*)/.exec(said) ??
      [];
    throw brokenFile(path, Number(line), `BIND refuses this: ${cause}.`);
  } finally {
    Deno.removeSync(folder, { recursive: true });
  }
}
