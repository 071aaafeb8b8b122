// Fields that offer what there is to choose, and what their answers mean. Each keeps a line for experts to type into.
import type { Choice, FieldSpec } from "../../../islands/field.tsx";
import { type GuestChoice, guestChoices } from "../../../lib/core/actions/device_kinds.ts";
import type { DeviceView } from "../../../lib/core/actions/views.ts";
import { personName, spokenName } from "../../../lib/core/model/display_names.ts";
import { ALIAS } from "../../../lib/core/model/entries.ts";
import { featureHosts } from "../../../lib/core/model/hosts.ts";
import { splitWords } from "../../../lib/core/model/rules.ts";
import { dayOf } from "../../../lib/core/model/time.ts";
import type { DeviceOptions } from "../../../lib/core/actions/new_devices.ts";
import type { Call } from "../route.ts";
import { checkbox, field } from "./forms.tsx";

/** More boxes than this are no help. Whatever is left out can still be typed. */
const MOST_CHOICES = 300;

function withoutTld({ store }: Call, name: string): string {
  return name.replace(new RegExp(`\\.${RegExp.escape(store.current.settings.tld)}(?=$|[:/])`), "");
}

/** `ending` follows the label in each value. */
export function memberChoices(call: Call, ending = "", but?: string): Choice[] {
  const { community } = call.store.current;
  return [...community.members.keys()].filter((name) => name !== but).sort().map((name) => ({
    value: name + ending,
    label: personName(community, name),
  }));
}

/** An audience for a table. */
export function audienceText({ t, store }: Call, audience: readonly string[] | null): string {
  if (!audience) return t("Everyone in the community");
  return audience.map((name) => spokenName(store.current.community, name)).join(", ") || t("Only its owner");
}

/** Stands for the access of a device that has an expiry, and was not added as a guest. */
const AS_IT_IS = "as-it-is!";

function reachField(call: Call, user: string, device?: DeviceView): FieldSpec {
  const { t, store, actor } = call;
  const labelOf = ({ kind, value }: GuestChoice) => {
    const name = withoutTld(call, value);
    if (kind === "internet") return t("The internet, through our server");
    return kind === "site"
      ? t("The site {name}", { name })
      : kind === "device"
      ? t("Everything on {name}", { name })
      : name;
  };
  const offered = [
    ...device?.kind === "guest" && !device.confined
      ? [{ value: AS_IT_IS, label: t("All that it may reach now"), isTicked: true }]
      : [],
    ...guestChoices(store, actor, user, device?.domain).filter(({ isTicked }, at) =>
      isTicked || at < MOST_CHOICES
    )
      .map((one) => ({ ...one, label: labelOf(one) })),
  ];
  return field("reach", t("What may the guest reach?"), {
    kind: "picks",
    choices: offered.map(({ value, label }) => ({ value, label })),
    value: offered.filter(({ isTicked }) => isTicked).map(({ value }) => value).join(" "),
    typed: t("Type other rules"),
    placeholder: `nas.${user}:445/tcp`,
    hint: t("Everything else in the community stays closed to the guest."),
  });
}

export const KIND_FIELDS = ["kind", "until", "expires", "reach"] as const;

/** "What is this device?" `user` is whose sites and devices a guest is offered. */
export function kindField(call: Call, user: string, device?: DeviceView, mayChooseReach = true): FieldSpec {
  const { t, store } = call;
  const isAdmin = store.current.community.members.get(user)!.admin;
  const guestFields = [
    field("until", t("Last day"), {
      kind: "date",
      value: device?.expires && !device.expired
        ? dayOf(Date.parse(device.expires), t.timeZone)
        : dayOf(store.now(), t.timeZone, 7),
    }),
    ...mayChooseReach ? [reachField(call, user, device)] : [],
    field("expires", t("Or an exact end"), {
      more: true,
      hint: t("A span like 12h, or a time like 2027-03-01 18:00. Days and times are those of {zone}.", {
        zone: t.timeZone ?? "UTC",
      }),
    }),
  ];
  return field("kind", t("What kind of device is it?"), {
    kind: "radio",
    required: true,
    value: device?.kind,
    choices: [
      {
        value: "personal",
        label: t("Personal"),
        hint: isAdmin && !call.request.url.includes("/admin/")
          ? t(
            "A phone or computer that only its owner uses. It acts as its owner, with all the rights of an admin.",
          )
          : t("A phone or computer that only its owner uses. It acts as its owner."),
      },
      {
        value: "shared",
        label: t("Shared"),
        hint: t("A TV, a server or a family computer. It uses the network, and never acts as its owner."),
      },
      {
        value: "guest",
        label: t("Guest"),
        hint: t("A visitor's device. Its access ends on a date, and it reaches only what you tick."),
        fields: guestFields,
      },
    ],
  });
}

/** A hidden field is sent all the same, so a guest's count only if that kind was chosen. */
export function chosenKind(
  { t, body }: Call<Record<typeof KIND_FIELDS[number], string>>,
  device?: DeviceView,
  mayChooseReach = true,
): DeviceOptions {
  const { kind, until, expires, reach } = body;
  if (kind !== "guest") return kind ? { kind } : { expires };
  // The date field cannot hold the hour, which stays as long as the day does.
  const isSameDay = device?.expires && !device.expired &&
    until === dayOf(Date.parse(device.expires), t.timeZone);
  const end = expires || (isSameDay ? undefined : until || "never");
  const keepsReach = device?.kind === "guest" && (!mayChooseReach || splitWords(reach).includes(AS_IT_IS));
  return keepsReach && until
    ? { expires: end }
    : { kind, expires: end, reach: mayChooseReach ? reach : undefined };
}

export const AUDIENCE_FIELDS = ["who", "audience"] as const;

/** `owner` is always let in, and so is not offered. */
export function audienceField(
  call: Call,
  label: string,
  owner: string | undefined,
  audience: readonly string[] | null,
): FieldSpec {
  const { t } = call;
  const some = field("audience", t("Which members?"), {
    kind: "picks",
    choices: memberChoices(call, `.${call.store.current.settings.tld}`, owner),
    value: audience?.join(" "),
    typed: t("Type devices or other names"),
    placeholder: "tv.bob",
  });
  return field("who", label, {
    kind: "radio",
    value: !audience ? "community" : audience.length > 0 ? "some" : "me",
    choices: [
      { value: "me", label: t("Only its owner") },
      { value: "some", label: t("Its owner and some members"), fields: [some] },
      { value: "community", label: t("Everyone in the community") },
    ],
  });
}

export function chosenAudience({ who, audience }: Record<typeof AUDIENCE_FIELDS[number], string>): string {
  return who === "some" ? `me ${audience}` : who || audience;
}

/** For admins. The boxes are allow rules. `internet` is the label of a box for that. */
export function rulesField(
  call: Call,
  label: string,
  rules: readonly string[],
  hint: string,
  internet?: string,
): FieldSpec {
  const { t, store } = call;
  const { community } = store.current;
  const choices = [
    { value: "community", label: t("The whole community") },
    ...internet ? [{ value: "internet", label: internet }] : [],
    ...ALIAS.of(community).map(({ name }) => ({ value: `@${name}`, label: `@${name}` })),
    ...featureHosts(community).filter(({ site }) => site).map(({ domain }) => ({
      value: domain,
      label: t("The site {name}", { name: withoutTld(call, domain) }),
    })),
    ...memberChoices(call, `.${community.network.tld}`).map(({ value, label }) => ({
      value,
      label: t("All devices of {name}", { name: label }),
    })),
    ...community.devices.slice(0, MOST_CHOICES).map(({ domain }) => ({
      value: domain,
      label: t("Everything on {name}", { name: withoutTld(call, domain) }),
    })),
  ];
  return field("rules", label, {
    kind: "picks",
    choices: choices.slice(0, MOST_CHOICES),
    value: rules.join(" "),
    typed: t("Type other rules"),
    placeholder: "pc.alice:22/tcp !192.168.1.0/24",
    hint,
  });
}

export function ruleFields(
  call: Call,
  { rules, internet }: { rules: readonly string[]; internet: boolean },
): FieldSpec[] {
  const { t } = call;
  return [
    rulesField(
      call,
      t("Allow only these"),
      rules,
      t("With nothing ticked, the community's default applies. A typed rule that starts with ! denies."),
    ),
    checkbox("internet", t("Internet through the server"), internet, {
      hint: t("New configs then send all traffic through the tunnel."),
    }),
  ];
}
