// The diagnostic tools. Their output streams into the page as it loads, so it needs no script.
import type { ComponentChildren } from "preact";
import { render } from "preact-render-to-string";
import { runTool } from "../../lib/actions/diagnostics.ts";
import { type Call, route } from "../route.ts";
import { countedStream } from "../stream.ts";
import { AdminHead } from "./parts/admin.tsx";
import { type Again, Form, formRoute } from "./parts/forms.tsx";
import { HTML, page } from "./parts/page.tsx";

const CHOICES = [
  ["ping", "Ping"],
  ["trace", "Trace the route"],
  ["dig", "Look a name up"],
  ["http", "Probe a web server"],
  ["iperf3", "Throughput, to a device that runs iperf3 -s"],
  ["capture", "Capture packet headers on the tunnel"],
] as const;

function toolsPage(
  call: Call,
  again?: Again,
  typed?: { tool: string; target: string },
  output?: ComponentChildren,
): Response {
  return page(
    call,
    { title: "Tools", tab: "/admin", status: again?.status, secret: true },
    <>
      <AdminHead at="/admin/tools" title="Tools" />
      <p class="lead">They run on the server, for 30 seconds at most.</p>
      <div class="card stack">
        <Form
          action="/admin/tools"
          submit="Run"
          tone="primary"
          again={again}
          fields={[
            { name: "tool", label: "Tool", kind: "select", choices: CHOICES, value: typed?.tool },
            {
              name: "target",
              label: "Target",
              placeholder: "pc.bob",
              value: typed?.target,
              hint: "A device, a name, an address or a URL.",
            },
          ]}
        />
        {output}
      </div>
    </>,
  );
}

export const adminToolRoutes = [
  route({
    method: "GET",
    path: "/admin/tools",
    summary: "The page of network tools",
    access: "admin",
    answer: HTML,
    handle: (call) => toolsPage(call),
  }),
  formRoute({
    path: "/admin/tools",
    summary: "The form that runs a tool, and streams its output",
    access: "admin",
    fields: ["tool", "target"],
    async act(call) {
      const whole = toolsPage(call, undefined, call.body, <pre class="wrap" role="log" />);
      const [head, foot] = (await whole.text()).split("</pre>");
      const framed = new TransformStream<string, string>({
        start: (controller) => controller.enqueue(head!),
        transform: (text, controller) => controller.enqueue(render(<>{text}</>)),
        flush: (controller) => controller.enqueue(`</pre>${foot}`),
      });
      const open = async () =>
        (await runTool(call.store, call.actor, call.body.tool, call.body.target)).pipeThrough(framed);
      return countedStream(call, "text/html; charset=utf-8", open, Object.fromEntries(whole.headers));
    },
    again: toolsPage,
  }),
];
