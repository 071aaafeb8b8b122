// Says how a device was changed: in a few words for the log, and in sentences for pages.
import { type Community, type Device, kindOf, stateOf } from "../model/community.ts";
import { personName } from "../model/display_names.ts";
import { differingFields, fieldsOf, fieldValue } from "../model/fields.ts";
import { type Phrase, phrase } from "../model/phrases.ts";
import { formatTime } from "../model/time.ts";
import type { DeviceField } from "./fields.ts";
import { deviceView } from "./views.ts";

function changedFields(community: Community, before: Device, after: Device): DeviceField[] {
  return differingFields(fieldsOf<DeviceField>("device", community), before, after);
}

export function logEntriesBetween(
  community: Community,
  before: Device,
  after: Device,
  now: number,
): string[] {
  const [old, view] = [before, after].map((device) => ({
    ...deviceView(device, { community, now }),
    limited: device.limited,
  }));
  const fields = ([
    "expires",
    "limited",
    "mtu",
    "keepalive",
    "dns",
    "rules",
    "confined",
    "internet",
    "routes",
    "audience",
  ] as const)
    .filter((field) => JSON.stringify(old![field]) !== JSON.stringify(view![field]));
  return [
    ...after.domain === before.domain ? [] : [`renamed to ${after.domain}`],
    ...after.enabled === before.enabled && after.lapsed === before.lapsed
      ? []
      : [after.enabled ? "enabled" : "disabled"],
    ...after.displayName === before.displayName ? [] : ["display name"],
    ...String(before.config) === String(after.config) ? [] : ["its config is up to date"],
    ...fields.map((field) =>
      `${field} ${
        field === "audience"
          ? String(view!.audience ?? "everyone") || "me"
          : String(view![field] ?? "unset") || "none"
      }`
    ),
    ...changedFields(community, before, after).map((field) =>
      field.isLong ? field.name : `${field.name} ${fieldValue(after, field) ?? "unset"}`
    ),
  ];
}

function kindSentence(device: Device, now: number): Phrase {
  const { name, expires } = device;
  if (stateOf(device, now) === "expired") return phrase("The visit of {name} has ended.", { name });
  if (expires !== null) {
    return phrase("{name} is a guest until {time}.", { name, time: { time: formatTime(expires) } });
  }
  return kindOf(device) === "shared"
    ? phrase("{name} is now a shared device.", { name })
    : phrase("{name} is now a personal device.", { name });
}

export function sentencesBetween(community: Community, before: Device, after: Device, now: number): Phrase[] {
  const { name } = after;
  const differs = (...fields: (keyof Device)[]) =>
    fields.some((field) => JSON.stringify(before[field]) !== JSON.stringify(after[field]));
  const sentences = [
    differs("user") &&
    phrase("{name} was handed to {user}.", { name, user: personName(community, after.user) }),
    differs("name")
      ? phrase("{name} was renamed to {other}.", { name: before.name, other: name })
      : differs("displayName") && phrase("The name that is shown for {name} was changed.", { name }),
    differs("enabled") && stateOf(after, now) !== "expired" &&
    (after.enabled
      ? phrase("{name} was enabled, and can connect again.", { name })
      : phrase("{name} was disabled, and is shut out.", { name })),
    (differs("expires") || kindOf(before) !== kindOf(after)) && kindSentence(after, now),
    differs("rules", "routes") && phrase("What {name} may reach was changed.", { name }),
    differs("internet") &&
    (after.internet
      ? phrase("{name} may now use the internet through the server.", { name })
      : phrase("{name} may no longer use the internet through the server.", { name })),
    differs("audience") && phrase("Who may reach {name} was changed.", { name }),
    ...changedFields(community, before, after).map((field) => field.sentence(name, fieldValue(after, field))),
    differs("mtu", "keepalive", "dns") &&
    phrase("The settings for the next config of {name} were changed.", { name }),
    differs("config") && phrase("The config of {name} was marked as up to date.", { name }),
  ].filter((sentence) => sentence !== false);
  const distinct = [...new Map(sentences.map((sentence) => [sentence.text, sentence])).values()];
  return distinct.length > 0 ? distinct : [phrase("{name} was changed.", { name })];
}
