// The diagnostic tools. Their output streams into the page as it loads, so it needs no script.
import type { ComponentChildren } from "preact";
import { render } from "preact-render-to-string";
import { SpeedTest } from "../../islands/speed_test.tsx";
import { showDevice, whoAmI } from "../../lib/core/actions/devices.ts";
import { likeliestCause } from "../../lib/features/diagnostics/actions.ts";
import { runTool } from "../../lib/features/diagnostics/jobs.ts";
import { pageAt } from "../frame/page_routes.ts";
import { adminPage } from "../frame/parts/admin.tsx";
import { Panel } from "../frame/parts/bits.tsx";
import { Island } from "../frame/parts/document.tsx";
import { field, Form } from "../frame/parts/forms.tsx";
import type { Call } from "../frame/route.ts";
import { countedStream } from "../frame/stream.ts";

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
  typed?: { tool: string; target: string },
  output?: ComponentChildren,
): Response {
  return adminPage(
    call,
    { at: "/admin/tools", title: "Tools", secret: true },
    <>
      <p class="lead">These tools run on the server, for 30 seconds at most.</p>
      <div class="card stack">
        <Form
          action="/admin/tools"
          submit="Run"
          tone="primary"
          fields={[
            field("tool", "Tool", {
              kind: "select",
              choices: CHOICES.map(([value, label]) => ({ value, label })),
              value: typed?.tool,
            }),
            field("target", "Target", {
              placeholder: "pc.bob",
              value: typed?.target,
              hint: "A device, a name, an address or a URL.",
            }),
          ]}
        />
        {output}
      </div>
    </>,
  );
}

const { view, form } = pageAt("/admin/tools", toolsPage);

export const adminToolRoutes = [
  view,
  form("", ["tool", "target"], async (call) => {
    const whole = toolsPage(call, call.body, <pre class="wrap" role="log" />);
    const [head, foot] = (await whole.text()).split("</pre>");
    const framed = new TransformStream<string, string>({
      start: (controller) => controller.enqueue(head!),
      transform: (text, controller) => controller.enqueue(render(<>{text}</>)),
      flush: (controller) => controller.enqueue(`</pre>${foot}`),
    });
    const open = async () =>
      (await runTool(call.store, call.actor, call.body.tool, call.body.target)).pipeThrough(framed);
    return countedStream(call, "text/html; charset=utf-8", open, Object.fromEntries(whole.headers));
  }),
];

export async function diagnosisSection({ t, store, actor, param }: Call) {
  const { connected, cause } = await likeliestCause(store, actor, param("domain"), t);
  const isThis =
    showDevice(store, actor, param("domain")).domain === whoAmI(store, actor.address).device.domain;
  return (
    <Panel title={connected ? t("Connected") : t("Why is it not connected?")}>
      <p>{cause}</p>
      {isThis && <Island name="SpeedTest" of={SpeedTest} props={{}} />}
    </Panel>
  );
}
