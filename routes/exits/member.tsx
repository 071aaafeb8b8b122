// What a member sees of exits: the choice for a device, and the question whether others may leave through one.
import { visibleDevice } from "../../lib/core/actions/devices.ts";
import { fieldChange } from "../../lib/core/actions/fields.ts";
import { readAs } from "../../lib/core/actions/plan.ts";
import { personName } from "../../lib/core/model/display_names.ts";
import { fieldValue } from "../../lib/core/model/fields.ts";
import { phrase } from "../../lib/core/model/phrases.ts";
import { notFound } from "../../lib/core/model/refusal.ts";
import { agreeToExit, listOwnExits } from "../../lib/features/exits/jobs.ts";
import { listRequests, type OwnExit } from "../../lib/features/exits/views.ts";
import { EXIT, ownerMayPickExit } from "../../lib/features/extra_tunnels/mod.ts";
import { deviceAccessForm, saveDeviceAccess } from "../core/pages/device/access.tsx";
import { pageAt } from "../frame/page_routes.ts";
import { Panel, ToDo } from "../frame/parts/bits.tsx";
import { field, Form, hidden, IS_ASKED } from "../frame/parts/forms.tsx";
import { Note } from "../frame/parts/notes.tsx";
import { page } from "../frame/parts/page.tsx";
import type { Call } from "../frame/route.ts";
import { redirect } from "../frame/sending.ts";

function describe({ t, store }: Call, { kind, owner, works }: OwnExit): string {
  const way = kind === "tor"
    ? t(
      "Through Tor. It hides your address, but does not make you anonymous as Tor Browser does. Calls and games may not work.",
    )
    : owner
    ? t("Through {user}'s home, where one can see which sites are visited.", {
      user: personName(store.current.community, owner),
    })
    : kind === "link"
    ? t("Through a linked community.")
    : t("Through a VPN provider.");
  return `${works ? t("It works.") : t("It does not work right now.")} ${way}`;
}

export async function exitPanels(call: Call) {
  const { t, store, actor, param } = call;
  const context = readAs(store, actor);
  const device = visibleDevice(context, param("domain"));
  const request = listRequests(store, actor).find((request) => request.device === device.domain);
  if (request) {
    return (
      <Panel
        title={t("Exit")}
        about={request.agreed && t("Others can reach the internet through this device.")}
      >
        <p>
          <a href={`/exits/${request.name}`}>{t("Share your internet connection?")}</a>
        </p>
      </Panel>
    );
  }
  const picked = fieldValue(device, EXIT);
  const exits = (await listOwnExits(store, actor)).filter(({ name, for_members }) =>
    for_members || name === picked
  );
  const mayPick = context.caller.admin || ownerMayPickExit(device);
  const present = exits.find(({ name }) => name === picked);
  if (mayPick ? exits.length === 0 && !picked : !present) return undefined;
  const choices = [
    { value: "none", label: t("None") },
    ...exits.map((exit) => ({ value: exit.name, label: exit.name, hint: describe(call, exit) })),
  ];
  const exit = field("exit", t("Where does it reach the internet?"), {
    kind: "radio",
    value: picked ?? "none",
    choices,
  });
  return (
    <Panel
      title={t("Exit")}
      about={t("All its internet traffic then leaves through that exit, or not at all.")}
    >
      {mayPick ? <Form action={`/devices/${device.domain}/exit`} submit={t("Save")} fields={[exit]} /> : (
        <p>
          <strong>{present!.name}</strong>: {describe(call, present!)} {t("An admin decided that.")}
        </p>
      )}
    </Panel>
  );
}

export function exitToDos({ t, store, actor }: Call) {
  const open = listRequests(store, actor).filter(({ agreed }) => !agreed);
  return open.length > 0 &&
    open.map(({ name, device }) => (
      <ToDo key={name} href={`/exits/${name}`} action={t("Decide")}>
        {t("An admin asks whether others may reach the internet through {domain}.", { domain: device })}
      </ToDo>
    ));
}

const consent = pageAt("/exits/:name", (call) => {
  const { t, store, actor, param } = call;
  const request = listRequests(store, actor).find(({ name }) => name === param("name"));
  if (!request) throw notFound(phrase("There is no page at this address."));
  const [action, title] = [`/exits/${request.name}`, t("Share your internet connection?")];
  return page(
    call,
    { title, tab: "/" },
    <>
      <a class="back" href="/">{t("Home")}</a>
      <h1>{title}</h1>
      <p class="lead">
        {request.agreed
          ? t("Others can reach the internet through {domain}.", { domain: request.device })
          : t("An admin asks whether others may reach the internet through {domain}.", {
            domain: request.device,
          })}
      </p>
      <Note kind="warn">
        {t(
          "Whatever they do online will seem to come from your home, and you may be held responsible for it. It also uses your connection's speed and data.",
        )}
      </Note>
      <div class="card stack">
        <p>{t("They cannot reach that device or your home network this way. You can stop at any time.")}</p>
        <p>{t("The device must run Linux with nftables, and needs a new config after you agree.")}</p>
        <div class="actions">
          {!request.agreed && (
            <Form
              action={action}
              submit={t("Yes, share it")}
              tone="primary"
              fields={hidden("agreed", true)}
            />
          )}
          <Form
            action={action}
            submit={request.agreed ? t("Stop sharing") : t("No, do not share it")}
            fields={[IS_ASKED, ...hidden("agreed", false)]}
          />
        </div>
      </div>
    </>,
  );
});

export const memberPages = [
  consent.view,
  consent.form("", ["agreed?"], async ({ store, actor, param, body }) => {
    const done = await agreeToExit(store, actor, param("name"), body.agreed);
    const request = listRequests(store, actor).find(({ name }) => name === param("name"));
    return redirect(request ? `/devices/${request.device}/config` : "/", done);
  }),
  deviceAccessForm("exit", ["exit"], (call) => saveDeviceAccess(call, fieldChange(EXIT, call.body.exit))),
];
