// Backup and restore.
import { dirname } from "node:path";
import { command, JSON_OPTION, usage } from "../../core/cli/command.ts";
import { concludeChange, printJson, printTable, say } from "../../core/cli/output.ts";
import { PASSPHRASE_OPTION, readLines, readPassphrase } from "../../core/cli/passphrase.ts";
import { showProgress } from "../../core/cli/progress.ts";
import type { Feature } from "../../core/feature.ts";
import { formatBytes } from "../../core/model/format.ts";
import { formatTime } from "../../core/model/time.ts";
import { FileStore } from "../../core/store/file_store.ts";
import { unprivileged } from "../../core/system/privilege.ts";
import { VERSION } from "../../core/version.ts";
import { Machine } from "../setup/mod.ts";
import { installRestic, listSnapshots, readEnvFile, TAG } from "./restic.ts";
import { BACKUP_SETTINGS, backupPlan, requirePlan } from "./settings.ts";
import { backupChore, backupStatus, checkBackups, lastBackupProbe, overdueBackup } from "./status.ts";
import * as jobs from "./jobs.ts";

export type { KeepsCopy } from "./archive.ts";

async function backUpNow(store: FileStore, isJson?: boolean): Promise<void> {
  const { backUpToRepository } = await import("./repository.ts");
  const taken = await backUpToRepository(store, new Machine(false, say, showProgress));
  say(
    `Backed up the state and members' data (${
      formatBytes(taken.bytes)
    }) as ${taken.snapshot}, and restored a sample of it.`,
  );
  for (const warning of taken.warnings) say(`warning: ${warning}`);
  if (isJson) printJson(taken);
}

async function listBackups(store: FileStore, isJson?: boolean): Promise<void> {
  const { settings } = store.read();
  const repository = (await import("./repository.ts")).repositoryOf(settings, requirePlan(settings));
  const backups = (await listSnapshots(repository))
    .map(({ short_id, time, hostname, tags }) => ({
      snapshot: short_id,
      time: formatTime(Date.parse(time)),
      community: hostname,
      version: tags?.find((tag) => tag.startsWith(`${TAG}-`))?.slice(TAG.length + 1) ?? null,
    }));
  const status = backupStatus(store, "operator");
  if (isJson) return printJson({ ...status, backups });
  printTable([
    ["SNAPSHOT", "TIME", "COMMUNITY", "VERSION"],
    ...backups.map((one) => Object.values(one).map((value) => value ?? "-")),
  ]);
  for (const warning of status.warnings) say(`warning: ${warning}`);
}

function identitiesIn(path: string): string[] {
  return readLines(path).map((line) => line.trim()).filter((line) => line.startsWith("AGE-SECRET-KEY-"));
}

const commands = [
  command({
    name: "backup",
    args: "[FILE]",
    summary: "Back up to an encrypted file, or with members' data to restic",
    details:
      "With FILE, it writes the state there, and asks for a passphrase unless it is given an age recipient. " +
      "`age -d FILE | tar x` opens that too. Without FILE, it backs up the state and members' data to the repository " +
      "under [backup] in wagonet.toml, as the running server does by itself.",
    examples: [
      "backup mynet.age",
      "backup /var/backups/mynet.age --recipient age1...",
      "backup",
      "backup --list",
    ],
    options: {
      recipient: { value: "KEYS", help: "Encrypt to these age public keys, with commas between" },
      list: { help: "List the backups in the repository" },
      ...PASSPHRASE_OPTION,
      ...JSON_OPTION,
    },
    async run({ args: [file], flags, open }) {
      const store = open();
      const { settings } = store.read();
      if (file !== undefined && flags.list) throw usage("--list takes no FILE.");
      if (file === undefined) {
        if (!backupPlan(settings) || flags.recipient || flags["passphrase-file"]) {
          throw usage("backup needs FILE, or a repository under [backup] in wagonet.toml.");
        }
        return await (flags.list ? listBackups : backUpNow)(store, flags.json);
      }
      const secret = flags.recipient ? { keys: flags.recipient.split(",").map((key) => key.trim()) } : {
        passphrase: readPassphrase(flags["passphrase-file"], "A passphrase for the backup", { twice: true }),
      };
      // The next line says more than the log's would.
      const quiet = open({ log: () => {} });
      const { members, devices, lacks } = await (await import("./backup.ts")).backup(quiet, file, secret);
      say(
        `Wrote ${file} (members: ${members}, devices: ${devices}). It holds the server's and the root's keys.`,
      );
      if (flags.json) printJson({ file, version: VERSION, members, devices, lacks });
      for (const what of lacks) say(`It does not hold ${what}.`);
    },
  }),
  command({
    name: "restore",
    args: "[FILE]",
    summary: "Put a backup into an empty folder",
    details:
      "It takes a FILE that `backup` wrote, or a restic repository, from which it restores members' data too. " +
      "If the repository's URL holds a password, put it into --env-file as RESTIC_REPOSITORY.",
    examples: ["restore mynet.age", "restore --repository sftp:backup@nas.example.org:wagonet"],
    options: {
      repository: { value: "REPO", help: "The restic repository" },
      snapshot: { value: "ID", help: "Which of its backups. Default: the newest" },
      "env-file": { value: "FILE", help: "Lines like AWS_ACCESS_KEY_ID=..., for restic" },
      identity: { value: "FILE", help: "The file with the age private key" },
      "peers-from": { value: "DIR", help: "Take members and devices from this second server's folder" },
      ...PASSPHRASE_OPTION,
      ...JSON_OPTION,
    },
    async run({ args: [file], flags, open }) {
      const store = open({ filesOnly: true });
      const second = flags["peers-from"]
        ? new FileStore(flags["peers-from"], store.features).read()
        : undefined;
      const env = readEnvFile(flags["env-file"]);
      const location = flags.repository ?? env.RESTIC_REPOSITORY;
      if ((file === undefined) === (location === undefined)) {
        throw usage("restore needs FILE, or else --repository.");
      }
      if (file !== undefined && flags.snapshot) throw usage("--snapshot is for --repository.");
      const passphrase = () => readPassphrase(flags["passphrase-file"], "The backup's passphrase");
      let done;
      if (file === undefined) {
        const repository = {
          location: location!,
          env: { ...env, RESTIC_PASSWORD: env.RESTIC_PASSWORD ?? passphrase() },
        };
        await installRestic(new Machine(false, say, showProgress));
        done = await (await unprivileged(() => import("./restoring.ts"))).restoreFromRepository(
          store,
          repository,
          flags.snapshot,
          second,
        );
      } else {
        const secret = flags.identity ? { keys: identitiesIn(flags.identity) } : { passphrase: passphrase() };
        done = await (await import("./backup.ts")).restore(store, file, secret, second);
      }
      const { tld, endpoint } = store.read().settings;
      say(
        `Restored ${tld} in ${store.dir}. Its devices connect once ${endpoint} leads here and \`wagonet up\` runs.`,
      );
      return concludeChange(undefined, done, flags);
    },
  }),
];

export const backupFeature: Feature = {
  name: "backup",
  jobs: Object.values(jobs),
  settings: BACKUP_SETTINGS,
  files({ settings }) {
    const { password_file, env_file } = backupPlan(settings) ?? {};
    return [password_file, env_file].filter((path) => path !== undefined).map((path) => ({
      path,
      isSecret: true,
      notInBackup: dirname(path) === settings.paths.dir
        ? undefined
        : `what opens the backups' repository, in ${path}`,
    }));
  },
  packages: ({ settings }) => backupPlan(settings) ? [{ units: { restic: [] } }] : [],
  check: checkBackups,
  probes: () => [lastBackupProbe],
  concerns: (store) => overdueBackup(store.current, store.now()),
  chores: (store) => [backupChore(store)],
  commands,
};
