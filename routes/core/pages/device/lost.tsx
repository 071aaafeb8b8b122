// "I lost this device". Nothing is cut off until one of these buttons is pressed.
import { sectionsAt } from "../../../frame/page_routes.ts";
import { Panel } from "../../../frame/parts/bits.tsx";
import { confirmFields, FormPanel, hidden, IS_ASKED } from "../../../frame/parts/forms.tsx";
import { Note } from "../../../frame/parts/notes.tsx";
import { devicePageAt } from "./frame.tsx";
import { NewConfigForm } from "./new_config.tsx";

export const lostPage = devicePageAt("/lost", async (call, shown) => {
  const [{ t }, { device: { name, enabled }, isThis, at }] = [call, shown];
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
        {enabled
          ? t("Whoever has {name} can still connect with it. Nothing is cut off until you choose.", { name })
          : t("{name} was disabled, and is shut out.", { name })}
      </p>
      {await sectionsAt("deviceLost", call)}
      <div class="card flush">
        {enabled && (
          <FormPanel
            title={t("It may turn up again")}
            about={t("It cannot connect until you enable it again under Settings.")}
            action={`${at}/enabled`}
            submit={t("Cut it off for now")}
            tone="primary"
            fields={[IS_ASKED, ...hidden("enabled", false)]}
          />
        )}
        <Panel
          title={t("I have a replacement")}
          about={t(
            "The old one is cut off for good. The new one gets its name, its address and its settings.",
          )}
        >
          <NewConfigForm shown={shown} submit={t("Cut it off, and connect the new one")} tone="" />
        </Panel>
        <FormPanel
          title={t("It is gone, or was stolen")}
          about={t("Its config, its name, its certificates and its sites end for good.")}
          action={`${at}/delete`}
          submit={t("Delete {name}", { name })}
          tone="danger"
          fields={confirmFields(t("Type {name} to confirm", { name }))}
        />
      </div>
      <p>
        <a class="button" href={at}>{t("Cancel")}</a>
      </p>
    </>
  );
});
