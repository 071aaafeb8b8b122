// The forms of the pages.
import type { ComponentChildren } from "preact";
import { type Choice, Fields, type FieldSpec } from "../../../islands/field.tsx";
import { type Config, Handover } from "../../../islands/handover.tsx";
import { KeyForm, type KeyFormProps } from "../../../islands/key_form.tsx";
import { membersCalled } from "../../../lib/core/model/display_names.ts";
import { APPROVED_FIELD, ASKED } from "../../../lib/core/model/form_values.ts";
import { splitNames, stepsOnPaper, withOwnFileNames } from "../../../lib/core/model/handover.ts";
import { readNameList } from "../../../lib/core/model/name_lists.ts";
import { spelling, tidy } from "../../../lib/core/model/names.ts";
import { phrase } from "../../../lib/core/model/phrases.ts";
import { invalid, quote } from "../../../lib/core/model/refusal.ts";
import { dashboardUrl } from "../../../lib/core/server/trusted_names.ts";
import type { Done } from "../../../lib/core/store/store.ts";
import { accepts, json } from "../reply.ts";
import type { Call } from "../route.ts";
import type { Said } from "../said.ts";
import { Panel } from "./bits.tsx";
import { Island } from "./document.tsx";
import { remarksOf, spelled } from "./notes.tsx";
import { page, PostForm, useRefusal, useToken } from "./page.tsx";

/** Pairs each name in a field with the key that the browser made for it, if it made any. */
export function withKeys(names: readonly string[], pubkeys: string): { name: string; pubkey?: string }[] {
  const keys = splitNames(pubkeys);
  if (names.length === 0) throw invalid(phrase("Give at least one name."), "name");
  return names.map((name, index) => ({ name, pubkey: keys[index] }));
}

/** The people in a pasted list, and an actor who is asked first if it can be read in two ways, or names a member again. */
export function peopleIn(
  { actor, store }: Call,
  typed: string,
): { names: readonly string[]; actor: Call["actor"] } {
  const { names, isAmbiguous } = readNameList(typed);
  const reading = `This is read as ${names.length === 1 ? "one person" : `${names.length} people`}: ${
    names.map(quote).join(", ")
  }. If that is wrong, cancel, and write each person on a line of their own, with the first name first.`;
  const namesakes = names.flatMap((name) =>
    membersCalled(store.current.community, name).filter((member) => member.name !== tidy(name)).map((
      member,
    ) => `The member ${member.name} is called ${quote(name)} too. This adds a second person of that name.`)
  );
  return { names, actor: { ...actor, reading: [...isAmbiguous ? [reading] : [], ...namesakes].join(" ") } };
}

/** JSON for the script that made the keys, or else a whole page. `reader` is the language of the printed sheets. */
export function handoverReply(
  call: Call,
  done: Done<Omit<Config, "paper">[]>,
  tab: string,
  next: string,
  reader = call.t,
): Response {
  const { t } = call;
  const dashboard = dashboardUrl(call.store.current);
  const remarks = remarksOf(call, done);
  const textsOf = (wanted: Said["kind"]) =>
    remarks.filter(({ kind }) => kind === wanted).map(({ sentences }) =>
      sentences.map((one) => spelled(t, one)).join(" ")
    );
  const props = {
    configs: withOwnFileNames(done.result).map((one) => ({
      ...one,
      paper: stepsOnPaper(reader, one.filename, dashboard),
    })),
    remarks: textsOf("plain"),
    warnings: textsOf("warn"),
    next,
    dashboard,
    // Browsers take their own machine for secure.
    isPlainHttp: !call.local && !call.request.url.startsWith("https:"),
  };
  if (accepts(call.request, "application/json")) return json(props, 201);
  return page(
    call,
    { title: t("New config"), tab, status: 201, secret: true },
    <div class="card narrow">
      <Handover {...props} />
    </div>,
  );
}

/** For a form on a page that has itself asked about what the form does. It is asked again only if more goes with that. */
export const IS_ASKED: FieldSpec = { name: APPROVED_FIELD, label: "", kind: "hidden", value: ASKED };

/** Deleting asks for the name, so that it cannot happen by a slip. */
export function confirmFields(label: string): FieldSpec[] {
  return [IS_ASKED, field("confirm", label, { required: true })];
}

export function requireConfirmed(typed: string, ...names: (string | null)[]): void {
  if (names.some((name) => name && spelling(name) === spelling(typed))) return;
  throw invalid(phrase("Type {name} to confirm.", { name: names[0]! }), "confirm");
}

export interface FormProps {
  readonly action: string;
  readonly fields?: readonly FieldSpec[];
  readonly submit: string;
  readonly tone?: "primary" | "danger" | "";
}

export function Form({ action, fields = [], submit, tone = "" }: FormProps) {
  return (
    <PostForm
      class="form"
      action={action}
      enctype={fields.some(({ kind }) => kind === "file") ? "multipart/form-data" : undefined}
    >
      <Fields form={action} fields={fields} refused={useRefusal(action, fields)} />
      <button type="submit" class={`button ${tone}`}>{submit}</button>
    </PostForm>
  );
}

/** A panel that holds one form. */
export function FormPanel(
  { title, about, ...form }: FormProps & { title: string; about: ComponentChildren },
) {
  return (
    <Panel title={title} about={about}>
      <Form {...form} />
    </Panel>
  );
}

/** For a form that is one button. */
export function hidden(name: string, value: string | boolean): FieldSpec[] {
  return [{ name, label: "", kind: "hidden", value: String(value) }];
}

export function field(name: string, label: string, more: Partial<FieldSpec> = {}): FieldSpec {
  return { name, label, ...more };
}

export function checkbox(name: string, label: string, isOn: boolean, more: Partial<FieldSpec>): FieldSpec {
  return { name, label, kind: "checkbox", value: String(isOn), ...more };
}

export function ConfigForm({ action, fields = [], submit, tone = "primary" }: FormProps) {
  const props: KeyFormProps = {
    action,
    fields,
    submit,
    tone,
    token: useToken(),
    refused: useRefusal(action, fields),
  };
  return <Island name="KeyForm" of={KeyForm} props={props} />;
}

/** Choices that are shown as they are sent. */
export function plainChoices(values: readonly string[]): Choice[] {
  return values.map((value) => ({ value, label: value }));
}
