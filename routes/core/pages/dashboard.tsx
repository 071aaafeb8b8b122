import type { LiveDevice } from "../../../lib/core/actions/activity.ts";
import { ownDevicesLive } from "../../../lib/core/actions/browse.ts";
import { addDevices, listOwnDevices, whoAmI } from "../../../lib/core/actions/devices.ts";
import { deviceRows, type DeviceView } from "../../../lib/core/actions/views.ts";
import { formatTable } from "../../../lib/core/model/format.ts";
import { pageAt, sectionsAt } from "../../frame/page_routes.ts";
import {
  count,
  DeviceBadges,
  deviceFacts,
  DevicePresence,
  DeviceTraffic,
  Facts,
} from "../../frame/parts/bits.tsx";
import { DisplayName } from "../../frame/parts/display_name.tsx";
import { ACCESS_FIELDS, ConfigForm, field, handoverReply, withKeys } from "../../frame/parts/forms.tsx";
import { Note, page } from "../../frame/parts/page.tsx";
import { accepts, reply, TEXT } from "../../frame/reply.ts";
import { type Call, route } from "../../frame/route.ts";

function DeviceCard({ device, isThis }: { device: LiveDevice; isThis: boolean }) {
  return (
    <li class={isThis ? "card device this" : "card device"}>
      <div class="heading">
        <h3>{device.name}</h3>
        <DisplayName of={device} />
        <DeviceBadges device={device} isThis={isThis} />
        <DevicePresence device={device} />
      </div>
      <Facts rows={deviceFacts(device)} />
      <div class="foot">
        <DeviceTraffic device={device} />
        <a class="button" href={`/devices/${device.domain}`} aria-label={`Manage ${device.name}`}>Manage</a>
      </div>
    </li>
  );
}

async function dashboard(call: Call): Promise<Response> {
  const me = whoAmI(call.store, call.actor.address);
  const isThis = (device: LiveDevice) => device.domain === me.device.domain;
  const devices = (await ownDevicesLive(call.store, call.actor)).sort((a, b) =>
    Number(isThis(b)) - Number(isThis(a))
  );
  const name = field("name", "What is it called?", { placeholder: "phone", required: true });
  return page(
    call,
    { title: "Your devices", tab: "/" },
    <>
      <h1>Hello, {me.user}</h1>
      <p class="lead">
        {me.device.limited
          ? "This device is limited: it can use the network, and sees only itself here."
          : `You have ${
            count(devices.length, "device")
          } here. Each has a name of its own that other members can reach.`}
      </p>
      {!me.device.limited && await sectionsAt("dashboardTop", call)}
      <div class="columns">
        <section aria-labelledby="devices">
          <h2 id="devices" class="unseen">Your devices</h2>
          <ul class="cards">
            {devices.map((device) => (
              <DeviceCard key={device.domain} device={device} isThis={isThis(device)} />
            ))}
          </ul>
          {!me.device.limited && await sectionsAt("dashboard", call)}
        </section>
        <div class="stack side">
          {!me.device.limited && (
            <section class="card">
              <h2>Add a device</h2>
              <p class="hint">A phone, a laptop or a server. You get a code to scan, or a file.</p>
              <ConfigForm action="/devices" fields={[name, ...ACCESS_FIELDS]} submit="Add device" />
            </section>
          )}
          {!call.request.url.startsWith("https:") && (
            <Note kind="lock">
              <a href="/trust">Trust the community's root</a> once, and members' sites open with a padlock.
            </Note>
          )}
        </div>
      </div>
    </>,
  );
}

const { form } = pageAt("/", dashboard);
export const dashboardForm = form;

export const dashboardRoutes = [
  route({
    method: "GET",
    path: "/",
    answer: { types: ["text/html", "text/plain"] },
    handle: (call) =>
      accepts(call.request, "text/html")
        ? dashboard(call)
        : plainTable(call, listOwnDevices(call.store, call.actor)),
  }),
  form("devices", ["name", "expires", "limited?", "pubkeys"], async (call) => {
    const requests = withKeys([call.body.name], call.body.pubkeys).map((named) => ({
      ...named,
      expires: call.body.expires,
      limited: call.body.limited,
    }));
    return handoverReply(call, await addDevices(call.store, call.actor, requests), "/", "/");
  }),
];

export function plainTable({ store, actor }: Call, devices: readonly DeviceView[]): Response {
  const me = whoAmI(store, actor.address);
  const greeting = `Hello, ${me.user}. You are on ${me.device.domain}${me.admin ? ", as an admin" : ""}.`;
  return reply(`${greeting}\n\n${formatTable(deviceRows(devices))}`, TEXT);
}
