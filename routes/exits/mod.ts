// The API of exits.
import * as v from "valibot";
import { phrase } from "../../lib/core/model/phrases.ts";
import { invalid } from "../../lib/core/model/refusal.ts";
import {
  addDeviceExit,
  addExit,
  addTorExit,
  agreeToExit,
  changeExit,
  listExits,
  listOwnExits,
  removeExit,
} from "../../lib/features/exits/jobs.ts";
import { listRequests } from "../../lib/features/exits/views.ts";
import { changeAnswer, changeRoute, readRoute } from "../frame/api_routes.ts";
import type { WebFeature } from "../frame/route.ts";
import { flag, Seen, text, Texts } from "../frame/schemas.ts";
import { adminForms, exitsSection } from "./admin.tsx";
import { exitPanels, exitToDos, memberPages } from "./member.tsx";

const Shown = { name: v.string(), kind: v.string(), works: v.boolean(), for_members: v.boolean() };
const MaybeText = v.nullable(v.string());

const Exit = v.object({
  ...Shown,
  devices: Texts,
  interface: v.string(),
  ...Seen,
  problem: MaybeText,
  dns: MaybeText,
  through: MaybeText,
  port: v.nullable(v.number()),
});

const Options = {
  user: v.optional(text("For OpenVPN: the user name at the provider.")),
  password: v.optional(text("For OpenVPN: its password.")),
  dns: v.optional(text("The IPv4 address of the name server to ask through the exit, or none.")),
  for_members: v.optional(flag("Whether members may pick it for their own devices.")),
};

const routes = [
  readRoute("/api/admin/exits", {
    summary: "Exits, and links that offer their internet",
    fields: { exits: v.array(Exit) },
    read: async ({ store, actor }) => ({ exits: await listExits(store, actor) }),
  }),
  changeRoute("POST", "/api/admin/exits", {
    summary: "Add an exit. Give one of config, tor and device",
    body: v.strictObject({
      name: text("One DNS label."),
      config: v.optional(text("A provider's WireGuard or OpenVPN config. No command in it is ever run.")),
      tor: v.optional(flag("Go through Tor.")),
      device: v.optional(text("Go through this device, like nas.bob, once its owner agrees.")),
      ...Options,
    }),
    answer: changeAnswer("name", v.string()),
    act({ store, actor, body: { name, config, tor, device, ...options } }) {
      if ([config !== undefined, tor, device].filter(Boolean).length !== 1) {
        throw invalid("Give one of config, tor and device.", "config");
      }
      if (tor) return addTorExit(store, actor, name, options);
      return device
        ? addDeviceExit(store, actor, name, device, options)
        : addExit(store, actor, name, config!, options);
    },
  }),
  changeRoute("PATCH", "/api/admin/exits/:name", {
    summary: "Let members pick an exit, or change its name server or account",
    body: v.strictObject(Options),
    act: ({ store, actor, param, body }) => changeExit(store, actor, param("name"), body),
  }),
  changeRoute("DELETE", "/api/admin/exits/:name", {
    summary: "Remove an exit that no device uses",
    act: ({ store, actor, param }) => removeExit(store, actor, param("name")),
  }),
  readRoute("/api/exits", {
    summary: "The exits that the caller may pick or uses, and their devices that are asked to be one",
    fields: {
      exits: v.array(v.object({ ...Shown, owner: MaybeText })),
      requests: v.array(v.object({ name: v.string(), device: v.string(), agreed: v.boolean() })),
    },
    read: async ({ store, actor }) => ({
      exits: await listOwnExits(store, actor),
      requests: listRequests(store, actor),
    }),
  }),
  changeRoute("PUT", "/api/exits/:name/consent", {
    summary: "Say whether others may leave through one's own device. A no removes the exit",
    body: v.strictObject({ agreed: flag("The owner's answer.") }),
    act: ({ store, actor, param, body }) => agreeToExit(store, actor, param("name"), body.agreed),
  }),
];

export const exitsWeb: WebFeature = {
  api: { tag: "exits", description: "Ways to the internet.", routes, schemas: { Exit } },
  pages: [...adminForms, ...memberPages],
  sections: { links: exitsSection, deviceAccess: exitPanels, toDo: exitToDos },
  configReasons: {
    exit: phrase(
      "Others may now reach the internet through this device, and its config does not let them yet.",
    ),
  },
};
