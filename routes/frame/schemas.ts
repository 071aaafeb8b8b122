// The shapes of what comes in and goes out. What a value means, and whether it is allowed, is for the actions.
import * as v from "valibot";
import type { DeviceView, PublicDevice, UserView } from "../../lib/core/actions/views.ts";
import { DEVICE_KINDS } from "../../lib/core/model/community.ts";
import { fieldsHere } from "./feature_fields.ts";

export function text(description: string) {
  return v.pipe(v.string("must be text"), v.description(description));
}

const YES = ["true", "1", "on", "yes"];
const NO = ["false", "0", "off", "no"];

/** A form has only text, so it spells its booleans. */
export function flag(description: string) {
  return v.pipe(
    v.union([v.boolean(), v.picklist([...YES, ...NO])], "must be true or false"),
    v.description(description),
    v.transform((value) => value === true || YES.includes(String(value))),
  );
}

function number(description: string) {
  return v.pipe(v.union([v.number(), v.string()], "must be a number"), v.description(description));
}

export function words(description: string) {
  return v.pipe(
    v.union([v.string(), v.array(v.string())], "must be text, or a list of texts"),
    v.description(description),
  );
}

export const ReachFields = {
  rules: v.optional(words("For admins: what may be reached. Empty takes the default.")),
  internet: v.optional(flag("For admins: the internet may be reached through the server.")),
};

export const Pubkey = v.optional(
  text("The device's own WireGuard public key. Without it, the server makes a key pair."),
);

export const DeviceOptions = {
  kind: v.optional(text("personal, guest or shared: a preset for limited, expires and rules.")),
  reach: v.optional(
    words("For a guest: all that it may reach, as sites' names and rules. A member can name only their own."),
  ),
  expires: v.nullish(
    text("A date (2027-03-01), a span (30d), or never. A device with an expiry is limited."),
  ),
  limited: v.optional(flag("A limited device sees only itself, and is never an admin.")),
  mtu: v.nullish(number("For the device's config: 1280 to 9000. Null or empty takes the default.")),
  keepalive: v.nullish(
    number("For the device's config: seconds, 0 for none. Null or empty takes the default."),
  ),
  dns: v.nullish(v.pipe(
    v.union([v.string(), v.array(v.string())], "must be addresses"),
    v.description(
      'For the device\'s config: resolver addresses, or "none". Null or empty takes the default.',
    ),
  )),
};

export const DeviceName = text("Tidied into a DNS label: Dad's iPhone becomes dads-iphone.");

export const DisplayName = v.nullable(
  text(
    "In any script, up to 64 characters. It proves nothing: show it only beside the name. Null or empty for none.",
  ),
);

const Time = v.nullable(v.pipe(v.string(), v.isoTimestamp()));

export const PublicDeviceSchema = v.object({
  domain: v.string(),
  name: v.string(),
  display_name: DisplayName,
  user: v.string(),
  ipv4: v.string(),
  ipv6: v.nullable(v.string()),
  pubkey: v.string(),
  enabled: v.boolean(),
  limited: v.boolean(),
}) satisfies v.GenericSchema<PublicDevice>;

export const Device = v.object({
  ...PublicDeviceSchema.entries,
  kind: v.picklist(DEVICE_KINDS),
  confined: v.pipe(v.boolean(), v.description("It reaches only what its own rules allow, as a guest does.")),
  expired: v.boolean(),
  admin_bounds: v.pipe(
    v.array(v.picklist(["expires", "disabled"])),
    v.description("What only an admin can lift."),
  ),
  imported: v.boolean(),
  ...fieldsHere("device", "shown"),
  rules: v.array(v.string()),
  internet: v.boolean(),
  audience: v.nullable(v.array(v.string())),
  routes: v.array(v.string()),
  expires: Time,
  created: Time,
  mtu: v.nullable(v.number()),
  keepalive: v.nullable(v.number()),
  dns: v.nullable(v.array(v.string())),
}) satisfies v.GenericSchema<DeviceView>;

export const User = v.object({
  name: v.string(),
  display_name: DisplayName,
  domain: v.string(),
  number: v.number(),
  admin: v.boolean(),
  ipv4_range: v.string(),
  ipv6_range: v.string(),
  rules: v.array(v.string()),
  internet: v.boolean(),
  enabled: v.boolean(),
  ...fieldsHere("member", "shown"),
  device_count: v.number(),
  created: Time,
}) satisfies v.GenericSchema<UserView>;

export const Remarks = {
  notices: v.pipe(v.array(v.string()), v.description("Worth knowing, though nothing went wrong.")),
  warnings: v.pipe(
    v.array(v.string()),
    v.description("The change is saved, but a daemon has not followed yet."),
  ),
};

export const Problem = v.object({
  type: v.string(),
  title: v.string(),
  status: v.number(),
  detail: text("The cause and the way out."),
  field: v.optional(text("The input that was refused.")),
});

export const Texts = v.array(v.string());

/** When the far end of a tunnel was last heard. */
export const Seen = {
  online: v.boolean(),
  last_seen: v.nullable(v.string()),
  endpoint: v.nullable(v.string()),
};
