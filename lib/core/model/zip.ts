// Several small text files as one. The library is loaded only when that is asked for, also in the browser.

export async function zipOf(files: Readonly<Record<string, string>>): Promise<Uint8Array<ArrayBuffer>> {
  const { zipSync } = await import("fflate");
  // Configs hold keys, so on Unix they unpack as files that only their owner can read.
  const options = { os: 3, attrs: 0o100600 * 2 ** 16, level: 0 } as const;
  const entries = Object.entries(files).map((
    [name, text],
  ) => [name, [new TextEncoder().encode(text), options]]);
  return new Uint8Array(zipSync(Object.fromEntries(entries)));
}
