// Says how a device was changed: in a few words for the log, and in sentences for pages.
import { type Community, type Device, kindOf, stateOf } from "../model/community.ts";
import { personName } from "../model/display_names.ts";
import { type Phrase, phrase } from "../model/phrases.ts";
import { formatTime } from "../model/time.ts";
import { deviceView } from "./views.ts";

export function deedsBetween(before: Device, after: Device, now: number): string[] {
  const [old, view] = [before, after].map((device) => ({
    ...deviceView(device, now),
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
    "unfiltered",
    "exit",
  ] as const)
    .filter((field) => JSON.stringify(old![field]) !== JSON.stringify(view![field]));
  return [
    ...after.domain === before.domain ? [] : [`renamed to ${after.domain}`],
    ...after.enabled === before.enabled && after.lapsed === before.lapsed
      ? []
      : [after.enabled ? "enabled" : "disabled"],
    ...after.displayName === before.displayName ? [] : ["display name"],
    ...JSON.stringify(before.hooks) === JSON.stringify(after.hooks) ? [] : ["hooks"],
    ...String(before.config) === String(after.config) ? [] : ["its config is up to date"],
    ...fields.map((field) =>
      `${field} ${
        field === "audience"
          ? String(view!.audience ?? "everyone") || "me"
          : String(view![field] ?? "unset") || "none"
      }`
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
  const { name, exit } = after;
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
    differs("exit") &&
    (exit
      ? phrase("{name} now reaches the internet through the exit {exit}.", { name, exit })
      : phrase("{name} no longer uses an exit.", { name })),
    differs("audience") && phrase("Who may reach {name} was changed.", { name }),
    differs("unfiltered") &&
    (after.unfiltered
      ? phrase("Ad blocking was turned off for {name}.", { name })
      : phrase("Ad blocking was turned on for {name}.", { name })),
    differs("mtu", "keepalive", "dns", "hooks") &&
    phrase("The settings for the next config of {name} were changed.", { name }),
    differs("config") && phrase("The config of {name} was marked as up to date.", { name }),
  ].filter((sentence) => sentence !== false);
  return sentences.length > 0 ? sentences : [phrase("{name} was changed.", { name })];
}
