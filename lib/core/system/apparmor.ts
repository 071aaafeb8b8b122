// Stock AppArmor profiles confine named and wg-quick to their packages' own folders. Each includes a file under local/
// for what a machine needs beyond that, and wagonet keeps a marked block of its own there.
import { join } from "node:path";
import { messageOf, unavailable } from "../model/refusal.ts";
import { run } from "./command.ts";
import { readTextIfThere, statIfThere, writeAtomic } from "./files.ts";

const PROFILES = "/etc/apparmor.d";

export interface Permission {
  /** The profile's file name. */
  readonly profile: string;
  /** Names the block, so that two communities on one machine keep theirs apart. */
  readonly owner: string;
  readonly rules: readonly string[];
}

/** A rule for one path, in which nothing but the ending is a pattern. */
export function pathRule(path: string, ending: string, access: string): string {
  return `"${path.replace(/[*?[\]{}^,@]/g, "\\$&")}${ending}" ${access},`;
}

export function localPath({ profile }: Permission): string {
  return join(PROFILES, "local", profile);
}

/** Inside a container there is no such folder, and the host's profiles do not attach to its programs. */
export function appArmorIsOn(): boolean {
  return statIfThere("/sys/kernel/security/apparmor") !== undefined &&
    statIfThere(join(PROFILES, "local")) !== undefined;
}

/** The file's text with this block in it. Without rules, the block is taken out. */
function withBlock(text: string, { owner, rules }: Permission): string {
  const [begin, end] = [`# wagonet: begin ${owner}\n`, `# wagonet: end ${owner}\n`];
  const block = rules.length > 0 ? begin + rules.map((rule) => `${rule}\n`).join("") + end : "";
  const [from, to] = [text.indexOf(begin), text.indexOf(end)];
  if (from >= 0 && to > from) return text.slice(0, from) + block + text.slice(to + end.length);
  return block && text && !text.endsWith("\n") ? `${text}\n${block}` : text + block;
}

export function isPermitted(permission: Permission): boolean {
  const text = readTextIfThere(localPath(permission)) ?? "";
  return withBlock(text, permission) === text;
}

/** It is written even where the profile does not exist yet, since an upgrade of the system may bring it. */
export async function permit(permission: Permission): Promise<void> {
  const [path, profile] = [localPath(permission), join(PROFILES, permission.profile)];
  const old = readTextIfThere(path) ?? "";
  await writeAtomic(path, withBlock(old, permission), { mode: 0o644 });
  if (!statIfThere(profile)) return;
  try {
    await run("apparmor_parser", ["--replace", "--write-cache", "--skip-read-cache", profile], {
      timeout: 300_000,
    });
  } catch (error) {
    // Left in place, the block could keep the profile from loading at the next boot.
    await writeAtomic(path, old, { mode: 0o644 });
    throw unavailable(`AppArmor did not take the change to ${path}: ${messageOf(error)}`);
  }
}
