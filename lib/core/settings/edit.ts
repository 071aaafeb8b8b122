/**
 * The settings' text with one value set or commented out, and all else as it was. For commands whose very job is to change a setting.
 * The caller parses the result before it is written.
 */
export function withSetting(
  text: string,
  table: string,
  key: string,
  value: string | number | boolean | readonly (string | number)[] | undefined,
): string {
  const lineEnd = text.includes("\r\n") ? "\r\n" : "\n";
  const lines = text.split(/\r?\n/);
  const line = value === undefined ? `# ${key} =` : `${key} = ${JSON.stringify(value)}`;
  const start = table
    ? lines.findIndex((line) => new RegExp(`^\\s*\\[\\s*${table}\\s*\\]`, "i").test(line))
    : -1;
  if (table && start < 0) return [text.trimEnd(), "", `[${table}]`, line, ""].join(lineEnd);
  const end = lines.findIndex((line, index) => index > start && /^\s*\[/.test(line));
  const find = (pattern: RegExp) =>
    lines.findIndex((line, index) => index > start && (end < 0 || index < end) && pattern.test(line));
  const at = [find(new RegExp(`^\\s*${key}\\s*=`, "i")), find(new RegExp(`^#\\s*${key}\\s*=`))].find((at) =>
    at >= 0
  );
  // A list may run over several lines.
  const isOpen = at !== undefined && /^[^#=]*=\s*\[[^\]]*$/.test(lines[at]!);
  const length = at === undefined
    ? 0
    : isOpen
    ? lines.findIndex((line, index) => index > at && line.includes("]")) - at + 1
    : 1;
  return lines.toSpliced(at ?? start + 1, length, line).join(lineEnd);
}
