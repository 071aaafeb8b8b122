// The privileged process's part in an export. It has `tar` read each folder as that folder's owner, and passes the
// output on unread.
import { logAction, readAs } from "../../core/actions/plan.ts";
import { findMember } from "../../core/model/lookup.ts";
import { tidy } from "../../core/model/names.ts";
import { type Actor, requireManager } from "../../core/model/permissions.ts";
import { phrase } from "../../core/model/phrases.ts";
import { reworded } from "../../core/model/remarks.ts";
import type { FileStore } from "../../core/store/file_store.ts";
import { start } from "../../core/system/command.ts";
import { isFolder, requireAllData } from "../data/mod.ts";
import { accountOf, homeOf, measureSpace, tenantNamed, UNFINISHED } from "../services/mod.ts";

const TAR = "tar --create --format=pax --hard-dereference --file=-";

/** In the order of the zip. What changes most often comes first, so that it is read within moments. */
export const PARTS = {
  // A message moves from new/ to cur/ when it is first seen, so in this order none slips through between the two.
  mail: {
    account: "mail",
    script: `[ -d Maildir ] || exit 0; cd Maildir
for box in . .[!.]*; do [ ! -d "$box/cur" ] || printf '%s/new\\0%s/cur\\0' "$box" "$box"; done | ${TAR} --sort=name --null -T -`,
  },
  // The common calendar and the list of members are links, and belong to nobody.
  calendar: {
    account: "radicale",
    script: `for props in ./*/.Radicale.props; do [ -L "\${props%/*}" ] || [ ! -f "$props" ] || {
printf '%s\\0' "$props"; find "\${props%/*}" -maxdepth 1 -type f ! -name '.*' -print0; }; done | ${TAR} --null -T -`,
  },
  files: { account: "www-data", script: `${TAR} --sort=name --exclude=.DAV --exclude='${UNFINISHED}' .` },
};

export type Part = keyof typeof PARTS;

/** The last piece says so if something changed while it was read, or could not be read. */
export type Piece = Uint8Array | "changed" | "failed";

export interface Contents {
  readonly user: string;
  /** It names the member's folders, and stays the same through a rename. Null if they have none. */
  readonly id: string | null;
  readonly parts: readonly Part[];
  /** What they take on the disk, which is about what the zip takes. */
  readonly bytes: number;
}

export async function contentsOf(store: FileStore, actor: Actor, typed: string): Promise<Contents> {
  const { settings, community, caller } = readAs(store, actor);
  if (!caller.admin) requireManager(caller, tidy(typed));
  const { name } = findMember(community, typed);
  // An export that lacks a disk's data must not pass for whole.
  requireAllData({ settings, community });
  const id = tenantNamed(community, name)?.id;
  const parts = (Object.keys(PARTS) as Part[]).filter((part) => id && isFolder(homeOf(settings, id, part)));
  const sizes = parts.length > 0 ? (await measureSpace(store, id)).parts : undefined;
  return { user: name, id: id ?? null, parts, bytes: parts.reduce((sum, part) => sum + sizes![part], 0) };
}

/** The member can read in their own log who has done this. */
export async function beginExport(store: FileStore, actor: Actor, typed: string): Promise<Contents> {
  const contents = await contentsOf(store, actor, typed);
  const { user } = contents;
  const { caller } = readAs(store, actor);
  const what = reworded(
    `exported the data of ${user}`,
    caller.device?.user === user
      ? phrase("All data of {name} was downloaded.", { name: user })
      : phrase("An admin has downloaded all data of {name}.", { name: user }),
  );
  logAction(store, caller, what, user);
  return contents;
}

/** A tar archive of one part. It ends when its reader goes away. */
export function readPart(store: FileStore, actor: Actor, id: string, part: Part): ReadableStream<Piece> {
  const { settings, community, caller } = readAs(store, actor);
  const owner = community.members.values().find(({ name }) => tenantNamed(community, name)?.id === id);
  requireManager(caller, findMember(community, owner?.name ?? id).name);
  const { uid, gid } = accountOf(PARTS[part].account);
  const child = start("sh", {
    args: [
      "-c",
      `cd "$0" || exit 2\n${PARTS[part].script}`,
      homeOf(settings, tenantNamed(community, owner!.name)!.id, part),
    ],
    ...{ uid, gid, cwd: "/", clearEnv: true, env: { PATH: "/usr/bin:/bin", LC_ALL: "C.UTF-8" } },
    ...{ stdin: "null", stdout: "piped", stderr: "null" } as const,
  });
  return child.stdout.pipeThrough(
    new TransformStream<Uint8Array, Piece>({
      async flush(controller) {
        const { code } = await child.status;
        if (code !== 0) controller.enqueue(code === 1 ? "changed" : "failed");
      },
    }),
  );
}
