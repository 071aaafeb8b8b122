// A device can leave the filter, unless an admin has locked it on for the device's owner.
import type { DeviceField, MemberField } from "../../core/actions/fields.ts";
import type { Community, Device, Member } from "../../core/model/community.ts";
import { fieldValue, FLAG, switchCodec, withField } from "../../core/model/fields.ts";
import { phrase } from "../../core/model/phrases.ts";
import { forbidden } from "../../core/model/refusal.ts";
import { reworded, toDevice } from "../../core/model/remarks.ts";

function locked({ name }: Member, field: string) {
  return forbidden(
    phrase("An admin has locked the DNS filter on for all of {name}'s devices.", { name }),
    field,
  );
}

export const UNFILTERED: DeviceField<boolean, boolean> = {
  ...FLAG,
  name: "unfiltered",
  word: "unfiltered",
  unset: false,
  option: { help: "The DNS filter does not apply to it" },
  change: (_, device, wanted) => withField(device, UNFILTERED, wanted),
  // While the filter is locked on, a device cannot leave it, and only an admin can give it other resolvers.
  review({ caller }, owner, before, after) {
    if (!fieldValue(owner, FILTER_LOCKED)) return after;
    if (fieldValue(after, UNFILTERED) && !fieldValue(before, UNFILTERED)) throw locked(owner, "unfiltered");
    if (!caller.admin && after.dns && String(after.dns) !== String(before.dns)) throw locked(owner, "dns");
    return withField(after, UNFILTERED, false);
  },
  sentence: (name, isOff) =>
    isOff
      ? phrase("Ad blocking was turned off for {name}.", { name })
      : phrase("Ad blocking was turned on for {name}.", { name }),
};

export const FILTER_LOCKED: MemberField<boolean, boolean> = {
  ...switchCodec("filter", "locked", "free"),
  name: "filter_locked",
  word: "filter",
  unset: false,
  level: 2,
  needsOwnResolver: true,
  option: { help: "They cannot turn the DNS filter off for their devices" },
  parse: (wanted) => wanted,
  follow({ notices }, device, isLocked) {
    if (!isLocked || !(fieldValue(device, UNFILTERED) || device.dns)) return device;
    if (device.dns) {
      notices.push(
        reworded(
          `${device.domain} had other resolvers, and its present config still does. Re-key it.`,
          phrase("{name} needs a change in its own config for this.", { name: device.name }),
          toDevice(device, "/config"),
        ),
      );
    }
    return withField({ ...device, dns: null }, UNFILTERED, false);
  },
  logged: (name, isLocked) => `${isLocked ? "locked" : "unlocked"} the DNS filter for ${name}`,
  standing: () => "filter locked",
};

/** A device's own switch counts only while no admin keeps the filter on for its owner. */
export function skipsFilter({ members }: Community, device: Device): boolean {
  return fieldValue(device, UNFILTERED) && !fieldValue(members.get(device.user)!, FILTER_LOCKED);
}
