import * as v from "valibot";
import { changeDevices } from "../../lib/actions/change_devices.ts";
import {
  addDevices,
  listOwnDevices,
  listVisibleDevices,
  rekeyDevices,
  removeDevices,
  showDevice,
  whoAmI,
  whoIs,
} from "../../lib/actions/devices.ts";
import { json, jsonList } from "../reply.ts";
import { route } from "../route.ts";
import {
  Device,
  DeviceName,
  DeviceOptions,
  DisplayName,
  flag,
  HookFields,
  Pubkey,
  PublicDeviceSchema,
  ReachFields,
  text,
  words,
} from "../schemas.ts";
import { configAnswer, DEVICE_ANSWER, replyChanged, replyConfig } from "./answers.ts";

export const deviceRoutes = [
  route({
    method: "GET",
    path: "/peer",
    summary: "wagon's list of peers: all for an admin, and a member's own for a member",
    query: v.object({ un: v.optional(text("Only this member's.")) }),
    answer: { json: v.object({ peers: v.array(v.pick(Device, ["domain", "ipv4", "ipv6", "pubkey"])) }) },
    handle: ({ store, actor, query }) =>
      json({
        peers: listVisibleDevices(store, actor, query.un).map(({ domain, ipv4, ipv6, pubkey }) => ({
          domain,
          ipv4,
          ipv6,
          pubkey,
        })),
      }),
  }),
  route({
    method: "GET",
    path: "/api/me",
    light: true,
    summary: "Who is calling",
    answer: { json: v.object({ user: v.string(), admin: v.boolean(), device: Device }) },
    handle: ({ store, actor }) => json(whoAmI(store, actor.address)),
  }),
  route({
    method: "GET",
    path: "/api/whois/:address",
    light: true,
    summary: "Whose enabled device has this address",
    answer: { json: v.object({ user: v.string(), device: PublicDeviceSchema }) },
    handle: ({ store, actor, param }) => json(whoIs(store, actor, param("address"))),
  }),
  route({
    method: "GET",
    path: "/api/devices",
    light: true,
    summary: "The caller's own devices",
    answer: { json: v.object({ devices: v.array(Device) }) },
    handle: ({ store, actor }) => jsonList("devices", listOwnDevices(store, actor)),
  }),
  route({
    method: "POST",
    path: "/api/devices",
    summary: "Add a device, and get its config once",
    body: v.strictObject({ name: DeviceName, pubkey: Pubkey, ...DeviceOptions }),
    answer: configAnswer(201),
    handle: async ({ store, actor, body, request }) =>
      replyConfig(request, await addDevices(store, actor, [body]), 201),
  }),
  route({
    method: "GET",
    path: "/api/devices/:domain",
    light: true,
    summary: "One device",
    answer: { json: v.object({ device: Device }) },
    handle: ({ store, actor, param }) => json({ device: showDevice(store, actor, param("domain")) }),
  }),
  route({
    method: "PATCH",
    path: "/api/devices/:domain",
    summary: "Change a device; a new name revokes its certificates",
    body: v.strictObject({
      name: v.optional(DeviceName),
      display_name: v.optional(DisplayName),
      user: v.optional(text("For admins: hands an imported device to this member.")),
      ...ReachFields,
      routes: v.optional(words("For admins: the networks behind it.")),
      audience: v.optional(words("Who may reach it: me, everyone, or members.")),
      exit: v.nullish(
        text(
          "For admins: the exit, or the link's TLD, that carries its internet traffic. Null or empty for none.",
        ),
      ),
      unfiltered: v.optional(flag("The DNS filter does not apply to it.")),
      hooks: v.optional(HookFields),
      enabled: v.optional(flag("A disabled device has no tunnel, and keeps its name and address.")),
      ...DeviceOptions,
    }),
    answer: DEVICE_ANSWER,
    handle: async ({ store, actor, param, body }) =>
      replyChanged("device", await changeDevices(store, actor, [param("domain")], body)),
  }),
  route({
    method: "DELETE",
    path: "/api/devices/:domain",
    summary: "Delete a device, and revoke its certificates",
    answer: DEVICE_ANSWER,
    handle: async ({ store, actor, param }) =>
      replyChanged("device", await removeDevices(store, actor, [param("domain")])),
  }),
  route({
    method: "POST",
    path: "/api/devices/:domain/key",
    summary: "Give a device new keys; its old config stops working",
    body: v.strictObject({ pubkey: Pubkey }),
    answer: configAnswer(200),
    handle: async ({ store, actor, param, body, request }) =>
      replyConfig(request, await rekeyDevices(store, actor, [param("domain")], body.pubkey), 200),
  }),
];
