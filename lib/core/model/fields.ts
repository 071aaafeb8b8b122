// A feature's own field on devices or on members. Here is how it is stored, and actions/fields.ts says how it is changed.
import type { BareFeature } from "./bare_feature.ts";
import { invalid } from "./refusal.ts";

export interface Codec<T> {
  read(text: string): T;
  write(value: NonNullable<T>): string;
}

/** A device's note that is its word alone. */
export const FLAG: Codec<boolean> = {
  read(text) {
    if (text) throw invalid("this note takes no value. To turn it off, delete the line.");
    return true;
  },
  write: () => "",
};

/** A member's `word=yes` or `word=no`, in whichever two words. Any other is an error, so that a typo lifts no limit. */
export function switchCodec(word: string, yes: string, no: string): Codec<boolean> {
  return {
    read(text) {
      if (text === yes || text === no) return text === yes;
      throw invalid(`write ${word}=${yes} or ${word}=${no}.`);
    },
    write: (value) => value ? yes : no,
  };
}

/** Its values are what JSON shows. */
export interface Field<T = unknown> extends Codec<T> {
  /** Its name in JSON and in forms. With hyphens for its underscores, it is also the option of a command. */
  readonly name: string;
  /** In wg0.conf, it starts a device's note, or stands before a `=` in a member's line. */
  readonly word: string;
  /** What holds while wg0.conf says nothing. */
  readonly unset: T;
  /** A copy of wg0.conf has it only from this level on, as with the `copy` of an entry. */
  readonly level?: number;
  /** While it is set, a device reaches the internet. That is an admin's grant, unless the owner chose it. See grants.ts. */
  readonly grantsInternet?: true;
  /** While it is set, a device's config is out of date, for the reason with this word. A new config unsets it. */
  readonly outdatesConfig?: string;
  /** While it is set on a device or on its owner, the device is given no resolver outside the community. */
  readonly needsOwnResolver?: true;
  /** While it is set, a member may not use the services. */
  readonly barsServices?: true;
}

/** It has only those that are set. */
export type FieldValues = ReadonlyMap<Field, unknown>;

export const NO_FIELDS: FieldValues = new Map();
const NONE: readonly Field[] = [];

interface Holder {
  readonly featureFields: FieldValues;
}

export function fieldValue<T>({ featureFields }: Holder, field: Field<T>): T {
  return (featureFields.get(field) ?? field.unset) as T;
}

export function withField<H extends Holder, T>(holder: H, field: Field<T>, value: T): H {
  const featureFields = new Map(holder.featureFields);
  if (value === field.unset) featureFields.delete(field);
  else featureFields.set(field, value);
  return { ...holder, featureFields: featureFields.size > 0 ? featureFields : NO_FIELDS };
}

export function setFields({ featureFields }: Holder): readonly Field[] {
  return featureFields === NO_FIELDS ? NONE : [...featureFields.keys()];
}

export function withoutFields<H extends Holder>(holder: H, goes: (field: Field) => unknown): H {
  return setFields(holder).filter(goes).reduce((rest, field) => withField(rest, field, field.unset), holder);
}

/** As wg0.conf has it, or nothing while it is not set. */
export function writtenValue({ featureFields }: Holder, field: Field): string | undefined {
  return featureFields.has(field) ? field.write(featureFields.get(field)!) : undefined;
}

export function differingFields<F extends Field>(fields: readonly F[], before: Holder, after: Holder): F[] {
  return fields.filter((field) => writtenValue(before, field) !== writtenValue(after, field));
}

/** The same value, from a device's or a member's JSON. */
export function shownIn<T>(view: object, field: Field<T>): T {
  return (view as Record<string, T>)[field.name]!;
}

export function fieldsView(fields: readonly Field[], holder: Holder): object {
  return Object.fromEntries(fields.map((field) => [field.name, fieldValue(holder, field)]));
}

export interface StoresFields extends BareFeature {
  readonly deviceFields?: readonly Field[];
  readonly memberFields?: readonly Field[];
}

const listed = new WeakMap<object, Record<"device" | "member", readonly Field[]>>();

/** `F` is for a caller that needs more of them than how they are stored. */
export function fieldsOf<F extends Field = Field>(
  of: "device" | "member",
  { features }: { readonly features: readonly StoresFields[] },
): readonly F[] {
  return listed.getOrInsertComputed(features, () => ({
    device: features.flatMap(({ deviceFields = [] }) => deviceFields),
    member: features.flatMap(({ memberFields = [] }) => memberFields),
  }))[of] as readonly F[];
}
