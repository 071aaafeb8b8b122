import * as v from "valibot";
import { addDevices, listDevices } from "../../lib/actions/devices.ts";
import { addUsers, changeUsers, listUsers, removeUsers } from "../../lib/actions/users.ts";
import { json } from "../reply.ts";
import { route } from "../route.ts";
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
} from "../schemas.ts";
import { configAnswer, replyChanged, replyConfig, USER_ANSWER } from "./answers.ts";

const UserName = text("The member's name, tidied into a DNS label.");
const Admin = v.optional(flag("Whether the member is an admin."));

export const adminRoutes = [
  route({
    method: "GET",
    path: "/api/admin/users",
    summary: "Every member",
    access: "admin",
    answer: { json: v.object({ users: v.array(User) }) },
    handle: ({ store, actor }) => json({ users: listUsers(store, actor) }),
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
  route({
    method: "PATCH",
    path: "/api/admin/users/:name",
    summary: "Rename, disable or enable a member, or change their role or what they may do",
    access: "admin",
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
    handle: async ({ store, actor, param, body }) =>
      replyChanged("user", await changeUsers(store, actor, [param("name")], body)),
  }),
  route({
    method: "DELETE",
    path: "/api/admin/users/:name",
    summary: "Delete a member with all their devices",
    access: "admin",
    answer: USER_ANSWER,
    handle: async ({ store, actor, param }) =>
      replyChanged("user", await removeUsers(store, actor, [param("name")])),
  }),
  route({
    method: "GET",
    path: "/api/admin/devices",
    summary: "Every device",
    access: "admin",
    query: v.object({ user: v.optional(text("Only this member's.")) }),
    answer: { json: v.object({ devices: v.array(Device) }) },
    handle: ({ store, actor, query }) =>
      json({ devices: listDevices(store, actor, query.user ? [query.user] : []) }),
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
