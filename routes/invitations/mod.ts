// The API and the pages of invitations.
import * as v from "valibot";
import { readNameList } from "../../lib/core/model/name_lists.ts";
import type { Done } from "../../lib/core/store/store.ts";
import { type InvitationRequest, invite } from "../../lib/features/invitations/inviting.ts";
import { listInvitations } from "../../lib/features/invitations/views.ts";
import { withdraw } from "../../lib/features/invitations/withdrawing.ts";
import { changeAnswer, changeRoute, firstResult, readRoute } from "../frame/api_routes.ts";
import type { Call, WebFeature } from "../frame/route.ts";
import { flag, text, words } from "../frame/schemas.ts";
import { joinRoutes } from "./join.tsx";
import { addSection, invitationPages, ownDeviceName, ownSection, toDoSection } from "./page.tsx";

const Time = v.string();
const fields = {
  id: v.string(),
  user: v.string(),
  display_name: v.nullable(v.string()),
  device: v.string(),
  new_member: v.boolean(),
  kind: v.picklist(["link", "config"]),
  state: v.picklist(["invited", "joined", "connected", "expired"]),
  invited_by: v.nullable(v.string()),
  created: Time,
  expires: Time,
  connected: v.nullable(Time),
  asked_for_help: v.nullable(Time),
};
const InvitationSchema = v.object(fields);
const NewInvitationSchema = v.object({
  ...fields,
  link: v.nullable(v.string()),
  config: v.nullable(v.string()),
  filename: v.nullable(v.string()),
  message: v.string(),
});

const Options = {
  renew: v.optional(
    flag("Replaces the earlier invitation for each name, whose link or config then stops working."),
  ),
  expires: v.optional(text("A span like 2d, or a date. Default: 7d.")),
  language: v.optional(text("Of the message: en (the default), de, es, fr, pt, ru, zh or ja.")),
  as_config: v.optional(flag("Gives configs, although there could be links.")),
};
const MADE = changeAnswer("invitations", v.array(NewInvitationSchema));

async function inviting({ store, actor }: Call, request: InvitationRequest): Promise<Done<unknown>> {
  const done = await invite(store, actor, request);
  return { ...done, result: done.result.invitations };
}

const routes = [
  ...[false, true].map((all) =>
    readRoute(all ? "/api/admin/invitations" : "/api/invitations", {
      summary: all
        ? "Who was invited, has joined and has connected"
        : "The invitations for the caller's own devices",
      fields: { invitations: v.array(InvitationSchema) },
      read: async ({ store, actor }) => ({ invitations: await listInvitations(store, actor, all) }),
    })
  ),
  changeRoute("POST", "/api/invitations", {
    summary: "Invite one's own next device; the link is shown once",
    body: v.strictObject({ name: text("The device's name, like tablet."), ...Options }),
    answer: MADE,
    act: (call) => inviting(call, { ...call.body, names: [ownDeviceName(call, call.body.name)] }),
  }),
  changeRoute("POST", "/api/admin/invitations", {
    summary: "Invite new members, or members' devices; each link is shown once",
    body: v.strictObject({
      names: words("New members like carol, or devices like tablet.bob, as a list or with commas between."),
      device: v.optional(text("A new member's first device. Default: phone.")),
      admin: v.optional(flag("Makes the new members admins.")),
      ...Options,
    }),
    answer: MADE,
    act: (call) =>
      inviting(call, {
        ...call.body,
        names: [call.body.names].flat().flatMap((text) => readNameList(text).names),
      }),
  }),
  changeRoute("DELETE", "/api/invitations/:id", {
    summary: "Withdraw an invitation; a device that came with it and never connected is removed",
    answer: changeAnswer("invitation", InvitationSchema),
    act: ({ store, actor, param }) => withdraw(store, actor, [param("id")]).then(firstResult),
  }),
];

export const invitationsWeb: WebFeature = {
  api: {
    tag: "invitations",
    description: "Invitations for new members and devices.",
    routes,
    schemas: { Invitation: InvitationSchema, NewInvitation: NewInvitationSchema },
  },
  pages: invitationPages,
  publicRoutes: joinRoutes,
  adminTab: ["/admin/invitations", "Invitations"],
  sections: { toDo: toDoSection, addDevice: ownSection, add: addSection },
};
