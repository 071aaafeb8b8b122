// What lies in the data folder and reaches no member. wagonet leaves it alone, and `check` names it.
import { join } from "node:path";
import { type Finding, some } from "../../core/model/finding.ts";
import { formatTime } from "../../core/model/time.ts";
import type { State } from "../../core/state.ts";
import { parsePersonId } from "../../core/store/member_folders.ts";
import { listIfThere } from "../../core/system/files.ts";
import { isFolder } from "../data/mod.ts";
import { DRAFT, isOwnLink, membersFolder, tenantsOf } from "./data.ts";
import { allServices } from "./service.ts";
import { memberSpace, sharedSpace } from "./spaces.ts";

function warning(problem: string, remedy: string): Finding {
  return { subject: "data", problem, remedy, isWarning: true };
}

function othersIn(folder: string, isKnown: (name: string) => unknown): string[] {
  return (isFolder(folder) ? listIfThere(folder) : []).map(({ name }) => name)
    .filter((name) => !isKnown(name) && !name.startsWith(DRAFT) && name !== "lost+found")
    .map((name) => join(folder, name));
}

function strangeFiles({ settings, community }: State): Finding[] {
  const [members, links] = [membersFolder(settings), join(settings.paths.data, "by-name")];
  const parts = ["bin", ...allServices(community).map(({ name }) => name)];
  const found = [
    ...othersIn(links, (name) => isOwnLink(join(links, name))),
    ...othersIn(members, parsePersonId),
    ...tenantsOf(community).flatMap(({ id }) => othersIn(join(members, id), (name) => parts.includes(name))),
  ];
  return found.length === 0 ? [] : [warning(
    `wagonet did not make these, and no member can reach them: ${some(found)}.`,
    `Move them away, or into a member's files: ${links}/NAME/files/.`,
  )];
}

/** A member who is older than their own time of creation has lost their line in wg0.conf, or was typed in by hand. */
function leftBehind({ settings, community }: State): Finding[] {
  const removed = join(settings.paths.data, "removed");
  return (isFolder(removed) ? listIfThere(removed) : []).flatMap(({ name: id }) => {
    const folder = parsePersonId(id);
    const member = tenantsOf(community).find(({ number, created, devices }) =>
      number === folder?.number && created! > folder.created &&
      devices.some((device) => (device.created ?? 0) < created!)
    );
    return !member ? [] : warning(
      `${join(removed, id)} holds the data of an earlier member with the number of ${member.name}.`,
      `If that was ${member.name}, give it back: in their member line in wg0.conf, set created=${
        formatTime(folder!.created)
      }. Otherwise move it away.`,
    );
  });
}

function distantBins({ settings, community }: State): Finding[] {
  const spaces = [
    sharedSpace(settings),
    ...tenantsOf(community).map((tenant) => memberSpace(settings, tenant)),
  ];
  return spaces.flatMap(({ folders: { files, bin } }) =>
    isFolder(files!) && isFolder(bin!) && Deno.statSync(files!).dev !== Deno.statSync(bin!).dev
      ? warning(
        `${bin} is on another disk than ${files}, so whatever is deleted or replaced there must be copied.`,
        "Move the bin to the same disk, and link it too.",
      )
      : []
  );
}

export function checkStrays(state: State): Finding[] {
  return [...strangeFiles(state), ...leftBehind(state), ...distantBins(state)];
}
