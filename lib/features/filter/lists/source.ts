// Where a blocklist comes from: a URL, or a path on the server.

export function isUrl(source: string): boolean {
  return /^https?:\/\//.test(source);
}

/** A URL's query or login may be a secret. */
export function sourceName(source: string): string {
  return isUrl(source) ? source.replace(/\/\/[^/]*@/, "//").replace(/\?.*/, "?…") : source;
}
