// How every form is answered. A page's own forms carry a token, and get a redirect whatever comes of them, so that Reload and
// Back only ever fetch a page. What they came to waits in the receipts for that page. A script sends no token, and gets
// its answer at once.
import { createHash } from "node:crypto";
import {
  ANSWER_FIELD,
  ANSWER_HEADER,
  APPROVED_FIELD,
  ASKED,
  TOKEN_FIELD,
  TOKEN_HEADER,
} from "../../lib/core/model/form_values.ts";
import { type Phrase, phrase } from "../../lib/core/model/phrases.ts";
import { conflict, explain, Refusal } from "../../lib/core/model/refusal.ts";
import type { Done } from "../../lib/core/store/store.ts";
import { notesOf, spelled } from "./parts/notes.tsx";
import { questionPage } from "./parts/question.tsx";
import { refusalProblem, statusOf } from "./problem.ts";
import { addressOf, type Answer, newId, newToken, type Receipt, Receipts } from "./receipts.ts";
import { accepts, json, reply, TEXT } from "./reply.ts";
import type { Call } from "./route.ts";
import type { Said } from "./said.ts";

/** A change that was made, and the page that is to say so. */
export type Outcome =
  & { readonly to: string }
  & ({ readonly done: Done<unknown> } | { readonly notes: readonly Said[] });

export function redirect(to: string, done: Done<unknown>): Outcome {
  return { to, done };
}

export interface SentForm {
  /** All that was sent, with the frame's own fields. */
  readonly pairs: readonly (readonly [name: string, value: string])[];
  /** The page that has the form, for a browser that does not say where it came from. */
  readonly page: string;
  /** The form's name for a field that the action calls otherwise. */
  readonly blame?: Readonly<Record<string, string>>;
  /** An answer with the status 201 says that a change was made, and shows what can be shown only once. */
  act(call: Call): Promise<Outcome | Response>;
  /** Shows that page with a refusal, for a script that asks for HTML. */
  render(call: Call): Response | Promise<Response>;
}

class Question {
  constructor(readonly consequences: readonly (Phrase | string)[]) {}
}

const SENT_TWICE = phrase("This was sent twice, and was done only once.");

function digestOf(value: unknown): string {
  return createHash("sha256").update(JSON.stringify(value)).digest("hex").slice(0, 32);
}

export function seeOther(location: string): Response {
  return reply(null, TEXT, 303, { location });
}

/** The page on which the form stood. Some stand on several. */
function originOf({ request }: Call, { page }: SentForm): string {
  const referrer = URL.parse(request.headers.get("referer") ?? "");
  return referrer?.host === new URL(request.url).host ? addressOf(referrer.href) : page;
}

export function refusedOf(
  call: Call,
  { pairs, blame }: Pick<SentForm, "pairs" | "blame">,
  refusal: Refusal,
): NonNullable<Call["again"]> {
  return {
    action: new URL(call.request.url).pathname,
    status: statusOf(refusal),
    values: Object.fromEntries(pairs),
    field: blame?.[refusal.field ?? ""] ?? refusal.field,
    message: explain(call.t, refusal),
    next: refusal.next,
  };
}

function problemOf(call: Call, form: SentForm, refusal: Refusal): Response {
  return refusalProblem(Object.assign(refusal, { field: refusedOf(call, form, refusal).field }), call.t);
}

async function answerScript(call: Call, form: SentForm): Promise<Response> {
  try {
    const outcome = await form.act(call);
    return outcome instanceof Response ? outcome : seeOther(outcome.to);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    if (!accepts(call.request, "text/html")) return problemOf(call, form, error);
    return await form.render({ ...call, again: refusedOf(call, form, error) });
  }
}

/** Runs the action, unless it has consequences that the reader has not agreed to. */
function actIfApproved(
  call: Call,
  form: SentForm,
  approved: string | undefined,
): Promise<Outcome | Response> {
  const approve = (consequences: readonly (Phrase | string)[]) => {
    const isAgreed = approved === ASKED ? consequences.length === 1 : approved === digestOf(consequences);
    if (!isAgreed) throw new Question(consequences);
  };
  return form.act({ ...call, actor: { ...call.actor, approve } });
}

function answerRepetition(
  call: Call,
  receipts: Receipts,
  { id, to, notes, isShownOnce, json }: Receipt,
): Response {
  if (!accepts(call.request, "text/html")) {
    if (json) return reply(json, "application/json", 201, { [ANSWER_HEADER]: id });
    throw conflict(SENT_TWICE);
  }
  const isUnseen = receipts.waiting.some((answer) => answer.id === id);
  if (!isUnseen) {
    receipts.leave({ id: newId(), to, notes: [{ kind: "plain", sentences: [SENT_TWICE] }, ...notes] });
  }
  return seeOther(isShownOnce ? addressOf(to, id) : to);
}

/** Call it in the member's turn, so that a repetition finds the receipt of the first sending. */
export async function answerForm(call: Call, form: SentForm): Promise<Response> {
  const { [TOKEN_FIELD]: token, [APPROVED_FIELD]: approved, pubkeys } = Object.fromEntries(form.pairs);
  if (!token) return await answerScript(call, form);
  const [receipts, id, from] = [new Receipts(call), newId(), originOf(call, form)];
  const key = digestOf([receipts.device, call.request.url, form.pairs]);
  const earlier = receipts.earlier(key);
  if (earlier) return answerRepetition(call, receipts, earlier);

  const isScripted = accepts(call.request, "application/json");
  const leave = (answer: Omit<Answer, "id">) => {
    receipts.leave({ id, ...answer });
    return seeOther(answer.page ? addressOf(answer.to, id) : answer.to);
  };
  try {
    const issued = receipts.issued(token);
    if (issued === undefined) {
      throw conflict(phrase(
        "The server has restarted, or this page was open for long, so nothing was done. If this is still to be done, send it again.",
      ));
    }
    const outcome = await actIfApproved(call, form, approved);
    if (!(outcome instanceof Response)) {
      const answer = {
        to: outcome.to,
        notes: "done" in outcome ? notesOf(call, outcome.done) : outcome.notes,
      };
      receipts.remember(key, { issued, id, ...answer });
      return leave(answer);
    }
    const isPage = outcome.headers.get("content-type")?.startsWith("text/html");
    if (outcome.status === 201) {
      const json = !isPage && pubkeys ? await outcome.clone().text() : undefined;
      receipts.remember(key, { issued, id, to: from, notes: [], isShownOnce: true, json });
      outcome.headers.set(ANSWER_HEADER, id);
    }
    return isPage ? leave({ to: from, page: outcome }) : outcome;
  } catch (error) {
    if (error instanceof Question) {
      const { consequences } = error;
      const question = { consequences, approved: digestOf(consequences), pairs: form.pairs, back: from };
      if (!isScripted) return leave({ to: from, page: questionPage(call, question) });
      const texts = consequences.map((one) => spelled(call.t, one));
      return json({ consequences: texts, approved: question.approved }, 409);
    }
    if (!(error instanceof Refusal)) throw error;
    if (!isScripted) return leave({ to: from, again: refusedOf(call, form, error) });
    const problem = problemOf(call, form, error);
    problem.headers.set(TOKEN_HEADER, newToken(call.store));
    return problem;
  }
}

/** Answers a browser's request for a page: with the answer that waits for it, or else with the page, and a refusal that waits. */
export function showPage(
  call: Call,
  render: (call: Call) => Response | Promise<Response>,
): Response | Promise<Response> {
  const { request } = call;
  if (request.method !== "GET" || !accepts(request, "text/html")) return render(call);
  const [receipts, url] = [new Receipts(call), new URL(request.url)];
  const [held] = receipts.take(({ id, page }) => page && id === url.searchParams.get(ANSWER_FIELD));
  const refused = receipts.take(({ again, to }) => again && to === addressOf(url.href));
  return held?.page ?? render({ ...call, again: refused.at(-1)?.again });
}
