// Makers for the plain routes below /api/admin.
import * as v from "valibot";
import type { Done } from "../../lib/store/store.ts";
import { json } from "../reply.ts";
import { type Call, type Route, route } from "../route.ts";
import { Remarks } from "../schemas.ts";
import { DONE_ANSWER } from "./answers.ts";

/** An admin's change. `field` is what its result is called in the answer. */
export function changing<Body>(
  [method, path]: [Route["method"], string],
  summary: string,
  act: (call: Call<Body>) => Promise<Done<unknown>>,
  body?: v.GenericSchema<unknown, Body>,
  [field, schema]: [string?, v.GenericSchema?] = [],
): Route {
  const status = method === "POST" ? 201 : 200;
  return route({
    method,
    path: `/api/admin/${path}`,
    summary,
    access: "admin",
    body,
    answer: { status, json: field ? v.object({ [field]: schema!, ...Remarks }) : DONE_ANSWER.json },
    async handle(call: Call<Body>) {
      const { result, notices, warnings } = await act(call);
      return json({ ...field && { [field]: result }, notices, warnings }, status);
    },
  });
}

export function listing(
  path: string,
  summary: string,
  fields: v.ObjectEntries,
  list: (call: Call) => Promise<unknown>,
): Route {
  return route({
    method: "GET",
    path: `/api/admin/${path}`,
    summary,
    access: "admin",
    answer: { json: v.object(fields) },
    handle: async (call) => json(await list(call)),
  });
}
