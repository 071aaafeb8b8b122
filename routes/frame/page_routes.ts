// Makes the routes of one page: the page itself, and its forms, which work without scripts. sending.ts answers those.
import { resolve } from "node:path";
import type { ComponentChildren } from "preact";
import * as v from "valibot";
import { APPROVED_FIELD, TOKEN_FIELD } from "../../lib/core/model/form_values.ts";
import type { Done } from "../../lib/core/store/store.ts";
import { fieldsHere, formFields, FormText, type Holder } from "./feature_fields.ts";
import { type AdminOptions, adminPage } from "./parts/admin.tsx";
import { HTML } from "./parts/document.tsx";
import { type Call, type Place, type Route, route } from "./route.ts";
import { answerForm, type Outcome, redirect, type SentForm } from "./sending.ts";

/** A field is text, and empty if it is missing. One that is listed with a question mark is a box, and true if it is ticked. */
type Values<Name extends string> = {
  [N in Name as N extends `${infer Box}?` ? Box : N]: N extends `${string}?` ? boolean : string;
};

interface FormOptions extends Pick<Route, "access" | "maxBytes">, Pick<SentForm, "blame"> {
  /** It also takes fields that are not listed, such as one for each row. */
  readonly hasRows?: true;
  /** It also takes the features' fields of a device or a member. */
  readonly fieldsOf?: Holder;
}

/** Whatever lies below /admin is for admins. The addresses of the forms start with `base`. */
export function pageAt(
  at: string,
  render: (call: Call) => Response | Promise<Response>,
  query?: Route["query"],
  base = at,
) {
  const access = at.startsWith("/admin") ? "admin" : undefined;

  /** `act` makes the change, or else answers itself. A tail that starts with a slash is the whole address. */
  function form<const Name extends string>(
    tail: string,
    fields: readonly Name[],
    act: (call: Call<Values<Name>>) => Promise<Done<unknown> | Outcome | Response>,
    { blame, hasRows, fieldsOf, ...options }: FormOptions = {},
  ): Route {
    const names = [...fields.map((name) => name.replace("?", "")), TOKEN_FIELD, APPROVED_FIELD];
    const entries = Object.fromEntries(names.map((name) => [name, FormText]));
    if (fieldsOf) Object.assign(entries, fieldsHere(fieldsOf, "form"));
    return route({
      method: "POST",
      path: resolve(base, tail),
      page: at,
      access,
      ...options,
      body: (hasRows ? v.objectWithRest(entries, FormText) : v.strictObject(entries)) as v.GenericSchema<
        unknown,
        Record<string, string>
      >,
      answer: HTML,
      handle(call) {
        const { [TOKEN_FIELD]: _token, [APPROVED_FIELD]: _approved, ...sent } = call.body;
        const more = fieldsOf ? formFields(call.features, fieldsOf) : [];
        const listed = [...fields, ...more.map(({ name, inForm }) => inForm!.isBox ? `${name}?` : name)].map((
          name,
        ) =>
          name.endsWith("?")
            ? [name.slice(0, -1), sent[name.slice(0, -1)] === "true"]
            : [name, sent[name] ?? ""]
        );
        const [body, page] = [{ ...sent, ...Object.fromEntries(listed) }, withParams(at, call.param)];
        return answerForm(call, {
          pairs: Object.entries(call.body),
          page,
          blame,
          render: (call) => render({ ...call, query: query && {} }),
          async act(call) {
            const outcome = await act({ ...call, body });
            return "result" in outcome ? redirect(page, outcome) : outcome;
          },
        });
      },
    });
  }

  return {
    view: route({ method: "GET", path: at, access, query, answer: HTML, handle: (call) => render(call) }),
    form,
  };
}

/** A page's address with the values in place of its parameters. */
export function withParams(pattern: string, param: Call["param"]): string {
  return pattern.replace(/:(\w+)/g, (_, name) => encodeURIComponent(param(name)));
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
