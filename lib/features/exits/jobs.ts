// The exits' jobs. An exit's line holds keys, so the web process cannot write it.
import * as v from "valibot";
import type { Actor } from "../../core/model/permissions.ts";
import { Asker } from "../../core/processes/asker.ts";
import { job, MaybeFlag, MaybeTyped, Typed } from "../../core/processes/job.ts";
import * as actions from "./actions.ts";
import * as views from "./views.ts";

const Options = v.object({ dns: MaybeTyped, for_members: MaybeFlag, user: MaybeTyped, password: MaybeTyped });

export const listExits = job(
  "list exits",
  "Says whether each exit works.",
  [Asker],
  views.listExits,
);

export const listOwnExits = job(
  "list a member's exits",
  "Says whether each exit that a member may pick works.",
  [Asker],
  views.listOwnExits,
);

export const addExit = job(
  "add an exit",
  "Adds an exit from a provider's file. Of an OpenVPN file it keeps only a fixed list of options.",
  [Asker, Typed, Typed, Options],
  (store, actor: Actor, name: string, text: string, options: actions.ExitOptions) =>
    actions.addExit(store, actor, name, { text, path: "config" }, options),
);

export const addTorExit = job(
  "add a Tor exit",
  "Adds an exit through Tor, and installs tor if it is missing.",
  [Asker, Typed, v.optional(Options)],
  actions.addTorExit,
);

export const addDeviceExit = job(
  "add a device exit",
  "Asks a member to let others leave through their device.",
  [Asker, Typed, Typed, v.optional(Options)],
  actions.addDeviceExit,
);

export const agreeToExit = job(
  "agree to an exit",
  "Takes a member's answer to whether their device may be an exit.",
  [Asker, Typed, v.boolean()],
  actions.agreeToExit,
);

export const changeExit = job(
  "change an exit",
  "Changes an exit's name server or account, or whether members may pick it.",
  [Asker, Typed, Options],
  actions.changeExit,
);

export const removeExit = job(
  "remove an exit",
  "Removes an exit.",
  [Asker, Typed],
  actions.removeExit,
);
