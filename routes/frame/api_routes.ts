// Makers for the plain routes of the API. Whatever lies below /api/admin/ is for admins.
import * as v from "valibot";
import type { Actor } from "../../lib/core/model/permissions.ts";
import type { Done, Store } from "../../lib/core/store/store.ts";
import { json } from "./reply.ts";
import { type Call, type Route, route } from "./route.ts";
import { Device, Remarks, User } from "./schemas.ts";

function addressOf(method: Route["method"], path: string): Pick<Route, "method" | "path" | "access"> {
  return { method, path, access: path.startsWith("/api/admin/") ? "admin" : undefined };
}

/** The answer to a change: its remarks, and its result under this name. */
export function changeAnswer(
  field: string,
  schema: v.GenericSchema,
): { field?: string; json: v.GenericSchema } {
  return { field, json: v.object({ [field]: schema, ...Remarks }) };
}

export const DONE_ANSWER: ReturnType<typeof changeAnswer> = { json: v.object(Remarks) };
export const DEVICE_ANSWER = changeAnswer("device", Device);
export const USER_ANSWER = changeAnswer("user", User);

/** For an action that takes a batch, and was given one item. */
export function firstResult(done: Done<readonly unknown[]>): Done<unknown> {
  return { ...done, result: done.result[0] };
}

interface Change<Body, Query> extends Pick<Route<Body, Query>, "body" | "query"> {
  readonly summary: string;
  readonly answer?: typeof DONE_ANSWER;
  /** By default 201 for POST, and else 200. */
  readonly status?: number;
  act(call: Call<Body, Query>): Promise<Done<unknown>>;
}

export function changeRoute<Body, Query>(
  method: Route["method"],
  path: string,
  { act, answer = DONE_ANSWER, status = method === "POST" ? 201 : 200, ...rest }: Change<Body, Query>,
): Route {
  return route({
    ...addressOf(method, path),
    ...rest,
    answer: { status, json: answer.json },
    async handle(call: Call<Body, Query>) {
      const { result, notices, warnings } = await act(call);
      return json({ ...answer.field && { [answer.field]: result }, notices, warnings }, status);
    },
  });
}

interface Reading<Query> extends Pick<Route<unknown, Query>, "query" | "light"> {
  readonly summary: string;
  readonly fields: v.ObjectEntries;
  read(call: Call<unknown, Query>): unknown;
}

export function readRoute<Query>(path: string, { fields, read, ...rest }: Reading<Query>): Route {
  return route({
    ...addressOf("GET", path),
    ...rest,
    answer: { json: v.object(fields) },
    handle(call: Call<unknown, Query>) {
      const found = read(call);
      return found instanceof Promise ? found.then((value) => json(value)) : json(found);
    },
  });
}

/** /api/NAME lists the caller's own, and /api/admin/NAME everyone's. */
export function ownAndAllRoutes(
  name: string,
  item: v.GenericSchema,
  list: (store: Store, actor: Actor, all: boolean) => readonly unknown[],
): Route[] {
  return [false, true].map((all) =>
    readRoute(all ? `/api/admin/${name}` : `/api/${name}`, {
      summary: all ? `Everyone's ${name}` : `The caller's ${name}`,
      fields: { [name]: v.array(item) },
      read: ({ store, actor }) => ({ [name]: list(store, actor, all) }),
    })
  );
}
