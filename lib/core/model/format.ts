/** Rows as aligned plain text. The first row is the heading. */
export function formatTable(rows: readonly (readonly string[])[]): string {
  const widths = rows[0]?.map((_, column) =>
    rows.reduce((most, row) => Math.max(most, column < row.length - 1 ? row[column]!.length : 0), 0)
  );
  return rows.map((row) =>
    `${row.map((cell, column) => cell.padEnd(widths![column]!)).join("  ").trimEnd()}\n`
  ).join("");
}

export function formatBytes(count: number): string {
  const power = Math.min(4, Math.floor(Math.log10(Math.max(1, count * 1.0005)) / 3));
  const value = count / 1000 ** power;
  return `${power > 0 && value < 9.95 ? value.toFixed(1) : Math.round(value)} ${
    ["B", "kB", "MB", "GB", "TB"][power]
  }`;
}

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}
