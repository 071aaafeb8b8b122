// A device's closed ports, on its page.
import { visibleDevice, whoAmI } from "../../lib/core/actions/devices.ts";
import { readAs } from "../../lib/core/actions/plan.ts";
import { listClosedPorts, openPort, type PortView } from "../../lib/features/sites/ports.ts";
import { deviceAccessForm } from "../core/pages/device/access.tsx";
import { Panel } from "../frame/parts/bits.tsx";
import { Form, hidden } from "../frame/parts/forms.tsx";
import type { Call } from "../frame/route.ts";
import { redirect } from "../frame/sending.ts";

function domainOf({ store, actor, param }: Call): string {
  return visibleDevice(readAs(store, actor), param("domain")).domain;
}

export function closedPortsSection(call: Call) {
  const { t, store, actor } = call;
  const domain = domainOf(call);
  const ports = listClosedPorts(store, actor, whoAmI(store, actor.address).admin).filter(({ device }) =>
    device === domain
  );
  if (ports.length === 0) return undefined;
  const row = ({ port, site }: PortView) => (
    <div key={`${port} ${site}`} class="stack">
      <p>
        {site
          ? t("Port {port} is reached only through the site {name}.", { port: String(port), name: site })
          : t(
            "Port {port} stays closed, although its site is gone. If you open it, this device's visitors reach the app there with no sign-in before it.",
            { port: String(port) },
          )}
      </p>
      {!site && (
        <Form
          action={`/devices/${domain}/open-port`}
          submit={t("Open port {port}", { port: String(port) })}
          tone="danger"
          fields={hidden("port", String(port))}
        />
      )}
    </div>
  );
  return <Panel title={t("Closed ports")}>{ports.map(row)}</Panel>;
}

export const openPortForm = deviceAccessForm("open-port", ["port"], async (call) => {
  const domain = domainOf(call);
  return redirect(
    `/devices/${domain}/access`,
    await openPort(call.store, call.actor, `${domain}:${call.body.port}`),
  );
});
