// What the public process can do. Each job acts on the one invitation that the secret names.
import { job, MaybeTyped, Typed } from "../../core/processes/job.ts";
import * as joining from "./joining.ts";

export const showInvitation = job(
  "show an invitation",
  "Says whom the invitation with this secret is for, and whether it was used.",
  [Typed],
  joining.showInvitation,
  "public",
);

export const useInvitation = job(
  "use an invitation",
  "Uses it up, adds its device, and gives that device's config.",
  [Typed, MaybeTyped],
  joining.useInvitation,
  "public",
);

export const askForHelp = job(
  "ask for help",
  "Notes that an invitation's config got lost.",
  [Typed],
  joining.askForHelp,
  "public",
);
