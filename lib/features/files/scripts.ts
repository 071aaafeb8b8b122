// The fixed scripts that are run on members' files. The web process names one, and gives its arguments.
import type { Settings } from "../../core/settings/settings.ts";
import { isPlainName, UNFINISHED } from "../services/mod.ts";
import { noSuchFile } from "./places.ts";

/** Names and paths are bytes, one to a character. */
type Argument = (text: string, settings: Settings) => boolean;

const isNames = (text: string) => text.split("/").every(isPlainName);
const matching = (pattern: RegExp): Argument => (text) => pattern.test(text);

function below(folders: RegExp): Argument {
  return (path, { paths: { data } }) => {
    const rest = path.slice(data.length + 1);
    return path.startsWith(`${data}/`) && folders.test(rest) && isNames(rest);
  };
}

/** At or within a member's own folder or the shared one. */
export const isInFiles = below(/^(shared|members\/\d+_\d+\/files)(\/|$)/);
export const isBin = below(/^(shared-bin|members\/\d+_\d+\/bin)$/);
const isInBin = below(/^(shared-bin|members\/\d+_\d+\/bin)\//);
const isStored: Argument = (path, settings) => isInFiles(path, settings) || isInBin(path, settings);

export interface Script {
  readonly text: string;
  readonly takes: readonly Argument[];
  /** For any number of further arguments. */
  readonly more?: Argument;
}

/**
 * Hard links take no time and no room. They cannot cross file systems, so where they fail, a copy is made. An upload
 * that is given up takes its file away from under `cp`, so linking gets a second try. A version is kept only of a file
 * that holds something.
 */
const KEEP = `entry=$2
if [ "$4" != deleted ] && [ -f "$1" ]; then [ -s "$1" ] || exit 0; entry=$2-$5
elif [ "$4" = written ] || [ ! -e "$1" ]; then exit 0; fi
mkdir "$entry"
trap '[ -L "$entry/from" ] || rm -rf "$entry"' EXIT
again() { rm -rf "$entry/item"; cp "$@" "$entry/item"; }
cp -alHT "$1" "$entry/item" || again -alHT "$1" || again -aHT "$1"
ln -sT -- "$3" "$entry/from"
printf %s "$entry"`;

/** The entry goes only if the item is still in its place: the very same file, or anything that Apache has not touched. */
const TAKE_BACK =
  `if [ "$1" -ef "$2/item" ] || { [ "$3" = refused ] && [ -e "$1" ]; }; then rm -rf --one-file-system "$2"; fi`;

/** A client that deletes a folder file by file leaves an empty folder in the bin, which need not come back twice. */
const RESTORE =
  `if [ -d "$2" ] && [ -d "$1/item" ] && [ -z "$(find "$1/item" -mindepth 1 -maxdepth 1 ! -name .DAV -printf x -quit || echo unknown)" ]; then rm -rf "$1"; exit; fi
[ -d "\${2%/*}" ] || { mkdir -p "\${2%/*}"; echo made; }
mv -nT "$1/item" "$2" || [ -e "$2" ]
if [ -e "$1/item" ]; then echo taken; else rm -rf "$1"; fi`;

/** Photos and videos do not shrink, so nothing is compressed. */
const ZIP =
  `cd "$1"; shift; { if [ $# -gt 0 ]; then printf '%s\\0' "$@"; else find . -mindepth 1 -maxdepth 1 -type f,d -printf '%P\\0'; fi; } |
bsdtar -cf - --format zip --options zip:compression=store --exclude .DAV --exclude '${UNFINISHED}' --null -T -`;

/** Apache removes an unfinished upload itself, unless it is killed or the power fails. It gives one up after a silent hour. */
const SWEEP =
  `for folder; do [ ! -d "$folder" ] || find -H "$folder" -xdev -type f -name '${UNFINISHED}' -mmin +120 -delete; done`;

export const SCRIPTS = {
  list: {
    takes: [isInFiles],
    text: `cd "$1"; find . -ignore_readdir_race -mindepth 1 -maxdepth 1 -type f,d -printf '%y %s %T@ %f\\0'`,
  },
  listNonAscii: {
    takes: [isInFiles, matching(/^[\w .-]*\*[\w .-]*$/)],
    text:
      `cd "$1"; LC_ALL=C find . -ignore_readdir_race -mindepth 1 -maxdepth 1 -name "$2" -name '*[! -~]*' -printf '%f\\0'`,
  },
  size: { takes: [isInFiles], text: 'du -sD -B1 "$1" || true' },
  isLink: { takes: [isInFiles], text: '[ -L "$1" ]' },
  findLongPath: {
    takes: [isInFiles, matching(/^\?*\*$/)],
    text: 'LC_ALL=C find -H "$1" -path "$2" -printf found -quit || true',
  },
  read: { takes: [isInFiles, matching(/^\d+$/)], text: '[ "$(stat -Lc %s "$1")" -le "$2" ]; cat "$1"' },
  zip: { takes: [isInFiles], more: isPlainName, text: ZIP },
  setTime: { takes: [isInFiles, matching(/^[\d.]+$/)], text: 'touch -c -m -d "@$2" "$1"' },
  copyTime: { takes: [isInFiles, isInFiles], text: 'touch -c -m -r "$1" "$2"' },
  clearUnfinished: {
    takes: [isStored],
    text: `[ ! -d "$1" ] || find -H "$1" -ignore_readdir_race -type f -name '${UNFINISHED}' -delete`,
  },
  sweep: { takes: [], more: isInFiles, text: SWEEP },
  keep: {
    takes: [
      isInFiles,
      isInBin,
      isNames,
      matching(/^(deleted|written|displaced)$/),
      matching(/^[\da-f]{24}$/),
    ],
    text: KEEP,
  },
  takeBack: { takes: [isInFiles, isInBin, matching(/^(refused|failed)$/)], text: TAKE_BACK },
  moveIntoBin: {
    takes: [isInFiles, isInBin, isNames],
    text: `mkdir "$2"; ln -sT -- "$3" "$2/from"; mv -T "$1" "$2/item"`,
  },
  listEntries: { takes: [isBin], text: `find -H "$1" -mindepth 1 -maxdepth 1 -printf '%f\\n'` },
  listItems: {
    takes: [isBin],
    text:
      `[ ! -d "$1" ] || find -H "$1" -ignore_readdir_race -mindepth 2 -maxdepth 2 -printf '%P\\0%y\\0%s\\0%l\\0' || true`,
  },
  listVersions: {
    takes: [isBin, matching(/^[\da-f?]{24}$/)],
    text:
      `cd "$1"; find . -ignore_readdir_race -mindepth 1 -maxdepth 2 ! -path "./*-$2*" -prune -o -name item -printf '%h %s\\n'`,
  },
  restore: { takes: [isInBin, isInFiles], text: RESTORE },
  erase: { takes: [], more: isInBin, text: 'rm -rf --one-file-system "$@"' },
} satisfies Record<string, Script>;

export type ScriptName = keyof typeof SCRIPTS;

/** A character above 255 would be cut down to some other byte, such as a slash. */
export function requireArguments(
  settings: Settings,
  { takes, more }: Omit<Script, "text">,
  args: readonly string[],
): void {
  const fits = (arg: string, at: number) =>
    Buffer.from(arg, "latin1").toString("latin1") === arg && (takes[at] ?? more)?.(arg, settings);
  if (args.length < takes.length || !args.every(fits)) throw noSuchFile();
}
