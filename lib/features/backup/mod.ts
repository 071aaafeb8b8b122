// Backup and restore.
import { command, JSON_OPTION } from "../../core/cli/command.ts";
import { concludeChange, printJson, say } from "../../core/cli/output.ts";
import { PASSPHRASE_OPTION, readLines, readPassphrase } from "../../core/cli/passphrase.ts";
import type { Feature } from "../../core/feature.ts";
import { Store } from "../../core/store/store.ts";

const commands = [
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
      ...JSON_OPTION,
    },
    async run({ args: [file], flags, open }) {
      const store = open();
      store.read();
      const secret = flags.recipient ? { keys: flags.recipient.split(",").map((key) => key.trim()) } : {
        passphrase: readPassphrase(flags["passphrase-file"], "A passphrase for the backup", { twice: true }),
      };
      const { members, devices, lacks } = await (await import("./backup.ts")).backup(store, file!, secret);
      say(
        `Wrote ${file} (members: ${members}, devices: ${devices}). It holds the server's and the root's keys.`,
      );
      if (flags.json) printJson({ file, members, devices, lacks });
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
      ...JSON_OPTION,
    },
    async run({ args: [file], flags, open }) {
      const store = open({ filesOnly: true });
      const second = flags["peers-from"] ? new Store(flags["peers-from"], store.features).read() : undefined;
      const secret = flags.identity
        ? {
          keys: readLines(flags.identity).map((line) => line.trim()).filter((line) =>
            line.startsWith("AGE-SECRET-KEY-")
          ),
        }
        : { passphrase: readPassphrase(flags["passphrase-file"], "The backup's passphrase") };
      const done = await (await import("./backup.ts")).restore(store, file!, secret, second);
      const { tld, endpoint } = store.read().settings;
      say(
        `Restored ${tld} in ${store.dir}. Its devices connect once ${endpoint} leads here and \`wagonet up\` runs.`,
      );
      return concludeChange(undefined, done, flags);
    },
  }),
];

export const backupFeature: Feature = { name: "backup", commands };
