// Whether a name is free for a member, a device, a site, a service or a server.
import { addedRecords } from "../dns/records.ts";
import { featureHosts } from "../model/hosts.ts";
import { isAtOrBelow } from "../model/names.ts";
import { phrase } from "../model/phrases.ts";
import { conflict } from "../model/refusal.ts";
import { reworded } from "../model/remarks.ts";
import type { Draft } from "./draft.ts";

/** Refuses a name at or above one of the operator's records: it would get their traffic, or break the zone. */
export function requireUnclaimed(
  { community, surroundings }: Draft,
  domain: string,
  field: string,
): void {
  if (
    featureHosts(community).some((host) => isAtOrBelow(host.domain, domain))
  ) {
    throw conflict(
      phrase("{domain} is taken by a site, a service or a server. Choose another name.", { domain }),
      field,
    );
  }
  if (addedRecords(community).some(({ name }) => isAtOrBelow(name, domain))) {
    throw conflict(
      phrase("{domain} is taken by a DNS record. Remove that, or choose another name.", { domain }),
      field,
    );
  }
  const record = surroundings.zoneRecords().find(({ owner }) => isAtOrBelow(owner, domain));
  if (!record && !surroundings.otherOwners().some((owner) => isAtOrBelow(owner, domain))) return;
  const place = record?.place ?? "the zone on your own BIND";
  throw conflict(
    reworded(
      `${domain} is taken by a DNS record in ${place}. Choose another name.`,
      phrase("{domain} is taken. Choose another name.", { domain }),
    ),
    field,
  );
}
