import * as v from "valibot";
import { addDevices, devicesVersion, eachDevice, listDevices } from "../../../lib/core/actions/devices.ts";
import { addUsers, changeUsers, listUsers, removeUsers } from "../../../lib/core/actions/users.ts";
import { Memo } from "../../../lib/core/system/memo.ts";
import { changeRoute, firstResult, readRoute, USER_ANSWER } from "../../frame/api_routes.ts";
import { fieldsHere } from "../../frame/feature_fields.ts";
import { json, jsonBytes, reply } from "../../frame/reply.ts";
import { route } from "../../frame/route.ts";
import {
  Device,
  DeviceName,
  DeviceOptions,
  DisplayName,
  flag,
  Pubkey,
  ReachFields,
  text,
  User,
} from "../../frame/schemas.ts";
import { configAnswer, replyConfig } from "./config_answer.ts";

const UserName = text("The member's name, tidied into a DNS label.");
const Admin = v.optional(flag("Whether the member is an admin."));

/** Scripts ask for this list again and again, and it is a megabyte for 2,500 devices. */
const allDevices = new Memo<Uint8Array<ArrayBuffer>>(10_000);

export const memberRoutes = [
  readRoute("/api/admin/users", {
    summary: "Every member",
    fields: { users: v.array(User) },
    read: ({ store, actor }) => ({ users: listUsers(store, actor) }),
  }),
  route({
    method: "POST",
    path: "/api/admin/users",
    summary: "Add a member with a first device, and get its config once",
    access: "admin",
    body: v.strictObject({
      name: UserName,
      device: DeviceName,
      admin: Admin,
      pubkey: Pubkey,
      ...DeviceOptions,
    }),
    answer: configAnswer(201),
    async handle({ store, actor, request, body: { name, admin, device, ...options } }) {
      return replyConfig(
        request,
        await addUsers(store, actor, [{ name, admin, device: { name: device, ...options } }]),
        201,
      );
    },
  }),
  changeRoute("PATCH", "/api/admin/users/:name", {
    summary: "Rename, disable or enable a member, or change their role or what they may do",
    body: v.strictObject({
      name: v.optional(UserName),
      display_name: v.optional(DisplayName),
      admin: Admin,
      ...ReachFields,
      enabled: v.optional(flag("A disabled member's devices have no tunnel. Their names and data stay.")),
      ...fieldsHere("member", "input"),
    }),
    answer: USER_ANSWER,
    act: ({ store, actor, param, body }) =>
      changeUsers(store, actor, [param("name")], body).then(firstResult),
  }),
  changeRoute("DELETE", "/api/admin/users/:name", {
    summary: "Delete a member with all their devices",
    answer: USER_ANSWER,
    act: ({ store, actor, param }) => removeUsers(store, actor, [param("name")]).then(firstResult),
  }),
  route({
    method: "GET",
    path: "/api/admin/devices",
    summary: "Every device",
    access: "admin",
    query: v.object({ user: v.optional(text("Only this member's.")) }),
    answer: { json: v.object({ devices: v.array(Device) }) },
    handle({ store, actor, query }) {
      if (query.user) return json({ devices: listDevices(store, actor, [query.user]) });
      const version = devicesVersion(store, actor);
      return reply(
        allDevices.get(version, () => jsonBytes("devices", eachDevice(store, actor))),
        "application/json",
      );
    },
  }),
  route({
    method: "POST",
    path: "/api/admin/devices",
    summary: "Add a device for any member, and get its config once",
    access: "admin",
    body: v.strictObject({
      user: text("Whose device it is."),
      name: DeviceName,
      pubkey: Pubkey,
      ...DeviceOptions,
    }),
    answer: configAnswer(201),
    handle: async ({ store, actor, body, request }) =>
      replyConfig(request, await addDevices(store, actor, [body]), 201),
  }),
];
