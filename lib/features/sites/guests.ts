// A guest gets in to a site by two things: a rule that names it, and a place in the audience.
import type { Draft } from "../../core/actions/draft.ts";
import { allUnusualDevices, type Community, isConfined } from "../../core/model/community.ts";
import { some } from "../../core/model/finding.ts";
import type { AudienceChange } from "../../core/model/hosts.ts";
import { phrase } from "../../core/model/phrases.ts";
import { remark, reworded } from "../../core/model/remarks.ts";
import { hostAndPort, SITE, type Site } from "./site.ts";

export function ruleFor({ to, address, port }: Site): string {
  return `${hostAndPort(address ?? to, port)}/tcp`;
}

export function admitsGuest({ network }: Community, { audience }: Site, domain: string): boolean {
  return !audience || audience.includes(domain) || audience.includes(`*.${network.tld}`);
}

/** It builds on what this change has done to the site already. */
export function setAdmitted(draft: AudienceChange, stored: Site, domain: string, isAdmitted: boolean): void {
  const site =
    draft.edits.flatMap((edit) =>
      edit.kind === "put" && edit.entry.kind === SITE ? [edit.entry.value as Site] : []
    )
      .findLast((planned) => planned.domain === stored.domain) ?? stored;
  const { audience } = site;
  if (!audience || (isAdmitted ? admitsGuest(draft.community, site, domain) : !audience.includes(domain))) {
    return;
  }
  draft.edits.push(
    SITE.put({
      ...site,
      audience: isAdmitted ? [...audience, domain] : audience.filter((name) => name !== domain),
    }),
  );
  draft.did(
    reworded(
      `${isAdmitted ? "added" : "removed"} ${domain} ${
        isAdmitted ? "to" : "from"
      } the audience of ${site.domain}`,
      phrase("Who may reach {name} was changed.", { name: site.domain }),
    ),
    site.domain,
  );
}

/**
 * An earlier version gave a guest a rule for the app's port. When the site leads elsewhere or is removed, that must not be
 * left behind. Whether anyone else's rule for that port meant the site cannot be known, so those are only pointed out.
 */
export function moveGuests(
  { community, edits, notices, caller }: Draft,
  before: Site,
  after: Site | undefined,
): void {
  const old = ruleFor(before);
  if (after && ruleFor(after) === old) return;
  const holders = [
    ...community.members.values(),
    ...allUnusualDevices(community).filter((one) => !isConfined(one)),
  ]
    .filter(({ rules }) => rules.includes(old)).map((one) => "domain" in one ? one.domain : one.name);
  if (caller.admin && holders.length > 0) {
    notices.push(remark(
      phrase(
        "The rule {rule} of {names} stays with that port. If it meant the site, name the site in its place.",
        { rule: old, names: some(holders) },
      ),
      { href: "/admin/rules", label: phrase("Rules") },
    ));
  }
  const twins = SITE.of(community).filter((site) => site !== before && ruleFor(site) === old);
  for (const guest of allUnusualDevices(community)) {
    if (!isConfined(guest) || !guest.rules.includes(old) || !admitsGuest(community, before, guest.domain)) {
      continue;
    }
    const isStillNeeded = twins.some((site) => admitsGuest(community, site, guest.domain));
    const rules = [
      ...new Set([
        ...guest.rules.filter((rule) => rule !== old || isStillNeeded),
        ...after ? [after.domain] : [],
      ]),
    ];
    edits.push({
      kind: "device",
      before: guest,
      after: { ...guest, rules: rules.length > 0 ? rules : ["nobody"] },
    });
  }
}
