// Devices that are in a LAN which the community also routes.
import type { Draft } from "../../core/actions/draft.ts";
import type { DeviceField } from "../../core/actions/fields.ts";
import type { Feature } from "../../core/feature.ts";
import { isLan } from "../../core/model/access.ts";
import type { Community } from "../../core/model/community.ts";
import { fieldValue, FLAG, withField } from "../../core/model/fields.ts";
import { overlap } from "../../core/model/ip.ts";
import { neighbourRanges } from "../../core/model/neighbours.ts";
import { phrase } from "../../core/model/phrases.ts";
import { isKey } from "../../core/model/values.ts";

export const AT_HOME: DeviceField<boolean, boolean> = {
  ...FLAG,
  name: "at_home",
  word: "at-home",
  unset: false,
  level: 8,
  option: { help: "It never travels, so its config routes none of the community's LANs" },
  change: (_, device, wanted) => withField(device, AT_HOME, wanted),
  sentence: (name) => phrase("{name} was changed.", { name }),
};

/** What routers come with. */
const USUAL_LANS = [
  ...[0, 1, 2, 8, 50, 68, 86, 100, 178].map((third) => `192.168.${third}.0/24`),
  "10.0.0.0/24",
];

/** The LAN of a linked community is somebody else's home. */
function isOwnLan(community: Community, range: string): boolean {
  return isLan(community, range) && !neighbourRanges(community).includes(range);
}

function warnOfUsualLans({ edits, notices }: Draft): void {
  for (const edit of edits) {
    if (edit.kind !== "device") continue;
    const added = edit.after?.routes.filter((range) => !edit.before?.routes.includes(range)) ?? [];
    for (const range of added.filter((range) => USUAL_LANS.some((usual) => overlap(usual, range)))) {
      notices.push(
        `Many homes and hotels use ${range}. A member in such a network reaches that one, and not the one behind ${
          edit.after!.domain
        }. ` +
          "To avoid that, give this network a rarer range.",
      );
    }
  }
}

export const atHomeFeature: Feature = {
  name: "at_home",
  deviceFields: [AT_HOME],
  beforeChange: warnOfUsualLans,
  configPart: ({ community }, device) =>
    fieldValue(device, AT_HOME) ? { omits: (range) => isOwnLan(community, range) } : undefined,
  staleLine: ({ community }, device) =>
    fieldValue(device, AT_HOME) && device.config?.some((word) => !isKey(word) && isOwnLan(community, word))
      ? { reason: AT_HOME.word, line: "allowed_ips" }
      : undefined,
};
