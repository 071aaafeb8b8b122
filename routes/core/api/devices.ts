import * as v from "valibot";
import { changeDevices } from "../../../lib/core/actions/change_devices.ts";
import { showConfigState } from "../../../lib/core/actions/outdated_configs.ts";
import { CONFIG_CHANGES } from "../../../lib/core/wireguard/config_contents.ts";
import { changeRoute, DEVICE_ANSWER, firstResult, readRoute } from "../../frame/api_routes.ts";
import { fieldsHere } from "../../frame/feature_fields.ts";
import { jsonList } from "../../frame/reply.ts";
import { route } from "../../frame/route.ts";
import {
  Device,
  DeviceName,
  DeviceOptions,
  DisplayName,
  flag,
  Pubkey,
  PublicDeviceSchema,
  ReachFields,
  text,
  words,
} from "../../frame/schemas.ts";
import { configAnswer, replyConfig } from "./config_answer.ts";
import * as actions from "../../../lib/core/actions/devices.ts";

export const deviceRoutes = [
  readRoute("/peer", {
    summary: "wagon's list of peers: all for an admin, and a member's own for a member",
    query: v.object({ un: v.optional(text("Only this member's.")) }),
    fields: { peers: v.array(v.pick(Device, ["domain", "ipv4", "ipv6", "pubkey"])) },
    read: ({ store, actor, query }) => ({
      peers: actions.listVisibleDevices(store, actor, query.un)
        .map(({ domain, ipv4, ipv6, pubkey }) => ({ domain, ipv4, ipv6, pubkey })),
    }),
  }),
  readRoute("/api/me", {
    summary: "Who is calling",
    light: true,
    fields: { user: v.string(), admin: v.boolean(), device: Device },
    read: ({ store, actor }) => actions.whoAmI(store, actor.address),
  }),
  readRoute("/api/whois/:address", {
    summary: "Whose enabled device has this address",
    light: true,
    fields: { user: v.string(), device: PublicDeviceSchema },
    read: ({ store, actor, param }) => actions.whoIs(store, actor, param("address")),
  }),
  route({
    method: "GET",
    path: "/api/devices",
    light: true,
    summary: "The caller's own devices",
    answer: { json: v.object({ devices: v.array(Device) }) },
    handle: ({ store, actor }) => jsonList("devices", actions.listOwnDevices(store, actor)),
  }),
  route({
    method: "POST",
    path: "/api/devices",
    summary: "Add a device, and get its config once",
    body: v.strictObject({ name: DeviceName, pubkey: Pubkey, ...DeviceOptions }),
    answer: configAnswer(201),
    handle: async ({ store, actor, body, request }) =>
      replyConfig(request, await actions.addDevices(store, actor, [body]), 201),
  }),
  readRoute("/api/devices/:domain", {
    summary: "One device",
    light: true,
    fields: { device: Device },
    read: ({ store, actor, param }) => ({ device: actions.showDevice(store, actor, param("domain")) }),
  }),
  readRoute("/api/devices/:domain/config-state", {
    summary: "Whether a device's config is out of date, and the lines that bring it up to date",
    fields: {
      outdated: v.boolean(),
      editable: v.pipe(
        v.boolean(),
        v.description("The lines below are all that it lacks. Otherwise it needs a new config."),
      ),
      changes: v.array(
        text(`One of ${CONFIG_CHANGES.join(", ")}, or the name of a feature's part that it lacks.`),
      ),
      hooks: v.nullable(text("To be added to [Interface].")),
      endpoint: v.nullable(text("Replaces the line in the first [Peer].")),
      mtu: v.nullable(text("Replaces the line in [Interface], or is added there.")),
      allowed_ips: v.nullable(text("Replaces the line in the first [Peer].")),
      dns: v.nullable(text("Replaces the line in [Interface].")),
      peers: v.nullable(
        text("Replaces every [Peer] after the first. Each also needs the first one's PresharedKey line."),
      ),
    },
    read: ({ store, actor, param }) => showConfigState(store, actor, param("domain")),
  }),
  changeRoute("PATCH", "/api/devices/:domain", {
    summary: "Change a device; a new name revokes its certificates",
    body: v.strictObject({
      name: v.optional(DeviceName),
      display_name: v.optional(DisplayName),
      user: v.optional(text("For admins: hands an imported device to this member.")),
      ...ReachFields,
      routes: v.optional(words("For admins: the networks behind it.")),
      audience: v.optional(words("Who may reach it: me, everyone, or members.")),
      ...fieldsHere("device", "input"),
      config_updated: v.optional(flag("Says that its config has been brought up to date by hand.")),
      enabled: v.optional(flag("A disabled device has no tunnel, and keeps its name and address.")),
      ...DeviceOptions,
    }),
    answer: DEVICE_ANSWER,
    act: ({ store, actor, param, body }) =>
      changeDevices(store, actor, [param("domain")], body).then(firstResult),
  }),
  changeRoute("DELETE", "/api/devices/:domain", {
    summary: "Delete a device, and revoke its certificates",
    answer: DEVICE_ANSWER,
    act: ({ store, actor, param }) =>
      actions.removeDevices(store, actor, [param("domain")]).then(firstResult),
  }),
  route({
    method: "POST",
    path: "/api/devices/:domain/key",
    summary: "Give a device new keys; its old config stops working",
    body: v.strictObject({ pubkey: Pubkey }),
    answer: configAnswer(200),
    handle: async ({ store, actor, param, body, request }) =>
      replyConfig(request, await actions.rekeyDevices(store, actor, [param("domain")], body.pubkey), 200),
  }),
];
