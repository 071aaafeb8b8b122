// What `import` and `init --from` share: their options, and the preview.
import type { ImportOptions, ImportRow } from "../actions/import.ts";
import { describeState } from "../actions/views.ts";
import type { Source } from "../import/source.ts";
import { formatTable } from "../model/format.ts";
import { quote, Refusal, withoutKeys } from "../model/refusal.ts";
import { statIfThere } from "../system/files.ts";
import { print, printJson, say } from "./output.ts";
import { ask } from "./terminal.ts";

export const IMPORT_OPTIONS = {
  "owner": {
    value: "MEMBER",
    help: 'Whose the devices are. Default: limited devices of the member "imported"',
  },
  "map": {
    value: "FILE",
    help: "Lines of: a peer's name, address or key, then its member, then perhaps a new name",
  },
  "only": { value: "PEERS", help: "Only these names or addresses, with commas between" },
  "internet": {
    negatable: true,
    help: "Whether they reach the internet through the server. Default: as before",
  },
  "dry-run": { help: "Only show what would be done" },
  "yes": { help: "Do not ask after the preview" },
} as const;

interface Flags {
  readonly "owner"?: string;
  readonly "map"?: string;
  readonly "only"?: string;
  readonly "internet"?: boolean;
  readonly "dry-run"?: boolean;
  readonly "yes"?: boolean;
  readonly "json"?: boolean;
}

export async function readImport(
  path: string,
  { owner, map, only, internet }: Flags,
): Promise<{ source: Source; options: ImportOptions }> {
  const source = (await import("../import/detect.ts")).readPath(path);
  if (map && !statIfThere(map)) throw new Refusal("not-found", `There is no file ${map}.`);
  const mapping = map
    ? (await import("../import/mapping.ts")).readMapping(Deno.readFileSync(map), map)
    : undefined;
  return {
    source,
    options: { owner, mapping, internet, only: only?.split(",").map((typed) => typed.trim()) },
  };
}

/** Shows the preview, and tells whether to go on. In a dry run it is the result, and else a message. */
export function agreesTo(source: Source, rows: readonly ImportRow[], flags: Flags): boolean {
  const table = formatTable([
    ["WAS", "BECOMES", "IPV4", "STATE", "MAY REACH"],
    ...rows.map(({ old_name, device, skipped }) =>
      device
        ? [
          quote(old_name),
          device.domain,
          device.ipv4,
          describeState(device),
          [...device.rules, ...device.internet ? ["internet"] : []].join(" "),
        ]
        : [quote(old_name), `left out: ${skipped}`]
    ),
  ]);
  say(`These are files of ${source.product}.`);
  if (flags["dry-run"]) flags.json ? printJson({ product: source.product, peers: rows }) : print(table);
  else say(table);
  if (source.hooks.length > 0) say("Its hooks are not taken over, and not run:");
  for (const hook of source.hooks) say(`  ${withoutKeys(hook).replace(/\p{Cc}/gu, " ")}`);
  if (flags["dry-run"]) return false;
  if (flags.yes || !Deno.stdin.isTerminal() || /^(y|yes)$/i.test(ask("Go on? [y/N] "))) return true;
  throw new Refusal("invalid", "Nothing was done.");
}
