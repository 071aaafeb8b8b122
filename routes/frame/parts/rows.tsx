// A plain table, for the short lists of records, rules and the like.
import type { ComponentChildren } from "preact";

interface RowsProps<Item> {
  readonly heads: readonly string[];
  readonly items: readonly Item[];
  row(item: Item): readonly ComponentChildren[];
  readonly empty: string;
}

export function Rows<Item>({ heads, items, row, empty }: RowsProps<Item>) {
  if (items.length === 0) return <p class="hint">{empty}</p>;
  return (
    <table class="rows">
      <thead>
        <tr>
          {heads.map((head) => <th key={head} scope="col">{head || <span class="unseen">Actions</span>}</th>)}
        </tr>
      </thead>
      <tbody>
        {items.map(row).map((cells, index) => (
          <tr key={index}>{cells.map((cell, at) => <td key={at}>{cell}</td>)}</tr>
        ))}
      </tbody>
    </table>
  );
}

/** A form that is one button, for a row. `what` completes its label for screen readers. */
export function rowButton(action: string, values: object, what: string, label = "Remove") {
  return (
    <form method="post" action={action}>
      {Object.entries(values).map(([name, value]) => (
        <input key={name} type="hidden" name={name} value={value} />
      ))}
      <button type="submit" class="button" aria-label={`${label} ${what}`}>{label}</button>
    </form>
  );
}
