// What members' folders of data tell about the members. A folder's name is its member's `personId`.
import { basename, join } from "node:path";
import type { Member } from "../model/community.ts";
import type { Settings } from "../settings/settings.ts";
import { linkTarget, listIfThere } from "../system/files.ts";

export function parsePersonId(name: string): { number: number; created: number } | undefined {
  const [, number, seconds] = /^(\d{1,3})_(\d+)$/.exec(name) ?? [];
  return number ? { number: Number(number), created: Number(seconds) * 1000 } : undefined;
}

/** The numbers of all members who have a folder, whether or not wg0.conf knows them. */
export function numbersWithData({ paths }: Settings): number[] {
  return ["members", "removed"].flatMap((folder) => listIfThere(join(paths.data, folder)))
    .flatMap(({ name }) => parsePersonId(name)?.number ?? []);
}

/**
 * When a member joined whose line in wg0.conf was deleted. A newcomer must not get someone else's folder, so it counts
 * only if it is still linked under this name, has this number, and wagonet has added one of their devices since.
 */
export function earlierCreation({ paths }: Settings, { name, number, devices }: Member): number | undefined {
  const folder = parsePersonId(basename(linkTarget(join(paths.data, "by-name", name)) ?? ""));
  const isTheirs = folder?.number === number &&
    devices.some(({ created }) => created !== null && created >= folder.created);
  return isTheirs ? folder.created : undefined;
}
