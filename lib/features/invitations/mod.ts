// Invitations: a link, or else a config, that brings in a new member or a member's next device.
import type { Feature } from "../../core/feature.ts";
import { commands } from "./commands.ts";
import { INVITATION } from "./invitation.ts";
import * as jobs from "./jobs.ts";
import { endWithTheirRights, keepInvitations } from "./upkeep.ts";

export { inviteFounder, type NewInvitation, planNewConfigs } from "./inviting.ts";
export { prepareShowing, SHOWING_OPTIONS, showInvitations } from "./showing.ts";
export type { JoinView } from "./joining.ts";

export const invitationsFeature: Feature = {
  name: "invitations",
  jobs: Object.values(jobs),
  entries: [INVITATION],
  beforeChange: endWithTheirRights,
  chores: (store) => [keepInvitations(store)],
  commands,
};
