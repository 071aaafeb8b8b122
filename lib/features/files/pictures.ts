// Which files get small copies, so that a phone need not load every photo whole. None is stored: the browser keeps them.

/** GraphicsMagick is told the format. Left to guess, it would also read formats that can name other files. */
const FORMATS = new Map([
  ["jpg", "jpeg"],
  ["jpeg", "jpeg"],
  ["png", "png"],
  ["gif", "gif"],
  ["webp", "webp"],
  ["heic", "heic"],
]);

export const LARGEST_PICTURE = 100_000_000;

export function pictureFormatOf(name: string): string | undefined {
  return FORMATS.get(/\.(\w+)$/.exec(name)?.[1]?.toLowerCase() ?? "");
}

export function isPicture(
  { name, isFolder, size }: { name: string; isFolder: boolean; size: number },
): boolean {
  return !isFolder && size <= LARGEST_PICTURE && pictureFormatOf(name) !== undefined;
}
