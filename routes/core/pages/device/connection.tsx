// What goes into a device's next config.
import { sectionsAt } from "../../../frame/page_routes.ts";
import { field, FormPanel } from "../../../frame/parts/forms.tsx";
import { devicePageAt } from "./frame.tsx";

export const connectionPage = devicePageAt("/connection", async (call, { device, at }) => {
  const { t } = call;
  const placeholder = t("default");
  const dns = device.dns === null ? "" : device.dns.join(", ") || "none";
  return (
    <div class="card flush">
      <FormPanel
        title={t("Connection")}
        about={t(
          "You rarely need these. They go into the device's next config. In its present one, edit the lines MTU, PersistentKeepalive and DNS.",
        )}
        action={`${at}/connection`}
        submit={t("Save connection")}
        fields={[
          field("mtu", "MTU", {
            value: String(device.mtu ?? ""),
            placeholder,
            hint: t("If some pages hang while they load, try 1280."),
          }),
          field("keepalive", "Keepalive", {
            value: String(device.keepalive ?? ""),
            placeholder,
            hint: t(
              "How often the device calls the server, in seconds. 0 saves battery, but others may then not reach the device.",
            ),
          }),
          field("dns", "DNS", {
            value: dns,
            placeholder,
            hint: t(
              "The addresses of other DNS servers, or “none”. The community's names then stop working on this device.",
            ),
          }),
        ]}
      />
      {await sectionsAt("deviceConnection", call)}
    </div>
  );
});

export const connectionRoutes = [
  connectionPage.view,
  connectionPage.form(
    "connection",
    ["mtu", "keepalive", "dns"],
    (call) => connectionPage.save(call, call.body),
  ),
];
