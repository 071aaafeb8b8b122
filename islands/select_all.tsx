/** Ticks or clears every box of the form that it stands in. */
export function SelectAll({ label }: { label: string }) {
  const change = ({ currentTarget: { form, checked } }: { currentTarget: HTMLInputElement }) => {
    for (const box of form!.querySelectorAll<HTMLInputElement>('input[name="pick"]')) box.checked = checked;
  };
  return (
    <label class="pick scripted select-all">
      <input type="checkbox" onChange={change} />
      {label}
    </label>
  );
}
