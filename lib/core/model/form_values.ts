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

/** The fields that the frame adds to every form: what tells a repetition, and what the reader has agreed to. */
export const TOKEN_FIELD = "form-token";
export const APPROVED_FIELD = "approved";
/** The approval of a form whose own page has asked about its one direct consequence. */
export const ASKED = "asked";
/** A refusal in JSON brings a new token in this header. */
export const TOKEN_HEADER = "x-form-token";
/** In a page's address: the form's answer that is to be shown there. */
export const ANSWER_FIELD = "answer";
/** An answer in JSON names itself in this header. */
export const ANSWER_HEADER = "x-form-answer";
