// Makes the routes of one page: the page itself, and its forms, which work without scripts. A change ends in a
// redirect. A refusal shows the page again, with what was typed.
import { join } from "node:path";
import type { ComponentChildren } from "preact";
import * as v from "valibot";
import { explain, Refusal } from "../../lib/core/model/refusal.ts";
import type { Done } from "../../lib/core/store/store.ts";
import { type AdminOptions, adminPage } from "./parts/admin.tsx";
import { HTML } from "./parts/document.tsx";
import type { DoneKey } from "./parts/page.tsx";
import { statusOf } from "./problem.ts";
import { accepts, reply, TEXT } from "./reply.ts";
import { type Call, type Place, type Route, route } from "./route.ts";

export function redirect(path: string, key: DoneKey, { warnings }: Done<unknown>): Response {
  return reply(null, TEXT, 303, { location: `${path}?done=${key}${warnings.length > 0 ? "&late" : ""}` });
}

/** A field is text, and empty if it is missing. One that is listed with a question mark is a box, and true if it is ticked. */
type Values<Name extends string> = {
  [N in Name as N extends `${infer Box}?` ? Box : N]: N extends `${string}?` ? boolean : string;
};

const Field = v.optional(v.string("must be text"), "");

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

  /** `act` makes the change, or else answers itself. */
  function form<const Name extends string>(
    tail: string,
    fields: readonly Name[],
    act: (call: Call<Values<Name>>) => Promise<Done<unknown> | Response>,
    { done = "saved", blame, ...options }: FormOptions = {},
  ): Route {
    const boxes = fields.filter((name) => name.endsWith("?")).map((name) => name.slice(0, -1));
    const entries = Object.fromEntries(fields.map((name) => [name.replace("?", ""), Field]));
    return route({
      method: "POST",
      path: join(at, tail),
      access,
      ...options,
      body: v.strictObject(entries),
      answer: HTML,
      async handle(call) {
        const ticks = boxes.map((name) => [name, call.body[name] === "true"]);
        try {
          const outcome = await act({
            ...call,
            body: { ...call.body, ...Object.fromEntries(ticks) } as Values<Name>,
          });
          return outcome instanceof Response ? outcome : redirect(at, done, outcome);
        } catch (error) {
          if (!(error instanceof Refusal)) throw error;
          const message = explain(call.t, error);
          const field = blame?.[error.field ?? ""] ?? error.field;
          if (!accepts(call.request, "text/html")) {
            throw new Refusal(error.kind, error.phrase ?? error.message, field);
          }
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

/** The same for a page behind one of the admin's tabs. `content` gives what stands below its heading. */
export function adminPageAt(
  options: AdminOptions,
  content: (call: Call) => ComponentChildren | Promise<ComponentChildren>,
  query?: Route["query"],
): ReturnType<typeof pageAt> {
  return pageAt(options.at, async (call) => adminPage(call, options, await content(call)), query);
}
