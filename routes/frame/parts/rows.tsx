// A plain table, for the short lists of records, rules and the like.
import type { ComponentChildren } from "preact";

export function Rows(
  { heads, rows, empty }: {
    heads: readonly string[];
    rows: readonly (readonly ComponentChildren[])[];
    empty: string;
  },
) {
  if (rows.length === 0) return <p class="hint">{empty}</p>;
  return (
    <table class="rows">
      <thead>
        <tr>
          {heads.map((head) => <th key={head} scope="col">{head || <span class="unseen">Actions</span>}</th>)}
        </tr>
      </thead>
      <tbody>
        {rows.map((cells, index) => <tr key={index}>{cells.map((cell, at) => <td key={at}>{cell}</td>)}</tr>)}
      </tbody>
    </table>
  );
}

/** A form that is one button, for a row. `what` completes its label for screen readers. */
export function RowButton(
  { action, values, label = "Remove", what }: {
    action: string;
    values: object;
    label?: string;
    what: string;
  },
) {
  return (
    <form method="post" action={action}>
      {Object.entries(values).map(([name, value]) => (
        <input key={name} type="hidden" name={name} value={value} />
      ))}
      <button type="submit" class="button" aria-label={`${label} ${what}`}>{label}</button>
    </form>
  );
}
