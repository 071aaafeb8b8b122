import { status, sync } from "../../actions/status.ts";
import { describeState } from "../../actions/views.ts";
import { formatBytes } from "../../model/format.ts";
import { describeSpan } from "../../model/time.ts";
import { Store } from "../../store/store.ts";
import { command, JSON_OPTION } from "../command.ts";
import { conclude, print, printJson, printTable, say } from "../output.ts";
import { PASSPHRASE_OPTION, readLines, readPassphrase } from "../passphrase.ts";

export const upkeepCommands = [
  command({
    name: "status",
    summary: "Show whether the tunnel is up, and who is online",
    options: JSON_OPTION,
    async run({ flags, open }) {
      const found = await status(open(), "operator");
      if (flags.json) return printJson(found);
      const online = found.devices.filter((device) => device.online).length;
      print(
        `${found.tld}: ${found.interface} is ${
          found.up ? "up" : "down"
        }, ${online} of ${found.devices.length} devices online\n\n`,
      );
      printTable([
        ["DEVICE", "IPV4", "STATE", "LAST SEEN", "FROM", "SENT", "RECEIVED"],
        ...found.devices.map((device) => [
          device.domain,
          device.ipv4,
          device.online ? "online" : device.enabled ? "offline" : describeState(device),
          device.last_seen ? `${describeSpan(Date.now() - Date.parse(device.last_seen))} ago` : "-",
          device.endpoint ?? "-",
          formatBytes(device.sent_bytes),
          formatBytes(device.received_bytes),
        ]),
      ]);
    },
  }),
  command({
    name: "sync",
    summary: "Make the interface, DNS, firewall and revocation list follow the files, now",
    async run({ open }) {
      const store = open();
      const problems = await sync(store);
      for (const problem of problems) say(`error: ${problem}`);
      if (problems.length > 0) return 1;
      say(
        store.isLive(store.read().settings)
          ? "All is in step with the files."
          : "The files are in step. No tunnel is up.",
      );
    },
  }),
  command({
    name: "check",
    summary: "Find what is wrong with the files, the interface, DNS, certificates and the host's firewall",
    options: { fix: { help: "Also mend what is safe to mend" }, ...JSON_OPTION },
    async run({ flags, open }) {
      const report = await (await import("../../actions/check.ts")).check(open(), "operator", flags.fix);
      if (flags.json) printJson(report);
      else if (report.ok) print("All is in order.\n");
      else {print(
          report.problems.map(({ subject, problem, remedy }) => `${subject}: ${problem}\n  ${remedy}\n`).join(
            "",
          ),
        );}
      if (!flags.fix && report.problems.some(({ fixable }) => fixable)) {
        say("`wagonet check --fix` mends what is safe to mend.");
      }
      return report.ok ? 0 : 1;
    },
  }),
  command({
    name: "backup",
    args: "FILE",
    summary: "Write the whole state to one encrypted file",
    details:
      "It asks for a passphrase, unless it is given an age recipient. `age -d FILE | tar x` opens it too.",
    examples: ["backup mynet.age", "backup /var/backups/mynet.age --recipient age1..."],
    options: {
      recipient: { value: "KEYS", help: "Encrypt to these age public keys, with commas between" },
      ...PASSPHRASE_OPTION,
    },
    async run({ args: [file], flags, open }) {
      const store = open();
      store.read();
      const secret = flags.recipient ? { keys: flags.recipient.split(",").map((key) => key.trim()) } : {
        passphrase: readPassphrase(flags["passphrase-file"], "A passphrase for the backup", {
          twice: true,
        }),
      };
      const { members, devices, lacks } = await (await import("../../actions/backup.ts")).backup(
        store,
        file!,
        secret,
      );
      say(
        `Wrote ${file} (members: ${members}, devices: ${devices}). It holds the server's and the root's keys.`,
      );
      for (const what of lacks) say(`It does not hold ${what}.`);
    },
  }),
  command({
    name: "restore",
    args: "FILE",
    summary: "Put a backup into an empty folder",
    options: {
      identity: { value: "FILE", help: "The file with the age private key" },
      "peers-from": { value: "DIR", help: "Take members and devices from this second server's folder" },
      ...PASSPHRASE_OPTION,
    },
    async run({ args: [file], flags, open }) {
      const store = open({ filesOnly: true });
      const second = flags["peers-from"] ? new Store(flags["peers-from"]).read() : undefined;
      const secret = flags.identity
        ? {
          keys: readLines(flags.identity).map((line) => line.trim()).filter((line) =>
            line.startsWith("AGE-SECRET-KEY-")
          ),
        }
        : { passphrase: readPassphrase(flags["passphrase-file"], "The backup's passphrase") };
      const done = await (await import("../../actions/backup.ts")).restore(store, file!, secret, second);
      const { tld, endpoint } = store.read().settings;
      say(
        `Restored ${tld} in ${store.dir}. Its devices connect once ${endpoint} leads here and \`wagonet up\` runs.`,
      );
      return conclude(done);
    },
  }),
];
