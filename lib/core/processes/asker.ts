// How a member appears to the privileged process. A child can speak for any device, and never for the operator.
import * as v from "valibot";
import { parseAddress } from "../model/ip.ts";
import type { Actor } from "../model/permissions.ts";
import type { Phrase } from "../model/phrases.ts";
import { exactly, upTo } from "../model/schemas.ts";

/** Ends a change whose consequences the member has not agreed to yet. The web process asks, and sends it again. */
export class Question {
  constructor(readonly consequences: readonly (Phrase | string)[]) {}
}

export const Asker: v.GenericSchema<unknown, Exclude<Actor, "operator">> = v.pipe(
  v.object({
    address: exactly(parseAddress),
    reading: v.optional(v.string()),
    /** Only a page asks first. Each of these is a list of consequences that its reader has agreed to, as JSON. */
    agreed: v.optional(upTo(10, v.string())),
  }),
  v.transform(({ address, reading, agreed }) => ({
    address,
    reading,
    approve: agreed && ((consequences: Question["consequences"]) => {
      if (!agreed.includes(JSON.stringify(consequences))) throw new Question(consequences);
    }),
  })),
);
