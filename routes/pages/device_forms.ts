// The routes behind a device's page.
import { changeDevices, type DeviceChange } from "../../lib/actions/change_devices.ts";
import { rekeyDevices, removeDevices, showDevice } from "../../lib/actions/devices.ts";
import { HOOK_NAMES } from "../../lib/model/hooks.ts";
import { type Call, route } from "../route.ts";
import { devicePage, homeOf } from "./device.tsx";
import { accessOf, formRoute, handoverReply, redirect, requireConfirmed } from "./parts/forms.tsx";
import { type DoneKey, HTML } from "./parts/page.tsx";

async function save({ store, actor, param }: Call, wanted: DeviceChange, key: DoneKey): Promise<Response> {
  const done = await changeDevices(store, actor, [param("domain")], wanted);
  return redirect(`/devices/${done.result[0]!.domain}`, key, done);
}

export const devicePageRoutes = [
  route({
    method: "GET",
    path: "/devices/:domain",
    summary: "A device's page",
    answer: HTML,
    handle: (call) => devicePage(call),
  }),
  formRoute({
    path: "/devices/:domain/name",
    summary: "The form that renames a device",
    fields: ["name"],
    act: (call) => save(call, call.body, "renamed"),
    again: devicePage,
  }),
  formRoute({
    path: "/devices/:domain/display-name",
    summary: "The form for a device's display name",
    fields: ["display_name"],
    act: (call) => save(call, call.body, "saved"),
    again: devicePage,
  }),
  formRoute({
    path: "/devices/:domain/owner",
    summary: "The form that hands an imported device to a member",
    access: "admin",
    fields: ["user"],
    act: (call) => save(call, call.body, "saved"),
    again: devicePage,
  }),
  formRoute({
    path: "/devices/:domain/visitors",
    summary: "The form that says who may reach a device",
    fields: ["audience", "unfiltered"],
    act: (call) =>
      save(call, { audience: call.body.audience, unfiltered: call.body.unfiltered === "true" }, "saved"),
    again: devicePage,
  }),
  formRoute({
    path: "/devices/:domain/rules",
    summary: "The form that says what a device may reach",
    access: "admin",
    fields: ["rules", "internet", "routes", "exit"],
    act: (call) => save(call, { ...call.body, internet: call.body.internet === "true" }, "saved"),
    again: devicePage,
  }),
  formRoute({
    path: "/devices/:domain/hooks",
    summary: "The form for a device's hooks",
    fields: HOOK_NAMES,
    act: (call) => save(call, { hooks: call.body }, "configured"),
    again: devicePage,
  }),
  formRoute({
    path: "/devices/:domain/connection",
    summary: "The form for a device's MTU, keepalive and DNS",
    fields: ["mtu", "keepalive", "dns"],
    act: (call) => save(call, call.body, "configured"),
    again: devicePage,
  }),
  formRoute({
    path: "/devices/:domain/access",
    summary: "The form for a device's expiry and limit",
    fields: ["expires", "limited"],
    act: (call) => save(call, accessOf(call.body), "saved"),
    again: devicePage,
  }),
  formRoute({
    path: "/devices/:domain/enabled",
    summary: "The form that disables or enables a device",
    fields: ["enabled"],
    act: (call) =>
      save(
        call,
        { enabled: call.body.enabled === "true" },
        call.body.enabled === "true" ? "enabled" : "disabled",
      ),
    again: devicePage,
  }),
  formRoute({
    path: "/devices/:domain/key",
    summary: "The form that gives a device a new config",
    fields: ["replaces", "pubkeys"],
    async act(call) {
      const { store, actor, param, body } = call;
      const done = await rekeyDevices(
        store,
        actor,
        [param("domain")],
        body.pubkeys,
        body.replaces || undefined,
      );
      const { user, domain } = done.result[0]!.device;
      return handoverReply(call, done, homeOf(call, user).tab, `/devices/${domain}`);
    },
    again: devicePage,
  }),
  formRoute({
    path: "/devices/:domain/delete",
    summary: "The form that deletes a device",
    fields: ["confirm"],
    async act(call) {
      const { name, user, domain } = showDevice(call.store, call.actor, call.param("domain"));
      requireConfirmed(call.body.confirm, name, `${name}.${user}`, domain);
      return redirect(
        homeOf(call, user).path,
        "deleted",
        await removeDevices(call.store, call.actor, [domain]),
      );
    },
    again: devicePage,
  }),
];
