// The options that features' fields add to `device set` and `user set`.
import type { DeviceField } from "../actions/fields.ts";
import type { Options } from "./command.ts";

type Listed = readonly Pick<DeviceField, "name" | "option">[];

function optionName(name: string): string {
  return name.replaceAll("_", "-");
}

export function fieldOptions(fields: Listed): Options {
  return Object.fromEntries(
    fields.flatMap(({ name, option }) =>
      option ? [[optionName(name), option.value ? option : { ...option, negatable: true }]] : []
    ),
  );
}

/** What was given for them, by the fields' own names. */
export function fieldFlags(fields: Listed, flags: object): object {
  return Object.fromEntries(
    fields.map(({ name }) => [name, (flags as Record<string, unknown>)[optionName(name)]]),
  );
}
