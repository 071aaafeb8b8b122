// The form that gives a device a new config, on the pages that offer one.
import { useT } from "../../../../islands/words.tsx";
import { ConfigForm, type FormProps, hidden, IS_ASKED } from "../../../frame/parts/forms.tsx";
import type { Shown } from "./frame.tsx";

/** A config is offered only if it would connect. A device that its reader may enable is enabled with it. */
export function NewConfigForm(
  { shown: { device, owner, me, at }, ...form }: { shown: Shown } & Pick<FormProps, "submit" | "tone">,
) {
  const t = useT();
  if (!owner.enabled) {
    return (
      <p>{t("{name} is disabled. Enable that member first.", { name: owner.display_name ?? owner.name })}</p>
    );
  }
  if (device.expired) {
    return (
      <p>
        {t("Its visit has ended, so a new config would not connect.")}{" "}
        <a href={`${at}/access`}>{t("Choose a later day")}</a>
      </p>
    );
  }
  if (!me.admin && device.admin_bounds.includes("disabled")) {
    return <p>{t("An admin disabled it, and only an admin can enable it again.")}</p>;
  }
  return (
    <>
      {!device.enabled && <p>{t("It is disabled. A new config enables it again.")}</p>}
      <ConfigForm
        {...form}
        action={`${at}/key`}
        fields={[IS_ASKED, ...hidden("replaces", device.pubkey), ...hidden("enable", !device.enabled)]}
      />
    </>
  );
}
