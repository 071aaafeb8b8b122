// A route is data: the same entry registers it, checks its input, and describes it in /openapi.json.
import type { ComponentChildren } from "preact";
import type * as v from "valibot";
import type { FieldSpec } from "../../islands/field.tsx";
import type { Actor } from "../../lib/core/model/permissions.ts";
import type { Phrase, Translator } from "../../lib/core/model/phrases.ts";
import type { JobRunner, Store } from "../../lib/core/store/store.ts";
import type { Again } from "./said.ts";

export interface Call<Body = unknown, Query = unknown> {
  readonly store: Store;
  /** For the tabs and the sections that features add to a page. */
  readonly features: readonly WebFeature[];
  /** It has the proven source address. */
  readonly actor: Exclude<Actor, "operator">;
  /** The server runs as `serve --local`. */
  readonly local: boolean;
  readonly request: Request;
  /** Members' pages are in their reader's language. The admin's pages and the API are in English. */
  readonly t: Translator;
  /** Takes one of the caller's places for open streams, and returns what gives it back. */
  openStream(): () => void;
  /** For a page under a service's name: the dashboard's origin, and what the paths of the assets start with there. */
  readonly away?: { readonly dashboard: string; readonly prefix: string };
  /** Given when a page is shown again because one of its forms was refused. */
  readonly again?: Again;
  readonly body: Body;
  readonly query: Query;
  param(name: string): string;
}

/** A schema for JSON, and other media types by name. */
export interface Answer {
  readonly status?: number;
  readonly description?: string;
  readonly json?: v.GenericSchema;
  readonly types?: readonly string[];
}

export interface Route<Body = unknown, Query = unknown> {
  readonly method: "GET" | "POST" | "PUT" | "PATCH" | "DELETE";
  readonly path: string;
  /** For a form: the page that has it. A GET of the form's own address leads there. */
  readonly page?: string;
  /** For /openapi.json, which leaves the pages out. */
  readonly summary?: string;
  /**
   * Who gets past the door; the default is any known device. Actions check for themselves, so "admin" only makes
   * the refusal come before the input is read.
   */
  readonly access?: "anyone" | "admin";
  /** Pages on other sites may post to it, since the caller's address changes nothing there. */
  readonly crossSite?: true;
  /** It costs little at any size, and need not wait its turn among the member's other requests. */
  readonly light?: true;
  readonly body?: v.GenericSchema<unknown, Body>;
  /** The only media type of a body that has no fields of ours. */
  readonly bodyType?: string;
  /** A body that is a file of this type, rather than JSON or a form, is taken as this field. */
  readonly upload?: { readonly field: string; readonly type: string };
  /** For a route that takes more than the usual limit. */
  readonly maxBytes?: number;
  readonly query?: v.GenericSchema<unknown, Query>;
  /** The successful answer. */
  readonly answer: Answer;
  /** Further answers that are no problem documents. */
  readonly otherAnswers?: readonly Answer[];
  handle(call: Call<Body, Query>): Response | Promise<Response>;
}

/** The routes that share a tag in /openapi.json. */
export interface RouteGroup {
  readonly tag: string;
  readonly description: string;
  readonly routes: readonly Route[];
  /** Generated clients use these names for their types, so none may change. */
  readonly schemas?: Readonly<Record<string, v.GenericSchema>>;
}

/** The places that take sections. Those of `toDo` and `tiles` on the home page are items of a list. */
export type Place =
  | "toDo"
  | "tiles"
  | "sites"
  | "addDevice"
  | "hosting"
  | "directory"
  | "deviceStatus"
  | "deviceLost"
  | "deviceAccess"
  | "deviceConnection"
  | "belowDevices"
  | "overview"
  | "healthHistory"
  | "memberDeletion"
  | "add"
  | "rules"
  | "services"
  | "ownServices"
  | "links";

/** What a visitor from the internet brings. They have no address that means anything, and so no identity. */
export interface PublicCall<Body = unknown> extends Pick<Call<Body>, "t" | "request" | "body" | "param"> {
  readonly store: JobRunner;
  /** The address under which invitations are served. */
  readonly url: string;
}

export interface PublicRoute<Body = unknown> extends Pick<Route<Body>, "path" | "body"> {
  readonly method: "GET" | "POST";
  handle(call: PublicCall<Body>): Response | Promise<Response>;
}

/** Its name lacks the prefix wagonet_. Label values are DNS labels and fixed words, so they need no escaping. */
export interface Metric {
  readonly name: string;
  readonly help: string;
  readonly series: number | readonly (readonly [labels: string, value: number])[];
}

export interface WebField {
  readonly name: string;
  /** Its schemas in an answer, and in the body of a PATCH. Without the second, it cannot be set. */
  readonly shown: v.GenericSchema;
  readonly input?: v.GenericSchema;
  /** For the admin's form with a member's limits, or the one with a device's rules. `view` is that one's JSON. */
  readonly inForm?: {
    readonly isBox?: true;
    input(call: Call, view: object): FieldSpec | Promise<FieldSpec>;
  };
}

/** A feature's pages and API. routes/features.ts lists them. */
export interface WebFeature {
  readonly api?: RouteGroup;
  readonly pages?: readonly Route[];
  /** Served on the internet, and nowhere else. Each path starts with /join/. */
  readonly publicRoutes?: readonly PublicRoute[];
  /** The web's side of its own fields on devices and members. */
  readonly fields?: Partial<Record<"device" | "member", readonly WebField[]>>;
  /** What a page says of a config that lacks this feature's part, by the word for that reason. */
  readonly configReasons?: Readonly<Record<string, Phrase>>;
  /** Its series in /metrics, which has checked the caller. */
  metrics?(call: Call): Promise<readonly Metric[]>;
  readonly adminTab?: readonly [path: string, label: string];
  readonly sections?: Partial<
    Record<Place, (call: Call) => ComponentChildren | Promise<ComponentChildren>>
  >;
}

/** Ties a handler's types to its schemas. */
export function route<Body, Query>(definition: Route<Body, Query>): Route {
  return definition as Route;
}
