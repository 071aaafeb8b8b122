// The admin's page for invitations, and a member's own where they add a device.
import { Copy } from "../../islands/copy.tsx";
import { QrCode } from "../../islands/qr_code.tsx";
import { Say, useT } from "../../islands/words.tsx";
import { whoAmI } from "../../lib/core/actions/devices.ts";
import { languageOf, LANGUAGES, loadLanguage, parseLanguage } from "../../lib/core/languages/languages.ts";
import { splitNames } from "../../lib/core/model/handover.ts";
import { tidy } from "../../lib/core/model/names.ts";
import { listed, type Translator } from "../../lib/core/model/phrases.ts";
import type { Done } from "../../lib/core/store/store.ts";
import { invite, type Invited, type NewInvitation } from "../../lib/features/invitations/inviting.ts";
import { type InvitationView, listInvitations } from "../../lib/features/invitations/views.ts";
import { withdraw } from "../../lib/features/invitations/withdrawing.ts";
import { publicUrl } from "../../lib/features/public/mod.ts";
import { addDeviceForm } from "../core/pages/add_device.tsx";
import { adminPageAt, type pageAt } from "../frame/page_routes.ts";
import { count, Day, Panel, ToDo } from "../frame/parts/bits.tsx";
import { Island } from "../frame/parts/document.tsx";
import {
  ConfigForm,
  field,
  Form,
  type FormProps,
  handoverReply,
  hidden,
  peopleIn,
} from "../frame/parts/forms.tsx";
import { rowButton, Rows } from "../frame/parts/lists.tsx";
import { remarksOf } from "../frame/parts/notes.tsx";
import { page } from "../frame/parts/page.tsx";
import type { Call, Route } from "../frame/route.ts";

const ADMIN_PATH = "/admin/invitations";

function hasLinks({ store }: Call): boolean {
  return publicUrl(store.current.settings) !== undefined;
}

/** With links, the server's answer is all there is. With configs, the browser makes the keys. */
function InviteForm({ call, ...form }: FormProps & { call: Call }) {
  return hasLinks(call) ? <Form {...form} tone="primary" /> : <ConfigForm {...form} />;
}

function nameToInvite({ store }: Call, { new_member, user, device }: InvitationView): string {
  return new_member && !store.current.community.members.has(user) ? user : device;
}

/** Like "Даша (phone)". */
function invitee({ display_name, user, device }: InvitationView): string {
  return `${display_name ?? user} (${device.split(".")[0]})`;
}

function InvitationRows(
  { call, base, items, empty }: { call: Call; base: string; items: readonly InvitationView[]; empty: string },
) {
  const { t } = call;
  const states = {
    invited: t("invited"),
    joined: t("joined, not connected yet"),
    connected: t("connected"),
    expired: t("expired"),
  };
  const row = (one: InvitationView) => {
    const name = one.device.split(".").slice(0, 2).join(".");
    const again = [
      ...hidden("names", nameToInvite(call, one)),
      ...hidden("device", name.split(".")[0]!),
      ...hidden("language", languageOf(call.request)),
    ];
    return [
      one.state === "joined" || one.state === "connected"
        ? <a key="name" href={`/devices/${one.device}`}>{invitee(one)}</a>
        : invitee(one),
      <span key="state" class={one.asked_for_help ? "badge accent" : undefined}>
        {one.asked_for_help ? t("asks for help") : states[one.state]}
      </span>,
      one.state === "invited" && (
        <Say key="until" text="until {day}" values={{ day: <Day time={one.expires} /> }} />
      ),
      one.state === "connected"
        ? one.asked_for_help && t("Open the device, and make a new config.")
        : (hasLinks(call)
          ? rowButton(
            `${base}/again`,
            Object.fromEntries(again.map(({ name, value }) => [name, value])),
            name,
            t("New link"),
          )
          : <ConfigForm action={`${base}/again`} fields={again} submit={t("New config")} />),
      rowButton(
        `${base}/withdraw`,
        { id: one.id, unused: String(one.state === "invited") },
        name,
        one.state === "invited" ? t("Withdraw") : t("Clear"),
      ),
    ];
  };
  return (
    <Rows
      heads={[t("Device"), t("State"), t("Expires"), "", ""]}
      items={items.toReversed()}
      row={row}
      empty={empty}
    />
  );
}

function Link({ invitation }: { invitation: NewInvitation }) {
  const { device, link, message } = invitation;
  const t = useT();
  return (
    <div class="config">
      <QrCode text={link!} label={t("QR code of the link for {device}", { device })} />
      <div>
        <h2>
          <bdi>{invitee(invitation)}</bdi>
        </h2>
        <pre class="wrap">{message}</pre>
        <div class="actions">
          <Island
            name="Copy"
            of={Copy}
            props={{ text: message, what: device, label: t("Copy the message") }}
          />
          <Island
            name="Copy"
            of={Copy}
            props={{ text: link!, what: device, label: t("Copy the link") }}
          />
        </div>
      </div>
    </div>
  );
}

function answer(call: Call, done: Done<Invited>, tab: string, next: string, reader: Translator): Response {
  const { t } = call;
  const { invitations, handovers } = done.result;
  if (handovers.length > 0) {
    const result = handovers.map((handover, at) => ({ ...handover, message: invitations[at]!.message }));
    return handoverReply(call, { ...done, result }, tab, next, reader);
  }
  const isAlone = invitations.length === 1;
  return page(
    call,
    { title: t("Your invitation"), tab, status: 201, secret: true, notes: remarksOf(call, done) },
    <div class="card narrow handover">
      <h1>{isAlone ? t("Send this link") : t("Send these {count} links", { count: invitations.length })}</h1>
      <p class="lead">
        {t(
          "Send each message privately, or have its code scanned with a phone's camera. A link is shown only now. If it gets lost, make a new one.",
        )}
      </p>
      {invitations.map((one) => <Link key={one.id} invitation={one} />)}
      <a class="button" href={next}>{t("Done")}</a>
    </div>,
  );
}

/** The forms that both pages have. `namesOf` completes what was typed. */
function formsFor(
  form: ReturnType<typeof pageAt>["form"],
  base: string,
  home: string,
  namesOf: typeof peopleIn,
): Route[] {
  const tab = home === "/" ? home : "/admin";
  const inviting = (tail: string) =>
    form(base + tail, ["names", "device", "expires", "admin?", "language", "pubkeys"], async (call) => {
      const { store, body } = call;
      const { names, actor } = namesOf(call, body.names);
      const request = {
        ...body,
        language: body.language || call.t.language,
        names,
        pubkeys: splitNames(body.pubkeys),
        renew: tail !== "",
      };
      return answer(
        call,
        await invite(store, actor, request),
        tab,
        home,
        await loadLanguage(parseLanguage(request.language), call.t.timeZone),
      );
    }, { blame: { name: "names" } });
  return [
    inviting(""),
    inviting("/again"),
    form(
      `${base}/withdraw`,
      ["id", "unused?"],
      ({ store, actor, body }) => withdraw(store, actor, [body.id], body.unused),
    ),
  ];
}

const admin = adminPageAt({ at: ADMIN_PATH, title: "Invitations" }, async (call) => (
  <>
    <p class="lead">
      {hasLinks(call)
        ? "Each person gets a link that works once, and leads them through the steps."
        : "Each person gets a config, with a message to send or a sheet to print. Whoever has not connected in time is removed. For links in place of configs, set a url under [public] in wagonet.toml."}
    </p>
    <div class="card flush">
      <Panel
        title="Invite people"
        about="For another device of someone who is a member, write it like tablet.bob."
      >
        <InviteForm
          call={call}
          action={ADMIN_PATH}
          submit="Invite"
          fields={[
            field("names", "Their names", {
              kind: "lines",
              placeholder: "Carol",
              required: true,
              hint: "One on each line.",
            }),
            field("language", "Language of the message", {
              kind: "select",
              value: languageOf(call.request),
              choices: Object.entries(LANGUAGES).map(([value, { name }]) => ({ value, label: name })),
            }),
            field("device", "Their first device", { value: "phone", more: true }),
            field("expires", "How long the invitation lasts", {
              kind: "select",
              value: "7d",
              more: true,
              choices: [1, 7, 30, 90].map((days) => ({ value: `${days}d`, label: count(days, "day") })),
            }),
            field("admin", "Make them admins", { kind: "checkbox", more: true }),
          ]}
        />
      </Panel>
      <Panel title="Who was invited" about="An invitation leaves this list a month after its end.">
        <InvitationRows
          call={call}
          base={ADMIN_PATH}
          items={await listInvitations(call.store, call.actor, true)}
          empty="Nobody has been invited yet."
        />
      </Panel>
    </div>
  </>
));

/** A member's own name need not be typed. */
export function ownDeviceName({ store, actor }: Pick<Call, "store" | "actor">, typed: string): string {
  const { community } = store.current;
  const withoutTld = typed.trim().toLowerCase().replace(`.${community.network.tld}`, "");
  const namesItsOwner = withoutTld.includes(".") &&
    community.members.has(tidy(withoutTld.split(".").at(-1)!));
  if (namesItsOwner || !typed.trim()) return typed;
  // A dot in `iPad 10.2` can stay. Any other would be read as the start of a member's name, and an @ as a mail address.
  return `${typed.trim().replace(/(?<!\d)\.(?! )|\.(?![\d ])|@/g, " ").trim()}.${
    whoAmI(store, actor.address).user
  }`;
}

export const invitationPages: readonly Route[] = [
  admin.view,
  ...formsFor(admin.form, ".", ADMIN_PATH, peopleIn),
  ...formsFor(
    addDeviceForm,
    "invitations",
    "/",
    (call, typed) => ({
      actor: call.actor,
      names: splitNames(typed).map((name) => ownDeviceName(call, name)),
    }),
  ),
];

/** Without links, the form for adding a device does the same. */
export async function ownSection(call: Call) {
  const { t } = call;
  const items = (await listInvitations(call.store, call.actor, false)).filter(({ state }) =>
    state === "invited" || state === "joined"
  );
  if (!hasLinks(call) && items.length === 0) return undefined;
  return (
    <Panel
      title={t("A link for your next device")}
      about={t(
        "Open the link on that device, and it leads you through the steps. It becomes a personal device.",
      )}
    >
      {items.length > 0 && <InvitationRows call={call} base="/invitations" items={items} empty="" />}
      {hasLinks(call) && (
        <Form
          action="/invitations"
          submit={t("Make a link")}
          fields={[field("names", t("That device's name"), { placeholder: "tablet", required: true })]}
        />
      )}
    </Panel>
  );
}

export async function toDoSection({ t, store, actor }: Call) {
  const { admin } = whoAmI(store, actor.address);
  const invitations = await listInvitations(store, actor, admin);
  const asking = invitations.filter(({ asked_for_help }) => asked_for_help).map(invitee);
  if (asking.length > 0) {
    return (
      <ToDo href={admin ? ADMIN_PATH : "/devices"} action={t("See the invitations")}>
        {t("Someone has lost the config for {names}, and asks for help.", { names: listed(t, asking) })}
      </ToDo>
    );
  }
  const isAlone = admin && store.current.community.members.size === 1 &&
    invitations.every(({ new_member }) => !new_member);
  return isAlone && (
    <ToDo href={ADMIN_PATH} action={t("Invite people")}>{t("You are the only member so far.")}</ToDo>
  );
}

export function addSection() {
  return (
    <>
      For people who are not beside you, <a href={ADMIN_PATH}>send invitations</a>.{" "}
    </>
  );
}
