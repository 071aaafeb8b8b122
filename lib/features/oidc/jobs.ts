// The sign-in's jobs.
import * as v from "valibot";
import { dateMembers } from "../../core/actions/draft.ts";
import { change } from "../../core/actions/plan.ts";
import { parseAddress } from "../../core/model/ip.ts";
import { exactly, wholeNumber } from "../../core/model/schemas.ts";
import { job } from "../../core/processes/job.ts";
import * as codes from "./codes.ts";
import * as key from "./key.ts";

/** These become the name of a file. */
const SignIn = v.object({
  id: v.pipe(v.string(), v.regex(/^[\da-f]{32}$/)),
  address: exactly(parseAddress),
  time: wholeNumber(0, Number.MAX_SAFE_INTEGER),
});

export const keysOf = job(
  "sign-in keys",
  "Gives the public key of the sign-in, and the derived key that encrypts its codes and tokens.",
  [],
  key.keysOf,
);

export const signClaims = job(
  "sign claims",
  "Signs an ID token.",
  [v.record(v.string(), v.optional(v.union([v.string(), v.number(), v.boolean(), v.array(v.string())])))],
  key.signClaims,
);

export const openCode = job(
  "open a code",
  "Notes that a sign-in's code may be used once.",
  [SignIn],
  (store, signIn: codes.SignIn) => codes.openCode(store.current.settings, signIn),
);

export const useCode = job(
  "use a code",
  "Uses a code up. A second use ends its sign-in.",
  [SignIn],
  (store, signIn: codes.SignIn) => codes.useCode(store.current.settings, signIn),
);

export const hasEnded = job(
  "sign-in has ended",
  "Says whether a sign-in was ended by a second use of its code.",
  [SignIn],
  (store, signIn: codes.SignIn) => codes.isRevoked(store.current.settings, signIn),
);

export const dateHandTypedMembers = job(
  "date members",
  "Gives a time of creation to members who were typed in by hand.",
  [],
  async (store) => void await change(store, "operator", dateMembers),
);
