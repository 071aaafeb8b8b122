// The values that pass between the processes, as JSON. What JSON has no form for is written as { $: kind, value }.
import type { Phrase } from "../model/phrases.ts";
import { messageOf, Refusal, type RefusalKind, unavailable, withoutKeys } from "../model/refusal.ts";
import { type NextStep, Remark } from "../model/remarks.ts";

/** A device or a peer inside any answer loses its keys, so that no job can hand one out by mistake. Fields hold code. */
const LEFT_BEHIND = new Set(["presharedKey", "privateKey", "featureFields"]);

type Tagged = { readonly $: string; readonly value?: unknown };

export function encodeValue(value: unknown): unknown {
  if (value === undefined) return { $: "undefined" };
  if (typeof value === "number" && !Number.isFinite(value)) return { $: "number", value: String(value) };
  if (typeof value === "function") throw new TypeError("A function cannot be sent to another process");
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map(encodeValue);
  if (value instanceof Map) return { $: "map", value: encodeValue([...value]) };
  if (value instanceof Uint8Array) return { $: "bytes", value: value.toBase64() };
  if (value instanceof Remark) {
    return { $: "remark", value: encodeValue([value.line, value.onPage, value.next]) };
  }
  if (value instanceof Refusal) {
    const { kind, message, field, phrase, next } = value;
    return { $: "refusal", value: encodeValue([kind, message, field, phrase, next]) };
  }
  const fields = Object.entries(value).filter(([name]) => !LEFT_BEHIND.has(name))
    .map(([name, field]) => [name, encodeValue(field)]);
  return "$" in value ? { $: "object", value: fields } : Object.fromEntries(fields);
}

function decodeTagged({ $: kind, value }: Tagged): unknown {
  if (kind === "undefined") return undefined;
  if (kind === "number") return Number(value);
  if (kind === "bytes") return Uint8Array.fromBase64(value as string);
  const parts = decodeValue(value);
  if (kind === "map") return new Map(parts as [unknown, unknown][]);
  if (kind === "object") return Object.fromEntries(parts as [string, unknown][]);
  if (kind === "remark") return new Remark(...parts as ConstructorParameters<typeof Remark>);
  const [why, message, field, phrase, next] = parts as [RefusalKind, string, string?, Phrase?, NextStep?];
  return Object.assign(new Refusal(why, message, field), { phrase, next });
}

/** It trusts nothing about the shape, and checks none: what a child has sent goes through a schema next. */
export function decodeValue(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map(decodeValue);
  if ("$" in value) return decodeTagged(value as Tagged);
  return Object.fromEntries(Object.entries(value).map(([name, field]) => [name, decodeValue(field)]));
}

/** For a value that is read in one process, and whose failure concerns only those in the other who ask for it. */
export function valueOrRefusal<T>(read: () => T): T | Refusal {
  try {
    return read();
  } catch (error) {
    return error instanceof Refusal ? error : unavailable(withoutKeys(messageOf(error)));
  }
}

export function unlessRefused<T>(value: T | Refusal): T {
  if (value instanceof Refusal) throw value;
  return value;
}
