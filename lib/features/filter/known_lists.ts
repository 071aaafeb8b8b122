// "Block ads and trackers": one switch over a few well-known lists. None is fetched until an admin chooses it.
import { readAsAdmin } from "../../core/actions/plan.ts";
import type { Community } from "../../core/model/community.ts";
import type { Actor } from "../../core/model/permissions.ts";
import { invalid, quote } from "../../core/model/refusal.ts";
import type { FileStore } from "../../core/store/file_store.ts";
import type { Done } from "../../core/store/store.ts";
import { addList, removeList } from "./actions.ts";
import { BLOCKLIST } from "./entries.ts";

export const KNOWN_LISTS = [
  {
    name: "hagezi",
    title: "HaGeZi Multi Normal",
    about: "Ads, trackers, malware and scams.",
    source: "https://raw.githubusercontent.com/hagezi/dns-blocklists/main/adblock/multi.txt",
  },
  {
    name: "adguard",
    title: "AdGuard DNS filter",
    about: "Ads and trackers, also those in phone apps.",
    source: "https://adguardteam.github.io/AdGuardSDNSFilter/Filters/filter.txt",
  },
  {
    name: "stevenblack",
    title: "Steven Black's hosts",
    about: "Ads and malware. It blocks only the exact names on it.",
    source: "https://raw.githubusercontent.com/StevenBlack/hosts/master/hosts",
  },
] as const;

export function knownListsInUse(community: Community): typeof KNOWN_LISTS[number][] {
  return KNOWN_LISTS.filter(({ source }) => BLOCKLIST.of(community).some((list) => list.source === source));
}

/** Uses this list in place of the other known ones, or with `off` none of them. Lists that were added by their URL stay. */
export async function blockAds(store: FileStore, actor: Actor, name: string): Promise<Done<void>> {
  const inUse = knownListsInUse(readAsAdmin(store, actor).community);
  const chosen = KNOWN_LISTS.find((list) => list.name === name);
  if (!chosen && name !== "off") {
    throw invalid(
      `There is no list ${quote(name)}. Choose from: ${KNOWN_LISTS.map(({ name }) => name).join(", ")}.`,
      "list",
    );
  }
  // The new list comes first, so that the old one stays if the new one cannot be fetched.
  const steps: Done<unknown>[] = chosen && !inUse.includes(chosen)
    ? [await addList(store, actor, chosen.source)]
    : [];
  for (const { source } of inUse.filter((list) => list !== chosen)) {
    steps.push(await removeList(store, actor, source));
  }
  const notices = steps.length > 0 ? steps.flatMap(({ notices }) => notices) : ["It is like that already."];
  return {
    result: undefined,
    notices,
    warnings: steps.flatMap(({ warnings }) => warnings),
    logEntries: steps.flatMap(({ logEntries = [] }) => logEntries),
  };
}
