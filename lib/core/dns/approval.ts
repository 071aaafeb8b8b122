// Asks BIND whether it would load a zone, without having it read tens of thousands of wagonet's own lines.
import { Buffer } from "node:buffer";
import { attempt, MissingProgram } from "../system/command.ts";
import { absolute, type ZoneRecord } from "./zone_syntax.ts";

/** BIND's objection, if it has one. Where BIND is not installed, there is no named to upset. */
export async function askBind(
  zone: string,
  text: string,
): Promise<{ line?: number; cause: string } | undefined> {
  const args = ["-k", "fail", "-i", "none", zone, "/dev/stdin"];
  const outcome = await attempt("named-checkzone", args, { input: Buffer.from(`${text}\n`, "latin1") }).catch(
    (error) => {
      if (!(error instanceof MissingProgram)) throw error;
    },
  );
  if (!outcome || outcome.ok) return undefined;
  const said = `${outcome.stdout}${outcome.stderr}`.split("\n").filter((line) =>
    !/warning|using RFC/.test(line)
  );
  const [, line, cause = said[0]!] = /stdin:(\d+): (.*)/.exec(said.join("\n")) ?? [];
  return { line: line ? Number(line) : undefined, cause };
}

function ownerOf(line: string, zone: string): string {
  return absolute(line.slice(0, line.indexOf(" ")), zone);
}

export function hasLineAt(lines: string, owner: string, zone: string): boolean {
  return lines.split("\n").some((line) => line && ownerOf(line, zone) === owner);
}

/** Finds wagonet's lines at the names that the operator uses too. It remembers each piece of the block that it has seen. */
export class Overlap {
  #own?: string;
  #isShared: (owner: string) => boolean = () => false;
  #found = new WeakMap<Buffer, string>();

  constructor(readonly zone: string) {}

  linesAt(own: string, records: () => readonly ZoneRecord[], block: readonly Buffer[]): string {
    if (own !== this.#own) {
      const owners = new Set(records().map(({ owner }) => owner));
      // Only BIND knows which names these stand for.
      const isOpaque = records().some(({ owner, type }) => type === "$GENERATE" || /[\\"]/.test(owner));
      [this.#own, this.#found] = [own, new WeakMap()];
      this.#isShared = (owner) => isOpaque || owners.has(owner);
    }
    const sharedIn = (piece: Buffer) =>
      piece.toString("latin1").split("\n").filter((line) => line && this.#isShared(ownerOf(line, this.zone)))
        .map((line) => `${line}\n`).join("");
    return block.map((piece) => this.#found.getOrInsertComputed(piece, sharedIn)).join("");
  }
}
