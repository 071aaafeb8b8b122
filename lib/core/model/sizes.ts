// Amounts of storage, as people type them.
import { invalid, quote } from "./refusal.ts";

const UNITS = ["", "k", "M", "G", "T"];

/** Reads `10G`, `1.5 TB`, `500 MiB` or `none` (Infinity). As on the pages, a G is 1000 M, and a Gi is 1024 Mi. */
export function parseSize(typed: string, field: string): number {
  const text = typed.trim().toLowerCase();
  if (text === "none" || text === "unlimited") return Infinity;
  const [, digits, unit, binary] = /^(\d{1,15}(?:\.\d{1,3}|,\d{1,2})?)\s?(?:([kmgt])(i)?b?|b)$/.exec(text) ??
    [];
  const power = UNITS.findIndex((name) => name.toLowerCase() === (unit ?? ""));
  const bytes = Math.round(Number(digits?.replace(",", ".")) * (binary ? 1024 : 1000) ** power);
  if (bytes > 0 && Number.isSafeInteger(bytes) && bytes < 1e15) return bytes;
  throw invalid(`${quote(typed)} is not a size like 500M or 10G. For no limit, write none.`, field);
}

/** The shortest text that reads back as the same size. */
export function writeSize(bytes: number): string {
  if (bytes === Infinity) return "none";
  const texts = UNITS.flatMap((unit, power) => [
    ...bytes % 1000 ** power === 0 ? [`${bytes / 1000 ** power}${unit || "B"}`] : [],
    ...power > 0 && bytes % 1024 ** power === 0 ? [`${bytes / 1024 ** power}${unit}i`] : [],
  ]);
  return texts.reduce((shortest, text) => text.length <= shortest.length ? text : shortest);
}
