// Takes over a running wagon network in place.
import { join } from "node:path";
import { deviceRows } from "../../core/actions/views.ts";
import { command, JSON_OPTION, usage } from "../../core/cli/command.ts";
import { FOUNDING_OPTIONS } from "../../core/cli/founding.ts";
import { conclude, printJson, printTable, say } from "../../core/cli/output.ts";
import { PASSPHRASE_OPTION, readPassphrase } from "../../core/cli/passphrase.ts";
import type { Feature } from "../../core/feature.ts";
import { parseAddress } from "../../core/model/ip.ts";
import { isDomain } from "../../core/model/names.ts";
import { parseWhole } from "../../core/model/values.ts";
import { listIfThere } from "../../core/system/files.ts";
import { unprivileged } from "../../core/system/privilege.ts";

function onlyConf(): string {
  const [name, second] = listIfThere("/etc/wireguard").map(({ name }) => name).filter((name) =>
    name.endsWith(".conf")
  );
  if (!name || second) throw usage("Name the network's WireGuard file with --conf.");
  return join("/etc/wireguard", name);
}

const commands = [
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
      "dry-run": { help: "Only show what would be done" },
      ...JSON_OPTION,
    },
    async run({ flags, open }) {
      const { endpoint, admin, zones, key, certs } = flags;
      const tld = flags.tld?.toLowerCase().replace(/^\.|\.$/g, "");
      const address = parseAddress(flags["name-server"] ?? "127.0.0.1");
      if (!tld || !isDomain(tld) || !endpoint || !admin) {
        throw usage("adopt needs --tld, --endpoint and --admin.");
      }
      if (!address) throw usage("--name-server must be an IP address.");
      const port = parseWhole(flags["name-server-port"] ?? 53, "port", 1, 65535);
      const passphrase = () => readPassphrase(flags["passphrase-file"], "The passphrase of the CA's key");
      const [conf, nameServer] = [flags.conf ?? onlyConf(), { address, key, port }];
      const wanted = { conf, tld, endpoint, admin, zones, nameServer, certs, passphrase };
      const { adopt } = await unprivileged(() => import("./adopt.ts"));
      // Daemons are left to the first start: the old BIND may still have the port.
      const done = await adopt(open({ filesOnly: true }), wanted, flags["dry-run"] ?? false);
      if (flags.json) printJson({ ...done.result, notices: done.notices, warnings: done.warnings });
      else printTable(deviceRows(done.result.devices));
      const outcome = flags["dry-run"] ? "This would be adopted" : "Adopted";
      say(`${outcome}, with ${done.result.certificates} certificates.`);
      for (const line of done.result.unplaced) say(`not placed: ${line}`);
      return conclude(done);
    },
  }),
];

export const adoptFeature: Feature = { name: "adopt", commands };
