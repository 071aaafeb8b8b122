// What counts against each quota, and how much of the disk that takes.
import { join } from "node:path";
import type { Community } from "../../core/model/community.ts";
import type { Settings } from "../../core/settings/settings.ts";
import type { FileStore } from "../../core/store/file_store.ts";
import { attempt } from "../../core/system/command.ts";
import { isFolder } from "../data/mod.ts";
import { homeOf, tenantsOf } from "./data.ts";
import { ownQuota } from "./fields.ts";
import type { Tenant } from "./service.ts";
import { serviceSettings } from "./settings.ts";

/** What counts against one quota: all of a member's folders, or the shared folder with its bin and the common calendar. */
export interface Space {
  /** Absent for the shared folder. */
  readonly member?: Tenant;
  /** By what the member knows each as: files, bin, mail or calendar. */
  readonly folders: Readonly<Record<Part, string | undefined>>;
  readonly limit: number;
  /** The folder of all members' data. */
  readonly root: string;
}

export type Part = "files" | "bin" | "mail" | "calendar";

function foldersOf(settings: Settings, id: string): Space["folders"] {
  const home = (name: Part) => homeOf(settings, id, name);
  return { files: home("files"), bin: home("bin"), mail: home("mail"), calendar: home("calendar") };
}

export function memberSpace(settings: Settings, member: Tenant): Space {
  return {
    member,
    folders: foldersOf(settings, member.id),
    limit: ownQuota(member) ?? serviceSettings(settings).quota,
    root: settings.paths.data,
  };
}

export function sharedSpace(settings: Settings): Space {
  const { quota, shared_quota } = serviceSettings(settings);
  const [files, bin, calendar] = ["shared", "shared-bin", "shared-calendar"].map((name) =>
    join(settings.paths.data, name)
  );
  return {
    folders: { files, bin, mail: undefined, calendar },
    limit: shared_quota ?? quota,
    root: settings.paths.data,
  };
}

export function limitedSpaces(settings: Settings, community: Community): Space[] {
  const { quota } = serviceSettings(settings);
  return tenantsOf(community).filter((tenant) => (ownQuota(tenant) ?? quota) !== Infinity).map((tenant) =>
    memberSpace(settings, tenant)
  );
}

/** The names of uploads that are under way. */
export const UNFINISHED = ".davfs.tmp??????";

async function unfinishedBytes(folder: string): Promise<number> {
  if (!isFolder(folder)) return 0;
  const { stdout } = await attempt("find", ["-H", folder, "-name", UNFINISHED, "-printf", "%s\n"], {
    timeout: 1_800_000,
  });
  return stdout.split("\n").reduce((sum, size) => sum + Number(size), 0);
}

export interface Measurement {
  readonly parts: Readonly<Record<Part, number>>;
  /** The bytes of unfinished uploads, which the parts leave out. */
  readonly hidden: number;
}

/** It is the space of the member whose folder has this name, or else the shared one. Only root can read all its parts. */
export async function measureSpace(store: FileStore, id: string | undefined): Promise<Measurement> {
  const { settings } = store.current;
  const folders = id ? foldersOf(settings, id) : sharedSpace(settings).folders;
  const paths = Object.values(folders).filter((path) => path !== undefined).filter(isFolder);
  // du fails over a file that goes while it reads, and still gives the sums.
  const output = paths.length > 0
    ? (await attempt("du", ["-sD", "-B1", `--exclude=${UNFINISHED}`, ...paths], { timeout: 1_800_000 }))
      .stdout
    : "";
  const sizes = new Map(output.split("\n").map((line) => line.split("\t").reverse() as [string, string]));
  const parts = Object.entries(folders).map(([part, path]) => [part, Number(sizes.get(path ?? "?") ?? 0)]);
  return { parts: Object.fromEntries(parts), hidden: await unfinishedBytes(folders.files!) };
}
