// The forms of the pages.
import { type Choice, Fields, type FieldSpec } from "../../../islands/field.tsx";
import { type Config, Handover } from "../../../islands/handover.tsx";
import { KeyForm, type KeyFormProps } from "../../../islands/key_form.tsx";
import { dashboardUrl } from "../../../lib/core/feature.ts";
import { splitNames, stepsOnPaper, withOwnFileNames } from "../../../lib/core/model/handover.ts";
import { phrase } from "../../../lib/core/model/phrases.ts";
import { invalid } from "../../../lib/core/model/refusal.ts";
import type { Done } from "../../../lib/core/store/store.ts";
import { accepts, json } from "../reply.ts";
import type { Call } from "../route.ts";
import { Panel } from "./bits.tsx";
import { Island } from "./document.tsx";
import { LATE, page, useRefusal } from "./page.tsx";

/** Pairs each name in a field with the key that the browser made for it, if it made any. */
export function withKeys(names: readonly string[], pubkeys: string): { name: string; pubkey?: string }[] {
  const keys = splitNames(pubkeys);
  if (names.length === 0) throw invalid(phrase("Give at least one name."), "name");
  return names.map((name, index) => ({ name, pubkey: keys[index] }));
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
  // The notices have no translation, and the page itself says what a member needs of them.
  const isEnglish = t.language === "en";
  const remarks = done.notices.filter((notice) => isEnglish && !/PrivateKey|is a guest until/.test(notice));
  const props = {
    configs: withOwnFileNames(done.result).map((one) => ({
      ...one,
      paper: stepsOnPaper(reader, one.filename, dashboard),
    })),
    remarks,
    warnings: isEnglish ? done.warnings : done.warnings.slice(0, 1).map(() => t(LATE)),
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

/** Deleting asks for the name, so that it cannot happen by a slip. */
export function requireConfirmed(typed: string, ...names: string[]): void {
  if (names.includes(typed.trim().toLowerCase())) return;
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
    <form class="form" method="post" action={action}>
      <Fields form={action} fields={fields} refused={useRefusal(action)} />
      <button type="submit" class={`button ${tone}`}>{submit}</button>
    </form>
  );
}

/** A panel that holds one form. */
export function FormPanel({ title, about, ...form }: FormProps & { title: string; about: string }) {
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
  const props: KeyFormProps = { action, fields, submit, tone, refused: useRefusal(action) };
  return <Island name="KeyForm" of={KeyForm} props={props} />;
}

/** Choices that are shown as they are sent. */
export function plainChoices(values: readonly string[]): Choice[] {
  return values.map((value) => ({ value, label: value }));
}
