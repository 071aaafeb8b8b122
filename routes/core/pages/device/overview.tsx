// A device's first page: whether it is connected, what to do if it is lost, and its addresses.
import { showConfigState } from "../../../../lib/core/actions/outdated_configs.ts";
import { sectionsAt } from "../../../frame/page_routes.ts";
import { Copyable, Day, DeviceTraffic, Facts, Moment } from "../../../frame/parts/bits.tsx";
import { Form } from "../../../frame/parts/forms.tsx";
import { Note } from "../../../frame/parts/notes.tsx";
import { devicePageAt } from "./frame.tsx";

export const overviewPage = devicePageAt("", async (call, { device, isThis, at }) => {
  const { t, store, actor } = call;
  const { domain, ipv4, ipv6, expires, expired, created, endpoint } = device;
  return (
    <>
      {showConfigState(store, actor, domain).outdated && (
        <Note kind="warn">
          {t("The config of {name} is out of date.", { name: device.name })}{" "}
          <a href={`${at}/config`}>{t("Update {name}", { name: device.name })}</a>
        </Note>
      )}
      {!isThis && (
        <div class="actions">
          <a class="button danger" href={`${at}/lost`}>{t("I lost this device")}</a>
          <a class="button" href={`${at}/config`}>{t("Get a new config")}</a>
          {expires && !expired && <Form action={`${at}/end`} submit={t("End the visit now")} />}
        </div>
      )}
      <div class="card flush">{await sectionsAt("deviceStatus", call)}</div>
      <div class="card summary">
        <Facts
          rows={{
            [t("Name")]: <Copyable text={domain} />,
            IPv4: <Copyable text={ipv4} />,
            IPv6: ipv6 && <Copyable text={ipv6} />,
            [expired ? t("Expired") : t("Expires")]: expires && <Moment time={expires} />,
            [t("Added")]: created && <Day time={created} />,
            [t("Connects from")]: endpoint && <code>{endpoint}</code>,
          }}
        />
        <DeviceTraffic device={device} />
      </div>
    </>
  );
}, { forLimited: true });

export const endVisitForm = overviewPage.form(
  "end",
  [],
  (call) => overviewPage.save(call, { expires: "now" }),
);
