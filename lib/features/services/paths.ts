// The paths of requests. A name is held as its bytes, one to a character, since a file's name need not be UTF-8.

/**
 * The names in a path, or nothing if servers may differ on what the path means: one with `..`, an encoded slash or a
 * fragment. Refusing those keeps wagonet and the daemon behind it from reading one path in two ways.
 */
export function namesIn(target: string): string[] | undefined {
  const path = target.split("?")[0]!;
  if (!path.startsWith("/") || /#|%(?![\da-f]{2})/i.test(path)) return undefined;
  const names = path.split("/").filter(Boolean).map(decodeName);
  return names.every(isPlainName) ? names : undefined;
}

export function isPlainName(name: string): boolean {
  return name !== "" && name !== "." && name !== ".." && !name.includes("/") && !name.includes("\0");
}

export function decodeName(text: string): string {
  return text.replace(/%([\da-f]{2})/gi, (_, hex) => String.fromCharCode(parseInt(hex, 16)));
}

export function encodeName(name: string): string {
  return name.replace(
    /[^\w.~-]/g,
    (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0")}`,
  );
}

export function pathOf(names: readonly string[]): string {
  return `/${names.map(encodeName).join("/")}`;
}

/** For a header that holds a URL or a path, as Destination does. */
export function withoutOrigin(url: string): string {
  return url.replace(/^https?:\/\/[^/]*/i, "");
}
