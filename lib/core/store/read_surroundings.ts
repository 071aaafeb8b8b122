// Reads from the files what planning a change must know beside wg0.conf.
import { othersPath } from "../dns/zones.ts";
import { readTextIfThere } from "../system/files.ts";
import { publicKeyOf } from "../wireguard/keys.ts";
import { departures, lastRestoration } from "./history.ts";
import { earlierCreation, numbersWithData } from "./member_folders.ts";
import type { FileSnapshot } from "./reader.ts";
import type { Surroundings } from "./surroundings.ts";

function once<T>(read: () => T): () => T {
  let known: { value: T } | undefined;
  return () => (known ??= { value: read() }).value;
}

export function surroundingsOf({ settings, community, conf, zones: [forward] }: FileSnapshot): Surroundings {
  const { dir } = settings.paths;
  return {
    serverKey: once(() => publicKeyOf(conf.interface.privateKey)),
    zoneRecords: once(() =>
      forward!.records().map(({ owner, type, line }) => ({ owner, type, place: `${forward!.path}:${line}` }))
    ),
    otherOwners: once(() =>
      readTextIfThere(othersPath(forward!.folder, forward!.zone.name))?.split("\n") ?? []
    ),
    departedAddresses: once(() => departures(dir, "hand").map(({ ipv4 }) => ipv4)),
    restoration: once(() => lastRestoration(dir)),
    numbersWithData: once(() => {
      try {
        return numbersWithData(settings);
      } catch {
        // Someone other than root is trying wagonet out, and may not read the data folder.
        return [];
      }
    }),
    earlierCreations: once(() =>
      new Map(
        community.members.values().flatMap((member) => {
          const created = member.created === null && earlierCreation(settings, member);
          return created ? [[member.name, created] as const] : [];
        }),
      )
    ),
  };
}
