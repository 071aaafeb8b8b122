import { Copy } from "../../islands/copy.tsx";
import { addExit, listExits, removeExit } from "../../lib/actions/exits.ts";
import { accept, invite, type Letter } from "../../lib/actions/linking.ts";
import { type LinkView, listLinks, removeLink, routeLans, share } from "../../lib/actions/links.ts";
import { listServers } from "../../lib/actions/servers.ts";
import { describeSeen } from "../../lib/actions/views.ts";
import type { Done } from "../../lib/store/store.ts";
import type { Call } from "../route.ts";
import { AdminHead, adminPageRoutes } from "./parts/admin.tsx";
import { Facts, Panel } from "./parts/bits.tsx";
import { type Again, Form, requireConfirmed } from "./parts/forms.tsx";
import { Island, page } from "./parts/page.tsx";
import { RowButton, Rows } from "./parts/rows.tsx";

const AT = "/admin/links";
const NAT_FIELD = {
  name: "nat",
  label: "This server is behind NAT",
  kind: "checkbox",
  hint: "The other side cannot reach it, so it will call them.",
} as const;

function LinkCard({ link, again }: { link: LinkView; again?: Again }) {
  const at = `${AT}/${link.tld}`;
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
          again={again}
          fields={[{
            name: "rules",
            label: "We share",
            kind: "lines",
            value: link.we_share.join("\n"),
            placeholder: "nothing",
            hint:
              "Rules like nas.bob:445/tcp or 192.168.1.0/24, and sites' names. “internet” offers this server as an exit.",
          }]}
        />
        <details class="more" open={again?.action.startsWith(`${at}/r`)}>
          <summary>Their LANs, and removing the link</summary>
          <div class="stack">
            <Form
              action={`${at}/route`}
              submit="Save routes"
              again={again}
              fields={[{
                name: "routes",
                label: "Their LANs to route",
                value: link.routes.join(", "),
                placeholder: "192.168.1.0/24",
              }]}
            />
            <Form
              action={`${at}/remove`}
              submit="Remove the link"
              tone="danger"
              again={again}
              fields={[{ name: "confirm", label: `Type ${link.tld} to remove the link`, required: true }]}
            />
          </div>
        </details>
      </Panel>
    </div>
  );
}

async function linksPage(call: Call, again?: Again): Promise<Response> {
  const { store, actor } = call;
  const [found, ways, servers] = await Promise.all([
    listLinks(store, actor),
    listExits(store, actor),
    listServers(store, actor),
  ]);
  return page(
    call,
    { title: "Links", tab: "/admin", status: again?.status },
    <>
      <AdminHead at={AT} title="Links, exits and servers" />
      {found.links.map((link) => <LinkCard key={link.tld} link={link} again={again} />)}
      <div class="card flush">
        <Panel
          title="Invite a community"
          about="They paste the invitation, and you paste their reply. Nothing is reachable until it is shared."
        >
          <Rows
            heads={["Open invitation", ""]}
            empty="No invitation is open."
            rows={found.invitations.map((
              slot,
            ) => [
              `Number ${slot}`,
              <RowButton
                key={slot}
                action={`${AT}/withdraw`}
                values={{ slot }}
                label="Withdraw"
                what={`invitation ${slot}`}
              />,
            ])}
          />
          <Form action={`${AT}/invite`} submit="Make an invitation" again={again} fields={[NAT_FIELD]} />
        </Panel>
        <Panel title="Accept" about="Their invitation, or their reply to yours.">
          <Form
            action={`${AT}/accept`}
            submit="Accept"
            again={again}
            fields={[
              { name: "text", label: "Invitation or reply", kind: "lines", required: true },
              NAT_FIELD,
            ]}
          />
        </Panel>
        <Panel
          title="Exits"
          about="Choose one on a device's page. While an exit is down, its devices have no internet."
        >
          <Rows
            heads={["Exit", "Handshake", "Devices", ""]}
            empty="No exits."
            rows={ways.map((
              exit,
            ) => [
              exit.name,
              describeSeen(exit),
              exit.devices.join(", "),
              exit.kind === "provider" && (
                <RowButton
                  key={exit.name}
                  action={`${AT}/remove-exit`}
                  values={{ name: exit.name }}
                  what={exit.name}
                />
              ),
            ])}
          />
          <Form
            action={`${AT}/exit`}
            submit="Add exit"
            again={again}
            fields={[
              { name: "name", label: "Name", placeholder: "sweden", required: true },
              {
                name: "config",
                label: "The provider's WireGuard config",
                kind: "lines",
                hint: "Its hooks are never run.",
                required: true,
              },
            ]}
          />
        </Panel>
        <Panel title="Other servers" about="Add one on the command line, with “wagonet server add”.">
          <Rows
            heads={["Server", "Address", "Handshake"]}
            empty="This is the only one."
            rows={servers.map((server) => [server.domain, server.ipv4, describeSeen(server)])}
          />
        </Panel>
      </div>
    </>,
  );
}

function letterPage(
  call: Call,
  title: string,
  { result, notices, warnings }: Done<Letter | null>,
): Response {
  const text = result && JSON.stringify(result, null, 2);
  return page(
    call,
    { title, tab: "/admin", status: 201, secret: true },
    <div class="card narrow stack">
      <h1>{text ? title : "Linked"}</h1>
      {text && <p>Send this to the other community's admin. It is shown only once.</p>}
      {text && (
        <div class="snippet">
          <pre tabindex={0} role="group" aria-label={title}>{text}</pre>
          <Island name="Copy" of={Copy} props={{ text, what: title, label: "Copy" }} />
        </div>
      )}
      {[...notices, ...warnings].map((remark) => <p key={remark} class="hint">{remark}</p>)}
      <p>
        <a class="button" href={AT}>Back to the links</a>
      </p>
    </div>,
  );
}

const { view, form } = adminPageRoutes(AT, linksPage);

export const adminLinkRoutes = [
  view("The page of links, exits and servers"),
  form(
    "invite",
    "makes an invitation",
    ["nat"],
    async (call) =>
      letterPage(
        call,
        "Your invitation",
        await invite(call.store, call.actor, call.body.nat === "true"),
      ),
  ),
  form(
    "accept",
    "accepts an invitation or a reply",
    ["text", "nat"],
    async (call) =>
      letterPage(
        call,
        "Your reply",
        await accept(call.store, call.actor, call.body.text, call.body.nat === "true"),
      ),
  ),
  form(
    "withdraw",
    "withdraws an invitation",
    ["slot"],
    ({ store, actor, body }) => removeLink(store, actor, body.slot),
  ),
  form(
    ":tld/share",
    "sets what is shared",
    ["rules"],
    ({ store, actor, param, body }) => share(store, actor, param("tld"), body.rules),
  ),
  form(
    ":tld/route",
    "routes the far side's LANs",
    ["routes"],
    ({ store, actor, param, body }) => routeLans(store, actor, param("tld"), body.routes),
  ),
  form(":tld/remove", "removes a link", ["confirm"], ({ store, actor, param, body }) => {
    requireConfirmed(body.confirm, param("tld"));
    return removeLink(store, actor, param("tld"));
  }),
  form(
    "exit",
    "adds an exit",
    ["name", "config"],
    ({ store, actor, body }) => addExit(store, actor, body.name, body.config),
  ),
  form(
    "remove-exit",
    "removes an exit",
    ["name"],
    ({ store, actor, body }) => removeExit(store, actor, body.name),
  ),
];
