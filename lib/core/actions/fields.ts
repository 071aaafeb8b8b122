// How a feature's own field on devices or members is changed, and how that is told.
import type { Device, Member } from "../model/community.ts";
import { type Field, fieldsOf } from "../model/fields.ts";
import type { Phrase } from "../model/phrases.ts";
import type { Draft } from "./draft.ts";

interface ChangeableField<T> extends Field<T> {
  /** For `device set` or `user set`. Without `value`, it is a switch. */
  readonly option?: { readonly help: string; readonly value?: string };
}

/** `Wanted` is what a request or an option gives for it. */
export interface DeviceField<T = unknown, Wanted = never> extends ChangeableField<T> {
  /** The caller manages the device. Any further right is checked here. */
  change(draft: Draft, device: Device, wanted: Wanted): Device | Promise<Device>;
  /** Sees every new or changed device once the rest of it is planned, and may refuse or amend it. */
  review?(draft: Draft, owner: Member, before: Device, after: Device): Device;
  /** A new owner does not inherit it. */
  readonly staysWithOwner?: true;
  /** It may be long, so the log names it without its value, and a full disk has no room in reserve for it. */
  readonly isLong?: true;
  /** What a page says once it has this value. `name` is the device's. */
  sentence(name: string, value: T): Phrase;
}

/** Only an admin can change it. */
export interface MemberField<T = unknown, Wanted = never> extends ChangeableField<T> {
  parse(wanted: Wanted): T;
  /** One of the member's devices, as it must be once the field has changed to this value. */
  follow?(draft: Draft, device: Device, value: T): Device;
  /** For the log, like "locked the DNS filter for bob". */
  logged(name: string, value: T): string;
  /** For tables while it is set, like "filter locked". */
  standing(value: T): string;
  /** What a page warns of before it is set. */
  warning?(name: string): string;
}

/** What a change asks for, among which may be features' fields by their names. */
export function wantedFor(wanted: object, { name }: Field): never | undefined {
  return (wanted as Record<string, never>)[name];
}

export function reviewed(draft: Draft, owner: Member, before: Device, after: Device): Device {
  return fieldsOf<DeviceField>("device", draft.community)
    .reduce((device, field) => field.review?.(draft, owner, before, device) ?? device, after);
}

/** Asks for this value of a field, as a change of a device. */
export function fieldChange<Wanted>({ name }: DeviceField<unknown, Wanted>, wanted: Wanted): object {
  return { [name]: wanted };
}
