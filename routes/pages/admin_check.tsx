import { Icon } from "../../islands/icon.tsx";
import { check } from "../../lib/actions/check.ts";
import { type Call, route } from "../route.ts";
import { AdminHead, HealthList } from "./parts/admin.tsx";
import { Form } from "./parts/forms.tsx";
import { HTML, page } from "./parts/page.tsx";

async function checkPage(call: Call, fix: boolean): Promise<Response> {
  const { ok, problems, fixed } = await check(call.store, call.actor, fix);
  const rows = [
    ...problems.map(({ problem, remedy }) => ({ name: problem, state: "bad" as const, detail: remedy })),
    ...fixed.map(({ problem }) => ({ name: problem, state: "ok" as const, detail: "Mended." })),
  ];
  return page(
    call,
    { title: "Check", tab: "/admin" },
    <>
      <AdminHead at="/admin/check" title="Check" />
      <p class="lead">
        The files, compared just now with the interface, DNS, the certificates and this machine's firewall.
      </p>
      {ok && (
        <div class="note good">
          <Icon name="check" />
          <p>All is in order.</p>
        </div>
      )}
      {rows.length > 0 && (
        <div class="card stack">
          <HealthList rows={rows} />
          {problems.some(({ fixable }) => fixable) && (
            <Form action="/admin/check" submit="Mend what is safe" tone="primary" />
          )}
        </div>
      )}
    </>,
  );
}

export const adminCheckRoutes = (["GET", "POST"] as const).map((method) =>
  route({
    method,
    path: "/admin/check",
    summary: method === "GET" ? "The page of problems and remedies" : "The form that mends what is safe",
    access: "admin",
    answer: HTML,
    handle: (call) => checkPage(call, method === "POST"),
  })
);
