// Makes the routes of one page: the page itself, and its forms, which work without scripts. A change ends in a
// redirect. A refusal shows the page again, with what was typed.
import { join } from "node:path";
import type { ComponentChildren } from "preact";
import * as v from "valibot";
import { Refusal } from "../../lib/core/model/refusal.ts";
import type { Done } from "../../lib/core/store/store.ts";
import type { Values } from "./parts/forms.tsx";
import { type DoneKey, HTML } from "./parts/page.tsx";
import { statusOf } from "./problem.ts";
import { accepts, reply, TEXT } from "./reply.ts";
import { type Call, type Place, type Route, route } from "./route.ts";

export function redirect(path: string, key: DoneKey, { warnings }: Done<unknown>): Response {
  return reply(null, TEXT, 303, { location: `${path}?done=${key}${warnings.length > 0 ? "&late" : ""}` });
}

interface FormOptions extends Pick<Route, "access" | "maxBytes"> {
  /** What the page says afterwards, in place of "Saved". */
  readonly done?: DoneKey;
  /** The form's name for a field that the action calls otherwise. */
  readonly blame?: Readonly<Record<string, string>>;
}

/** Whatever lies below /admin is for admins. */
export function pageAt(
  at: string,
  render: (call: Call) => Response | Promise<Response>,
  query?: Route["query"],
) {
  const access = at.startsWith("/admin") ? "admin" : undefined;

  /** All fields are text, and one that is missing is empty, as an unticked box is. `act` may also answer itself. */
  function form<const Name extends string>(
    tail: string,
    fields: readonly Name[],
    act: (call: Call<Values<Name>>) => Promise<Done<unknown> | Response>,
    { done = "saved", blame, ...options }: FormOptions = {},
  ): Route {
    const entries = Object.fromEntries(
      fields.map((name) => [name, v.optional(v.string("must be text"), "")]),
    );
    return route({
      method: "POST",
      path: join(at, tail),
      access,
      ...options,
      body: v.strictObject(entries) as unknown as v.GenericSchema<unknown, Values<Name>>,
      answer: HTML,
      async handle(call) {
        try {
          const outcome = await act(call);
          return outcome instanceof Response ? outcome : redirect(at, done, outcome);
        } catch (error) {
          if (!(error instanceof Refusal)) throw error;
          const { kind, message } = error;
          const field = blame?.[error.field ?? ""] ?? error.field;
          if (!accepts(call.request, "text/html")) throw new Refusal(kind, message, field);
          const action = new URL(call.request.url).pathname;
          return render({
            ...call,
            again: { action, status: statusOf(error), values: call.body, field, message },
          });
        }
      },
    });
  }

  return {
    view: route({ method: "GET", path: at, access, query, answer: HTML, handle: (call) => render(call) }),
    form,
  };
}

/** What the features add at this place of a page. */
export function sectionsAt(place: Place, call: Call): Promise<ComponentChildren[]> {
  return Promise.all(call.features.map(({ sections }) => sections?.[place]?.(call)));
}
