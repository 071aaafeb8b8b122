// What `import` and `init --from` share: their options, and the preview.
import { describeState } from "../../core/actions/views.ts";
import type { Invocation, JSON_OPTION } from "../../core/cli/command.ts";
import { print, printJson, say } from "../../core/cli/output.ts";
import { showProgress } from "../../core/cli/progress.ts";
import { ask } from "../../core/cli/terminal.ts";
import { formatTable } from "../../core/model/format.ts";
import { parseAddress, parseRange, prefixLength } from "../../core/model/ip.ts";
import { invalid, quote } from "../../core/model/refusal.ts";
import { parseOnce } from "../../core/processes/parser.ts";
import type { ImportOptions, ImportPreview } from "./actions.ts";
import { MAPPING_PARSER, SOURCE_PARSER } from "./parsers.ts";
import type { ImportRow, Source } from "./source.ts";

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
  "address": {
    value: "ADDRESS/BITS",
    help: "The old server's address in the tunnel. Default: what its files say",
  },
  "dry-run": { help: "Only show what would be done" },
  "yes": { help: "Do not ask after the preview" },
} as const;

type Flags = Invocation<typeof IMPORT_OPTIONS & typeof JSON_OPTION>["flags"];

function parseOldAddress(typed: string): string {
  const [address, range] = [parseAddress(typed.trim().split("/")[0]!), parseRange(typed.trim())];
  if (address && range && typed.includes("/")) return `${address}/${prefixLength(range)}`;
  throw invalid(`${quote(typed)} is not an address with a prefix length, like 10.9.0.1/24.`, "address");
}

export async function readImport(
  path: string,
  { owner, map, only, internet, address }: Flags,
): Promise<{ source: Source; options: ImportOptions }> {
  showProgress("Reading the old server's files");
  const source = await parseOnce(SOURCE_PARSER, path, address?.split(",").map(parseOldAddress) ?? []);
  const mapping = map ? await parseOnce(MAPPING_PARSER, map) : undefined;
  return {
    source,
    options: { owner, mapping, internet, only: only?.split(",").map((typed) => typed.trim()) },
  };
}

function tableOf(rows: readonly ImportRow[]): string {
  return formatTable([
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
}

const NO_NAT =
  "No NAT rule was found in these files, so the clients do not get the internet. If the old server " +
  "carried them there by a rule elsewhere, such as in its firewall, add --internet.";

/** `port` and `notices` are those of a takeover. */
type Preview = ImportPreview & { readonly port?: number; readonly notices?: readonly string[] };

function sayReach({ reach, port }: Preview): void {
  if (reach.will.length === 0) return;
  const client = port
    ? `This server will listen on UDP port ${port}. With its old config, a client`
    : "An old config calls the old server. Once it has this server's endpoint and public key, a client";
  say(`\n${client} will reach:`);
  for (const line of reach.will) say(`  ${line}`);
  say("It will not reach:");
  for (const line of reach.will_not) say(`  ${line}`);
}

/** Shows the preview, and tells whether to go on. In a dry run its table is the result, and else a message. */
export function agreesTo(source: Source, preview: Preview, flags: Flags): boolean {
  const { rows, reach, port } = preview;
  const notices = [
    ...source.remarks,
    ...source.nat === "not found" && flags.internet === undefined ? [NO_NAT] : [],
    ...preview.notices ?? [],
  ];
  say(`Read as: ${source.product}.`);
  if (!flags["dry-run"]) say(tableOf(rows));
  else if (flags.json) printJson({ product: source.product, peers: rows, listen_port: port, notices, reach });
  else print(tableOf(rows));
  if (source.hooks.length > 0) say("Its hooks are not taken over, and not run:");
  for (const hook of source.hooks) say(`  ${hook.replaceAll("\n", " ")}`);
  notices.forEach(say);
  sayReach(preview);
  if (flags["dry-run"]) return false;
  if (flags.yes || !Deno.stdin.isTerminal() || /^(y|yes)$/i.test(ask("Go on? [y/N] "))) return true;
  throw invalid("Nothing was done.");
}
