// Forms that work without scripts. A change ends in a redirect; a refusal shows the page again with what was typed.
import * as v from "valibot";
import { Fields, type FieldSpec, type Refused } from "../../../islands/field.tsx";
import { Handover } from "../../../islands/handover.tsx";
import { KeyForm, type KeyFormProps } from "../../../islands/key_form.tsx";
import type { Handover as Config } from "../../../lib/actions/new_devices.ts";
import { splitNames } from "../../../lib/model/handover.ts";
import { Refusal } from "../../../lib/model/refusal.ts";
import type { Done } from "../../../lib/store/store.ts";
import { statusOf } from "../../problem.ts";
import { accepts, json, reply, TEXT } from "../../reply.ts";
import { type Call, type Route, route } from "../../route.ts";
import { type DoneKey, HTML, Island, page } from "./page.tsx";

/** A refusal, and the form that it belongs to. */
export interface Again extends Refused {
  readonly action: string;
  readonly status: number;
}

export type Values<Name extends string> = Readonly<Record<Name, string>>;

interface FormRoute<Name extends string> {
  readonly path: string;
  readonly summary: string;
  readonly access?: "admin";
  readonly maxBytes?: number;
  /** All are text, and one that is missing is empty, as an unticked box is. */
  readonly fields: readonly Name[];
  /** The form's name for a field that the action calls otherwise. */
  readonly blame?: Readonly<Record<string, Name>>;
  act(call: Call<Values<Name>>): Promise<Response>;
  /** The page that holds the form. */
  again(call: Call, again: Again): Response | Promise<Response>;
}

export function formRoute<const Name extends string>(
  { fields, blame, act, again, ...rest }: FormRoute<Name>,
): Route {
  const entries = Object.fromEntries(fields.map((name) => [name, v.optional(v.string("must be text"), "")]));
  return route({
    ...rest,
    method: "POST",
    body: v.strictObject(entries) as unknown as v.GenericSchema<unknown, Values<Name>>,
    answer: HTML,
    async handle(call) {
      try {
        return await act(call);
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        const field = blame?.[error.field ?? ""] ?? error.field;
        if (!accepts(call.request, "text/html")) throw new Refusal(error.kind, error.message, field);
        const action = new URL(call.request.url).pathname;
        return again(call, {
          action,
          status: statusOf(error),
          values: call.body,
          field,
          message: error.message,
        });
      }
    },
  });
}

export function redirect(path: string, key: DoneKey, { warnings }: Done<unknown>): Response {
  return reply(null, TEXT, 303, { location: `${path}?done=${key}${warnings.length > 0 ? "&late" : ""}` });
}

/** Pairs each name in a field with the key that the browser made for it, if it made any. */
export function withKeys(names: readonly string[], pubkeys: string): { name: string; pubkey?: string }[] {
  const keys = splitNames(pubkeys);
  if (names.length === 0) throw new Refusal("invalid", "Give at least one name.", "name");
  return names.map((name, index) => ({ name, pubkey: keys[index] }));
}

/** JSON for the script that made the keys, or else a whole page. */
export function handoverReply(call: Call, done: Done<Config[]>, tab: string, next: string): Response {
  // Whoever made the keys fills them in, and needs no reminder.
  const remarks = done.notices.filter((notice) => !notice.includes("PrivateKey"));
  const props = { configs: done.result, remarks, warnings: done.warnings, next };
  if (accepts(call.request, "application/json")) return json(props, 201);
  return page(
    call,
    { title: "Connect", tab, status: 201, secret: true },
    <div class="card narrow">
      <Handover {...props} />
    </div>,
  );
}

/** Deleting asks for the name, so that it cannot happen by a slip. */
export function requireConfirmed(typed: string, ...names: string[]): void {
  if (names.includes(typed.trim().toLowerCase())) return;
  throw new Refusal("invalid", `Type ${names[0]} to confirm.`, "confirm");
}

export interface FormProps {
  readonly action: string;
  readonly fields?: readonly FieldSpec[];
  readonly submit: string;
  readonly again?: Again;
}

function refusedAt(action: string, again: Again | undefined): Refused | undefined {
  return again?.action === action ? again : undefined;
}

export function Form(
  { action, fields = [], submit, again, tone = "" }: FormProps & { tone?: "primary" | "danger" | "" },
) {
  return (
    <form class="form" method="post" action={action}>
      <Fields form={action} fields={fields} refused={refusedAt(action, again)} />
      <button type="submit" class={`button ${tone}`}>{submit}</button>
    </form>
  );
}

export function ConfigForm({ action, fields = [], submit, again }: FormProps) {
  const props: KeyFormProps = { action, fields, submit, refused: refusedAt(action, again) };
  return <Island name="KeyForm" of={KeyForm} props={props} />;
}

export const EXPIRES_FIELD: FieldSpec = {
  name: "expires",
  label: "Expires",
  placeholder: "never",
  hint: "A date like 2027-03-01, or a span like 7d. A device that expires is always limited.",
};

export const LIMITED_FIELD: FieldSpec = {
  name: "limited",
  label: "Limited",
  kind: "checkbox",
  hint: "For a guest, a TV or an exposed server: it sees only itself here, and can change nothing.",
};

export const ACCESS_FIELDS = [EXPIRES_FIELD, LIMITED_FIELD].map((field) => ({ ...field, more: true }));

export function accessOf(
  { expires, limited }: Values<"expires" | "limited">,
): { expires: string; limited: boolean } {
  return { expires, limited: limited === "true" };
}
