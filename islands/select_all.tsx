import { useT } from "./words.tsx";

/** Ticks or clears every box of the form that it stands in. */
export function SelectAll() {
  const t = useT();
  const change = ({ currentTarget: { form, checked } }: { currentTarget: HTMLInputElement }) => {
    for (const box of form!.querySelectorAll<HTMLInputElement>('input[name="pick"]')) box.checked = checked;
  };
  return (
    <label class="pick scripted select-all">
      <input type="checkbox" onChange={change} />
      {t("Select all")}
    </label>
  );
}
