// A form whose answer is a config. With scripts, the key pair is made here and only its public half is sent.
// Without, the browser posts the form as it is, and the server makes the key.
import type { ComponentChildren } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { formValues } from "../lib/core/model/form_values.ts";
import { KEY_PLACEHOLDER, splitNames } from "../lib/core/model/handover.ts";
import { Fields, type FieldSpec, type Refused } from "./field.tsx";
import type { HandoverProps } from "./handover.tsx";
import { useT } from "./words.tsx";

export interface KeyFormProps {
  readonly action: string;
  readonly fields: readonly FieldSpec[];
  readonly submit: string;
  readonly tone: string;
  readonly refused?: Refused;
}

async function send(action: string, values: Record<string, string>): Promise<ComponentChildren | Refused> {
  // Both load before anything is sent: afterwards, a failure to load would lose the config.
  const [{ newKeyPair }, { Handover }] = await Promise.all([import("./keys.ts"), import("./handover.tsx")]);
  const keys = (values.names === undefined ? [""] : splitNames(values.names).slice(0, 254)).map(newKeyPair);
  const body = new URLSearchParams({ ...values, pubkeys: keys.map(({ pubkey }) => pubkey).join(",") });
  const response = await fetch(action, { method: "POST", headers: { accept: "application/json" }, body });
  const answer = await response.json();
  if (!response.ok) return { values, field: answer.field, message: answer.detail };
  const props: HandoverProps = answer;
  const configs = props.configs.map((handover) => {
    const { privateKey } = keys.find(({ pubkey }) => pubkey === handover.device.pubkey)!;
    return { ...handover, config: handover.config.replace(KEY_PLACEHOLDER, `PrivateKey = ${privateKey}`) };
  });
  return <Handover {...props} configs={configs} />;
}

function Sheet({ children }: { children: ComponentChildren }) {
  const dialog = useRef<HTMLDialogElement>(null);
  useEffect(() => dialog.current!.showModal(), []);
  // A slip of the Escape key should not cost the only copy of a key.
  return (
    <dialog
      ref={dialog}
      class="sheet"
      aria-labelledby="handover-title"
      onCancel={(event) => event.preventDefault()}
      onClose={() => dialog.current?.showModal()}
    >
      {children}
    </dialog>
  );
}

export function KeyForm({ action, fields, submit, tone, refused: first }: KeyFormProps) {
  const t = useT();
  const [refused, setRefused] = useState(first);
  const [handover, setHandover] = useState<ComponentChildren>();
  const [busy, setBusy] = useState(false);
  const form = useRef<HTMLFormElement>(null);
  useEffect(() => form.current!.querySelector<HTMLElement>("[aria-invalid]")?.focus(), [refused]);
  useEffect(() => {
    if (!handover) return;
    // The Back button must not bring the key back.
    addEventListener("pagehide", () => setHandover(undefined));
    addEventListener("pageshow", ({ persisted }) => persisted && location.reload());
  }, [handover]);

  async function onSubmit(event: Event) {
    event.preventDefault();
    if (busy) return;
    setBusy(true);
    const values = formValues(new FormData(form.current!) as Iterable<[string, string]>);
    const message = t(
      "The server did not answer. Check your connection, then reload to see whether it went through.",
    );
    const outcome = await send(action, values).catch(() => ({ values, message }));
    const isRefused = "message" in (outcome as object);
    setRefused(isRefused ? outcome as Refused : undefined);
    if (!isRefused) setHandover(outcome);
    setBusy(false);
  }

  return (
    <>
      <form ref={form} class="form" method="post" action={action} onSubmit={onSubmit}>
        <Fields form={action} fields={fields} refused={refused} />
        <button type="submit" class={`button ${tone}`} aria-busy={busy}>{submit}</button>
      </form>
      {handover && <Sheet>{handover}</Sheet>}
    </>
  );
}
