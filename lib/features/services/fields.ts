// What an admin decides about a member's use of the services.
import type { MemberField } from "../../core/actions/fields.ts";
import type { MemberRecord } from "../../core/model/community.ts";
import { fieldValue, switchCodec } from "../../core/model/fields.ts";
import { parseSize, writeSize } from "../../core/model/sizes.ts";

export const MAY_USE_SERVICES: MemberField<boolean, boolean> = {
  ...switchCodec("services", "yes", "no"),
  name: "services",
  word: "services",
  unset: true,
  level: 2,
  barsServices: true,
  option: { help: "They may use the services, as members do by default" },
  parse: (wanted) => wanted,
  logged: (name, may) => may ? `let ${name} use the services` : `kept ${name} out of the services`,
  standing: () => "no services",
  warning: (name) => `${name} will be shut out of their files, mail and calendars.`,
};

function tidySize(typed: string): string {
  return writeSize(parseSize(typed, "quota"));
}

/** How much they may store: a size, or "none". Null takes the default from the settings. */
export const QUOTA: MemberField<string | null, string | null> = {
  name: "quota",
  word: "quota",
  unset: null,
  level: 4,
  read: tidySize,
  write: String,
  option: { value: "SIZE", help: "How much they may store in the services: like 10G, or none, or default" },
  parse: (typed) => typed === null || /^\s*(default)?\s*$/i.test(typed) ? null : tidySize(typed),
  logged: (name, quota) => `set the quota of ${name} to ${quota ?? "the default"}`,
  standing: (quota) => `quota ${quota}`,
};

/** In bytes. It may be Infinity. */
export function ownQuota(member: MemberRecord): number | undefined {
  const quota = fieldValue(member, QUOTA);
  return quota === null ? undefined : parseSize(quota, "quota");
}
