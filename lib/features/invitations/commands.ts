// The commands for invitations.
import { command } from "../../core/cli/command.ts";
import { changeCommand, listCommand, showCommand } from "../../core/cli/plain_commands.ts";
import { hasDevice, partsIfDevice } from "../../core/model/lookup.ts";
import { withoutAddress } from "../../core/model/name_lists.ts";
import { tidy } from "../../core/model/names.ts";
import type { Store } from "../../core/store/store.ts";
import { INVITATION, namesOf, standingOf } from "./invitation.ts";
import { invite } from "./inviting.ts";
import { prepareShowing, SHOWING_OPTIONS, showInvitations } from "./showing.ts";
import { describeInvitation, listInvitations } from "./views.ts";
import { withdraw } from "./withdrawing.ts";

/** Whether that member or device exists, or has an invitation that is still open. */
function isThereOrInvited(store: Store, { args: [typed] }: { args: readonly string[] }): boolean {
  const { conf, community } = store.read();
  const device = partsIfDevice(community, withoutAddress(typed!));
  const user = tidy(device?.user ?? withoutAddress(typed!));
  if (device ? hasDevice(community, device) : community.members.has(user)) return true;
  return INVITATION.of(community).some((one) => {
    const names = namesOf(conf, one);
    const isMeant = names.user === user && (!device || names.name === tidy(device.name));
    return isMeant && standingOf(conf, one, store.now()) === "invited";
  });
}

const ADD = {
  name: "invite add",
  isThere: isThereOrInvited,
  summary: "Invite new members, or a member's next device, and print a link for each",
  details:
    "NAME is a new member, or a device like tablet.bob. Without a url under [public] in wagonet.toml, an invitation " +
    "is a config, whose device is removed unless it connects in time. A new member's name that is invited already is refused.",
  examples: [
    "invite add carol",
    "invite add carol dave erin --out invitations.zip",
    "invite add tablet.bob --expires 1d --qr",
  ],
};

const RENEW = {
  name: "invite renew",
  summary: "Replace invitations that were lost or have run out",
  details:
    "The earlier link or config stops working. The person keeps their name, their role and their address.",
  examples: ["invite renew carol"],
};

export const commands = [
  ...[ADD, RENEW].map((verb) =>
    command({
      ...verb,
      args: "NAME...",
      options: {
        device: { value: "NAME", help: "A new member's first device. Default: phone" },
        expires: { value: "WHEN", help: "A span like 2d, or a date. Default: 7d" },
        admin: { help: "Make the new members admins" },
        ...SHOWING_OPTIONS,
      },
      async run({ args: names, flags, open }) {
        const store = open();
        prepareShowing(flags);
        const done = await invite(store, "operator", {
          ...flags,
          names,
          as_config: flags.config,
          renew: verb === RENEW,
        });
        return await showInvitations(store, done, flags);
      },
    })
  ),
  showCommand({
    group: "invite",
    summary: "Show all about an invitation, but not its link",
    list: async (store) => (await listInvitations(store, "operator", true)).toReversed(),
    names: ({ id, user, device }) => [id, user, device],
  }),
  listCommand({
    name: "invite list",
    summary: "List who was invited, has joined and has connected",
    field: "invitations",
    list: (store) => listInvitations(store, "operator", true),
    table: {
      heads: ["ID", "FOR", "STATE", "INVITED BY", "UNTIL"],
      row: (
        one,
      ) => [
        one.id,
        one.device,
        describeInvitation(one),
        one.invited_by ?? "-",
        one.state === "invited" ? one.expires : "-",
      ],
    },
  }),
  changeCommand({
    name: "invite remove",
    args: "NAME...",
    summary: "Withdraw invitations, by their names or ids",
    field: "invitations",
    act: (store, { args }) => withdraw(store, "operator", args),
  }),
];
