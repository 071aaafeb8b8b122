// The links' jobs. A link's line holds keys, so the web process cannot write it.
import { Asker } from "../../core/processes/asker.ts";
import { job, MaybeFlag, Typed, TypedWords } from "../../core/processes/job.ts";
import * as actions from "./actions.ts";
import { OfferSchema } from "./entries.ts";
import * as invitations from "./invitations.ts";

export const invite = job(
  "invite a community",
  "Makes an invitation to a link. The answer holds the new link's preshared key.",
  [Asker, MaybeFlag],
  invitations.invite,
);

export const acceptLetter = job(
  "accept a link",
  "Accepts an invitation or a reply, which the web process has read.",
  [Asker, invitations.Letter, MaybeFlag],
  invitations.acceptLetter,
);

export const routeLans = job(
  "route into a link",
  "Sets which private networks lead into a link.",
  [Asker, Typed, TypedWords],
  actions.routeLans,
);

export const removeLink = job(
  "remove a link",
  "Removes a link.",
  [Asker, Typed],
  actions.removeLink,
);

export const keepOffer = job(
  "link's offer",
  "Keeps what a linked community shares and who its members are, which the web process has read.",
  [Typed, OfferSchema],
  actions.keepOffer,
);
