// A device's display name is its owner's own text and may be anyone's name, so a page shows it only beside the label.
import { useT } from "../../../islands/words.tsx";
import { field, FormPanel } from "./forms.tsx";

interface Named {
  readonly display_name: string | null;
}

/** `bdi` keeps a name in a right-to-left script from reordering the text around it. */
export function DisplayName({ of: { display_name } }: { of: Named }) {
  return display_name === null ? null : <bdi class="display-name">{display_name}</bdi>;
}

/** For the admin's lists, which also show the label that commands and rules take. */
export function MemberLink(
  { user: { name, display_name }, href = `/admin/members/${name}` }: {
    user: Named & { readonly name: string };
    href?: string;
  },
) {
  return (
    <>
      <a href={href}>
        <bdi>{display_name ?? name}</bdi>
      </a>{" "}
      {display_name !== null && <span class="display-name">{name}</span>}
    </>
  );
}

export function DisplayNamePanel({ at, of, about }: { at: string; of: Named; about?: string }) {
  const t = useT();
  return (
    <FormPanel
      title={t("Display name")}
      about={about ?? t("It stands beside the name in lists, and can be in any script.")}
      action={`${at}/display-name`}
      submit={t("Save how it is shown")}
      fields={[field("display_name", t("Shown as"), { value: of.display_name ?? "" })]}
    />
  );
}
