import * as v from "valibot";
import { addDevices, listDevices } from "../../../lib/core/actions/devices.ts";
import { addUsers, changeUsers, listUsers, removeUsers } from "../../../lib/core/actions/users.ts";
import { changeRoute, firstResult, readRoute, USER_ANSWER } from "../../frame/api_routes.ts";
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
      filter_locked: v.optional(flag("They cannot turn the DNS filter off for their devices.")),
      services: v.optional(flag("Whether they may use the services.")),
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
  readRoute("/api/admin/devices", {
    summary: "Every device",
    query: v.object({ user: v.optional(text("Only this member's.")) }),
    fields: { devices: v.array(Device) },
    read: ({ store, actor, query }) => ({
      devices: listDevices(store, actor, query.user ? [query.user] : []),
    }),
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
