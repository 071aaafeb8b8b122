import manifest from "../../package.json" with { type: "json" };

export const VERSION: string = manifest.version;

/** Versions that differ only in their third number store the same files. */
export function hasNewerFiles(version: string): boolean {
  const [theirs, ours] = [version, VERSION].map((text) => text.split(".").map(Number));
  return (theirs![0]! - ours![0]! || theirs![1]! - ours![1]!) > 0;
}

const NEWER = "was written by a newer version of wagonet";

/** `sign` is how that shows, like "format 2". */
export function fromNewerVersion(what: string, sign: string): string {
  return `${what} ${NEWER} (${sign}), and this is wagonet ${VERSION}. Nothing was changed. Upgrade wagonet.`;
}

export function isFromNewerVersion({ message }: Error): boolean {
  return message.includes(NEWER);
}
