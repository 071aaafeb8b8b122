// A form's field, with its hint and its error beside it. The same on the server and in the browser.
import { LIST_MARK } from "../lib/core/model/form_values.ts";
import { useT } from "./words.tsx";

export interface Choice {
  readonly value: string;
  readonly label: string;
  readonly hint?: string;
  /** For a radio button: more fields, which show while it is chosen. */
  readonly fields?: readonly FieldSpec[];
}

export interface FieldSpec {
  readonly name: string;
  readonly label: string;
  /** `picks` is a list of words: boxes to tick for its choices, and a line to type any others. */
  readonly kind?:
    | "text"
    | "lines"
    | "date"
    | "checkbox"
    | "radio"
    | "picks"
    | "select"
    | "password"
    | "file"
    | "hidden";
  readonly hint?: string;
  readonly placeholder?: string;
  readonly required?: boolean;
  readonly value?: string;
  readonly choices?: readonly Choice[];
  /** For `picks`: the label of the line to type into. */
  readonly typed?: string;
  /** Folded away under "More options". */
  readonly more?: boolean;
}

/** What was typed into a form that was refused, and why. */
export interface Refused {
  readonly values: Readonly<Record<string, string>>;
  readonly field?: string;
  readonly message: string;
}

interface FieldProps {
  readonly form: string;
  readonly spec: FieldSpec;
  readonly refused?: Refused;
}

function idOf({ form, spec }: FieldProps): string {
  return `${form}-${spec.name}`.replace(/\W+/g, "-");
}

function valueOf({ spec: { name, kind, value = "" }, refused }: FieldProps): string {
  return kind === "password" ? "" : refused ? refused.values[name] ?? "" : value;
}

function errorOf({ spec, refused }: FieldProps): string | undefined {
  return refused?.field === spec.name ? refused.message : undefined;
}

const PLAIN_TYPING = { autocomplete: "off", autocapitalize: "none", spellcheck: false } as const;

/** The focus is what scrolls a problem into view. A field of one line takes that itself, and these are too tall for it. */
const TALL: readonly FieldSpec["kind"][] = ["radio", "picks", "lines"];

function Problem({ id, text, takesFocus }: { id?: string; text: string; takesFocus: boolean }) {
  return <p class="error" id={id} role="alert" tabindex={-1} autofocus={takesFocus}>{text}</p>;
}

function Remarks(props: FieldProps) {
  const [id, error, { hint }] = [idOf(props), errorOf(props), props.spec];
  return (
    <>
      {error && <Problem id={`${id}-error`} text={error} takesFocus={TALL.includes(props.spec.kind)} />}
      {hint && <p class="hint" id={`${id}-hint`}>{hint}</p>}
    </>
  );
}

/** Radio buttons, or boxes to tick. */
function Group(props: FieldProps) {
  const { form, refused, spec: { name, label, kind, required, choices = [], typed, placeholder } } = props;
  const [id, isRadio] = [idOf(props), kind === "radio"];
  const words = valueOf(props).split(/[\s,]+/).filter(Boolean);
  const others = words.filter((word) => !choices.some(({ value }) => value === word));
  const option = ({ value, label, hint, fields }: Choice, at: number) => (
    <div key={value} class="option">
      <input
        type={isRadio ? "radio" : "checkbox"}
        id={`${id}-${at}`}
        name={isRadio ? name : name + LIST_MARK}
        value={value}
        required={required}
        defaultChecked={words.includes(value)}
        aria-describedby={hint && `${id}-${at}-hint`}
      />
      <label for={`${id}-${at}`}>{label}</label>
      {hint && <p class="hint" id={`${id}-${at}-hint`}>{hint}</p>}
      {fields && fields.length > 0 && (
        <div class="fields revealed">
          <FieldList form={form} fields={fields} refused={refused} />
        </div>
      )}
    </div>
  );
  return (
    <fieldset class="field">
      <legend>{label}</legend>
      {choices.length > 0 && <div class={isRadio ? "options" : "options picks"}>{choices.map(option)}</div>}
      {!isRadio && (
        <details class="more" open={others.length > 0 || choices.length === 0}>
          <summary>{typed}</summary>
          <input
            type="text"
            name={name + LIST_MARK}
            aria-label={typed}
            defaultValue={others.join(" ")}
            placeholder={placeholder}
            {...PLAIN_TYPING}
          />
        </details>
      )}
      <Remarks {...props} />
    </fieldset>
  );
}

function Field(props: FieldProps) {
  const { name, label, kind = "text", hint, placeholder, required, choices } = props.spec;
  if (kind === "hidden") return <input type="hidden" name={name} value={props.spec.value} />;
  if (kind === "radio" || kind === "picks") return <Group {...props} />;
  const [id, value, error] = [idOf(props), valueOf(props), errorOf(props)];
  const common = {
    id,
    name,
    required,
    "autofocus": error !== undefined && !TALL.includes(kind),
    "aria-invalid": error !== undefined || undefined,
    "aria-describedby": [error && `${id}-error`, hint && `${id}-hint`].filter(Boolean).join(" ") || undefined,
  };
  const typing = { placeholder, defaultValue: value, ...PLAIN_TYPING };
  return (
    <div class={`field ${kind}`}>
      {kind === "checkbox" && (
        <input type="checkbox" value="true" defaultChecked={value === "true"} {...common} />
      )}
      <label for={id}>{label}</label>
      {kind === "lines" && <textarea rows={4} {...common} {...typing} />}
      {kind === "text" && <input type="text" {...common} {...typing} />}
      {kind === "date" && <input type="date" {...common} defaultValue={value} />}
      {kind === "password" && <input type="password" {...common} autocomplete="new-password" />}
      {kind === "file" && <input type="file" {...common} />}
      {kind === "select" && (
        <select {...common}>
          {choices?.map((choice) => (
            <option key={choice.value} value={choice.value} selected={choice.value === value}>
              {choice.label}
            </option>
          ))}
        </select>
      )}
      <Remarks {...props} />
    </div>
  );
}

interface FieldsProps {
  readonly form: string;
  readonly fields: readonly FieldSpec[];
  readonly refused?: Refused;
}

function FieldList({ form, fields, refused }: FieldsProps) {
  const t = useT();
  const field = (spec: FieldSpec) => <Field key={spec.name} form={form} spec={spec} refused={refused} />;
  const more = fields.filter((spec) => spec.more);
  const isChanged = ({ name, value = "" }: FieldSpec) =>
    name === refused?.field || (refused?.values[name] || value) !== value;
  return (
    <>
      {fields.filter((spec) => !spec.more).map(field)}
      {more.length > 0 && (
        <details class="more" open={more.some(isChanged)}>
          <summary>{t("More options")}</summary>
          <div class="fields">{more.map(field)}</div>
        </details>
      )}
    </>
  );
}

function isShown(fields: readonly FieldSpec[], refused: Refused): boolean {
  return fields.some(({ name, kind, choices }) =>
    (name === refused.field && kind !== "hidden") ||
    isShown(choices?.find(({ value }) => value === refused.values[name])?.fields ?? [], refused)
  );
}

export function Fields(props: FieldsProps) {
  const { fields, refused } = props;
  return (
    <>
      <FieldList {...props} />
      {refused && !isShown(fields, refused) && <Problem text={refused.message} takesFocus />}
    </>
  );
}
