// The table [backup] in wagonet.toml.
import { join, resolve } from "node:path";
import { invalid, type Refusal, unavailable } from "../../core/model/refusal.ts";
import { requireOriginal, type Settings, settingsOf } from "../../core/settings/settings.ts";
import { statIfThere } from "../../core/system/files.ts";
import * as setting from "../../core/settings/values.ts";
import * as v from "valibot";

export const BACKUP_SETTINGS = {
  key: "backup",
  schema: v.optional(
    setting.table({
      repository: v.optional(
        setting.text("a folder or a URL that restic knows", (typed) => /^\P{Cc}+$/u.exec(typed)?.[0]),
      ),
      password_file: v.optional(setting.path, "restic.password"),
      env_file: v.optional(setting.path),
      every: v.optional(setting.interval, "1d"),
      prune: v.optional(v.boolean("must be true or false"), true),
      keep_daily: v.optional(setting.whole(0, 10_000), 7),
      keep_weekly: v.optional(setting.whole(0, 10_000), 5),
      keep_monthly: v.optional(setting.whole(0, 10_000), 12),
    }),
    {},
  ),
  template: `# [backup]
# With a repository, the server backs up its state and members' and apps' data with restic.
# It is a folder on another disk, or any other place that restic knows.
# repository = "sftp:backup@nas.example.org:wagonet"
# every = "1d"

# The repository's password. If this file is missing, the first backup makes it.
# Keep a copy elsewhere: nothing can be restored without it.
# password_file = "restic.password"

# Lines like AWS_ACCESS_KEY_ID=..., for a repository that needs them.
# env_file = "restic.env"

# Which old backups are kept, beside all of the last two days.
# prune = true
# keep_daily = 7
# keep_weekly = 5
# keep_monthly = 12
`,
};

export type BackupPlan = v.InferOutput<typeof BACKUP_SETTINGS.schema> & { readonly repository: string };

/** restic takes whatever does not start with a word and a colon for a folder. */
export function localFolder(repository: string): string | undefined {
  return /^(?:local:|(?![a-z\d]+:))(.*)/.exec(repository)?.[1];
}

/** Nothing unless a repository is set. Its paths are full. */
export function backupPlan(settings: Settings): BackupPlan | undefined {
  const { repository, password_file, env_file, ...rest } = settingsOf(settings, BACKUP_SETTINGS);
  if (!repository) return undefined;
  const full = (path: string) => resolve(settings.paths.dir, path);
  const folder = localFolder(repository);
  return {
    ...rest,
    repository: folder ? full(folder) : repository,
    password_file: full(password_file),
    env_file: env_file && full(env_file),
  };
}

/** A URL may hold a password. */
export function withoutPasswords(text: string): string {
  return text.replace(/(:\/\/[^\s:/]*):\S*@/g, "$1:***@");
}

export function requirePlan(settings: Settings): BackupPlan {
  requireOriginal(settings);
  const plan = backupPlan(settings);
  if (plan) return plan;
  throw invalid("No repository is set under [backup] in wagonet.toml.");
}

/** For a repository in a folder, that has had a backup. */
export function missingRepository({ repository }: BackupPlan): Refusal | undefined {
  const folder = localFolder(repository);
  if (!folder || statIfThere(join(folder, "config"))) return undefined;
  return unavailable(`The backup folder ${folder} is missing or empty. Mount its disk, or put it back.`);
}
