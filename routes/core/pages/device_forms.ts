// The routes behind a device's page.
import { changeDevices, type DeviceChange } from "../../../lib/core/actions/change_devices.ts";
import { rekeyDevices, removeDevices, showDevice } from "../../../lib/core/actions/devices.ts";
import { pageAt, redirect } from "../../frame/page_routes.ts";
import { handoverReply, requireConfirmed } from "../../frame/parts/forms.tsx";
import type { DoneKey } from "../../frame/parts/page.tsx";
import type { Call } from "../../frame/route.ts";
import { devicePage, homeOf } from "./device.tsx";

export async function saveDevice(
  { store, actor, param }: Call,
  wanted: DeviceChange,
  key: DoneKey = "saved",
): Promise<Response> {
  const done = await changeDevices(store, actor, [param("domain")], wanted);
  return redirect(`/devices/${done.result[0]!.domain}`, key, done);
}

const { view, form } = pageAt("/devices/:domain", devicePage);

export const deviceForm = form;

export const devicePageRoutes = [
  view,
  form("name", ["name"], (call) => saveDevice(call, call.body, "renamed")),
  form("display-name", ["display_name"], (call) => saveDevice(call, call.body)),
  form("owner", ["user"], (call) => saveDevice(call, call.body), { access: "admin" }),
  form("visitors", ["audience", "unfiltered?"], (call) => saveDevice(call, call.body)),
  form(
    "rules",
    ["rules", "internet?", "routes", "exit"],
    (call) => saveDevice(call, call.body),
    { access: "admin" },
  ),
  form("connection", ["mtu", "keepalive", "dns"], (call) => saveDevice(call, call.body, "configured")),
  form("access", ["expires", "limited?"], (call) => saveDevice(call, call.body)),
  form(
    "enabled",
    ["enabled?"],
    (call) => saveDevice(call, call.body, call.body.enabled ? "enabled" : "disabled"),
  ),
  form("key", ["replaces", "pubkeys"], async (call) => {
    const { store, actor, param, body } = call;
    const replaced = body.replaces || undefined;
    const done = await rekeyDevices(store, actor, [param("domain")], body.pubkeys, replaced);
    const { user, domain } = done.result[0]!.device;
    return handoverReply(call, done, homeOf(call, user).tab, `/devices/${domain}`);
  }),
  form("delete", ["confirm"], async (call) => {
    const { name, user, domain } = showDevice(call.store, call.actor, call.param("domain"));
    requireConfirmed(call.body.confirm, name, `${name}.${user}`, domain);
    const { path } = homeOf(call, user);
    return redirect(path, "deleted", await removeDevices(call.store, call.actor, [domain]));
  }),
];
