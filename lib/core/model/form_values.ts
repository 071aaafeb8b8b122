// How the pages' forms send a list. The server and the browser both read it.

/** Ends the name of each control that gives a part of one list of words. */
export const LIST_MARK = "[]";

/** A form's fields by name. Of a name that comes twice the last counts, but for the parts of a list, which are joined. */
export function formValues(pairs: Iterable<[string, string]>): Record<string, string> {
  const values = new Map<string, string>();
  for (const [name, value] of pairs) {
    const list = name.endsWith(LIST_MARK) && name.slice(0, -LIST_MARK.length);
    if (!list) values.set(name, value);
    else values.set(list, values.get(list) ? `${values.get(list)} ${value}` : value);
  }
  return Object.fromEntries(values);
}
