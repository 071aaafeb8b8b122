// "I lost this device". Nothing is cut off until one of these buttons is pressed.
import { Panel } from "../../../frame/parts/bits.tsx";
import { ConfigForm, field, FormPanel, hidden } from "../../../frame/parts/forms.tsx";
import { Note } from "../../../frame/parts/page.tsx";
import { devicePageAt } from "./frame.tsx";

export const lostPage = devicePageAt("/lost", ({ t }, { device: { name, pubkey, enabled }, isThis, at }) => {
  if (isThis) {
    return (
      <Note>
        {t("You are using this device. To cut it off, use another of your devices, or ask an admin.")}
      </Note>
    );
  }
  return (
    <>
      <p class="lead">
        {t("Whoever has {name} can still connect with it. Nothing is cut off until you choose.", { name })}
      </p>
      <div class="card flush">
        <FormPanel
          title={t("It may turn up again")}
          about={t("It cannot connect until you enable it again under Settings.")}
          action={`${at}/enabled`}
          submit={t("Cut it off for now")}
          tone="primary"
          fields={hidden("enabled", false)}
        />
        <Panel
          title={t("I have a replacement")}
          about={t(
            "The old one is cut off for good. The new one gets its name, its address and its settings.",
          )}
        >
          <ConfigForm
            action={`${at}/key`}
            submit={t("Cut it off, and connect the new one")}
            tone=""
            fields={[...hidden("replaces", pubkey), ...hidden("enable", !enabled)]}
          />
        </Panel>
        <FormPanel
          title={t("It is gone, or was stolen")}
          about={t("Its config, its name, its certificates and its sites end for good.")}
          action={`${at}/delete`}
          submit={t("Delete {name}", { name })}
          tone="danger"
          fields={[field("confirm", t("Type {name} to confirm", { name }), { required: true })]}
        />
      </div>
      <p>
        <a class="button" href={at}>{t("Cancel")}</a>
      </p>
    </>
  );
});
