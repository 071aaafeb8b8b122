// Puts the features' own fields on devices and members into the schemas of all routes.
import * as v from "valibot";
import type { Answer, Call, Route, WebFeature, WebField } from "./route.ts";

export type Holder = "device" | "member";

/** In an answer, in the body of a change, or in an admin's form. */
type Use = "shown" | "input" | "form";

const PLACES = new Map<unknown, readonly [Holder, Use]>();

/** Spread this into an object's entries, where the features' fields are to stand. */
export function fieldsHere(holder: Holder, use: Use): Record<never, never> {
  const place = v.optional(v.never());
  PLACES.set(place, [holder, use]);
  return { [`fields of a ${holder}`]: place };
}

export function webFields(features: readonly WebFeature[], holder: Holder): WebField[] {
  return features.flatMap(({ fields }) => fields?.[holder] ?? []);
}

export function formFields(features: readonly WebFeature[], holder: Holder): WebField[] {
  return webFields(features, holder).filter(({ inForm }) => inForm);
}

/** The inputs for a device's or a member's JSON. */
export function fieldInputs(call: Call, holder: Holder, view: object) {
  return Promise.all(formFields(call.features, holder).map(({ inForm }) => inForm!.input(call, view)));
}

export const FormText = v.optional(v.string("must be text"));

export function withFeatureFields(features: readonly WebFeature[]): WebFeature[] {
  // The description refers to a named schema by its identity, so each is made only once.
  const made = new Map<object, object>();

  function entriesFor([holder, use]: readonly [Holder, Use]): [string, v.GenericSchema][] {
    return use === "form"
      ? formFields(features, holder).map(({ name }) => [name, FormText])
      : webFields(features, holder).flatMap((field) => field[use] ? [[field.name, field[use]]] : []);
  }

  /** What holds no such place stays the same object. */
  function filled<T>(part: T): T {
    if (typeof part !== "object" || part === null) return part;
    return made.getOrInsertComputed(part, () => {
      const old = Object.entries(part);
      const entries = old.flatMap(([key, value]) =>
        PLACES.has(value)
          ? entriesFor(PLACES.get(value)!)
          : [[key, key === "~standard" ? value : filled(value)]]
      );
      if (entries.length === old.length && entries.every(([, value], at) => value === old[at]![1])) {
        return part;
      }
      return Array.isArray(part) ? entries.map(([, value]) => value) : Object.fromEntries(entries);
    }) as T;
  }

  const answer = (answer: Answer) => ({ ...answer, json: filled(answer.json) });
  const route = (route: Route) => ({ ...route, body: filled(route.body), answer: answer(route.answer) });
  return features.map(({ pages, api, ...rest }) => ({
    ...rest,
    pages: pages?.map(route),
    api: api && { ...api, routes: api.routes.map(route), schemas: filled(api.schemas) },
  }));
}
