// A display name is its owner's own text and may be anyone's name, so a page shows it only beside the real name.
import { useT } from "../../../islands/words.tsx";
import { field, FormPanel } from "./forms.tsx";

interface Named {
  readonly display_name: string | null;
}

/** `bdi` keeps a name in a right-to-left script from reordering the text around it. */
export function DisplayName({ of: { display_name } }: { of: Named }) {
  return display_name === null ? null : <bdi class="display-name">{display_name}</bdi>;
}

export function DisplayNamePanel({ at, of }: { at: string; of: Named }) {
  const t = useT();
  return (
    <FormPanel
      title={t("Display name")}
      about={t("It stands beside the name in lists, and can be in any script.")}
      action={`${at}/display-name`}
      submit={t("Save how it is shown")}
      fields={[field("display_name", t("Shown as"), { value: of.display_name ?? "" })]}
    />
  );
}
