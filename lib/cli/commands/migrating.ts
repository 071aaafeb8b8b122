import { join } from "node:path";
import { deviceRows } from "../../actions/views.ts";
import { parseAddress } from "../../model/ip.ts";
import { isDomain } from "../../model/names.ts";
import { parseWhole } from "../../model/values.ts";
import { listIfThere } from "../../system/files.ts";
import { command, JSON_OPTION, usage } from "../command.ts";
import { FOUNDING_OPTIONS } from "../founding.ts";
import { agreesTo, IMPORT_OPTIONS, readImport } from "../importing.ts";
import { conclude, concludeChange, printJson, printTable, say } from "../output.ts";
import { PASSPHRASE_OPTION, readPassphrase } from "../passphrase.ts";

function onlyConf(): string {
  const [name, second] = listIfThere("/etc/wireguard").map(({ name }) => name).filter((name) =>
    name.endsWith(".conf")
  );
  if (!name || second) throw usage("Name the network's WireGuard file with --conf.");
  return join("/etc/wireguard", name);
}

export const migratingCommands = [
  command({
    name: "import",
    args: "PATH",
    summary: "Add the peers of wg-easy, PiVPN, wgflow or any wg0.conf to this community",
    details:
      "PATH is the product's file or folder. To keep the old server's key, so that old configs go on working, use `init --from`.",
    examples: ["import /etc/wireguard/old.conf --dry-run", "import wg-easy.db --map owners.csv"],
    options: { ...IMPORT_OPTIONS, ...JSON_OPTION },
    async run({ args: [path], flags, open }) {
      const { importPeers, previewImport, requireSomebody } = await import("../../actions/import.ts");
      const [store, { source, options }] = [open(), await readImport(path!, flags)];
      const preview = await previewImport(store, "operator", source, options);
      requireSomebody(preview.rows);
      if (!agreesTo(source, preview, flags)) return;
      return concludeChange("peers", await importPeers(store, "operator", source, options), flags);
    },
  }),
  command({
    name: "adopt",
    summary: "Take over a running wagon network in place",
    examples: [
      "adopt --tld mynet --endpoint vpn.example.org --admin alice --zones /var/lib/bind --key /etc/bind/update.key --certs /etc/ssl/private/mynet",
    ],
    options: {
      "conf": { value: "FILE", help: "Its WireGuard file. Default: the only one in /etc/wireguard" },
      "tld": FOUNDING_OPTIONS.tld,
      "endpoint": FOUNDING_OPTIONS.endpoint,
      "admin": { value: "MEMBER", help: "The member who becomes the first admin" },
      "zones": {
        value: "PATH",
        help: "Its zone file, or that file's folder. Default: a transfer from the name server",
      },
      "key": {
        value: "FILE",
        help: "Its TSIG key. With it, the old BIND stays, and gets wagonet's changes as updates",
      },
      "name-server": { value: "ADDRESS", help: "Where that BIND is. Default: 127.0.0.1" },
      "name-server-port": { value: "PORT", help: "Default: 53" },
      "certs": { value: "DIR", help: "The folder with its CA and certificates. Default: make a new root" },
      ...PASSPHRASE_OPTION,
      "dry-run": IMPORT_OPTIONS["dry-run"],
      ...JSON_OPTION,
    },
    async run({ flags, open }) {
      const { endpoint, admin, zones, key, certs } = flags;
      const [tld, address] = [
        flags.tld?.toLowerCase().replace(/^\.|\.$/g, ""),
        parseAddress(flags["name-server"] ?? "127.0.0.1"),
      ];
      if (!tld || !isDomain(tld) || !endpoint || !admin) {
        throw usage("adopt needs --tld, --endpoint and --admin.");
      }
      if (!address) throw usage("--name-server must be an IP address.");
      const nameServer = {
        address,
        key,
        port: parseWhole(flags["name-server-port"] ?? 53, "port", 1, 65535),
      };
      const passphrase = () => readPassphrase(flags["passphrase-file"], "The passphrase of the CA's key");
      const wanted = {
        conf: flags.conf ?? onlyConf(),
        tld,
        endpoint,
        admin,
        zones,
        nameServer,
        certs,
        passphrase,
      };
      // Daemons are left to the first start: the old BIND may still have the port.
      const done = await (await import("../../actions/adopt.ts")).adopt(
        open({ filesOnly: true }),
        wanted,
        flags["dry-run"] ?? false,
      );
      if (flags.json) printJson({ ...done.result, notices: done.notices, warnings: done.warnings });
      else printTable(deviceRows(done.result.devices));
      say(
        `${
          flags["dry-run"] ? "This would be adopted" : "Adopted"
        }, with ${done.result.certificates} certificates.`,
      );
      for (const line of done.result.unplaced) say(`not placed: ${line}`);
      return conclude(done);
    },
  }),
];
