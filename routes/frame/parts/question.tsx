// The page that asks before a change that cannot be undone, cuts someone off, or opens something.
import { APPROVED_FIELD, TOKEN_FIELD } from "../../../lib/core/model/form_values.ts";
import type { Phrase } from "../../../lib/core/model/phrases.ts";
import type { Call } from "../route.ts";
import { Sentence } from "./notes.tsx";
import { page, PostForm } from "./page.tsx";

interface Question {
  readonly consequences: readonly (Phrase | string)[];
  /** Stands for exactly these consequences. If they are others by the time of the answer, the page asks again. */
  readonly approved: string;
  /** What the form had sent. */
  readonly pairs: readonly (readonly [string, string])[];
  readonly back: string;
}

export function questionPage(call: Call, { consequences, approved, pairs, back }: Question): Response {
  const { t, request } = call;
  const { pathname, search } = new URL(request.url);
  const values = pairs.filter(([name]) => name !== TOKEN_FIELD && name !== APPROVED_FIELD);
  return page(
    call,
    { title: t("Are you sure?"), tab: pathname.startsWith("/admin") ? "/admin" : "", secret: true },
    <PostForm
      action={pathname + search}
      class="card narrow stack question"
      values={[...values, [APPROVED_FIELD, approved]]}
    >
      <h1>{t("Are you sure?")}</h1>
      <ul class="sentences">
        {consequences.map((one, at) => (
          <li key={at}>
            <Sentence of={one} />
          </li>
        ))}
      </ul>
      <div class="actions">
        <button type="submit" class="button danger">{t("Yes, do it")}</button>
        <a class="button" href={back}>{t("Cancel")}</a>
      </div>
    </PostForm>,
  );
}
