// Links on the admin's page, and in the members' directory.
import { Copy } from "../../islands/copy.tsx";
import type { FieldSpec } from "../../islands/field.tsx";
import { useT } from "../../islands/words.tsx";
import { describeSeen } from "../../lib/core/actions/views.ts";
import type { Done } from "../../lib/core/store/store.ts";
import { accept } from "../../lib/features/links/accepting.ts";
import type { LinkView } from "../../lib/features/links/actions.ts";
import type { Letter } from "../../lib/features/links/invitations.ts";
import { invite, removeLink, routeLans } from "../../lib/features/links/jobs.ts";
import { neighbourViews } from "../../lib/features/links/neighbour_views.ts";
import { LINKS_PAGE, linksForm } from "../extra_tunnels/mod.ts";
import { Copyable, Facts, Panel } from "../frame/parts/bits.tsx";
import { Island } from "../frame/parts/document.tsx";
import { checkbox, confirmFields, field, Form, FormPanel, requireConfirmed } from "../frame/parts/forms.tsx";
import { rowButton, Rows } from "../frame/parts/lists.tsx";
import { remarksOf } from "../frame/parts/notes.tsx";
import { page } from "../frame/parts/page.tsx";
import { rulesField } from "../frame/parts/pickers.ts";
import type { Call } from "../frame/route.ts";
import * as actions from "../../lib/features/links/actions.ts";

const NAT_FIELD = checkbox("nat", "This server is behind NAT", false, {
  hint: "Tick this if the other server cannot reach this one. This one then connects to it.",
});

/** A site is shared by its name, which does not open the port behind it. */
function shareField(call: Call, link: LinkView): FieldSpec {
  const internet = "The internet, with this server as their exit";
  return rulesField(call, "We share", link.we_share, "A site must also have them in its audience.", internet);
}

function LinkCard({ call, link }: { call: Call; link: LinkView }) {
  const at = `${LINKS_PAGE}/${link.tld}`;
  return (
    <div class="card flush">
      <Panel title={link.tld} about={link.ranges.join(", ")}>
        <Facts
          rows={{
            "Handshake": describeSeen(link),
            "They share": link.they_share.join(", ") || "Nothing",
            "Members": link.members.join(", "),
          }}
        />
        <Form
          action={`${at}/share`}
          submit="Save what we share"
          fields={[shareField(call, link)]}
        />
        <details class="more" open={[`${at}/route`, `${at}/remove`].includes(call.again?.action ?? "")}>
          <summary>Their LANs, and removing the link</summary>
          <div class="stack">
            <Form
              action={`${at}/route`}
              submit="Save routes"
              fields={[
                field("routes", "Their LANs to route", {
                  value: link.routes.join(", "),
                  placeholder: "192.168.1.0/24",
                }),
              ]}
            />
            <Form
              action={`${at}/remove`}
              submit="Remove the link"
              tone="danger"
              fields={confirmFields(`Type ${link.tld} to remove the link`)}
            />
          </div>
        </details>
      </Panel>
    </div>
  );
}

export async function linksSection(call: Call) {
  const { store, actor } = call;
  const found = await actions.listLinks(store, actor);
  return (
    <>
      {found.links.map((link) => <LinkCard key={link.tld} call={call} link={link} />)}
      <div class="card flush">
        <Panel
          title="Invite a community"
          about="Send the invitation to the other community's admin. They accept it, and send you a reply to accept. Neither side reaches anything until the other shares it."
        >
          <Rows
            heads={["Open invitation", ""]}
            empty="No invitation is open."
            items={found.invitations}
            row={(slot) => [
              `Number ${slot}`,
              rowButton(`${LINKS_PAGE}/withdraw`, { slot }, `invitation ${slot}`, "Withdraw"),
            ]}
          />
          <Form action={`${LINKS_PAGE}/invite`} submit="Make an invitation" fields={[NAT_FIELD]} />
        </Panel>
        <FormPanel
          title="Accept"
          about="Paste the invitation that another community sent you, or its reply to yours."
          action={`${LINKS_PAGE}/accept`}
          submit="Accept"
          fields={[field("text", "Invitation or reply", { kind: "lines", required: true }), NAT_FIELD]}
        />
      </div>
    </>
  );
}

function NeighbourCard({ tld, ranges, shares, root }: ReturnType<typeof neighbourViews>[number]) {
  const t = useT();
  return (
    <li class="card">
      <h3>{tld}</h3>
      <Facts
        rows={{
          [t("Shares")]: shares.join(", ") || t("Nothing yet"),
          [t("Addresses")]: <Copyable text={ranges.join(", ")} />,
          [t("Certificate")]: root && <a href={`/api/links/${tld}/ca.crt`}>{tld}.crt</a>,
        }}
      />
      <p class="hint">
        {root
          ? t(
            "Install their certificate to open their sites without a warning. It can vouch only for {tld}.",
            { tld },
          )
          : t("Their certificate is not offered here, because it could vouch for other names too.")}
      </p>
    </li>
  );
}

export function neighboursSection({ t, store, actor }: Call) {
  const neighbours = neighbourViews(store, actor);
  return neighbours.length > 0 && (
    <>
      <h2>{t("Linked communities")}</h2>
      <ul class="cards">{neighbours.map((far) => <NeighbourCard key={far.tld} {...far} />)}</ul>
    </>
  );
}

function letterPage(call: Call, title: string, done: Done<Letter | null>): Response {
  const text = done.result && JSON.stringify(done.result, null, 2);
  return page(
    call,
    { title, tab: "/admin", status: 201, secret: true, notes: remarksOf(call, done) },
    <div class="card narrow stack">
      <h1>{text ? title : "Linked"}</h1>
      {text && <p>Send this to the other community's admin. It is shown only once.</p>}
      {text && (
        <div class="snippet">
          <pre tabindex={0} role="group" aria-label={title}>{text}</pre>
          <Island name="Copy" of={Copy} props={{ text, what: title, label: "Copy" }} />
        </div>
      )}
      <p>
        <a class="button" href={LINKS_PAGE}>Back to the links</a>
      </p>
    </div>,
  );
}

export const adminLinkRoutes = [
  linksForm("invite", ["nat?"], async (call) => {
    return letterPage(call, "Your invitation", await invite(call.store, call.actor, call.body.nat));
  }),
  linksForm("accept", ["text", "nat?"], async (call) => {
    return letterPage(
      call,
      "Your reply",
      await accept(call.store, call.actor, call.body.text, call.body.nat),
    );
  }),
  linksForm("withdraw", ["slot"], ({ store, actor, body }) => removeLink(store, actor, body.slot)),
  linksForm(
    ":tld/share",
    ["rules"],
    ({ store, actor, param, body }) => actions.share(store, actor, param("tld"), body.rules),
  ),
  linksForm(
    ":tld/route",
    ["routes"],
    ({ store, actor, param, body }) => routeLans(store, actor, param("tld"), body.routes),
  ),
  linksForm(":tld/remove", ["confirm"], ({ store, actor, param, body }) => {
    requireConfirmed(body.confirm, param("tld"));
    return removeLink(store, actor, param("tld"));
  }),
];
