// A form's field, with its hint and its error beside it. The same on the server and in the browser.

export interface FieldSpec {
  readonly name: string;
  readonly label: string;
  readonly kind?: "text" | "lines" | "checkbox" | "select" | "password" | "file" | "hidden";
  readonly hint?: string;
  readonly placeholder?: string;
  readonly required?: boolean;
  readonly value?: string;
  readonly choices?: readonly (readonly [value: string, label: string])[];
  /** Folded away under "More options". */
  readonly more?: boolean;
}

/** What was typed into a form that was refused, and why. */
export interface Refused {
  readonly values: Readonly<Record<string, string>>;
  readonly field?: string;
  readonly message: string;
}

function Field({ form, spec, refused }: { form: string; spec: FieldSpec; refused?: Refused }) {
  const { name, label, kind = "text", hint, placeholder, required, choices } = spec;
  const id = `${form}-${name}`.replace(/\W+/g, "-");
  if (kind === "hidden") return <input type="hidden" name={name} value={spec.value} />;
  const value = kind === "password" ? "" : refused ? refused.values[name] ?? "" : spec.value ?? "";
  const error = refused?.field === name ? refused.message : undefined;
  const common = {
    id,
    name,
    required,
    "autofocus": error !== undefined,
    "aria-invalid": error !== undefined || undefined,
    "aria-describedby": [error && `${id}-error`, hint && `${id}-hint`].filter(Boolean).join(" ") || undefined,
  };
  const typing = {
    placeholder,
    defaultValue: value,
    autocomplete: "off",
    autocapitalize: "none",
    spellcheck: false,
  } as const;
  return (
    <div class={`field ${kind}`}>
      {kind === "checkbox" && (
        <input type="checkbox" value="true" defaultChecked={value === "true"} {...common} />
      )}
      <label for={id}>{label}</label>
      {kind === "lines" && <textarea rows={4} {...common} {...typing} />}
      {kind === "text" && <input type="text" {...common} {...typing} />}
      {kind === "password" && <input type="password" {...common} autocomplete="new-password" />}
      {kind === "file" && <input type="file" {...common} />}
      {kind === "select" && (
        <select {...common}>
          {choices?.map(([choice, text]) => (
            <option key={choice} value={choice} selected={choice === value}>{text}</option>
          ))}
        </select>
      )}
      {error && <p class="error" id={`${id}-error`} role="alert">{error}</p>}
      {hint && <p class="hint" id={`${id}-hint`}>{hint}</p>}
    </div>
  );
}

export function Fields(
  { form, fields, refused }: { form: string; fields: readonly FieldSpec[]; refused?: Refused },
) {
  const field = (spec: FieldSpec) => <Field key={spec.name} form={form} spec={spec} refused={refused} />;
  const more = fields.filter((spec) => spec.more);
  const isPlaced = fields.some(({ name, kind }) => name === refused?.field && kind !== "hidden");
  return (
    <>
      {fields.filter((spec) => !spec.more).map(field)}
      {more.length > 0 && (
        <details
          class="more"
          open={more.some(({ name }) => name === refused?.field || refused?.values[name])}
        >
          <summary>More options</summary>
          <div class="fields">{more.map(field)}</div>
        </details>
      )}
      {refused && !isPlaced && <p class="error" role="alert">{refused.message}</p>}
    </>
  );
}
