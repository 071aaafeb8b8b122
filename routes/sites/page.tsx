// The sites on the hosting page.
import { whoAmI } from "../../lib/core/actions/devices.ts";
import { shownName } from "../../lib/core/feature.ts";
import { addSite, listSites, removeSite, type SiteView } from "../../lib/features/sites/actions.ts";
import { describeAudience } from "../../lib/features/sites/site.ts";
import { hostingForm } from "../core/pages/hosting.tsx";
import { Panel } from "../frame/parts/bits.tsx";
import { checkbox, field, Form } from "../frame/parts/forms.tsx";
import { rowButton, Rows } from "../frame/parts/lists.tsx";
import type { Call } from "../frame/route.ts";

export function sitesSection({ store, actor }: Call) {
  const { user, admin } = whoAmI(store, actor.address);
  const { network } = store.current.settings;
  const sites = listSites(store, actor, admin);
  const row = ({ domain, to, port, audience, site_only }: SiteView) => [
    <a key="link" href={`https://${shownName(store.current, domain)}`}>{shownName(store.current, domain)}</a>,
    `${to}:${port}${site_only ? " (only through the site)" : ""}`,
    describeAudience(audience),
    rowButton("/hosting/sites/delete", { name: domain }, domain),
  ];
  return (
    <Panel
      title="Sites"
      about={`A name with HTTPS for an app on one of your devices. The app gets its visitor's name as Remote-User; believe that only from ${network.gateway.ipv4}.`}
    >
      <Rows heads={["Site", "Leads to", "For", ""]} items={sites} row={row} empty="No sites yet." />
      <Form
        action="/hosting/sites"
        submit="Add site"
        fields={[
          field("name", "Site's name", { placeholder: `blog.${user}`, required: true }),
          field("to", "Device and port", { placeholder: `pc.${user}:8080`, required: true }),
          field("audience", "Who may visit", { value: "me", hint: "“me”, “community”, or members' names." }),
          checkbox("site_only", "Only through the site", true, {
            hint:
              "Nobody can go around the site to the app's own port, not even your other devices. Removing the site opens that port again.",
          }),
        ]}
      />
    </Panel>
  );
}

export const siteForms = [
  hostingForm(
    "sites",
    ["name", "to", "audience", "site_only?"],
    ({ store, actor, body }) => addSite(store, actor, body),
  ),
  hostingForm("sites/delete", ["name"], ({ store, actor, body }) => removeSite(store, actor, body.name), {
    done: "deleted",
  }),
];
