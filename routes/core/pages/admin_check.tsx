import { check } from "../../../lib/core/jobs.ts";
import { pageAt } from "../../frame/page_routes.ts";
import { adminPage, HealthList } from "../../frame/parts/admin.tsx";
import { Form } from "../../frame/parts/forms.tsx";
import { Note, Sentence } from "../../frame/parts/notes.tsx";
import type { Call } from "../../frame/route.ts";
import type { Said } from "../../frame/said.ts";

async function checkPage(call: Call): Promise<Response> {
  const { ok, problems, warnings } = await check(call.store, call.actor, false);
  const rows = problems.map(({ problem, remedy }) => ({
    name: problem,
    state: "bad" as const,
    detail: remedy,
  }));
  return adminPage(
    call,
    { at: "/admin/check", title: "Check" },
    <>
      <p class="lead">
        wagonet has just compared its files with the tunnel, DNS, the certificates and this machine's
        firewall.
      </p>
      {ok && warnings.length === 0 && <Note kind="good">All is in order.</Note>}
      {warnings.map(({ problem, remedy }) => (
        <Note key={problem} kind="warn">
          <Sentence of={`${problem} ${remedy}`} />
        </Note>
      ))}
      {rows.length > 0 && (
        <div class="card stack">
          <HealthList rows={rows} />
          {problems.some(({ fixable }) => fixable) && (
            <Form action="/admin/check" submit="Fix what is safe to fix" tone="primary" />
          )}
        </div>
      )}
    </>,
  );
}

const { view, form } = pageAt("/admin/check", checkPage);

export const adminCheckRoutes = [
  view,
  form("", [], async ({ store, actor }) => {
    const { fixed } = await check(store, actor, true);
    const sentences = fixed.map(({ problem }) => `Fixed: ${problem}`);
    const note: Said = fixed.length > 0
      ? { kind: "good", sentences }
      : { kind: "plain", sentences: ["Nothing was left that wagonet can fix by itself."] };
    return { to: "/admin/check", notes: [note] };
  }),
];
