// One device's page: its facts, its certificates, and all that can be changed about it.
import { Icon } from "../../../islands/icon.tsx";
import type { LiveDevice } from "../../../lib/core/actions/activity.ts";
import { deviceLive } from "../../../lib/core/actions/browse.ts";
import { whoAmI } from "../../../lib/core/actions/devices.ts";
import { certificateExpiry } from "../../../lib/core/actions/overview.ts";
import type { UserView } from "../../../lib/core/actions/views.ts";
import { sectionsAt } from "../../frame/page_routes.ts";
import {
  Day,
  DeviceBadges,
  deviceFacts,
  DevicePresence,
  DeviceTraffic,
  Facts,
  Panel,
  Snippet,
} from "../../frame/parts/bits.tsx";
import { DisplayName, DisplayNamePanel } from "../../frame/parts/display_name.tsx";
import {
  ConfigForm,
  EXPIRES_FIELD,
  field,
  Form,
  FormPanel,
  hidden,
  LIMITED_FIELD,
} from "../../frame/parts/forms.tsx";
import { page } from "../../frame/parts/page.tsx";
import type { Call } from "../../frame/route.ts";
import { Reach } from "./device_access.tsx";
import {
  caddyIdentitySnippet,
  caddySnippet,
  certbotSnippet,
  fetchSnippet,
  nginxIdentitySnippet,
  nginxSnippet,
} from "./snippets.ts";

interface Props {
  readonly device: LiveDevice;
}

function Certificates({ call, device, owner }: Props & { call: Call; owner: UserView }) {
  const { network } = call.store.current.settings;
  const expires = certificateExpiry(call.store, call.actor, device.domain);
  const api = `/api/devices/${device.domain}`;
  return (
    <Panel
      title="Certificate"
      about="To host a site on this device with HTTPS. It covers the name, all names under it, and the addresses."
    >
      <p>
        {expires
          ? (
            <>
              Valid until <Day time={expires} />. A download in the last third of its life renews it.
            </>
          )
          : "It is issued at the first download."}
      </p>
      <div class="actions">
        {["server.crt", "server.key", "server.p12"].map((file) => (
          <a key={file} class="button" href={`${api}/${file}`} download={file}>
            <Icon name="download" />
            {file}
          </a>
        ))}
      </div>
      <div>
        <Snippet title="Fetch it with curl" text={fetchSnippet(device, network)} />
        <Snippet title="Use it in nginx" text={nginxSnippet(device, owner, network)} />
        <Snippet title="Use it in Caddy" text={caddySnippet(device, owner, network)} />
        <Snippet title="Keep the key here, with certbot" text={certbotSnippet(device, network)} />
        <Snippet title="Know your visitors, in nginx" text={nginxIdentitySnippet(device, network)} />
        <Snippet title="Know your visitors, in Caddy" text={caddyIdentitySnippet(device, network)} />
        <details class="snippet">
          <summary>A .p12 with a password, or RSA</summary>
          <Form
            action={`${api}/server.p12`}
            submit="Download"
            fields={[
              field("password", "Password", { kind: "password", hint: "Apple's systems and Java need one." }),
              field("key", "Kind of key", {
                kind: "select",
                choices: [["ec", "P-256"], ["rsa", "RSA, for old software"]],
              }),
            ]}
          />
        </details>
      </div>
    </Panel>
  );
}

function Settings({ device }: Props) {
  const at = `/devices/${device.domain}`;
  const shown = (value: number | null) => value === null ? "" : String(value);
  const dns = device.dns === null ? "" : device.dns.join(", ") || "none";
  return (
    <>
      <FormPanel
        title="Name"
        about="The device stays connected. Certificates for the old name are revoked."
        action={`${at}/name`}
        submit="Rename"
        fields={[field("name", "Name", { value: device.name, required: true })]}
      />
      <DisplayNamePanel at={at} of={device} />
      <FormPanel
        title="Connection"
        about="These go into the device's next config. In the one that it has, edit the lines MTU, PersistentKeepalive and DNS."
        action={`${at}/connection`}
        submit="Save connection"
        fields={[
          field("mtu", "MTU", {
            value: shown(device.mtu),
            placeholder: "default",
            hint: "If names work but pages hang, try 1280.",
          }),
          field("keepalive", "Keepalive", {
            value: shown(device.keepalive),
            placeholder: "default",
            hint: "Seconds between signs of life. 0 saves battery, but others may not reach the device.",
          }),
          field("dns", "DNS", {
            value: dns,
            placeholder: "default",
            hint: "Other resolvers' addresses, or “none”. The community's names then stop working on it.",
          }),
        ]}
      />
    </>
  );
}

/** What can cut a device off, and so is not offered for the one in use. */
function Access({ device, chosenLimit, admin }: Props & { chosenLimit: boolean; admin: boolean }) {
  const at = `/devices/${device.domain}`;
  const expires = device.expires?.replace("T23:59:59Z", "") ?? "";
  const held = admin ? [] : device.admin_bounds;
  const about = held.includes("expires")
    ? "An admin decided what it may reach, and for how long. Only an admin can give it more time."
    : "How long it may stay, and how much it may do.";
  return (
    <>
      <FormPanel
        title="Access"
        about={about}
        action={`${at}/access`}
        submit="Save access"
        fields={[{ ...EXPIRES_FIELD, value: expires }, { ...LIMITED_FIELD, value: String(chosenLimit) }]}
      />
      <Panel
        title="New config"
        about="For a lost config, or a replaced phone. The old config stops working at once."
      >
        <ConfigForm
          action={`${at}/key`}
          submit="Make a new config"
          fields={hidden("replaces", device.pubkey)}
        />
      </Panel>
      {!device.expired && (
        <Panel
          title={device.enabled ? "Disable" : "Enable"}
          about="A disabled device cannot connect. It keeps its name, address and config."
        >
          {held.includes("disabled")
            ? <p>An admin disabled it, and only an admin can enable it again.</p>
            : (
              <Form
                action={`${at}/enabled`}
                submit={device.enabled ? "Disable device" : "Enable device"}
                fields={hidden("enabled", !device.enabled)}
              />
            )}
        </Panel>
      )}
      <FormPanel
        title="Delete"
        about="Its config, name and certificates end for good. Do this if it was stolen."
        action={`${at}/delete`}
        submit="Delete device"
        tone="danger"
        fields={[field("confirm", `Type ${device.name} to confirm`, { required: true })]}
      />
    </>
  );
}

/** Where the list that holds this device is. */
export function homeOf(call: Call, user: string): { tab: string; path: string } {
  const isOwn = whoAmI(call.store, call.actor.address).user === user;
  return isOwn ? { tab: "/", path: "/" } : { tab: "/admin", path: `/admin/members/${user}` };
}

export async function devicePage(call: Call): Promise<Response> {
  const me = whoAmI(call.store, call.actor.address);
  const { device, owner, chosenLimit } = await deviceLive(call.store, call.actor, call.param("domain"));
  const isThis = device.domain === me.device.domain;
  const [home, { again }] = [homeOf(call, device.user), call];
  return page(
    call,
    { title: device.domain, tab: home.tab },
    <>
      <a class="back" href={home.path}>{home.path === "/" ? "Your devices" : `${owner.name}'s devices`}</a>
      <div class="heading">
        <h1>{device.name}</h1>
        <DisplayName of={device} />
        <DeviceBadges device={device} isThis={isThis} />
        <DevicePresence device={device} />
      </div>
      {again && !again.field && again.status === 403 && <p class="error" role="alert">{again.message}</p>}
      <div class="card summary">
        <Facts
          rows={{
            ...deviceFacts(device),
            Added: device.created && <Day time={device.created} />,
            From: device.endpoint && <code>{device.endpoint}</code>,
          }}
        />
        <DeviceTraffic device={device} />
      </div>
      <div class="card flush">
        {await sectionsAt("deviceStatus", call)}
        <Certificates call={call} device={device} owner={owner} />
        {!me.device.limited && <Settings device={device} />}
        {!me.device.limited && <Reach device={device} owner={owner} admin={me.admin} />}
        {!me.device.limited && await sectionsAt("deviceSettings", call)}
        {me.admin && device.imported && (
          <FormPanel
            title="Owner"
            about="An imported device can be handed to a member. It keeps its old address until it gets a new config."
            action={`/devices/${device.domain}/owner`}
            submit="Hand over"
            fields={[field("user", "Member", { value: device.user, required: true })]}
          />
        )}
        {!isThis && <Access chosenLimit={chosenLimit} admin={me.admin} device={device} />}
      </div>
      {isThis && !me.device.limited && (
        <p class="hint">
          You are using this device, so it cannot be disabled, limited, re-keyed or deleted from here. Use
          another of your devices.
        </p>
      )}
    </>,
  );
}
