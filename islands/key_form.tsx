// A form whose answer is a config. With scripts, the key pair is made here and only its public half is sent.
// Without, the browser posts the form as it is, and the server makes the key.
import type { ComponentChildren } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import {
  ANSWER_FIELD,
  ANSWER_HEADER,
  APPROVED_FIELD,
  formValues,
  TOKEN_FIELD,
  TOKEN_HEADER,
} from "../lib/core/model/form_values.ts";
import { KEY_PLACEHOLDER, splitNames } from "../lib/core/model/handover.ts";
import { Fields, type FieldSpec, type Refused } from "./field.tsx";
import type { HandoverProps } from "./handover.tsx";
import { useT } from "./words.tsx";

export interface KeyFormProps {
  readonly action: string;
  readonly fields: readonly FieldSpec[];
  readonly submit: string;
  readonly tone: string;
  readonly token: string;
  readonly refused?: Refused;
}

/** What the change would end, and what the server takes as a yes to that. */
interface Question {
  readonly consequences: readonly string[];
  readonly approved: string;
}

interface Outcome {
  readonly handover?: ComponentChildren;
  readonly refused?: Refused;
  readonly question?: Question;
  readonly token?: string | null;
}

/** They last as long as the page. Sending a form again after a lost answer then gets the config for the same keys. */
const pairs = new Map<string, { privateKey: string; pubkey: string }[]>();

async function send(action: string, values: Record<string, string>): Promise<Outcome> {
  // Both load before anything is sent: afterwards, a failure to load would lose the config.
  const [{ newKeyPair }, { Handover }] = await Promise.all([import("./keys.ts"), import("./handover.tsx")]);
  const sending = JSON.stringify([action, values]);
  const keys = pairs.get(sending) ??
    (values.names === undefined ? [""] : splitNames(values.names).slice(0, 254)).map(newKeyPair);
  pairs.set(sending, keys);
  const body = new URLSearchParams({ ...values, pubkeys: keys.map(({ pubkey }) => pubkey).join(",") });
  const response = await fetch(action, { method: "POST", headers: { accept: "application/json" }, body });
  const answer = await response.json();
  pairs.delete(sending);
  if (answer.consequences) return { question: answer };
  if (!response.ok) {
    return {
      refused: { values, field: answer.field, message: answer.detail },
      token: response.headers.get(TOKEN_HEADER),
    };
  }
  const props: HandoverProps = answer;
  const configs = props.configs.map((handover) => {
    const { privateKey } = keys.find(({ pubkey }) => pubkey === handover.device.pubkey)!;
    return { ...handover, config: handover.config.replace(KEY_PLACEHOLDER, `PrivateKey = ${privateKey}`) };
  });
  // After a reload, the page says that this was done.
  const url = new URL(location.href);
  url.searchParams.set(ANSWER_FIELD, response.headers.get(ANSWER_HEADER)!);
  history.replaceState(null, "", url);
  return { handover: <Handover {...props} configs={configs} /> };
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

export function KeyForm({ action, fields, submit, tone, ...first }: KeyFormProps) {
  const t = useT();
  const [{ handover, refused, question }, setOutcome] = useState<Outcome>({ refused: first.refused });
  const [token, setToken] = useState(first.token);
  const [busy, setBusy] = useState(false);
  const isSending = useRef(false);
  const form = useRef<HTMLFormElement>(null);
  useEffect(() => form.current!.querySelector<HTMLElement>("[aria-invalid], [role=alert]")?.focus(), [
    refused,
    question,
  ]);
  useEffect(() => {
    // The Back button must not bring the key back.
    if (handover) addEventListener("pagehide", () => setOutcome({}));
  }, [handover]);

  async function onSubmit(event: Event) {
    event.preventDefault();
    if (isSending.current) return;
    setBusy(isSending.current = true);
    const values = formValues(new FormData(form.current!) as Iterable<[string, string]>);
    const message = t("The server did not answer. Check your connection, and try again.");
    // The question stays, so that another try sends the very same.
    const outcome = await send(action, values).catch((): Outcome => ({
      refused: { values, message },
      question,
    }));
    setOutcome(outcome);
    setToken(outcome.token ?? token);
    setBusy(isSending.current = outcome.handover !== undefined);
  }

  return (
    <>
      <form ref={form} class="form" method="post" action={action} onSubmit={onSubmit}>
        <input type="hidden" name={TOKEN_FIELD} value={token} />
        <Fields form={action} fields={fields} refused={refused} />
        {question && (
          <div class="note warn question" role="alert" tabindex={-1}>
            <input type="hidden" name={APPROVED_FIELD} value={question.approved} />
            <p>{question.consequences.join(" ")}</p>
            <button type="button" class="button" onClick={() => setOutcome({})}>{t("Cancel")}</button>
          </div>
        )}
        <button type="submit" class={`button ${question ? "danger" : tone}`} aria-busy={busy}>
          {question ? t("Yes, do it") : submit}
        </button>
      </form>
      {handover && <Sheet>{handover}</Sheet>}
    </>
  );
}
