// Checks for JSON that comes from elsewhere.
import * as v from "valibot";
import { invalid } from "./refusal.ts";
import { isKey, parseEndpoint } from "./values.ts";

/** Text that is in its canonical form already. */
export function exactly(read: (text: string) => unknown) {
  return v.pipe(
    v.string(),
    v.check((text) => {
      try {
        return [true, text].includes(read(text) as string);
      } catch {
        return false;
      }
    }),
  );
}

export const wholeNumber = (least: number, most: number) =>
  v.pipe(v.number(), v.integer(), v.minValue(least), v.maxValue(most));

/** A list whose length is checked before any of its items. */
export function upTo<T extends v.GenericSchema>(most: number, item: T) {
  return v.pipe(v.array(v.unknown()), v.maxLength(most, `has more than ${most} items`), v.array(item));
}

export const Key = exactly(isKey);

export const EndpointText = exactly((text) => parseEndpoint(text).text);

/** The refusal names the field but never its value, which may be a key. */
export function conforming<T>(
  schema: v.GenericSchema<unknown, T>,
  value: unknown,
  what: string,
  field?: string,
): T {
  const result = v.safeParse(schema, value, { abortEarly: true });
  if (result.success) return result.output;
  const [issue] = result.issues;
  const path = v.getDotPath(issue);
  if (issue.type === "max_length") {
    throw invalid(`${what} has a "${path}" that is longer than ${issue.requirement}.`, field);
  }
  throw invalid(`${what} ${path ? `has a missing or malformed "${path}"` : "is not a JSON object"}.`, field);
}

/** What a stored text holds. It is nothing if the text is missing, is not JSON, or does not fit the schema. */
export function storedJson<S extends v.GenericSchema>(
  schema: S,
  text: string | undefined,
): v.InferOutput<S> | undefined {
  const stored = v.safeParse(v.pipe(v.string(), v.parseJson(), schema), text);
  return stored.success ? stored.output : undefined;
}
