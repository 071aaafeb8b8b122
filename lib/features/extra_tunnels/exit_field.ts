// The exit or link through which a device reaches the internet.
import type { DeviceField } from "../../core/actions/fields.ts";
import type { BareFeature } from "../../core/model/bare_feature.ts";
import type { Community, Device, Edit } from "../../core/model/community.ts";
import { fieldValue, withField } from "../../core/model/fields.ts";
import { isOwnersChoice, withChoice } from "../../core/model/grants.ts";
import { isDomain } from "../../core/model/names.ts";
import { requireAdmin } from "../../core/model/permissions.ts";
import { phrase } from "../../core/model/phrases.ts";
import { invalid } from "../../core/model/refusal.ts";

export interface OpensExits extends BareFeature {
  /** The exits that members may pick for their own devices. */
  openExits?(community: Community): readonly string[];
}

export function exitOf(device: Device): string | null {
  return fieldValue(device, EXIT);
}

export function hasOwnersExit(device: Device): boolean {
  return isOwnersChoice(device, EXIT);
}

/** An owner may neither undo an admin's choice, nor give the internet to a device whose rules were meant to narrow it. */
export function ownerMayPickExit(device: Device): boolean {
  return hasOwnersExit(device) || (exitOf(device) === null && device.rules.length === 0);
}

/** It is asked for by an exit's name, a link's TLD, or as none. */
export const EXIT: DeviceField<string | null, string | null> = {
  name: "exit",
  word: "exit",
  unset: null,
  grantsInternet: true,
  needsOwnResolver: true,
  read(text) {
    if (isDomain(text)) return text;
    throw invalid("an exit is named by one word: its own name, or a link's TLD.");
  },
  write: String,
  option: { value: "NAME", help: "Send its internet traffic through this exit or link, or none" },
  change({ community, caller }, device, typed) {
    const name = typed?.trim().toLowerCase() || "none";
    const [old, exit] = [exitOf(device), name === "none" ? null : name];
    const open = community.features.flatMap((feature: OpensExits) => feature.openExits?.(community) ?? []);
    const isOpen = exit ? open.includes(exit) || exit === old : old !== null || open.length > 0;
    if (!isOpen || !ownerMayPickExit(device)) requireAdmin(caller);
    return withChoice(withField(device, EXIT, exit), EXIT.word, !caller.admin && exit !== null);
  },
  sentence: (name, exit) =>
    exit
      ? phrase("{name} now reaches the internet through the exit {exit}.", { name, exit })
      : phrase("{name} no longer uses an exit.", { name }),
};

/** The exit that this edit gives to a device which did not have it. */
export function newExitIn(edit: Edit): string | null {
  if (edit.kind !== "device" || !edit.after) return null;
  return edit.before && exitOf(edit.before) === exitOf(edit.after) ? null : exitOf(edit.after);
}
