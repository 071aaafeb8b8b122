// The forms of the pages.
import { Fields, type FieldSpec } from "../../../islands/field.tsx";
import { type Config, Handover } from "../../../islands/handover.tsx";
import { KeyForm, type KeyFormProps } from "../../../islands/key_form.tsx";
import { dashboardUrl } from "../../../lib/core/feature.ts";
import { splitNames, withOwnFileNames } from "../../../lib/core/model/handover.ts";
import { invalid } from "../../../lib/core/model/refusal.ts";
import type { Done } from "../../../lib/core/store/store.ts";
import { accepts, json } from "../reply.ts";
import type { Call } from "../route.ts";
import { Panel } from "./bits.tsx";
import { Island, page, useRefusal } from "./page.tsx";

/** Pairs each name in a field with the key that the browser made for it, if it made any. */
export function withKeys(names: readonly string[], pubkeys: string): { name: string; pubkey?: string }[] {
  const keys = splitNames(pubkeys);
  if (names.length === 0) throw invalid("Give at least one name.", "name");
  return names.map((name, index) => ({ name, pubkey: keys[index] }));
}

/** JSON for the script that made the keys, or else a whole page. */
export function handoverReply(call: Call, done: Done<Config[]>, tab: string, next: string): Response {
  // Whoever made the keys fills them in, and needs no reminder.
  const remarks = done.notices.filter((notice) => !notice.includes("PrivateKey"));
  const props = {
    configs: withOwnFileNames(done.result),
    remarks,
    warnings: done.warnings,
    next,
    dashboard: dashboardUrl(call.store.current),
    // Browsers take their own machine for secure.
    isPlainHttp: !call.local && !call.request.url.startsWith("https:"),
  };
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
  throw invalid(`Type ${names[0]} to confirm.`, "confirm");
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

export function ConfigForm({ action, fields = [], submit }: FormProps) {
  const props: KeyFormProps = { action, fields, submit, refused: useRefusal(action) };
  return <Island name="KeyForm" of={KeyForm} props={props} />;
}

export const EXPIRES_FIELD = field("expires", "Expires", {
  placeholder: "never",
  hint: "A date like 2027-03-01, or a span like 7d. A device that expires is always limited.",
});

export const LIMITED_FIELD = field("limited", "Limited", {
  kind: "checkbox",
  hint: "For a guest, a TV or an exposed server: it sees only itself here, and can change nothing.",
});

export const ACCESS_FIELDS = [EXPIRES_FIELD, LIMITED_FIELD].map((spec) => ({ ...spec, more: true }));

export function ruleFields(
  { rules, internet }: { rules: readonly string[]; internet: boolean },
): FieldSpec[] {
  return [
    field("rules", "Rules", {
      kind: "lines",
      value: rules.join("\n"),
      placeholder: "the community's default",
      hint:
        "Like pc.alice:8001/tcp, alice, 192.168.1.0/24 or @alias. ! denies, and denies win. Once there is an allow rule, all else is denied.",
    }),
    checkbox("internet", "Internet through the server", internet, {
      hint: "New configs then send all traffic through the tunnel.",
    }),
  ];
}
